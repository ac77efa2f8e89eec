//! An LR automaton of any kind, after precedence.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::lr0::Lr0;
use super::resolve::Actions;
use super::states::States;
use super::{BuildError, BuildOptions, canonical, ielr, lalr, slr};
use crate::grammar::{Grammar, TableKind};
use crate::runtime::Symbol;

/// The states of one kind of LR table for `$accept: start $end`. But for canonical LR(1), they have
/// Bison's numbers.
///
/// Precedence has settled what it can, and the states that it made unreachable are gone.
#[derive(Debug)]
pub struct Automaton<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) lr0: Lr0,
    /// Before precedence, so with the unreachable ones.
    pub(crate) states: States,
    /// The states that are left, in order. A state's place here is the number that users see.
    pub(crate) kept: Vec<u32>,
    kind: TableKind,
    pub(crate) options: BuildOptions,
    conflict_counts: ConflictCounts,
}

/// The conflicts that precedence has left, counted as Bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConflictCounts {
    /// One for each state and terminal with a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction beyond the first on each state and terminal.
    pub reduce_reduce: usize,
}

impl<'g> Automaton<'g> {
    /// Builds the automaton on the current rayon pool.
    pub fn build(grammar: &'g Grammar, options: &BuildOptions) -> Result<Self, BuildError> {
        let kind = options.table.or(grammar.settings.table).unwrap_or(TableKind::Lalr);
        let budget = &options.budget;
        let lr0 = Lr0::build(grammar, budget)?;
        let states = match kind {
            TableKind::Lr0 => slr::build_lr0(grammar, &lr0),
            TableKind::Slr => slr::build(grammar, &lr0),
            TableKind::Lalr => lalr::build(grammar, &lr0),
            TableKind::Ielr => ielr::build(grammar, &lr0, options.precedence, budget)?,
            TableKind::Lr1 => canonical::build(grammar, &lr0, budget)?,
        };
        let (kept, conflict_counts) = Default::default();
        let options = options.clone();
        let mut automaton = Self { grammar, lr0, states, kept, kind, options, conflict_counts };
        (automaton.kept, automaton.conflict_counts) = automaton.survey();
        Ok(automaton)
    }

    /// The kind of table.
    pub fn kind(&self) -> TableKind {
        self.kind
    }

    /// The number of states, with the one after `$end`.
    pub fn state_count(&self) -> usize {
        self.kept.len()
    }

    /// How many conflicts are left.
    pub fn conflict_counts(&self) -> ConflictCounts {
        self.conflict_counts
    }

    /// Fills `actions` with what `state` does on terminals after precedence.
    #[inline]
    pub(crate) fn load_actions(&self, state: usize, actions: &mut Actions) {
        self.load_bare_actions(state, actions);
        if self.options.precedence {
            actions.apply_precedence(self.grammar);
        }
    }

    /// The same before precedence.
    #[inline]
    pub(crate) fn load_bare_actions(&self, state: usize, actions: &mut Actions) {
        let core = self.states.core(state);
        let sets = self.states.lookaheads[state].iter().map(|&set| &self.states.sets[set as usize]);
        actions.load(&self.lr0.shifts[core], &self.lr0.reductions[core], sets);
    }

    /// Where `state` goes on a symbol that it has a transition on, before precedence.
    pub(crate) fn target(&self, state: usize, symbol: Symbol) -> usize {
        self.states.targets[state][self.lr0.rank(self.states.core(state), symbol)] as usize
    }

    /// The transitions of `state` that precedence has left, given its `actions`.
    #[inline]
    pub(crate) fn transitions(
        &self,
        state: usize,
        actions: &Actions,
    ) -> impl Iterator<Item = (Symbol, usize)> {
        let cores = &self.lr0.targets[self.states.core(state)];
        let all = cores.iter().zip(&self.states.targets[state]);
        all.map(|(&core, &target)| (self.lr0.symbol(core), target as usize))
            .filter(|&(symbol, _)| actions.follows(symbol))
    }

    /// The states that are kept, in order, and the conflicts in them.
    fn survey(&self) -> (Vec<u32>, ConflictCounts) {
        let keeps_all = !self.options.precedence || self.grammar.settings.keep_unreachable_states;
        let all = 0..self.states.len() as u32;
        let is_reached: Vec<_> =
            all.clone().map(|state| AtomicBool::new(keeps_all || state == 0)).collect();
        let reached = || all.clone().filter(|&state| is_reached[state as usize].load(Relaxed));

        let (mut frontier, mut total) = (reached().collect::<Vec<_>>(), ConflictCounts::default());
        while !frontier.is_empty() {
            let visits = frontier.par_chunks(256).map(|states| self.visit(states, &is_reached));
            let visits: Vec<_> = visits.collect();
            frontier.clear();
            for (newly_reached, counts) in visits {
                frontier.extend(newly_reached);
                total.shift_reduce += counts.shift_reduce;
                total.reduce_reduce += counts.reduce_reduce;
            }
        }
        (reached().collect(), total)
    }

    /// The states that `states` are the first to reach, and their own conflicts.
    fn visit(&self, states: &[u32], is_reached: &[AtomicBool]) -> (Vec<u32>, ConflictCounts) {
        let mut actions = Actions::new(self.grammar);
        let (mut newly_reached, mut counts) = (Vec::new(), ConflictCounts::default());
        for state in states.iter().map(|&state| state as usize) {
            self.load_actions(state, &mut actions);
            let (shift_reduce, reduce_reduce) = actions.count_conflicts();
            counts.shift_reduce += shift_reduce;
            counts.reduce_reduce += reduce_reduce;
            for &target in &self.states.targets[state] {
                // Nearly every target has been reached before, which is the cheaper thing to ask.
                let flag = &is_reached[target as usize];
                if !flag.load(Relaxed)
                    && actions.follows(self.lr0.symbol(self.states.cores[target as usize]))
                    && !flag.swap(true, Relaxed)
                {
                    newly_reached.push(target);
                }
            }
        }
        (newly_reached, counts)
    }
}
