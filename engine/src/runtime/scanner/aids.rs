//! What makes the fast loop faster on a long text. It is not stored, but worked out when one comes.

use super::byte_set::ByteSet;
use super::gait::{Pairs, Singles};
use super::transition::DEAD;

/// A guess reads so many bytes.
const RUN_UP: usize = 16;

#[derive(Debug)]
pub(crate) struct Aids {
    pub(super) pairs: Option<Pairs>,
    /// For each byte, the state to go on from where a guess dies on it.
    revivals: [u32; 256],
}

impl Aids {
    /// A guess most often dies because it stands within a string or a comment, and does not know.
    /// So it goes on as from the state with the widest loop that can take the byte.
    pub(super) fn new<'t>(
        table: Singles<'t>,
        loop_of: impl Fn(u32) -> Option<&'t ByteSet>,
    ) -> Self {
        let mut best = [(0, DEAD); 256];
        for (state, set) in table.states().filter_map(|state| Some((state, loop_of(state)?))) {
            for (byte, best) in (0..=u8::MAX).zip(&mut best) {
                let (next, _) = table.step(state, byte);
                if next != DEAD && set.len() > best.0 {
                    *best = (set.len(), next);
                }
            }
        }
        Self { pairs: Pairs::new(table), revivals: best.map(|(_, state)| state) }
    }

    /// The likely state after the text `before`, in a mode whose tokens begin in `start`.
    #[inline]
    pub(super) fn guess(&self, table: Singles<'_>, start: u32, before: &[u8]) -> u32 {
        let run_up = &before[before.len().saturating_sub(RUN_UP)..];
        run_up.iter().fold(start, |state, &byte| match table.step(state, byte) {
            (DEAD, _) => self.revivals[usize::from(byte)],
            (next, _) => next,
        })
    }
}
