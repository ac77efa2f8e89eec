//! Decides which states get a row, and what stands in it. Both layouts start from here.
//!
//! A state that can only reduce one rule gets none: the cell that would lead there reduces at once.
//! It then reduces on terminals that its lookaheads leave out. But no state that this leads to can
//! shift one of those, so the error is still found at the same token.

use smallvec::SmallVec;

use crate::build::interner::Interner;
use crate::build::resolve::Actions;
use crate::build::{Automaton, ConflictCounts, frontier};
use crate::grammar::bits::BitRow;
use crate::grammar::jagged::Jagged;
use crate::runtime::tables::{Action, Array, Cell, DenseTable, Start, State};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// Full rows of up to this many bytes stay in the second cache of most processors.
const DENSE_LIMIT: usize = 2 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Fast,
    /// Compact, with a row for every state.
    Plain,
}

pub(super) struct Rows<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    /// The states that have a row, in order.
    pub(super) states: Vec<u32>,
    /// For each state, the cell of a transition to it.
    entries: Vec<Cell>,
    /// The actions of each cell that has several.
    pub(super) conflicts: Interner<Cell>,
    pub(super) is_compact: bool,
    pub(super) may_loop: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(automaton: &'a Automaton<'a>, may_loop: bool, style: Style) -> Self {
        let Automaton { grammar, lr0, states, kept, options, .. } = automaton;
        let mut is_unit_side = vec![false; grammar.nonterminals.len()];
        for rule in grammar.rules() {
            if let [Symbol::Nonterminal(side)] = grammar.rhs(rule) {
                is_unit_side[side.index()] = true;
            }
        }
        let may_fuse = style == Style::Fast && !may_loop;
        let fused = |is_compact: bool| -> Vec<Option<RuleId>> {
            let only_rule =
                |core| only_rule(automaton, core, is_compact, &is_unit_side).filter(|_| may_fuse);
            (0..lr0.len()).map(only_rule).collect()
        };
        let with_rows = |fused: &[Option<RuleId>]| -> Vec<u32> {
            let has_row = |&state: &u32| fused[states.core(state as usize)].is_none();
            kept.iter().copied().filter(has_row).collect()
        };
        let stride = DenseTable::stride(lr0.items.symbol_count());
        let is_large = || with_rows(&fused(false)).len() * stride * size_of::<Cell>() > DENSE_LIMIT;
        let is_compact = style == Style::Plain || options.compact.unwrap_or_else(is_large);

        let fused = fused(is_compact);
        let with_rows = with_rows(&fused);
        let entry = |&core: &u32| fused[core as usize].map_or(Action::Error, Action::ShiftReduce);
        let mut entries: Vec<Cell> = states.cores.iter().map(entry).map(Cell::new).collect();
        for (row, &state) in with_rows.iter().enumerate() {
            let shift = Action::Shift(State(if is_compact { row } else { row * stride } as u32));
            let is_final = lr0.is_final(grammar, states.core(state as usize));
            entries[state as usize] = Cell::new(if is_final { Action::Accept } else { shift });
        }
        let conflicts = Interner::default();
        let mut rows =
            Self { automaton, states: with_rows, entries, conflicts, is_compact, may_loop };
        rows.conflicts = rows.find_conflicts();
        rows
    }

    /// Hands `put` each cell of a state with these `actions`, but for those that only reduce
    /// `default`. Of two for one symbol, the later counts.
    #[inline]
    pub(super) fn for_each_cell(
        &self,
        state: usize,
        actions: &Actions,
        default: Option<RuleId>,
        mut put: impl FnMut(Symbol, Cell),
    ) {
        for (symbol, target) in self.automaton.transitions(state, actions) {
            put(symbol, self.entries[target]);
        }
        let terminal = |index: usize| Symbol::from(TerminalId(index as u32));
        for (rule, lookaheads) in actions.reductions().filter(|&(rule, _)| Some(rule) != default) {
            let allowed = lookaheads.ones().filter(|&index| !actions.errors.has(index));
            allowed.for_each(|index| put(terminal(index), Cell::new(Action::Reduce(rule))));
        }
        actions.errors.ones().for_each(|index| put(terminal(index), Cell::FORBIDDEN));
        for index in actions.contested() {
            let list = self.conflicts.get(&self.conflict(state, actions, index));
            put(terminal(index), Cell::new(list.map_or(Action::Error, Action::Conflict)));
        }
    }

    /// How the layout numbers a state that has a row.
    pub(super) fn row_of(&self, state: usize) -> State {
        State(self.entries[state].payload())
    }

    pub(super) fn starts(&self) -> Array<Start> {
        let grammar = self.automaton.grammar;
        let rules = grammar.rules_of[NonterminalId::ACCEPT.index()].iter();
        let starts = rules.filter_map(|rule| {
            let (state, symbol) = match grammar.rules[rule.index()].rhs[..] {
                [selector, symbol, _] => (self.automaton.target(0, selector), symbol),
                [symbol, ..] => (0, symbol),
                [] => return None,
            };
            Some(Start { symbol: symbol.nonterminal()?, state: self.row_of(state) })
        });
        starts.collect()
    }

    fn find_conflicts(&self) -> Interner<Cell> {
        let mut conflicts = Interner::default();
        if self.automaton.conflict_counts() != ConflictCounts::default() {
            let (all, scratch) = (0..self.states.len(), || Actions::new(self.automaton.grammar));
            frontier::expand(
                all,
                &mut conflicts,
                &mut Jagged::default(),
                scratch,
                |actions, row, _, out| {
                    let state = self.states[row] as usize;
                    self.automaton.load_actions(state, actions);
                    actions
                        .contested()
                        .for_each(|index| out.push(&self.conflict(state, actions, index)));
                },
            );
        }
        conflicts
    }

    /// All actions on one terminal: a shift first, then reductions by rule.
    fn conflict(&self, state: usize, actions: &Actions, terminal: usize) -> SmallVec<[Cell; 4]> {
        let target = || self.automaton.target(state, TerminalId(terminal as u32).into());
        let shift = actions.shifts.has(terminal).then(|| self.entries[target()]);
        let reductions = actions.reductions_on(terminal).map(Action::Reduce).map(Cell::new);
        shift.into_iter().chain(reductions).collect()
    }
}

/// The rule that the states of `core` reduce, if they can do nothing else and so need no row.
/// `is_unit_side` tells the nonterminals that are the whole right side of some rule.
fn only_rule(
    automaton: &Automaton<'_>,
    core: usize,
    is_compact: bool,
    is_unit_side: &[bool],
) -> Option<RuleId> {
    let Automaton { grammar, lr0, .. } = automaton;
    let [rule] = lr0.reductions[core][..] else { return None };
    let is_chained = |lhs: NonterminalId| is_unit_side[lhs.index()];
    let is_left_to_chain = !is_compact
        && match grammar.rhs(rule) {
            [Symbol::Nonterminal(_)] => true,
            [Symbol::Terminal(_)] => is_chained(grammar.lhs(rule)),
            _ => false,
        };
    (lr0.targets[core].is_empty() && !is_left_to_chain && !lr0.is_final(grammar, core))
        .then_some(rule)
}
