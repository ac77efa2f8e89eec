//! The stack of modes. Only the rules of the current mode can match.

use smallvec::SmallVec;

use super::effect::Change;
use crate::runtime::Span;

/// Begins in mode 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Modes {
    pub(super) current: u32,
    /// Each with the text that pushed the mode above it.
    suspended: SmallVec<[(u32, Span); 32]>,
}

impl Modes {
    /// `None` if a change pops the last mode.
    pub(super) fn apply(&mut self, changes: &[Change], span: Span) -> Option<()> {
        for change in changes {
            self.current = match change.kind {
                Change::POP => self.suspended.pop()?.0,
                Change::PUSH => {
                    self.suspended.push((self.current, span));
                    change.mode
                }
                _ => change.mode,
            };
        }
        Some(())
    }

    /// The text that made the last push that is still open.
    pub(super) fn opener(&self) -> Option<Span> {
        self.suspended.last().map(|&(_, opener)| opener)
    }

    pub(super) fn depth(&self) -> usize {
        self.suspended.len()
    }
}
