//! The LALR(1) lookaheads of every item, and not only of reductions.
//!
//! This is the textbook method of spontaneous and propagated lookaheads, solved in one closure.

use super::flow::Flow;
use super::lr0::Lr0;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow};
use crate::grammar::relation::Relation;

/// A set of terminals for each origin of each core's [`Flow`].
pub(crate) struct ItemLookaheads {
    sets: BitMatrix,
    /// For each core the row of its first origin.
    firsts: Vec<u32>,
}

impl ItemLookaheads {
    pub(crate) fn new(grammar: &Grammar, lr0: &Lr0, flows: &[Flow]) -> Self {
        let (mut firsts, mut count) = (Vec::new(), 0);
        for (kernel, flow) in lr0.kernels.iter().zip(flows) {
            firsts.push(count as u32);
            count += kernel.len() + flow.spontaneous.len();
        }
        let mut sets = BitMatrix::new(count, grammar.terminals.len());
        let mut inherits = Vec::new();
        for (core, flow) in flows.iter().enumerate() {
            let first = firsts[core];
            let sources = flow.spontaneous.iter().zip(flow.propagated.iter());
            for (row, (spontaneous, items)) in
                (first + lr0.kernels[core].len() as u32..).zip(sources)
            {
                sets[row as usize].unite(spontaneous);
                inherits.extend(items.iter().map(|item| (row, first + item)));
            }
            for (&target, origins) in lr0.targets[core].iter().zip(flow.successors.iter()) {
                let rows = firsts[target as usize]..;
                inherits.extend(rows.zip(origins).map(|(row, origin)| (row, first + origin)));
            }
        }
        Relation::new(count, &inherits).close(&mut sets);
        Self { sets, firsts }
    }

    #[inline]
    pub(crate) fn of(&self, core: usize, origin: u32) -> &[u64] {
        &self.sets[(self.firsts[core] + origin) as usize]
    }
}
