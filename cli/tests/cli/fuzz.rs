//! `spinney fuzz` with a grammar.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, Run};

const LOSS: &str = "%token k n m y\n%left n\n%%\ns: k t n | m t y ;\nt: n | n n ;\n";
const LOSS_ID: &str = "lost state-merge [shift] [t: n]";
/// Files of format version 1, which every release must open.
const BASELINE: &str = include_str!("../fixtures/fuzz-1/baseline.json");
const FINDING: &str = include_str!("../fixtures/fuzz-1/lost.finding");

fn folder() -> Folder {
    Folder::new().with("loss.y", LOSS).with("fixed.y", format!("%define lr.type ielr\n{LOSS}"))
}

#[test]
fn a_finding_is_explained_and_fails_the_run() {
    let run = folder().run("fuzz loss.y --cases 100", "");
    assert_eq!(run.status, 1);
    for line in [
        "lost (state-merge): m n n y",
        "    loss.y:5: t: n • n",
        "  remedy: add `%define lr.type ielr`",
        "  replay: echo 'm n n y' | spinney parse --tokens --table lalr --driver lr --recover none loss.y -",
    ] {
        assert!(run.stdout.lines().any(|it| it == line), "`{line}` is not in:\n{}", run.stdout);
    }
}

#[test]
fn a_loss_to_precedence_is_listed_and_passes() {
    let run = folder().run("fuzz loss.y --table ielr,lr1 --seed 5 --cases 100 --json", "");
    let (json, finding) = (run.json(), &run.json()["findings"][0]);
    assert_eq!(
        (run.status, &json["seed"], &json["tables"]),
        (0, &json!(5), &json!(["ielr", "lr1"]))
    );
    assert_eq!(
        ["kind", "cause", "tokens", "intended"].map(|field| finding[field].clone()),
        [json!("lost"), json!("precedence"), json!(["k", "n", "n", "n"]), json!(true)]
    );
}

#[cfg(unix)]
#[test]
fn a_shell_can_run_the_replay() {
    let text = "%%\ne: e '\\n' '\\'' \"$x `y` !\" '\"' \"\x1b[m\" e | '\\\\' ;\n";
    let folder = Folder::new().with("it's.y", text);
    let page = folder.run("fuzz it's.y --cases 20", "").stdout;
    assert!(!page.contains('\x1b'), "{page}");
    let replay = page.lines().find_map(|line| line.strip_prefix("  replay: ")).unwrap();
    let script = format!("spinney() {{ \"$0\" \"$@\" --format count; }}; {replay}");
    let mut shell = std::process::Command::new("sh");
    let run = Run::of(
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_spinney")]).current_dir(folder.path()),
    );
    assert_eq!(run.answer(), (0, "2\n"), "{replay}\n{}", run.stderr);
}

#[test]
fn a_wrong_budget_is_refused() {
    for option in ["--shard=0/2", "--shard=3/2", "--shard=1", "--time=-1", "--time=nan"] {
        let run = folder().run(&format!("fuzz loss.y {option}"), "");
        assert_eq!(run.answer(), (2, ""));
        run.assert_says("expected");
    }
}

#[test]
fn a_baseline_accepts_only_what_it_lists() {
    let folder = folder().with("more.y", format!("{LOSS}s: y e ; e: e e | y ;"));
    folder.run("fuzz loss.y --baseline b.json", "").assert_says("--update-baseline");
    assert_eq!(
        folder.run("fuzz loss.y --cases 99 --baseline b.json --update-baseline", "").status,
        0
    );
    assert_eq!(fs::read_to_string(folder.path().join("b.json")).unwrap(), BASELINE);

    let run = folder.run("fuzz more.y --cases 99 --baseline b.json", "");
    assert!(run.status == 1 && run.stdout.contains("1 accepted, 1 new"), "{}", run.stdout);
    let run = folder.run("fuzz fixed.y --cases 99 --baseline b.json --json", "");
    assert_eq!((run.status, &run.json()["baseline"]["unseen"]), (0, &json!([LOSS_ID])));
}

#[test]
fn files_of_version_1_are_replayed() {
    let folder = folder().with("b.json", BASELINE).with("a.finding", FINDING);
    for (option, status) in [("--baseline b.json", 0), ("--save .", 1)] {
        let run = folder.run(&format!("fuzz loss.y --cases 0 --json {option}"), "");
        assert_eq!((run.status, &run.json()["findings"][0]["id"]), (status, &json!(LOSS_ID)));
    }
}

#[test]
fn saved_findings_outlast_changes_to_the_grammar() {
    let folder = folder().with("renamed.y", LOSS.replace('y', "z"));
    let saved = |arguments: &str| -> (Value, usize) {
        let run = folder.run(&format!("fuzz {arguments} --save kept/here --json"), "");
        (run.json(), fs::read_dir(folder.path().join("kept/here")).unwrap().count())
    };
    let (first, _) = saved("loss.y --cases 100");
    let (again, files) = saved("loss.y --cases 0");
    assert_eq!((&again["findings"], files), (&first["findings"], 2));

    let count = |json: &Value, field| json["saved"][field].as_array().unwrap().len();
    let (fixed, files) = saved("fixed.y --cases 0");
    assert_eq!((count(&fixed, "gone"), count(&fixed, "stale"), files), (1, 0, 2));
    let (renamed, files) = saved("renamed.y --cases 100");
    assert_eq!((count(&renamed, "gone"), count(&renamed, "stale"), files), (0, 1, 3));
    assert_eq!(saved("loss.y --cases 0").0["findings"], first["findings"]);
}

#[test]
fn a_damaged_or_newer_file_is_refused_and_kept() {
    for (good, other, option) in [
        (BASELINE, FINDING, "--baseline a.finding --update-baseline"),
        (FINDING, BASELINE, "--save ."),
    ] {
        for (content, message) in [
            (&good[..60], "a.finding is damaged"),
            (&good.replace("tokens", "words"), "missing field `tokens`"),
            (&good.replace("\"version\": 1", "\"version\": 2"), "has format version 2"),
            (other, "file, not a spinney-"),
        ] {
            let folder = folder().with("a.finding", content);
            let run = folder.run(&format!("fuzz loss.y {option}"), "");
            assert_eq!(run.answer(), (2, ""));
            run.assert_says(message);
            assert_eq!(fs::read_to_string(folder.path().join("a.finding")).unwrap(), content);
        }
    }
}
