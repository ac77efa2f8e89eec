//! Runs the automaton at several places of a text at once.
//!
//! A step must wait for the one before it, which leaves the processor mostly idle. So a *window* of
//! the text is cut into *lanes*, whose steps are interleaved. Only the first lane knows its state.
//! The others guess theirs from the bytes just before them, and the run of a block is later used only
//! if it began in the state that the scan has really come to. A wrong guess costs time and no more.

use super::gait::Gait;
use super::transition::DEAD;

/// As many bytes as a mask has bits.
pub(crate) const BLOCK: usize = 64;

const LANES: usize = 4;
/// The blocks in a lane.
const SHORTEST_LANE: usize = 2;
const LONGEST_LANE: usize = 32;
/// The bytes in a window.
pub(super) const SHORTEST_WINDOW: usize = LANES * SHORTEST_LANE * BLOCK;
pub(super) const LONGEST_WINDOW: usize = LANES * LONGEST_LANE * BLOCK;

/// For each byte of a block, the match that ends before it, or 0.
pub(crate) type Ends = [u16; BLOCK];

/// The runs over the blocks of one window.
#[derive(Debug)]
pub(super) struct Lanes {
    runs: [[Run; LONGEST_LANE]; LANES],
    /// The first block of the window, and how many a lane has.
    start: usize,
    length: usize,
    /// For each lane, a bit for each block that begins with a guess.
    guessed: [u64; LANES],
}

/// The automaton's way through one block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(super) ends: Ends,
    pub(super) from: u32,
    pub(super) to: u32,
}

impl Lanes {
    pub(super) fn new() -> Self {
        let run = Run { ends: [0; BLOCK], from: DEAD, to: DEAD };
        Self { runs: [[run; LONGEST_LANE]; LANES], start: 0, length: 0, guessed: [0; LANES] }
    }

    /// The runs of as many blocks as are right if the automaton is in `state` before that one.
    #[inline]
    pub(super) fn runs_from(&self, block: usize, state: u32) -> Option<&[Run]> {
        let offset = block.wrapping_sub(self.start);
        if offset >= LANES * self.length {
            return None;
        }
        let (lane, index) = (offset / self.length, offset % self.length);
        let runs = &self.runs[lane][index..self.length];
        let unbroken = 1 + (self.guessed[lane] >> index >> 1).trailing_zeros() as usize;
        (runs[0].from == state).then(|| &runs[..unbroken.min(runs.len())])
    }

    pub(super) fn clear(&mut self) {
        self.length = 0;
    }

    /// Moves it to the block `start`, before which the automaton is in `state`. Gives its end.
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        gait: impl Gait,
        text: &[u8],
        (start, state): (usize, u32),
        guess: impl Fn(&[u8]) -> u32,
    ) -> usize {
        let blocks = &text.as_chunks::<BLOCK>().0[start..];
        let length = LONGEST_LANE.min(blocks.len() / LANES);
        (self.start, self.length, self.guessed) = (start, length, [0; LANES]);
        let mut states = [DEAD; LANES];
        states[0] = state;
        for index in 0..length {
            let block = |lane: usize| lane * length + index;
            if states.contains(&DEAD) {
                for (lane, state) in states.iter_mut().enumerate().filter(|it| *it.1 == DEAD) {
                    *state = guess(&text[..(start + block(lane)) * BLOCK]);
                    self.guessed[lane] |= 1 << index;
                }
            }
            let blocks = core::array::from_fn(|lane| &blocks[block(lane)]);
            run_abreast(gait, &mut states, blocks, &mut self.runs, index);
        }
        #[cfg(test)]
        super::steps::add(LANES * length * BLOCK);
        (start + LANES * length) * BLOCK
    }
}

/// Runs the block at `index` of each lane.
#[inline(always)]
fn run_abreast(
    gait: impl Gait,
    states: &mut [u32; LANES],
    blocks: [&[u8; BLOCK]; LANES],
    lanes: &mut [[Run; LONGEST_LANE]; LANES],
    index: usize,
) {
    let mut runs = lanes.each_mut().map(|lane| &mut lane[index]);
    let mut now = *states;
    // The inner loops are short enough to be unrolled.
    for first in (0..BLOCK / 2).step_by(8) {
        for pair in first..first + 8 {
            for ((state, block), run) in now.iter_mut().zip(blocks).zip(&mut runs) {
                (*state, run.ends.as_chunks_mut().0[pair]) =
                    gait.step_twice(*state, block.as_chunks().0[pair]);
            }
        }
    }
    for ((run, state), now) in runs.into_iter().zip(states).zip(now) {
        (run.from, run.to, *state) = (*state, now, now);
    }
}
