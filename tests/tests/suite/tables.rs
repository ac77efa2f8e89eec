//! The kinds and layouts of table, against one another.

use std::sync::{Arc, Mutex};

use spinney::build::{Automaton, BuildErrorKind, BuildOptions, Stage};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Parser, Tables};

use crate::support::strategies::{larger_samples_with_precedence, samples_with_precedence};
use crate::support::{Mode, TABLE_KINDS, automaton, corpus_text, for_all, read, spell};

/// The number of trees and the preferred one, or the error with its place and expected terminals.
fn outcome(parser: &mut Parser, tokens: &[usize]) -> String {
    match parser.parse_forest(&spell(tokens)) {
        Ok(forest) => format!("{} {}", forest.count(), forest.preferred_tree()),
        Err(error) => format!("{:?} at {:?}: {error}", error.kind(), error.span()),
    }
}

fn tables(grammar: &Grammar, options: BuildOptions) -> Tables {
    automaton(grammar, &options).tables().unwrap()
}

#[test]
fn ielr_parses_exactly_as_canonical_lr1_does() {
    let lalr_differs = std::cell::Cell::new(0);
    for_all(1500, larger_samples_with_precedence(), |sample| {
        let grammar = read(&sample.written.to_string());
        let [mut lalr, mut ielr, mut lr1] = [TableKind::Lalr, TableKind::Ielr, TableKind::Lr1]
            .map(|kind| Mode::Lr.parser(&tables(&grammar, BuildOptions::default().table(kind))));
        for input in &sample.inputs {
            // On a token that is an error anyway, merged lookaheads may lead into an endless loop.
            let parse = |parser: &mut Parser| {
                parser
                    .parse(&spell(input))
                    .map(|tree| tree.to_string())
                    .map_err(|error| error.span())
            };
            let expected = parse(&mut lr1);
            assert_eq!(parse(&mut ielr), expected, "{input:?}");
            lalr_differs.set(lalr_differs.get() + usize::from(parse(&mut lalr) != expected));
        }
    });
    assert!(lalr_differs.get() >= 20, "only {} inputs need IELR", lalr_differs.get());
}

#[test]
fn the_compact_layout_changes_no_result_and_no_error() {
    for_all(150, samples_with_precedence(), |sample| {
        let grammar = read(&sample.written.to_string());
        for (&kind, mode) in TABLE_KINDS.iter().flat_map(|kind| Mode::ALL.map(|mode| (kind, mode)))
        {
            let options = |compact| BuildOptions::default().table(kind).compact(compact);
            let [mut dense, mut compact] =
                [false, true].map(|compact| mode.parser(&tables(&grammar, options(compact))));
            for input in &sample.inputs {
                let label = format!("{kind}, {mode:?}, {input:?}");
                assert_eq!(outcome(&mut compact, input), outcome(&mut dense, input), "{label}");
            }
        }
    });
}

#[test]
fn a_compact_table_of_c_is_smaller_and_parses_alike() {
    let (grammar, text) = (read(&corpus_text("grammars/c.y")), corpus_text("samples/gnu.c"));
    let options = |compact| BuildOptions::default().table(TableKind::Lr1).compact(compact);
    let [dense, compact] = [false, true].map(|compact| tables(&grammar, options(compact)));
    assert!(compact.size_in_bytes() * 3 < dense.size_in_bytes(), "{compact:?}, {dense:?}");
    let [dense, compact] = [dense, compact].map(|tables| {
        let forest = Parser::new(&tables).parse_forest(&text).unwrap();
        (forest.count(), forest.preferred_tree().to_string())
    });
    assert_eq!(compact, dense);
}

/// Ukkonen's family, whose LR(0) automaton has more than `2^n` states.
fn exponential_grammar(n: usize) -> Grammar {
    let tokens: String = (0..n).map(|i| format!(" a{i} b{i}")).collect();
    let rules = (0..n).map(|i| {
        let others: String = (0..n).filter(|&j| j != i).map(|j| format!(" | a{j} A{i}")).collect();
        let any: String = (0..n).map(|j| format!(" | a{j} B{i}")).collect();
        format!("S: A{i} ; A{i}: b{i} | a{i} B{i}{others} ; B{i}: b{i}{any} ;\n")
    });
    read(&format!("%token{tokens}\n%%\n{}", rules.collect::<String>()))
}

#[test]
fn limits_refuse_an_exponential_automaton() {
    let grammar = exponential_grammar(30);
    let refusal = |options: BuildOptions| Automaton::build(&grammar, &options).unwrap_err();
    let error = refusal(BuildOptions::default().max_states(2000));
    assert_eq!(error.kind(), BuildErrorKind::StateLimit);
    assert_eq!(error.to_string(), "the automaton passes the limit of 2000 states");
    assert_eq!(
        refusal(BuildOptions::default().max_memory(1 << 20)).kind(),
        BuildErrorKind::MemoryLimit
    );
}

#[test]
fn the_memory_limit_holds_for_the_scanner() {
    // Each pattern needs over a thousand states.
    for pattern in ["[ab]*a[ab]{10}", "a{2000}"] {
        let grammar = read(&format!("%token T /{pattern}/ %% s: T ;"));
        let tables =
            |bytes| automaton(&grammar, &BuildOptions::default().max_memory(bytes)).tables();
        assert_eq!(tables(10_000).unwrap_err().kind(), BuildErrorKind::MemoryLimit, "{pattern}");
        assert!(tables(10_000_000).unwrap().size_in_bytes() > 10_000, "{pattern}");
    }
}

#[test]
fn the_state_limit_is_exact_for_every_kind() {
    let grammar = read("%token a b c d e %% S: a A d | b B d | a B e | b A e ; A: c ; B: c ;");
    for (&kind, states) in TABLE_KINDS.iter().zip([14, 14, 14, 15, 15]) {
        let build = |limit| {
            Automaton::build(&grammar, &BuildOptions::default().table(kind).max_states(limit))
        };
        assert_eq!(build(states).unwrap().state_count(), states, "{kind}");
        assert_eq!(build(states - 1).unwrap_err().kind(), BuildErrorKind::StateLimit, "{kind}");
    }
}

#[test]
fn progress_ends_with_all_states_done() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&reports);
    let options =
        BuildOptions::default().on_progress(move |progress| log.lock().unwrap().push(progress));
    let states = automaton(&exponential_grammar(6), &options).state_count();
    let reports = reports.lock().unwrap();
    assert!(reports.len() > 2 && reports.is_sorted_by_key(|progress| progress.done));
    let last = reports.last().unwrap();
    assert_eq!((last.stage, last.done, last.total), (Stage::Exploring, states, states));
}
