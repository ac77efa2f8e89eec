//! The parallel step that every automaton is explored with.
//!
//! Threads work out the successors of a batch of states and look each one up among those known.
//! Only the new ones are left for one thread to number, in order. So the numbers are those of a
//! serial breadth-first search, whatever the threads do.

use std::hash::Hash;
use std::ops::Range;

use rayon::prelude::*;

use super::interner::Interner;
use crate::grammar::jagged::Jagged;

/// States that are expanded together. More would find the same new state more often.
const BATCH: usize = 8192;
/// States that one task expands.
const CHUNK: usize = 64;

/// The next batch, if `done` of `known` states have been expanded.
pub(super) fn next_batch(done: usize, known: usize) -> Option<Range<usize>> {
    (done < known).then(|| done..known.min(done + BATCH))
}

/// Collects the keys that the states of one chunk lead to.
pub(super) struct Successors<'k, T> {
    known: &'k Interner<T>,
    found: Found<T>,
}

struct Found<T> {
    /// For each state a row of numbers.
    rows: Jagged<u32>,
    /// The places in `rows` whose numbers belong to `new`, and not to the known keys.
    unsettled: Vec<usize>,
    new: Interner<T>,
}

impl<T: Copy + Eq + Hash> Successors<'_, T> {
    #[inline]
    pub(super) fn push(&mut self, key: &[T]) {
        let Found { rows, unsettled, new } = &mut self.found;
        let number = self.known.get(key).unwrap_or_else(|| {
            unsettled.push(rows.values().len());
            new.intern(key)
        });
        self.push_known(number);
    }

    /// Adds a number that needs no lookup.
    #[inline]
    pub(super) fn push_known(&mut self, number: u32) {
        self.found.rows.push_value(number);
    }
}

/// Calls `expand` for each state of `batch`, and adds a row to `rows` with the numbers that `keys`
/// has for what it pushed. Each task gets its own `scratch`.
pub(super) fn expand<T: Copy + Eq + Hash + Send + Sync, S>(
    batch: Range<usize>,
    keys: &mut Interner<T>,
    rows: &mut Jagged<u32>,
    scratch: impl Fn() -> S + Sync + Send,
    expand: impl Fn(&mut S, usize, &Interner<T>, &mut Successors<'_, T>) + Sync + Send,
) {
    let known = &*keys;
    let starts = batch.clone().into_par_iter().step_by(CHUNK);
    let chunks = starts.map_init(scratch, |scratch, start| {
        let (rows, unsettled, new) = Default::default();
        let mut successors = Successors { known, found: Found { rows, unsettled, new } };
        for state in start..batch.end.min(start + CHUNK) {
            expand(scratch, state, known, &mut successors);
            successors.found.rows.end_row();
        }
        successors.found
    });
    settle(&chunks.collect::<Vec<_>>(), keys, rows);
}

/// Numbers the new keys of `chunks`, and adds their rows to `rows`.
fn settle<T: Copy + Eq + Hash + Send + Sync>(
    chunks: &[Found<T>],
    keys: &mut Interner<T>,
    rows: &mut Jagged<u32>,
) {
    let mut start = rows.values().len();
    let mut number = |found: &Found<T>| -> Vec<u32> {
        found.new.slices().iter().map(|key| keys.intern(key)).collect()
    };
    let (numbers, ()): (Vec<_>, _) = rayon::join(
        || chunks.iter().map(&mut number).collect(),
        || chunks.iter().for_each(|found| rows.append(&found.rows)),
    );
    for (found, numbers) in chunks.iter().zip(numbers) {
        let values = &mut rows.values_mut()[start..];
        found.unsettled.iter().for_each(|&at| values[at] = numbers[values[at] as usize]);
        start += found.rows.values().len();
    }
}
