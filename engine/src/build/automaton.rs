//! An LR automaton of any kind, after precedence.

use rayon::prelude::*;

use super::lr0::Lr0;
use super::resolve::Actions;
use super::states::States;
use super::{BuildError, BuildOptions, canonical, ielr, lalr, slr};
use crate::grammar::bits::BitRow;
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
        automaton.kept = automaton.reachable_states();
        automaton.conflict_counts = automaton.count_conflicts();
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
        all.map(|(&core, &target)| (self.lr0.symbol(core), target as usize)).filter(
            |(symbol, _)| {
                symbol.terminal().is_none_or(|terminal| actions.shifts.has(terminal.index()))
            },
        )
    }

    fn reachable_states(&self) -> Vec<u32> {
        let all = 0..self.states.len() as u32;
        if !self.options.precedence || self.grammar.settings.keep_unreachable_states {
            return all.collect();
        }
        let mut is_reached = vec![false; self.states.len()];
        is_reached[0] = true;
        let mut frontier = vec![0];
        while !frontier.is_empty() {
            let states = frontier.par_chunks(256).map(|states| {
                let (mut actions, mut found) = (Actions::new(self.grammar), Vec::new());
                for &state in states {
                    self.load_actions(state, &mut actions);
                    let targets = self.transitions(state, &actions).map(|(_, target)| target);
                    found.extend(targets.filter(|&target| !is_reached[target]));
                }
                found
            });
            let found: Vec<Vec<usize>> = states.collect();
            let is_new = |&state: &usize| !std::mem::replace(&mut is_reached[state], true);
            frontier = found.into_iter().flatten().filter(is_new).collect();
        }
        all.filter(|&state| is_reached[state as usize]).collect()
    }

    fn count_conflicts(&self) -> ConflictCounts {
        let states = self.kept.par_iter().with_min_len(1024);
        let counts = states.map_init(
            || Actions::new(self.grammar),
            |actions, &state| {
                self.load_actions(state as usize, actions);
                actions.count_conflicts()
            },
        );
        let (shift_reduce, reduce_reduce) = counts.reduce(|| (0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
        ConflictCounts { shift_reduce, reduce_reduce }
    }
}
