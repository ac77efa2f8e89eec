//! Holds a build to its limits, and tells the caller how far it has come.

use std::fmt;
use std::sync::Arc;

use super::BuildError;
use super::error::Cause;

/// How far a build has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub stage: Stage,
    /// How many states this stage has dealt with.
    pub done: usize,
    /// How many it knows of so far.
    pub total: usize,
}

/// The long parts of a build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Finding the states. The total grows as they are found.
    Exploring,
    /// Packing them into tables.
    Packing,
}

#[derive(Clone)]
pub(crate) struct Budget {
    pub(crate) max_states: usize,
    pub(crate) max_memory: u64,
    pub(crate) on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// States are numbered in 32 bits, of which the parallel search needs one.
const STATE_CEILING: usize = 1 << 30;

impl Budget {
    pub(crate) fn check_states(&self, count: usize) -> Result<(), BuildError> {
        let limit = self.max_states.min(STATE_CEILING);
        if count > limit { Err(Cause::States(limit).into()) } else { Ok(()) }
    }

    /// `bytes` is what the build's large arrays hold, so the limit does not depend on the allocator.
    pub(crate) fn check_memory(&self, bytes: usize) -> Result<(), BuildError> {
        if bytes as u64 > self.max_memory {
            Err(Cause::Memory(self.max_memory).into())
        } else {
            Ok(())
        }
    }

    /// Checks both limits after a batch of states, and reports it.
    pub(crate) fn advance(&self, progress: Progress, bytes: usize) -> Result<(), BuildError> {
        self.check_states(progress.total)?;
        self.check_memory(bytes)?;
        self.on_progress.iter().for_each(|report| report(progress));
        Ok(())
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Budget");
        fields.field("max_states", &self.max_states).field("max_memory", &self.max_memory);
        fields.finish_non_exhaustive()
    }
}
