//! `classify`, `--driver ll` and `--lookahead`.

use serde_json::json;

use crate::support::Folder;

const MERGED: &str = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' ;\nx: 'c' ;\ny: 'c' ;\n";
const TWO: &str = "%%\ns: a 'x' 'y' | b 'x' 'z' ;\na: 'a' ;\nb: 'a' ;\n";
const LIST: &str = "%%\nlist: 'n' (',' 'n')* ;\n";

fn folder() -> Folder {
    Folder::new().with("merged.y", MERGED).with("two.y", TWO).with("list.y", LIST)
}

#[test]
fn a_conflict_from_merging_is_named_with_its_lines() {
    let run = folder().run("classify merged.y", "");
    let reason = "LALR(1)       no   reduce/reduce conflict on 'd' in state 4 of the lalr table, \
                  only from merging states\n                     line 3: x: 'c' •\n";
    assert!(run.stdout.contains(reason), "{}", run.stdout);
    assert!(run.stdout.ends_with("line 4: y: 'c' •\nLR(1)         yes\n"), "{}", run.stdout);
    assert_eq!(run.status, 0);
}

#[test]
fn json_has_classes_the_least_k_and_sets() {
    let found = folder().run("classify --json --max-k 2 --sets two.y", "").json();
    let classes = json!({
        "ll1": false, "lr0_strict": false, "lr0": false, "slr1": false, "lalr1": false, "lr1": false
    });
    assert_eq!((&found["classes"], &found["slr_k"]), (&classes, &json!(2)));
    assert_eq!(found["conflicts"]["lalr1"]["from_merging"], false);
    assert_eq!(found["follow"]["b"], json!([["'x'", "'z'"]]));
}

#[test]
fn a_faulty_grammar_does_not_stop_the_table() {
    let run = folder().run("classify --max-k 3 two.y absent.y list.y", "");
    let table = "grammar   LL(1)  strict LR(0)  LR(0)  SLR(1)  LALR(1)  LR(1)  SLR(k)\n\
                 two.y     no     no            no     no      no       no     2\n\
                 absent.y  error\n\
                 list.y    yes    no            no     yes     yes      yes    1\n";
    assert_eq!(run.answer(), (2, table));
    run.assert_says("cannot read absent.y");
}

#[test]
fn passing_the_limit_is_not_a_no() {
    let run = folder().run("classify --json --max-k 2 --max-lookahead-steps 1 two.y", "");
    assert_eq!((run.status, &run.json()["slr_k"]), (2, &json!("undecided")));
    run.assert_says("`--max-lookahead-steps` raises it");
}

#[test]
fn the_ll_driver_needs_an_ll1_grammar() {
    let run = folder().run("parse --driver ll --format sexp list.y", "n,n");
    assert_eq!(run.answer(), (0, "(list \"n\" \",\" \"n\")\n"));
    let run = folder().run("parse --driver ll two.y", "axy");
    assert_eq!(run.answer(), (2, ""));
    run.assert_says("not LL(1): predict/predict conflict on 'a'");
}

#[test]
fn lookahead_settles_what_the_lr_driver_gets_wrong() {
    let parse = |flags| folder().run(&format!("parse --table slr --driver lr {flags}"), "axz");
    assert_eq!(parse("two.y").status, 1);
    let run = parse("--lookahead 2 --format sexp two.y");
    assert_eq!(run.answer(), (0, "(s (b \"a\") \"x\" \"z\")\n"));
    let run = parse("--lookahead 2 sums.y");
    assert_eq!(run.answer(), (2, ""));
    run.assert_says("2 tokens do not settle the conflict on '+'");
}
