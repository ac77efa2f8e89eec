//! `spinney check`. The figures are Bison's.

use serde_json::json;

use crate::support::Folder;

const CROSSED: &str = "%token a b c d e\n%%\nS: a A d | b B d | a B e | b A e ; A: c ; B: c ;";

fn figures(arguments: &str, grammar: &str) -> serde_json::Value {
    let run = Folder::new().run(&format!("check - --json {arguments}"), grammar);
    assert_eq!(run.status, 0, "{}", run.stderr);
    let summary = run.json();
    ["table", "rules", "states", "shift_reduce", "reduce_reduce"]
        .map(|key| summary[key].clone())
        .into()
}

#[test]
fn the_table_is_the_flags_then_the_grammars_then_lalr() {
    let canonical = format!("%define lr.type canonical-lr\n{CROSSED}");
    assert_eq!(figures("--no-examples", CROSSED), json!(["lalr", 7, 14, 0, 2]));
    assert_eq!(figures("--table lr1", CROSSED), json!(["lr1", 7, 15, 0, 0]));
    assert_eq!(figures("", &canonical), json!(["lr1", 7, 15, 0, 0]));
    assert_eq!(figures("--table lalr", &canonical), json!(["lalr", 7, 14, 0, 2]));
}

#[test]
fn precedence_can_be_ignored() {
    let grammar = "%left '+'\n%%\ne: e '+' e | 'n' ;";
    assert_eq!(figures("", grammar), json!(["lalr", 3, 6, 0, 0]));
    assert_eq!(figures("--no-precedence", grammar), json!(["lalr", 3, 6, 1, 0]));
}

#[test]
fn the_text_gives_sizes_and_conflicts() {
    let run = Folder::new().run("check -", CROSSED);
    for text in ["7 rules", "lalr, 14 states", "0 shift/reduce, 2 reduce/reduce"] {
        assert!(run.stdout.contains(text), "`{text}` is not in:\n{}", run.stdout);
    }
}

#[test]
fn a_missed_expect_gives_status_1_and_still_the_results() {
    let grammar = |count| format!("%expect {count}\n%%\ne: e '+' e | 'n' ;");
    let folder = Folder::new().with("met.y", grammar(1)).with("missed.y", grammar(0));
    assert_eq!(folder.run("check met.y", "").status, 0);

    let run = folder.run("check missed.y --json", "");
    assert_eq!((run.status, &run.json()["shift_reduce"]), (1, &json!(1)));
    run.assert_says("shift/reduce");

    assert_eq!(folder.run("parse missed.y --format count", "n").answer(), (1, "1\n"));
    assert_eq!(folder.run("parse missed.y --format count --table lr1", "n").answer(), (0, "1\n"));
}

#[test]
fn a_limit_that_is_passed_is_named_with_its_flag() {
    for (flag, enough, too_little) in [("--max-states", "14", "13"), ("--max-memory", "1M", "100")]
    {
        let check = |limit| Folder::new().run(&format!("check - {flag} {limit}"), CROSSED);
        assert_eq!(check(enough).status, 0);
        assert_eq!(check(too_little).answer(), (2, ""));
        check(too_little).assert_says(flag);
    }
}

#[test]
fn from_overrides_the_extension_and_latin_1_comments_do_no_harm() {
    let folder = Folder::new().with("notes.y", b"# caf\xe9\nE -> E + n | n\n");
    assert_eq!(folder.run("check --json --from textbook notes.y", "").json()["rules"], 3);
    folder.run("check notes.y", "").assert_says("error");
    folder.run("check -", b"E -> caf\xe9").assert_says("not valid UTF-8");
}
