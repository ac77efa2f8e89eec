//! Grammar classes, the predictive driver and deeper lookahead, against the references.

use std::cell::RefCell;
use std::collections::BTreeMap;

use proptest::prelude::*;
use spinney::analysis::{Class, Classification, ConflictKind, LookaheadSets, Obstacle, SlrK};
use spinney::build::{BuildOptions, ConflictCounts};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, Node, ParseErrorKind, Parser, Span, Tables, TerminalId};
use spinney_tests::{Chart, Lookaheads, PlainGrammar, Rule, Strings, Symbol, rejection};

use crate::support::strategies::{Sample, samples, samples_with_precedence, with_inputs};
use crate::support::{automaton, derivation, for_all, plain_terminal, read, spell, tables};

/// Counts the kinds of case that a property has met.
#[derive(Default)]
struct Tally(RefCell<BTreeMap<String, usize>>);

impl Tally {
    fn note(&self, kind: impl ToString) {
        *self.0.borrow_mut().entry(kind.to_string()).or_default() += 1;
    }

    fn assert_met(&self, least: usize, kinds: &[&str]) {
        let counts = self.0.borrow();
        let is_met = |&kind: &&str| counts.get(kind).is_some_and(|&count| count >= least);
        assert!(kinds.iter().all(is_met), "{counts:?}");
    }
}

/// Adds grammars in which two nonterminals that look alike stand in several contexts, since few
/// random ones need more than SLR(1) and are still deterministic.
fn varied_samples() -> impl Strategy<Value = Sample> {
    let word = |lengths| proptest::collection::vec((0..3usize).prop_map(Symbol::Terminal), lengths);
    let context = (word(0..=1), word(1..=3), word(1..=3));
    let twins = proptest::collection::vec(context, 1..=2).prop_map(|contexts| {
        let mut rules = Vec::new();
        for (before, first, second) in contexts {
            for (twin, after) in [(1, first), (2, second)] {
                let rhs = [&before[..], &[Symbol::Nonterminal(twin)], &after].concat();
                rules.push(Rule::new(0, rhs));
            }
        }
        rules.extend([1, 2].map(|twin| Rule::new(twin, vec![Symbol::Terminal(0)])));
        PlainGrammar { terminal_count: 3, rules, levels: Vec::new() }
    });
    prop_oneof![samples(), with_inputs(twins)]
}

type Outline = Vec<(String, Span)>;

fn outline(node: Node<'_>) -> Outline {
    let below = node.children().flat_map(outline);
    [(node.name().to_owned(), node.span())].into_iter().chain(below).collect()
}

/// The tree with its spans, or the place and the words of the error.
fn outcome(tables: &Tables, driver: Driver, text: &str) -> Result<Outline, (Span, String)> {
    let tree = Parser::new(tables).driver(driver).parse(text);
    tree.map(|tree| outline(tree.root())).map_err(|error| (error.span(), error.to_string()))
}

fn assert_parses_as_the_reference(sample: &Sample, tables: &Tables, mut parser: Parser) {
    let grammar = sample.reduced();
    for tokens in &sample.inputs {
        let text = spell(tokens);
        match (parser.parse(&text), rejection(&grammar, tokens)) {
            (Ok(tree), None) => {
                assert_eq!(Some(derivation(tree.root())), Chart::new(&grammar, tokens).preferred());
                let general = Parser::new(tables).fast_path(false).parse(&text).unwrap();
                assert_eq!(outline(tree.root()), outline(general.root()), "`{text}`");
            }
            (Err(error), Some(rejection)) => {
                assert_eq!(error.span().range().start, 2 * rejection.index + 1, "`{text}`");
                let names = error.expected().iter().map(|&each| tables.name(each));
                assert_eq!(rejection.expected, names.map(plain_terminal).collect(), "`{text}`");
            }
            (outcome, rejection) => panic!("`{text}`: {:?} for {rejection:?}", outcome.err()),
        }
    }
}

