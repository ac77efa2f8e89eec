//! Explanations of conflicts, against the naive parser and on real grammars.

use std::fmt::Write;

use spinney::analysis::{Example, ExplainOptions, Explanation, ExplanationKind as Kind};
use spinney::build::{BuildOptions, ConflictCounts};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, Input, Parser, Symbol};
use spinney_tests::{Chart, PlainGrammar};

use crate::real_grammars::fetch;
use crate::support::strategies::{samples, samples_with_precedence};
use crate::support::{
    TABLE_KINDS, automaton, corpus_path, corpus_text, for_all, plain_terminal, read,
};

fn explain<'g>(grammar: &'g Grammar, kind: TableKind, steps: u64) -> Vec<Explanation<'g>> {
    let automaton = automaton(grammar, &BuildOptions::default().table(kind));
    let all = Explanation::all(&automaton, &ExplainOptions::default().max_steps(steps)).unwrap();
    let counts = automaton.conflict_counts();
    assert!(count(&all, |_| true) >= counts.shift_reduce + counts.reduce_reduce);
    all
}

fn count(all: &[Explanation<'_>], wanted: impl Fn(Kind) -> bool) -> usize {
    all.iter().filter(|it| wanted(it.kind())).map(Explanation::conflict_count).sum()
}

/// Each node has the children that its rule names, and one has the dot of the example's item.
fn assert_follows_rules(grammar: &Grammar, example: &Example<'_>) {
    let nodes = example.derivation();
    for (index, node) in nodes.iter().enumerate() {
        let below = nodes[index + 1..].iter().take_while(|it| it.depth > node.depth);
        let children: Vec<_> =
            below.filter(|it| it.depth == node.depth + 1).map(|it| it.symbol).collect();
        assert_eq!(children, node.rule.map_or(&[][..], |rule| grammar.rhs(rule)));
        assert!(node.rule.is_none_or(|rule| Symbol::from(grammar.lhs(rule)) == node.symbol));
    }
    let dots: Vec<_> = nodes.iter().filter_map(|it| it.rule.zip(it.dot)).collect();
    assert_eq!(dots, [(example.item().rule(), example.item().dot())]);
}

fn assert_sound(plain: &PlainGrammar, grammar: &Grammar, explanation: &Explanation<'_>) {
    for example in explanation.examples() {
        assert_follows_rules(grammar, example);
        let tokens = example.tokens().iter().map(|&it| plain_terminal(grammar.name(it)).unwrap());
        let chart = Chart::new(plain, &tokens.collect::<Vec<_>>());
        assert!(chart.accepts(), "{example:?}");
        assert!(explanation.kind() != Kind::Ambiguous || !chart.ambiguities().is_empty());
    }
    if explanation.kind() == Kind::Ambiguous {
        let [one, other] = explanation.examples() else { panic!("{explanation:?}") };
        assert_eq!((one.tokens(), one.dot()), (other.tokens(), other.dot()));
        assert_ne!(one.derivation(), other.derivation());
    }
}

#[test]
fn every_conflict_has_examples_that_the_reference_confirms() {
    for_all(40, samples(), |sample| {
        let (plain, grammar) = (sample.reduced(), read(&sample.written.to_string()));
        let canonical = automaton(&grammar, &BuildOptions::default().table(TableKind::Lr1));
        let is_lr1 = canonical.conflict_counts() == ConflictCounts::default();
        let is_ambiguous = |input: &Vec<usize>| !Chart::new(&plain, input).ambiguities().is_empty();
        let is_ambiguous = sample.inputs.iter().any(is_ambiguous);
        for &kind in TABLE_KINDS {
            let all = explain(&grammar, kind, 300);
            assert_eq!(is_lr1, count(&all, |it| it != Kind::StateMerge) == 0, "{kind}");
            let may_be_ambiguous = |it| matches!(it, Kind::Ambiguous | Kind::Undecided);
            assert!(!is_ambiguous || count(&all, may_be_ambiguous) > 0, "{kind}");
            for explanation in &all {
                assert_sound(&plain, &grammar, explanation);
                let [one, other] = explanation.examples() else {
                    panic!("{kind}: {explanation:?}")
                };
                if explanation.kind() != Kind::StateMerge && kind == TableKind::Lr1 {
                    let shared = |it: &Example<'_>| {
                        Vec::from_iter(it.tokens().iter().copied().take(it.dot() + 1))
                    };
                    assert_eq!(shared(one), shared(other));
                }
            }
        }
    });
}

#[test]
fn examples_obey_precedence() {
    for_all(40, samples_with_precedence(), |sample| {
        let (plain, grammar) = (sample.reduced(), read(&sample.written.to_string()));
        let tables = automaton(&grammar, &BuildOptions::default()).tables().unwrap();
        let mut parser = Parser::new(&tables).driver(Driver::Glr);
        for explanation in explain(&grammar, TableKind::Lalr, 300) {
            assert_sound(&plain, &grammar, &explanation);
            for example in explanation.examples() {
                let forest = parser.parse_forest(Input::terminals(example.tokens())).unwrap();
                assert!(explanation.kind() != Kind::Ambiguous || forest.is_ambiguous());
            }
        }
    });
}

#[test]
fn threads_change_nothing() {
    let grammar = read(&corpus_text("grammars/c.y"));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| format!("{:?}", explain(&grammar, TableKind::Lalr, 300)))
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn thousands_of_conflicts_come_down_to_one_cause_for_each_operator() {
    let mut text = String::from("%%\ne: 'n'");
    (0..50).for_each(|operator| write!(text, " | e \"o{operator}\" e").unwrap());
    let grammar = read(&(text + " ;"));
    let all = explain(&grammar, TableKind::Lalr, ExplainOptions::DEFAULT_MAX_STEPS);
    assert_eq!((all.len(), count(&all, |it| it == Kind::Ambiguous)), (50, 50 * 50));
}

#[test]
#[ignore = "needs Python, apt and a download"]
fn every_conflict_of_a_real_grammar_has_examples() {
    let (mut proved, mut seen) = (Vec::new(), 0);
    let files = std::fs::read_dir(fetch(&corpus_path(""))).unwrap().map(|it| it.unwrap().path());
    for path in files.filter(|path| path.extension().is_some_and(|it| it == "y" || it == "cup")) {
        let name = path.file_name().unwrap().to_str().unwrap().to_owned();
        let grammar =
            Grammar::read(&name, &String::from_utf8_lossy(&std::fs::read(&path).unwrap())).unwrap();
        let all = explain(&grammar, TableKind::Lalr, ExplainOptions::DEFAULT_MAX_STEPS);
        for explanation in &all {
            assert_eq!(explanation.examples().len(), 2, "{name}: {explanation:?}");
            explanation.examples().iter().for_each(|it| assert_follows_rules(&grammar, it));
        }
        proved.push((name, count(&all, |it| it == Kind::Ambiguous)));
        seen += 1;
    }
    assert_eq!(seen, 14);
    // In two minutes Bison proves 12 and 7.
    for (name, least) in [("splint-c.y", 144), ("windres.y", 33)] {
        let (_, found) = proved.iter().find(|(file, _)| file == name).unwrap();
        assert!(*found >= least, "{name}: {found}");
    }
}
