//! The fast loop, which takes a text in blocks.
//!
//! Most scanners lose their time to one mispredicted branch a token. Here the automaton first runs
//! over a whole block with no branch that depends on the text, and only notes at each byte the
//! match that ends there. A second pass picks those bytes out, and writes the tokens.

use alloc::boxed::Box;

use super::aids::Aids;
use super::gait::Gait;
use super::lanes::{BLOCK, Ends, LONGEST_WINDOW, Lanes, SHORTEST_WINDOW};
use super::table::{DEAD, ScannerTable};
use super::vector::{self, Cutter, Matches};
use crate::runtime::token::Batch;

/// The aids take as long to work out as they save on some such text.
const LONG_TEXT: usize = 4 << 10;
/// After a window with fewer tokens, to skip long runs with vectors is faster than lanes are.
const FEWEST_TOKENS: usize = LONGEST_WINDOW / 256;

/// The fast loop over one text. Its blocks stand at multiples of their size.
#[derive(Debug)]
pub(super) struct Blocks<'a> {
    table: &'a ScannerTable,
    aids: Option<&'a Aids>,
    text: &'a [u8],
    room: Room,
    /// Where the next window is due, and how many tokens have been found since the last one was.
    window_end: usize,
    tokens: usize,
    /// Where the last scan has stopped for want of room: in which match, how far, and its state.
    pause: Option<(usize, usize, u32)>,
}

/// The memory for windows. It is allocated for the first, and can serve one text after another.
#[derive(Debug, Default)]
pub(crate) struct Room(Option<Box<(Lanes, Matches)>>);

impl<'a> Blocks<'a> {
    pub(super) fn new(table: &'a ScannerTable, text: &'a [u8]) -> Self {
        let (aids, room) = (table.aids(text.len() >= LONG_TEXT), Room::default());
        Self { table, aids, text, room, window_end: 0, tokens: FEWEST_TOKENS, pause: None }
    }

    pub(super) fn swap_room(&mut self, room: &mut Room) {
        core::mem::swap(&mut self.room, room);
        self.room.0.iter_mut().for_each(|room| room.0.clear());
    }

    /// Scans in `mode` until the batch is nearly full, the automaton dies or the text ends. The
    /// match that is then under way is left to the caller.
    pub(super) fn scan(&mut self, mode: u32, cutter: &mut Cutter, batch: &mut Batch) {
        match self.aids.and_then(|aids| aids.pairs.as_ref()) {
            Some(pairs) => self.scan_by(pairs, mode, cutter, batch),
            None => self.scan_by(self.table.singles(), mode, cutter, batch),
        }
    }

    #[inline(never)]
    fn scan_by(&mut self, gait: impl Gait, mode: u32, cutter: &mut Cutter, batch: &mut Batch) {
        let Self { table, text, .. } = *self;
        let mut at = match self.pause.take() {
            Some((start, position, state)) if start == cutter.start => (position, state),
            _ => (cutter.start, gait.own_state(table.start(mode, text, cutter.start))),
        };
        while let (position, state) = at
            && state != DEAD
            && position < text.len()
        {
            if cutter.is_full() {
                self.pause = Some((cutter.start, position, state));
                break;
            }
            if position >= self.window_end && position.is_multiple_of(BLOCK) {
                self.move_window(gait, mode, at);
            }
            let count = cutter.count;
            at = match self.take_from_lanes(at, cutter, batch) {
                Some(further) => further,
                None => self.take_block(gait, at, cutter, batch),
            };
            self.tokens += cutter.count - count;
        }
    }

    #[inline(never)]
    fn move_window(&mut self, gait: impl Gait, mode: u32, (position, state): (usize, u32)) {
        let Self { table, text, .. } = *self;
        let is_dense = core::mem::take(&mut self.tokens) >= FEWEST_TOKENS;
        self.window_end = position + LONGEST_WINDOW;
        if let Some(aids) =
            self.aids.filter(|_| is_dense && text.len() - position >= SHORTEST_WINDOW)
        {
            let start = table.start(mode, text, position);
            let guess = |before: &[u8]| gait.own_state(aids.guess(table.singles(), start, before));
            let room = self.room.0.get_or_insert_with(|| Box::new((Lanes::new(), Matches::new())));
            self.window_end = room.0.fill(gait, text, (position / BLOCK, state), guess);
        }
    }

    /// Gives the position and the state that it comes to, unless no lane has gone this way.
    #[inline(always)]
    fn take_from_lanes(
        &mut self,
        (position, state): (usize, u32),
        cutter: &mut Cutter,
        batch: &mut Batch,
    ) -> Option<(usize, u32)> {
        let (lanes, matches) =
            self.room.0.as_deref_mut().filter(|_| position.is_multiple_of(BLOCK))?;
        let runs = lanes.runs_from(position / BLOCK, state)?;
        let taken = vector::write_runs(cutter, (runs, position), matches, batch);
        // Lanes are too short for the processor to see where they will read next.
        let ahead = self.text.get(position + LONGEST_WINDOW..).unwrap_or_default();
        vector::prefetch(ahead.get(..taken * BLOCK).unwrap_or(ahead));
        Some((position + taken * BLOCK, runs[taken - 1].to))
    }

    /// Goes to the end of the block, or of a run of bytes that fills it.
    #[inline(always)]
    fn take_block(
        &self,
        gait: impl Gait,
        (position, state): (usize, u32),
        cutter: &mut Cutter,
        batch: &mut Batch,
    ) -> (usize, u32) {
        let Self { table, text, .. } = *self;
        let (mut end, mut ends) =
            (text.len().min((position + 1).next_multiple_of(BLOCK)), [0; BLOCK]);
        let state = self.run_alone(gait, state, &text[position..end], &mut ends);
        vector::write_block(cutter, &ends, position, batch);
        if cutter.start < position
            && let Some(set) = table.loop_of(gait.table_state(state))
        {
            // The state stays the same, so it is enough to go to the last whole block.
            end += vector::run_length(set, &text[end..]) / BLOCK * BLOCK;
        }
        #[cfg(test)]
        super::steps::add(end - position);
        (end, state)
    }

    /// Gives the state after `bytes`, which are at most a block.
    #[inline(always)]
    fn run_alone(&self, gait: impl Gait, mut state: u32, bytes: &[u8], ends: &mut Ends) -> u32 {
        let (pairs, odd) = bytes.as_chunks();
        for (&pair, ends) in pairs.iter().zip(ends.as_chunks_mut().0) {
            (state, *ends) = gait.step_twice(state, pair);
        }
        if let [byte] = *odd {
            (state, ends[bytes.len() - 1]) =
                self.table.singles().step(gait.table_state(state), byte);
            state = gait.own_state(state);
        }
        state
    }
}
