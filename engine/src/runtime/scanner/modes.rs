//! The stack of modes. Only the rules of the current mode can match.

use smallvec::SmallVec;

use super::effect::Change;

/// Begins in mode 0.
#[derive(Debug, Default)]
pub(super) struct Modes {
    pub(super) current: u32,
    suspended: SmallVec<[u32; 32]>,
}

impl Modes {
    /// `None` if a change pops the last mode.
    pub(super) fn apply(&mut self, changes: &[Change]) -> Option<()> {
        for change in changes {
            self.current = match change.kind {
                Change::POP => self.suspended.pop()?,
                Change::PUSH => {
                    self.suspended.push(self.current);
                    change.mode
                }
                _ => change.mode,
            };
        }
        Some(())
    }

    pub(super) fn depth(&self) -> usize {
        self.suspended.len()
    }
}
