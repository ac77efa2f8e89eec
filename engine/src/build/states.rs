//! What every construction yields: states over the LR(0) cores, with lookaheads.

use super::interner::Interner;
use super::lr0::Lr0;
use crate::grammar::bits::BitMatrix;
use crate::grammar::jagged::Jagged;

/// An automaton before precedence. A state's transitions and reductions are those of its core, in
/// the same order.
#[derive(Debug)]
pub(crate) struct States {
    pub(crate) cores: Vec<u32>,
    pub(crate) targets: Jagged<u32>,
    /// For each reduction of each state, the number of its lookaheads in `sets`.
    pub(crate) lookaheads: Jagged<u32>,
    /// Sets of terminals, as rows of bits.
    pub(crate) sets: Jagged<u64>,
}

impl States {
    /// `rows` has the lookaheads of each reduction of each state, end to end.
    pub(crate) fn new(lr0: &Lr0, cores: Vec<u32>, targets: Jagged<u32>, rows: &BitMatrix) -> Self {
        let (mut sets, mut lookaheads) = (Interner::default(), Jagged::default());
        let mut numbers = 0..;
        for &core in &cores {
            let own = numbers.by_ref().take(lr0.reductions[core as usize].len());
            lookaheads.push(own.map(|row| sets.intern(&rows[row])));
        }
        Self { cores, targets, lookaheads, sets: sets.into_slices() }
    }

    pub(crate) fn len(&self) -> usize {
        self.cores.len()
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        size_of_val(&self.cores[..])
            + self.targets.size_in_bytes()
            + self.lookaheads.size_in_bytes()
            + self.sets.size_in_bytes()
    }

    #[inline]
    pub(crate) fn core(&self, state: usize) -> usize {
        self.cores[state] as usize
    }
}
