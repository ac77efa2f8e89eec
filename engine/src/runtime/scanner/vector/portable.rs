//! For any processor.

use crate::runtime::scanner::byte_set::ByteSet;
use crate::runtime::scanner::lanes::{BLOCK, Ends, Run};
use crate::runtime::scanner::transition::SKIP;
use crate::runtime::token::{BATCH_SIZE, Batch};
use crate::runtime::{Span, TerminalId, Token};

/// How far a text has been cut into tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cutter {
    /// Where the match under way begins.
    pub(crate) start: usize,
    /// How many tokens the batch holds.
    pub(crate) count: usize,
}

/// Room to list the matches of some blocks: what each has matched, and where it ends.
#[derive(Debug)]
pub(crate) struct Matches {
    pub(super) matched: [u16; BATCH_SIZE + 8],
    pub(super) ends: [u16; BATCH_SIZE + 8],
}

impl Matches {
    pub(crate) fn new() -> Self {
        Self { matched: [0; BATCH_SIZE + 8], ends: [0; BATCH_SIZE + 8] }
    }
}

impl Cutter {
    /// Whether the batch may have no room for another block, and for what vectors write beyond that.
    #[inline(always)]
    pub(crate) fn is_full(self) -> bool {
        self.count >= BATCH_SIZE - BLOCK - 8
    }
}

/// How many bytes at the start of `bytes` are in `set`.
pub(crate) fn run_length(set: &ByteSet, bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| set.contains(byte)).count()
}

/// There is no portable way to ask for bytes to be brought into the cache.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) fn prefetch(_: &[u8]) {}

/// A bit for each value that is not zero.
fn nonzero_mask(values: &Ends) -> u64 {
    values.iter().rev().fold(0, |mask, &value| mask << 1 | u64::from(value != 0))
}

/// `mask` has a bit for each of `ends` that is not zero.
#[inline(always)]
pub(crate) fn write_masked(
    cutter: &mut Cutter,
    ends: &Ends,
    position: usize,
    batch: &mut Batch,
    mut mask: u64,
) {
    while mask != 0 {
        let index = mask.trailing_zeros() as usize;
        let (matched, end) = (ends[index], position + index);
        // Skipped text is written too, and the next token overwrites it.
        let span = Span::new(cutter.start as u32, end as u32);
        batch[cutter.count % BATCH_SIZE] = Token::new(TerminalId(matched.into()), span);
        cutter.count += usize::from(matched > SKIP);
        cutter.start = end;
        mask &= mask - 1;
    }
}

/// Writes the tokens that end in a block at `position`.
#[inline]
pub(crate) fn write_block(cutter: &mut Cutter, ends: &Ends, position: usize, batch: &mut Batch) {
    write_masked(cutter, ends, position, batch, nonzero_mask(ends));
}

/// As [`write_block`], for the first of some blocks in a row and as many more as seem to fit. Gives
/// the number of those blocks.
pub(crate) fn write_runs(
    cutter: &mut Cutter,
    (runs, position): (&[Run], usize),
    _: &mut Matches,
    batch: &mut Batch,
) -> usize {
    let mut taken = 0;
    while taken < runs.len() && !cutter.is_full() {
        write_block(cutter, &runs[taken].ends, position + taken * BLOCK, batch);
        taken += 1;
    }
    taken
}