#[test]
fn classes_nest_and_agree_with_the_tables() {
    let tally = Tally::default();
    for_all(2000, varied_samples(), |sample| {
        let grammar = read(&sample.written.to_string());
        let classes = Classification::new(&grammar, &BuildOptions::default()).unwrap();
        let tables = [TableKind::Lr0, TableKind::Slr, TableKind::Lalr, TableKind::Lr1];
        for (&class, kind) in Class::ALL[2..].iter().zip(tables) {
            let counts =
                automaton(&grammar, &BuildOptions::default().table(kind)).conflict_counts();
            assert_eq!(classes.holds(class), counts == ConflictCounts::default(), "{class}");
        }
        let chain: Vec<_> = Class::ALL[1..].iter().map(|&class| classes.holds(class)).collect();
        assert!(chain.is_sorted(), "{chain:?}");
        assert!(classes.holds(Class::Lr1) || !classes.holds(Class::Ll1));
        assert_eq!(classes.holds(Class::Ll1), Lookaheads::new(&sample.reduced(), 1).is_strong_ll());
        if let (Some(obstacle), true) = (classes.obstacle(Class::Lalr1), classes.holds(Class::Lr1))
        {
            assert!(obstacle.is_from_merging());
        }
        let least = Class::ALL[1..].iter().find(|&&class| classes.holds(class));
        tally.note(least.map_or("none".to_owned(), Class::to_string));
    });
    tally.assert_met(5, &["lr0_strict", "lr0", "slr1", "lalr1", "lr1", "none"]);
}

#[test]
fn the_ll_driver_agrees_with_the_reference() {
    let tally = Tally::default();
    for_all(1500, samples(), |sample| {
        let tables = tables(&sample.written.to_string());
        let mut parser = Parser::new(&tables).driver(Driver::Ll);
        let reduced = sample.reduced();
        if Lookaheads::new(&reduced, 1).is_strong_ll() {
            tally.note(if reduced.rules.len() > 2 { "large" } else { "small" });
            assert_parses_as_the_reference(&sample, &tables, parser);
        } else {
            assert_eq!(parser.parse("").unwrap_err().kind(), ParseErrorKind::NotLl1);
        }
    });
    tally.assert_met(30, &["large", "small"]);
}

fn plain<'s>(grammar: &Grammar, strings: impl Iterator<Item = &'s [TerminalId]>) -> Strings {
    let number = |&terminal| plain_terminal(grammar.name(terminal));
    strings.map(|string| string.iter().filter_map(number).collect()).collect()
}

#[test]
fn lookahead_sets_agree_with_the_reference() {
    for_all(300, (samples(), 1..=3usize), |(sample, k)| {
        let (grammar, reduced) = (read(&sample.written.to_string()), sample.reduced());
        let sets = LookaheadSets::new(&grammar, k, &BuildOptions::default()).unwrap();
        let reference = Lookaheads::new(&reduced, k);
        for (&lhs, first) in &reference.first {
            let symbol = grammar.symbol(&Symbol::Nonterminal(lhs).to_string()).unwrap();
            let nonterminal = symbol.nonterminal().unwrap();
            assert_eq!(&plain(&grammar, sets.first(nonterminal)), first);
            assert_eq!(plain(&grammar, sets.follow(nonterminal)), reference.follow[&lhs]);
        }
    });
}

#[test]
fn slr_k_agrees_with_the_reference() {
    let tally = Tally::default();
    for_all(800, (varied_samples(), any::<bool>()), |(sample, compact)| {
        let (grammar, reduced) = (read(&sample.written.to_string()), sample.reduced());
        let options = BuildOptions::default().table(TableKind::Slr).compact(compact).lookahead(3);
        let least = (1..=3).find(|&k| Lookaheads::new(&reduced, k).is_slr());
        let found = SlrK::new(&grammar, 3, &options).unwrap();
        match (least, found, automaton(&grammar, &options).tables()) {
            (Some(k), SlrK::Least(found), Ok(tables)) if k == found => {
                tally.note(k);
                let parser = Parser::new(&tables).driver(Driver::Lr);
                assert_parses_as_the_reference(&sample, &tables, parser);
            }
            (None, SlrK::Beyond(_), Err(_)) => tally.note("none"),
            other => panic!("{other:?}"),
        }
    });
    tally.assert_met(10, &["1", "2", "3", "none"]);
}

