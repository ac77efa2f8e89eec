//! `spinney fuzz` with no grammar.

use crate::support::Folder;

#[test]
fn a_survey_repeats_and_counts_every_grammar() {
    let folder = Folder::new();
    let run = folder.run("fuzz --seed 3 --cases 60 --json", "");
    let survey = run.json();
    assert_eq!((run.status, &survey["findings"]), (0, &serde_json::json!([])));
    let counts = survey["distribution"].as_array().unwrap().iter();
    assert_eq!(counts.map(|it| it["grammars"].as_u64().unwrap()).sum::<u64>(), 60);
    assert_eq!(survey, folder.run("fuzz --seed 3 --cases 60 --json", "").json());
    let other = folder.run("fuzz --seed 4 --cases 60 --json", "").json();
    assert_ne!(survey["distribution"], other["distribution"]);
}

#[test]
fn classify_reads_and_confirms_a_separating_grammar() {
    let folder = Folder::new();
    let run = folder.run("fuzz --separate ll1,lalr1", "");
    assert_eq!(run.status, 0, "{}", run.stderr);
    let classes = &folder.run("classify --json -", run.stdout).json()["classes"];
    assert!(classes["ll1"] == true && classes["lalr1"] == false, "{classes}");
}

#[test]
fn a_search_without_a_result_says_why() {
    let folder = Folder::new();
    for (arguments, status, reason) in [
        ("slr1,lalr1", 1, "every SLR(1) grammar is LALR(1)"),
        ("lr1,lalr1 --cases 0", 1, "none of 0 grammars"),
        ("lalr1", 2, "expected two classes"),
        ("lalr,slr1", 2, "no class is named \"lalr\""),
        ("lalr1,slr1 sums.y", 2, "cannot be used with"),
    ] {
        let run = folder.run(&format!("fuzz --separate {arguments}"), "");
        assert_eq!(run.answer(), (status, ""));
        run.assert_says(reason);
    }
}
