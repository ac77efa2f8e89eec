//! How much memory the scanner's construction may take.

use crate::build::BuildError;
use crate::build::budget::Budget;
use crate::build::error::Cause;

/// No lexer needs more, and patterns that blow up would take minutes to reach the build's own limit.
const CEILING: usize = 64 << 20;

/// The most bytes for each stage.
#[derive(Clone, Copy)]
pub(super) struct Limit(pub(super) usize);

impl Limit {
    pub(super) fn within(budget: &Budget) -> Self {
        Self(budget.max_memory.min(CEILING as u64) as usize)
    }

    pub(super) fn check(self, bytes: usize) -> Result<(), BuildError> {
        if bytes > self.0 { Err(self.passed()) } else { Ok(()) }
    }

    /// Blames the caller's limit if raising that could help.
    pub(super) fn passed(self) -> BuildError {
        if self.0 < CEILING {
            Cause::Memory(self.0 as u64).into()
        } else {
            Cause::Scanner(format!("it passes the limit of {CEILING} bytes")).into()
        }
    }
}
