//! Shows that the cross-check catches a damaged table.

use super::panel::{Automata, Member, Panel};
use super::{FindingKind, FuzzOptions, run};
use crate::analysis::sentences::Yields;
use crate::build::{Automaton, BuildOptions};
use crate::grammar::Grammar;
use crate::grammar::bits::BitRow;
use crate::grammar::jagged::Jagged;
use crate::runtime::Symbol;

const TERMS: &str = "%% e: e '+' t | t ; t: t '*' f | f ; f: '(' e ')' | '[' t ']' | 'n' ;";
const SUMS: &str = "%% e: e '+' e | 'n' ;";

/// The kinds of finding, when the tables that users get are packed from a damaged automaton.
fn findings(text: &str, damage: impl FnOnce(&mut Automaton<'_>)) -> Vec<FindingKind> {
    let grammar = Grammar::read("damaged.y", text).unwrap();
    let mut damaged = Automaton::build(&grammar, &BuildOptions::default()).unwrap();
    damage(&mut damaged);
    let Member { lr, glr, .. } = Member::new(&damaged, 0).unwrap();

    let options = FuzzOptions::default().cases(1000);
    let (yields, automata) =
        (Yields::new(&grammar, None).unwrap(), Automata::build(&grammar, &options).unwrap());
    let mut panel = Panel::new(&yields, &automata).unwrap();
    (panel.tested[0].lr, panel.own.glr) = (lr, glr);
    let mut kinds: Vec<_> =
        run(&panel, &[], &options, None).findings.iter().map(|it| it.kind).collect();
    kinds.dedup();
    kinds
}

/// The state that a string of symbols leads to.
fn state_after(automaton: &Automaton<'_>, names: &str) -> usize {
    names
        .split(' ')
        .fold(0, |state, name| automaton.target(state, automaton.grammar.symbol(name).unwrap()))
}

fn replace(rows: &mut Jagged<u32>, row: usize, column: usize, value: u32) {
    let mut changed: Vec<Vec<u32>> = rows.iter().map(<[u32]>::to_vec).collect();
    changed[row][column] = value;
    *rows = Jagged::default();
    changed.into_iter().for_each(|row| rows.push(row));
}

fn drop_lookahead(automaton: &mut Automaton<'_>, path: &str, terminal: &str) {
    let state = state_after(automaton, path);
    let Some(Symbol::Terminal(terminal)) = automaton.grammar.symbol(terminal) else {
        panic!("{terminal}")
    };
    let states = &mut automaton.states;
    let mut set: Box<[u64]> = states.sets[states.lookaheads[state][0] as usize].into();
    assert!(set.has(terminal.index()));
    set.remove(terminal.index());
    states.sets.push(set);
    replace(&mut states.lookaheads, state, 0, states.sets.len() as u32 - 1);
}

#[test]
fn sound_tables_show_no_fault() {
    assert_eq!(findings(TERMS, |_| {}), []);
    assert_eq!(findings(SUMS, |_| {}), [FindingKind::Ambiguous]);
}

#[test]
fn a_dropped_lookahead_is_caught() {
    let kinds = findings(TERMS, |automaton| drop_lookahead(automaton, "e '+' t", "')'"));
    assert_eq!(kinds, [FindingKind::EngineFault]);
}

#[test]
fn a_wrong_goto_is_caught() {
    let kinds = findings(TERMS, |automaton| {
        let (state, wrong) = (state_after(automaton, "e '+'"), state_after(automaton, "'[' t"));
        let column = automaton.lr0.rank(state, automaton.grammar.symbol("t").unwrap());
        replace(&mut automaton.states.targets, state, column, wrong as u32);
    });
    assert_eq!(kinds, [FindingKind::EngineFault]);
}

#[test]
fn one_action_removed_from_a_conflict_is_caught() {
    let kinds = findings(SUMS, |automaton| drop_lookahead(automaton, "e '+' e", "'+'"));
    assert!(kinds.contains(&FindingKind::EngineFault), "{kinds:?}");
}
