//! The fast loop, which takes a text in blocks.
//!
//! Most scanners lose their time to one mispredicted branch a token. Here the automaton first runs
//! over a whole block with no branch that depends on the text, and only notes at each byte the
//! match that ends there. A second pass visits those bytes by a bit mask, and writes the tokens.

use super::table::{DEAD, SKIP, ScannerTable};
use super::vector;
use crate::runtime::token::{BATCH_SIZE, Batch};
use crate::runtime::{Span, TerminalId, Token};

/// As many bytes as a mask has bits.
pub(super) const BLOCK: usize = 64;

/// For each byte of a block, the match that ends before it, or 0.
pub(super) type Ends = [u16; BLOCK];

/// A way to run the automaton. It has its own numbers for states, of which [`DEAD`] is the same.
pub(super) trait Gait {
    fn own_state(&self, state: u32) -> u32;

    fn table_state(&self, own: u32) -> u32;

    /// Gives the state after the block.
    fn run(&self, own: u32, block: &[u8; BLOCK], ends: &mut Ends) -> u32;
}

/// One byte at a step.
impl Gait for ScannerTable {
    fn own_state(&self, state: u32) -> u32 {
        state
    }

    fn table_state(&self, own: u32) -> u32 {
        own
    }

    #[inline(always)]
    fn run(&self, mut state: u32, block: &[u8; BLOCK], ends: &mut Ends) -> u32 {
        let Some(classes) = self.classes.first_chunk::<256>() else { return DEAD };
        let transitions = &self.transitions[..];
        // The inner loop is short enough to be unrolled.
        for (bytes, ends) in block.as_chunks::<8>().0.iter().zip(ends.as_chunks_mut::<8>().0) {
            for (&byte, end) in bytes.iter().zip(ends) {
                let transition =
                    &transitions[state as usize + usize::from(classes[usize::from(byte)])];
                (state, *end) = (transition.next, transition.ended);
            }
        }
        state
    }
}

/// How far a scan has come.
pub(super) struct Progress {
    /// Where the match under way begins.
    pub(super) start: usize,
    /// How many tokens the batch holds.
    pub(super) count: usize,
}

/// Scans from `state` until the batch is nearly full, the automaton dies or the text nearly ends.
/// The match that is then under way is left to be read again.
#[inline(never)]
pub(super) fn scan(
    (table, gait): (&ScannerTable, &impl Gait),
    text: &[u8],
    state: u32,
    mut progress: Progress,
    batch: &mut Batch,
) -> Progress {
    let first = progress.start;
    let (mut state, mut position, mut ends) = (gait.own_state(state), first, [0; BLOCK]);
    while progress.count < BATCH_SIZE - BLOCK
        && state != DEAD
        && let Some(block) = text[position..].first_chunk()
    {
        state = gait.run(state, block, &mut ends);
        let mask = vector::nonzero_mask(&ends);
        progress.write_tokens(mask, &ends, position, batch);
        position += BLOCK;
        if mask >> (BLOCK / 2) == 0
            && let Some(set) = table.loop_of(gait.table_state(state))
        {
            position += vector::run_length(set, &text[position..]);
        }
    }
    #[cfg(test)]
    super::steps::add(position - first);
    progress
}

impl Progress {
    /// Writes skipped text too, which the next token then overwrites.
    #[inline(always)]
    fn write_tokens(&mut self, mut mask: u64, ends: &Ends, block_start: usize, batch: &mut Batch) {
        while mask != 0 {
            let index = mask.trailing_zeros() as usize;
            let (matched, end) = (ends[index], block_start + index);
            let span = Span::new(self.start as u32, end as u32);
            batch[self.count % BATCH_SIZE] = Token::new(TerminalId(matched.into()), span);
            self.count += usize::from(matched > SKIP);
            self.start = end;
            mask &= mask - 1;
        }
    }
}
