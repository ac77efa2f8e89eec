//! Canonical LR(1): Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! No state is ever closed. A state is its core and, for each kernel item, the number of a set of
//! lookaheads; the core's [`Flow`] gives the rest.

use super::BuildError;
use super::budget::{Budget, Progress, Stage};
use super::flow::{self, Flow};
use super::frontier;
use super::interner::Interner;
use super::lr0::Lr0;
use super::states::States;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitRow, empty_row};
use crate::grammar::jagged::Jagged;

pub(super) fn build(grammar: &Grammar, lr0: &Lr0, budget: &Budget) -> Result<States, BuildError> {
    let flows = flow::flows(grammar, lr0);
    let mut sets = Interner::default();
    let nothing = sets.intern(&empty_row(grammar.terminals.len()));
    let mut keys = Interner::default();
    keys.intern(&[vec![0], vec![nothing; lr0.kernels[0].len()]].concat());

    let (mut cores, mut targets, mut lookaheads) =
        (Vec::new(), Jagged::default(), Jagged::default());
    while let Some(batch) = frontier::next_batch(targets.len(), keys.len()) {
        let mut sources = Jagged::default();
        frontier::expand(
            batch.clone(),
            &mut sets,
            &mut sources,
            Vec::new,
            |set, state, sets, out| {
                let (core, kernel) = split(&keys[state as u32]);
                for_each_source(&flows[core], kernel, sets, set, |set| out.push(set));
            },
        );
        let origins = |state: usize| &sources[state - batch.start];
        for state in batch.clone() {
            let (core, kernel) = split(&keys[state as u32]);
            let reductions = flows[core].reductions.iter();
            lookaheads.push(reductions.map(|&origin| set_of(origin, kernel, origins(state))));
            cores.push(core as u32);
        }
        frontier::expand(
            batch.clone(),
            &mut keys,
            &mut targets,
            Vec::new,
            |key, state, keys, out| {
                let (core, kernel) = split(&keys[state as u32]);
                let sources = origins(state);
                for (&target, origins) in
                    lr0.targets[core].iter().zip(flows[core].successors.iter())
                {
                    key.clear();
                    key.push(target);
                    key.extend(origins.iter().map(|&origin| set_of(origin, kernel, sources)));
                    out.push(key);
                }
            },
        );
        let progress = Progress { stage: Stage::Exploring, done: targets.len(), total: keys.len() };
        let rows = targets.size_in_bytes() + lookaheads.size_in_bytes();
        budget.advance(progress, keys.size_in_bytes() + sets.size_in_bytes() + rows)?;
    }
    Ok(States { cores, targets, lookaheads, sets: sets.into_slices() })
}

/// A state's core, and the set of each of its kernel items.
#[inline]
fn split(key: &[u32]) -> (usize, &[u32]) {
    (key[0] as usize, &key[1..])
}

#[inline]
fn set_of(origin: u32, kernel: &[u32], sources: &[u32]) -> u32 {
    let origin = origin as usize;
    kernel.get(origin).copied().unwrap_or_else(|| sources[origin - kernel.len()])
}

/// Hands the lookaheads of each source to `found`, using `set` as scratch.
fn for_each_source(
    flow: &Flow,
    kernel: &[u32],
    sets: &Interner<u64>,
    set: &mut Vec<u64>,
    mut found: impl FnMut(&[u64]),
) {
    for (spontaneous, propagated) in flow.spontaneous.iter().zip(flow.propagated.iter()) {
        spontaneous.clone_into(set);
        propagated.iter().for_each(|&item| set.unite(&sets[kernel[item as usize]]));
        found(set);
    }
}
