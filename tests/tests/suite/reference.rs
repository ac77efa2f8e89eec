//! The reference parser itself, on answers that are known.

use std::collections::BTreeSet;

use spinney_tests::{Chart, PlainGrammar, Rejection, Rule, Symbol, rejection};

/// Each rule is its left side and then its right side, a letter for each symbol.
fn grammar(rules: &[&str]) -> PlainGrammar {
    let symbol = |letter: u8| match letter {
        b'a'.. => Symbol::Terminal(usize::from(letter - b'a')),
        _ => Symbol::Nonterminal(usize::from(letter - b'A')),
    };
    let rule = |text: &[u8]| {
        Rule::new(usize::from(text[0] - b'A'), text[1..].iter().copied().map(symbol).collect())
    };
    let rules = rules.iter().map(|text| rule(text.as_bytes())).collect();
    PlainGrammar { terminal_count: 3, rules, levels: Vec::new() }
}

fn tokens(word: &str) -> Vec<usize> {
    word.bytes().map(|letter| usize::from(letter - b'a')).collect()
}

#[test]
fn counts_are_those_of_the_hard_cases() {
    for (rules, word, count) in [
        (&["AAA", "Aa"][..], "aaaaaaaaaa", "4862"),
        (&["AAAA", "AAA", "Aa"], "aaaaaaaaaa", "59345"),
        (&["ABBB", "B", "Ba"], "aa", "3"),
        (&["ABBB", "B", "Ba"], "aaaa", "0"),
        (&["ABAb", "Aa", "B"], "abb", "1"),
        (&["AAA", "Aa", "A"], "", "infinite"),
        (&["Aa", "ABb", "BB", "Bc"], "a", "1"),
        (&["Aa", "ABb", "BB", "Bc"], "cb", "infinite"),
    ] {
        let grammar = grammar(rules);
        let chart = Chart::new(&grammar, &tokens(word));
        assert_eq!(chart.count().to_string(), count, "`{word}` for {grammar:?}");
        let listed = chart.derivations(100).map(|trees| trees.len());
        assert_eq!(listed, count.parse().ok().filter(|&count| count <= 100));
    }
}

#[test]
fn a_rejection_looks_past_rules_that_derive_nothing() {
    let grammar = grammar(&["AaAb", "A", "AcB", "BcB"]).reduced().unwrap();
    for (word, index, expected) in
        [("c", 0, [None, Some(0)]), ("aac", 2, [Some(0), Some(1)]), ("aa", 2, [Some(0), Some(1)])]
    {
        let expected = Rejection { index, expected: BTreeSet::from(expected) };
        assert_eq!(rejection(&grammar, &tokens(word)), Some(expected), "{word}");
    }
    assert_eq!(rejection(&grammar, &tokens("aabb")), None);
}
