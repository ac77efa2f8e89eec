//! Traces each conflict backwards, for as long as its winner depends on lookaheads.
//!
//! Conflicts on different terminals have nothing to do with one another, so each terminal is a task.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::inadequacy::{Annotation, Cause, Contribution, Stance};
use crate::build::BuildError;
use crate::build::budget::Budget;
use crate::build::flow::Flow;
use crate::build::lr0::Lr0;
use crate::build::propagation::ItemLookaheads;
use crate::build::resolve::{Actions, outranks};
use crate::grammar::Grammar;
use crate::grammar::bits::BitRow;
use crate::grammar::jagged::Jagged;

pub(super) struct Annotator<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) lr0: &'a Lr0,
    pub(super) flows: &'a [Flow],
    pub(super) lookaheads: ItemLookaheads,
    pub(super) predecessors: Jagged<(u32, u32)>,
}

/// For each core those that lead to it, each with the index of that transition.
pub(super) fn predecessors(lr0: &Lr0) -> Jagged<(u32, u32)> {
    let transitions = (0..).zip(lr0.targets.iter()).flat_map(|(core, targets)| {
        (0..).zip(targets).map(move |(index, &target)| (target, (core, index)))
    });
    Jagged::grouped(lr0.len(), &transitions.collect::<Vec<_>>())
}

impl Annotator<'_> {
    /// The annotations of each core.
    pub(super) fn annotate(
        &self,
        precedence: bool,
        budget: &Budget,
    ) -> Result<Vec<Vec<Annotation>>, BuildError> {
        let conflicts = self.conflicts();
        let terminals = (0..conflicts.len()).into_par_iter();
        let traced = terminals.map(|terminal| {
            let cores = conflicts[terminal].iter();
            let found = cores.flat_map(|&core| {
                let ranked = self.ranked_at(core, terminal, precedence);
                self.at(core, terminal, precedence)
                    .into_iter()
                    .chain(ranked)
                    .map(move |it| (core, it))
            });
            self.trace(found.collect(), budget)
        });
        let mut annotations = vec![Vec::new(); self.lr0.len()];
        for (core, annotation) in traced.collect::<Result<Vec<_>, _>>()?.into_iter().flatten() {
            annotations[core as usize].push(annotation);
        }
        Ok(annotations)
    }

    /// For each terminal the cores that have several actions on it, before precedence.
    fn conflicts(&self) -> Jagged<u32> {
        let mut actions = Actions::new(self.grammar);
        let mut conflicts = Vec::new();
        for (core, flow) in self.flows.iter().enumerate() {
            let sets = flow.reductions.iter().map(|&origin| self.lookaheads.of(core, origin));
            actions.load(&self.lr0.shifts[core], &self.lr0.reductions[core], sets);
            conflicts.extend(actions.contested().map(|terminal| (terminal as u32, core as u32)));
        }
        Jagged::grouped(self.grammar.terminals.len(), &conflicts)
    }

    /// The annotation of a conflict in the core that has it.
    fn at(&self, core: u32, terminal: usize, precedence: bool) -> Option<Annotation> {
        let core = core as usize;
        let has_shift = self.lr0.shifts[core].has(terminal);
        // A shift without precedence always wins.
        let shift = match has_shift {
            true => Some(self.grammar.terminals[terminal].precedence.filter(|_| precedence)?),
            false => None,
        };
        let reductions = self.lr0.reductions[core].iter().zip(&self.flows[core].reductions);
        let in_conflict =
            reductions.filter(|&(_, &origin)| self.lookaheads.of(core, origin).has(terminal));
        let contributions = in_conflict.map(|(rule, &origin)| {
            let rule = self.grammar.rules[rule.index()].precedence;
            let stance = shift.map_or(Stance::Wins, |shift| Stance::against_shift(rule, shift));
            Contribution { stance, cause: self.cause(core, terminal, [origin].into_iter()) }
        });
        Some(Annotation { terminal, has_shift, contributions: contributions.collect() })
    }

    /// Where one reduction of a conflict outranks another, the winner is not the earliest. Each
    /// reduction then gets an annotation that keeps the states with it from those without.
    fn ranked_at(&self, core: u32, terminal: usize, precedence: bool) -> Vec<Annotation> {
        if !precedence || !self.grammar.settings.ranks_reductions {
            return Vec::new();
        }
        let core = core as usize;
        let in_conflict = (self.lr0.reductions[core].iter().zip(&self.flows[core].reductions))
            .filter(|&(_, &origin)| self.lookaheads.of(core, origin).has(terminal));
        let rules = || in_conflict.clone().map(|(&rule, _)| rule);
        if !rules().any(|winner| rules().any(|loser| outranks(self.grammar, winner, loser))) {
            return Vec::new();
        }
        let presence = |(_, &origin)| {
            let cause = self.cause(core, terminal, [origin].into_iter());
            let contributions = [Contribution { stance: Stance::Wins, cause }].into();
            Annotation { terminal, has_shift: true, contributions }
        };
        in_conflict.map(presence).collect()
    }

    /// All unstable annotations that follow from `pending`, with their cores.
    fn trace(
        &self,
        mut pending: Vec<(u32, Annotation)>,
        budget: &Budget,
    ) -> Result<Vec<(u32, Annotation)>, BuildError> {
        pending.retain(|(_, annotation)| !annotation.is_split_stable());
        let mut known: FxHashSet<_> = pending.iter().cloned().collect();
        let mut next = 0;
        while let Some((core, annotation)) = pending.get(next).cloned() {
            for &(before, transition) in &self.predecessors[core as usize] {
                let earlier =
                    (before, self.before(&annotation, before as usize, transition as usize));
                if !earlier.1.is_split_stable() && !known.contains(&earlier) {
                    known.insert(earlier.clone());
                    pending.push(earlier);
                }
            }
            // Every terminal may have as many.
            budget
                .check_memory(size_of_val(&pending[..]) * self.grammar.terminals.len().min(64))?;
            next += 1;
        }
        Ok(pending)
    }

    /// `annotation`, as seen from one transition earlier.
    fn before(&self, annotation: &Annotation, core: usize, transition: usize) -> Annotation {
        let origins = &self.flows[core].successors[transition];
        let contributions =
            annotation.contributions.iter().map(|Contribution { stance, cause }| {
                let cause = match cause {
                    Cause::Always => Cause::Always,
                    Cause::Items(items) => {
                        let origins = items.iter().map(|&item| origins[item as usize]);
                        self.cause(core, annotation.terminal, origins)
                    }
                };
                Contribution { stance: *stance, cause }
            });
        Annotation { contributions: contributions.collect(), ..*annotation }
    }

    /// What it takes for one of `origins` to have `terminal`.
    fn cause(&self, core: usize, terminal: usize, origins: impl Iterator<Item = u32>) -> Cause {
        let flow = &self.flows[core];
        let mut items = SmallVec::new();
        for origin in origins {
            match (origin as usize).checked_sub(self.lr0.kernels[core].len()) {
                None => items.push(origin),
                Some(source) if flow.spontaneous[source].has(terminal) => return Cause::Always,
                Some(source) => items.extend_from_slice(&flow.propagated[source]),
            }
        }
        items.retain(|&mut item| self.lookaheads.of(core, item).has(terminal));
        items.sort_unstable();
        items.dedup();
        Cause::Items(items)
    }
}