#[test]
fn lookahead_changes_no_result_of_any_table() {
    let tally = Tally::default();
    let samples = prop_oneof![varied_samples(), samples_with_precedence()];
    for_all(1500, (samples, proptest::sample::select(TableKind::ALL)), |(sample, kind)| {
        let grammar = read(&sample.written.to_string());
        let options = BuildOptions::default().table(kind);
        let plain = automaton(&grammar, &options);
        let Ok(deep) = automaton(&grammar, &options.lookahead(3)).tables() else { return };
        if plain.conflict_counts() == ConflictCounts::default() {
            return;
        }
        tally.note(kind);
        let plain = plain.tables().unwrap();
        for text in sample.inputs.iter().map(|tokens| spell(tokens)) {
            assert_eq!(outcome(&deep, Driver::Lr, &text), outcome(&plain, Driver::Glr, &text));
        }
    });
    tally.assert_met(5, &["lr0", "slr", "lalr", "ielr", "lr1"]);
}

#[test]
fn the_ll_driver_finds_an_end_that_a_rule_names() {
    let tables = tables("%token END 0 %% s: 'a' stop ; stop: ';' | END ;");
    for (text, is_sentence) in [("a", true), ("a;", true), ("aa", false)] {
        assert_eq!(outcome(&tables, Driver::Ll, text), outcome(&tables, Driver::Lr, text));
        assert_eq!(outcome(&tables, Driver::Ll, text).is_ok(), is_sentence);
    }
}

#[test]
fn loops_are_ll1_and_give_the_trees_and_errors_of_lr() {
    let tables = tables("%% s: 'a' (',' t)* ('b' | 'c' t)+ ; t: 'a'? 'd'* ;");
    let (mut ll, mut lr) = (Parser::new(&tables).driver(Driver::Ll), Parser::new(&tables));
    let tally = Tally::default();
    for_all(1000, proptest::collection::vec(0..5usize, 0..5), |letters| {
        let text: String =
            "a".chars().chain(letters.iter().map(|&at| b"abcd,"[at] as char)).collect();
        let outcome = |driver| outcome(&tables, driver, &text);
        assert_eq!(outcome(Driver::Ll), outcome(Driver::Lr));
        tally.note(outcome(Driver::Ll).is_ok());
    });
    tally.assert_met(50, &["true", "false"]);
    let long = format!("a{}b", ",add".repeat(1000));
    assert_eq!(outline(ll.parse(&long).unwrap().root()), outline(lr.parse(&long).unwrap().root()));
}

#[test]
fn loops_can_conflict() {
    for (rules, kind) in [
        ("s: 'a'* 'a'", ConflictKind::Repetition),
        ("s: e* 'b' ; e: %empty", ConflictKind::Repetition),
        ("s: ('a'?)* 'b'", ConflictKind::Prediction),
        ("s: ('a'+)+", ConflictKind::Repetition),
        ("s: ('a' 'b' | 'a')*", ConflictKind::Prediction),
        ("s: s 'a' | %empty", ConflictKind::Prediction),
    ] {
        let grammar = read(&format!("%% {rules} ;"));
        assert_eq!(
            Obstacle::for_ll1(&grammar).map(|found| found.conflict_kind()),
            Some(kind),
            "{rules}"
        );
    }
}

#[test]
fn the_ll_driver_takes_any_depth_and_any_start() {
    let tables = tables("%start s t %% s: '(' s ')' | %empty ; t: 'x' s ;");
    let parser = Parser::new(&tables).driver(Driver::Ll);
    let mut parser = parser.start(tables.nonterminal("t").unwrap()).unwrap();
    let text = format!("x{}{}", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(parser.parse(&text).unwrap().root().span().range(), 0..text.len());
}

/// Phrases of five tokens meet the ends of batches at every offset.
#[test]
fn decisions_look_across_batches() {
    let grammar = read("%% s: (a 'x' 'x' 'y' ';' | b 'x' 'x' 'z' ';')* ; a: 'a' ; b: 'a' ;");
    let options = BuildOptions::default().table(TableKind::Slr).lookahead(3);
    let tables = automaton(&grammar, &options).tables().unwrap();
    let text = "axxz;axxy;".repeat(600);
    let tree = Parser::new(&tables).driver(Driver::Lr).parse(&text).unwrap();
    let pair = r#" (b "a") "x" "x" "z" ";" (a "a") "x" "x" "y" ";""#;
    assert_eq!(tree.to_string(), format!("(s{})", pair.repeat(600)));
}
