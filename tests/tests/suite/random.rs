//! The engine against the reference parser, on random grammars without precedence.

use std::collections::{BTreeMap, BTreeSet};

use proptest::strategy::Strategy;
use spinney::build::BuildOptions;
use spinney::{Forest, ParseError, ParseErrorKind, Span, Tables};
use spinney_tests::{Chart, Count, PlainGrammar, Rejection, Symbol, rejection};

use crate::support::strategies::{Sample, ranked_samples, samples};
use crate::support::{
    Mode, TABLE_KINDS, automaton, derivation, for_all, parsers, plain_terminal, read, spell,
};

const MOST_TREES_LISTED: usize = 200;
const TREES_SAMPLED: usize = 30;

/// A sentence, as the reference sees it.
struct Sentence<'a> {
    grammar: &'a PlainGrammar,
    tokens: &'a [usize],
    chart: Chart<'a>,
}

/// Runs `check` on the forest of each sentence under every table, with the fast path on and off.
fn for_all_forests(
    cases: u32,
    samples: impl Strategy<Value = Sample>,
    check: impl Fn(&Sentence<'_>, &Tables, &Forest<'_>, &str),
) {
    for_all(cases, samples, |sample| {
        let grammar = &sample.reduced();
        let mut parsers = parsers(&read(&sample.written.to_string()), &Mode::GLR);
        for tokens in &sample.inputs {
            let sentence = Sentence { grammar, tokens, chart: Chart::new(grammar, tokens) };
            let text = spell(tokens);
            for (label, tables, parser) in &mut parsers {
                let context = format!("`{text}` ({label})");
                let forest = parser.parse_forest(&text);
                assert_eq!(forest.is_ok(), sentence.chart.accepts(), "{context}");
                if let Ok(forest) = forest {
                    check(&sentence, tables, &forest, &context);
                }
            }
        }
    });
}

#[test]
fn counts_agree() {
    for_all_forests(1000, samples(), |sentence, _, forest, context| {
        let count = sentence.chart.count().to_string();
        assert_eq!(forest.count().to_string(), count, "{context}");
        assert_eq!(forest.is_ambiguous(), count != "1", "{context}");
    });
}

#[test]
fn small_forests_hold_each_derivation_once() {
    for_all_forests(500, samples(), |sentence, _, forest, context| {
        let Some(expected) = sentence.chart.derivations(MOST_TREES_LISTED) else { return };
        let mut listed = Vec::new();
        for tree in forest.trees().take(MOST_TREES_LISTED + 1) {
            let derivation = derivation(tree.root());
            assert_eq!(tree.to_string(), derivation.sexp(sentence.grammar), "{context}");
            listed.push(derivation);
        }
        listed.sort();
        assert_eq!(listed, Vec::from_iter(expected), "{context}");
    });
}

#[test]
fn infinite_forests_yield_distinct_parses() {
    for_all_forests(300, samples(), |sentence, _, forest, context| {
        if sentence.chart.count() != Count::Infinite {
            return;
        }
        let trees = forest.trees().take(TREES_SAMPLED);
        let distinct: BTreeSet<_> = trees.map(|tree| derivation(tree.root())).collect();
        assert_eq!(distinct.len(), TREES_SAMPLED, "{context}");
        for tree in distinct {
            assert!(tree.is_parse_of(sentence.grammar, sentence.tokens), "{tree:?} for {context}");
        }
    });
}

#[test]
fn the_preferred_tree_follows_its_rule_and_comes_first() {
    let samples = proptest::prop_oneof![samples(), ranked_samples()];
    for_all_forests(600, samples, |sentence, _, forest, context| {
        let preferred = derivation(forest.preferred_tree().root());
        assert_eq!(derivation(forest.trees().next().unwrap().root()), preferred, "{context}");
        assert!(preferred.is_parse_of(sentence.grammar, sentence.tokens), "{context}");
        assert!(!preferred.has_cycle(sentence.grammar), "{preferred:?} for {context}");
        if let Some(expected) = sentence.chart.preferred() {
            assert_eq!(preferred, expected, "{context}");
        }
    });
}

