//! The cases of `corpus/cases`, whose shortest witnesses are known.

use spinney::fuzz::{Cause, FindingKind};

use super::check;
use crate::cases::cases;
use crate::support::read;

#[test]
fn it_finds_a_shortest_witness() {
    use {Cause::*, FindingKind::*};
    // Yacc's defaults pick the earlier rule, so each is a sentence that needs the later one.
    let known: [(_, _, _, &[&str]); 6] = [
        ("crossed", Lost, Some(StateMerge), &["a c e", "b c d"]),
        ("ll-not-lalr", Lost, Some(StateMerge), &["')'"]),
        ("even-palindrome", Lost, Some(DefaultResolution), &["a a"]),
        ("dangling-else", Ambiguous, None, &["if if other else other"]),
        ("unsplit-state", Lost, Some(StateMerge), &["m n y"]),
        ("silent-loss", Lost, Some(StateMerge), &["m n n y"]),
    ];
    for (name, kind, cause, witnesses) in known {
        let (_, grammar) = cases().find(|(case, _)| case.name == name).unwrap();
        let report = check(&grammar, 1000);
        let found: Vec<_> = report.findings.iter().filter(|it| !it.is_intended()).collect();
        assert_eq!(Vec::from_iter(found.iter().map(|it| (it.kind, it.cause))), [(kind, cause)]);
        assert!(witnesses.contains(&&*found[0].tokens.join(" ")), "{name}:\n{report}");
    }
}

#[test]
fn it_finds_nothing_in_an_lalr_grammar() {
    let lalr = cases().filter(|(case, _)| case.classes.get("lalr1") == Some(&true));
    let checked = lalr.inspect(|(case, grammar)| {
        let report = check(grammar, 500);
        assert!(report.findings.is_empty() && report.is_proved, "{}:\n{report}", case.name);
    });
    assert!(checked.count() >= 5);
}

#[test]
fn long_trees_are_cut_down_to_where_they_differ() {
    let text = "%token p n %% s: p p p p p p p p p p p p p p p p p p p p p p p p p p p p p p e p ;
                e: e '+' e | n ;";
    let report = check(&read(text), 100);
    let mut trees =
        Vec::from_iter(report.findings[0].outcomes.iter().map(|outcome| &*outcome.result));
    trees.sort();
    assert_eq!(
        trees,
        ["… (e (e (e n) '+' (e n)) '+' (e n)) …", "… (e (e n) '+' (e (e n) '+' (e n))) …"]
    );
}
