//! Decides which states get a row, and what stands in it. Every layout starts from here.
//!
//! A state that can only reduce one rule gets none: the cell that would lead there reduces at once.
//! It then reduces on terminals that its lookaheads leave out. But no state that this leads to can
//! shift one of those, so the error is still found at the same token.

use rayon::prelude::*;

use crate::build::Automaton;
use crate::build::interner::Interner;
use crate::build::resolve::Actions;
use crate::grammar::bits::BitRow;
use crate::runtime::tables::{Action, Array, Cell, Start, State};
use crate::runtime::{NonterminalId, RuleId, Symbol};

pub(super) struct Rows<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    /// The states that have a row, in order.
    pub(super) states: Vec<u32>,
    /// For each state what becomes of a transition to it.
    fates: Vec<Fate>,
    pub(super) may_loop: bool,
}

#[derive(Clone, Copy)]
enum Fate {
    Row(u32),
    Reduce(RuleId),
    Accept,
    Unreachable,
}

impl<'a> Rows<'a> {
    pub(super) fn new(automaton: &'a Automaton<'a>, may_loop: bool) -> Self {
        let cores = (0..automaton.lr0.len()).into_par_iter().with_min_len(1024);
        let rowless: Vec<_> = cores.map(|core| rowless_fate(automaton, core, may_loop)).collect();
        let mut fates = vec![Fate::Unreachable; automaton.states.len()];
        let mut states = Vec::new();
        for &state in &automaton.kept {
            fates[state as usize] =
                rowless[automaton.states.core(state as usize)].unwrap_or_else(|| {
                    states.push(state);
                    Fate::Row(states.len() as u32 - 1)
                });
        }
        Self { automaton, states, fates, may_loop }
    }

    /// The cell of a transition to `state`, in a layout whose rows are `stride` states apart.
    #[inline]
    pub(super) fn transition(&self, state: usize, stride: u32) -> Cell {
        Cell::new(match self.fates[state] {
            Fate::Row(row) => Action::Shift(State(row * stride)),
            Fate::Reduce(rule) => Action::ShiftReduce(rule),
            Fate::Accept => Action::Accept,
            Fate::Unreachable => Action::Error,
        })
    }

    /// Writes a cell for each symbol that `state` has an action on. `cells` starts out all errors.
    /// A conflict is written as its first action, and added to `conflicts` with its terminal.
    pub(super) fn fill(
        &self,
        state: usize,
        stride: u32,
        actions: &mut Actions,
        cells: &mut [Cell],
        conflicts: &mut Vec<(usize, Vec<Cell>)>,
    ) {
        self.automaton.load_actions(state, actions);
        for (symbol, target) in self.automaton.transitions(state, actions) {
            cells[self.automaton.lr0.items.number(symbol)] = self.transition(target, stride);
        }
        let reduce = |rule| Cell::new(Action::Reduce(rule));
        let mut contested = Vec::new();
        for (rule, lookaheads) in actions.reductions() {
            for terminal in lookaheads.ones().filter(|&terminal| !actions.errors.has(terminal)) {
                match cells[terminal] {
                    Cell::ERROR => cells[terminal] = reduce(rule),
                    _ => contested.push(terminal),
                }
            }
        }
        contested.sort_unstable();
        contested.dedup();
        conflicts.extend(contested.into_iter().map(|terminal| {
            let shift = actions.shifts.has(terminal).then_some(cells[terminal]);
            (
                terminal,
                shift.into_iter().chain(actions.reductions_on(terminal).map(reduce)).collect(),
            )
        }));
    }

    pub(super) fn starts(&self, stride: u32) -> Array<Start> {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        let rules = grammar.rules_of[NonterminalId::ACCEPT.index()].iter();
        let starts = rules.filter_map(|rule| {
            let (state, symbol) = match grammar.rules[rule.index()].rhs[..] {
                [selector, symbol, _] => (states.targets[0][lr0.rank(0, selector)], symbol),
                [symbol, ..] => (0, symbol),
                [] => return None,
            };
            let state = State(self.transition(state as usize, stride).payload());
            Some(Start { symbol: symbol.nonterminal()?, state })
        });
        starts.collect()
    }
}

/// The cell that stands for several `actions`.
pub(super) fn conflict_cell(actions: &[Cell], lists: &mut Interner<Cell>) -> Cell {
    Cell::new(Action::Conflict(lists.intern(actions)))
}

fn rowless_fate(automaton: &Automaton<'_>, core: usize, may_loop: bool) -> Option<Fate> {
    let Automaton { grammar, lr0, .. } = automaton;
    if lr0.is_final(grammar, core) {
        return Some(Fate::Accept);
    }
    let [rule] = lr0.reductions[core][..] else { return None };
    // A unit rule is better left to a chain.
    let is_unit = matches!(grammar.rules[rule.index()].rhs[..], [Symbol::Nonterminal(_)]);
    (lr0.targets[core].is_empty() && !may_loop && !is_unit).then_some(Fate::Reduce(rule))
}