#[test]
fn ambiguities_agree() {
    // An empty span has no one right place among the blanks, so those of a symbol count as one.
    for_all_forests(500, samples(), |sentence, tables, forest, context| {
        let mut expected = BTreeMap::new();
        for (part, rules) in sentence.chart.ambiguities() {
            let span = (part.start < part.end).then(|| (2 * part.start + 1, 2 * part.end));
            expected.insert((part.symbol.to_string(), span), Vec::from_iter(rules));
        }
        let mut found = BTreeMap::new();
        for ambiguity in forest.ambiguities() {
            let bytes = ambiguity.span.range();
            let span = (!bytes.is_empty()).then_some((bytes.start, bytes.end));
            let rules = ambiguity.rules.iter().map(|rule| rule.index()).collect();
            let earlier = found.insert((tables.name(ambiguity.symbol).to_owned(), span), rules);
            assert!(earlier.is_none() || span.is_none(), "listed twice for {context}");
        }
        assert_eq!(found, expected, "{context}");
    });
}

#[test]
fn errors_stand_at_the_first_bad_token_and_expect_exactly_what_fits() {
    for_all(600, samples(), |sample| {
        let grammar = sample.reduced();
        let mut parsers = parsers(&read(&sample.written.to_string()), &Mode::GLR);
        for tokens in &sample.inputs {
            let Some(expected) = rejection(&grammar, tokens) else { continue };
            let text = spell(tokens);
            for (label, tables, parser) in &mut parsers {
                let error = parser.parse_forest(&text).expect_err("it is no sentence");
                check_error(tables, &error, tokens, &expected, label);
            }
        }
    });
}

#[test]
fn the_lr_driver_is_exact_on_a_table_without_conflicts() {
    for_all(1000, samples(), |sample| {
        let (plain, grammar) = (sample.reduced(), read(&sample.written.to_string()));
        for &kind in TABLE_KINDS {
            let automaton = automaton(&grammar, &BuildOptions::default().table(kind));
            let conflicts = automaton.conflict_counts();
            if conflicts.shift_reduce + conflicts.reduce_reduce > 0 {
                continue;
            }
            let tables = automaton.tables().unwrap();
            let mut parser = Mode::Lr.parser(&tables);
            for tokens in &sample.inputs {
                let text = spell(tokens);
                match (parser.parse(&text), rejection(&plain, tokens)) {
                    (Ok(tree), None) => {
                        let only = BTreeSet::from([derivation(tree.root())]);
                        assert_eq!(Some(only), Chart::new(&plain, tokens).derivations(1));
                    }
                    (Err(error), Some(expected)) => {
                        check_error(&tables, &error, tokens, &expected, &kind.to_string());
                    }
                    (_, expected) => panic!("`{text}` ({kind}): the reference says {expected:?}"),
                }
            }
        }
    });
}

fn check_error(
    tables: &Tables,
    error: &ParseError,
    tokens: &[usize],
    rejection: &Rejection,
    label: &str,
) {
    let context = format!("`{}` ({label})", spell(tokens));
    let plain = |terminal| plain_terminal(tables.name(terminal));
    let found = tokens.get(rejection.index).copied();
    let start = 2 * rejection.index as u32 + 1;
    let mut expected: Vec<_> = error.expected().iter().copied().map(plain).collect();
    expected.sort();
    assert_eq!(error.kind(), ParseErrorKind::Syntax, "{context}");
    assert_eq!(error.span(), Span::new(start, start + u32::from(found.is_some())), "{context}");
    assert_eq!(error.found().map(plain), Some(found), "{context}");
    assert_eq!(expected, Vec::from_iter(rejection.expected.iter().copied()), "{context}");
}

/// The comparisons above mean little unless the samples reach every sort of answer.
#[test]
fn samples_are_varied() {
    let tally = std::cell::RefCell::new(BTreeMap::<&str, usize>::new());
    for_all(300, samples(), |sample| {
        let grammar = sample.reduced();
        let is_empty = |symbol: &Symbol| {
            grammar
                .rules
                .iter()
                .any(|rule| Symbol::Nonterminal(rule.lhs) == *symbol && rule.rhs.is_empty())
        };
        let mut sorts = BTreeSet::new();
        for rule in &grammar.rules {
            if matches!(&rule.rhs[..], [first, Symbol::Nonterminal(second), ..] if is_empty(first) && *second == rule.lhs)
            {
                sorts.insert("hidden left recursion");
            }
        }
        sorts.extend(sample.inputs.iter().map(|tokens| {
            match Chart::new(&grammar, tokens).count().to_string().as_str() {
                "0" => "rejected",
                "1" => "unambiguous",
                "infinite" => "infinite",
                _ => "ambiguous",
            }
        }));
        sorts.into_iter().for_each(|sort| *tally.borrow_mut().entry(sort).or_default() += 1);
    });
    let tally = tally.into_inner();
    assert!(tally.len() == 5 && tally.values().all(|&samples| samples >= 10), "{tally:?}");
}
