//! `?`, `*`, `+` and groups: they mean what they mean in a regular expression, and leave no nodes.

use proptest::prelude::*;
use proptest::sample::select;
use regex::Regex;

use crate::support::{Mode, for_all, parsers, read};

/// Right sides over `'a'` and `'b'`. Without quotes and blanks, each is a regular expression.
fn right_sides() -> impl Strategy<Value = String> {
    select(&["'a'", "'b'"][..]).prop_map(str::to_owned).prop_recursive(4, 10, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("{left} {right}")),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("({left} | {right})")),
            (inner, select(&['?', '*', '+'][..]))
                .prop_map(|(body, sign)| format!("({body}){sign}")),
        ]
    })
}

/// Every word over `a` and `b` of up to five letters.
fn words() -> impl Iterator<Item = String> {
    (1..64).map(|bits| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b"))
}

#[test]
fn a_rule_matches_as_the_regex_crate_does_and_its_tree_is_flat() {
    for_all(150, right_sides(), |rhs| {
        let regex = Regex::new(&format!("^{}$", rhs.replace(['\'', ' '], ""))).unwrap();
        for (label, _, mut parser) in parsers(&read(&format!("%%\ns: {rhs} ;")), &Mode::GLR) {
            for word in words() {
                let leaves: String = word.chars().map(|letter| format!(" \"{letter}\"")).collect();
                let expected = regex.is_match(&word).then(|| format!("(s{leaves})"));
                let forest = parser.parse_forest(&word).ok();
                let tree = forest.map(|forest| forest.preferred_tree().to_string());
                assert_eq!(tree, expected, "`{word}` ({label})");
            }
        }
    });
}

#[test]
fn children_of_helpers_stand_in_the_parent_in_order() {
    let grammar = read("%%\ncall: 'f' '(' (item (',' item)*)? ')' ; item: 'x'+ | call ;");
    let expected =
        r#"(call "f" "(" (item "x" "x") "," (item (call "f" "(" ")")) "," (item "x") ")")"#;
    for (label, _, mut parser) in parsers(&grammar, &Mode::ALL) {
        let tree = parser.parse("f(xx,f(),x)").unwrap();
        assert_eq!(tree.to_string(), expected, "{label}");
        let children = || tree.root().children().map(|child| child.text().to_owned());
        assert_eq!(children().len(), 8, "{label}");
        assert!(children().eq(["f", "(", "xx", ",", "f()", ",", "x", ")"]), "{label}");
        assert!(children().rev().eq([")", "x", ",", "f()", ",", "xx", "(", "f"]), "{label}");
    }
}

#[test]
fn repetition_adds_no_ambiguity_of_its_own() {
    // The trees are the ways to write 10 as an ordered sum of ones and twos: Fibonacci's 89.
    let grammar = read("%%\ns: t* ; t: 'k' | 'k' 'k' ;");
    for (label, _, mut parser) in parsers(&grammar, &Mode::GLR) {
        let forest = parser.parse_forest("kkkkkkkkkk").unwrap();
        assert_eq!(forest.count().to_u64(), Some(89), "{label}");
        for tree in forest.trees() {
            assert!(tree.root().children().all(|child| child.name() == "t"), "{tree} ({label})");
        }
    }
}
