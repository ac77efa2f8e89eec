//! How large the scanner's automaton may grow.
//!
//! States can be counted only once they are merged, and regex-automata bounds its work in bytes. So
//! the limit on states also gives one on bytes, which is what stops patterns that blow up.

use crate::build::error::Cause;
use crate::build::{BuildError, BuildOptions};

const BYTES_PER_STATE: usize = 256;
/// Even a few states can take this much on the way, if they come from Unicode classes.
const LEAST_BYTES: usize = 4 << 20;
/// Keeps the offset of every row within 32 bits.
const STATE_CEILING: usize = 1 << 23;

#[derive(Clone, Copy)]
pub(super) struct Limit {
    states: usize,
    /// For each stage.
    pub(super) bytes: usize,
    /// Whether `bytes` is the limit of the whole build.
    is_memory: bool,
}

impl Limit {
    pub(super) fn within(options: &BuildOptions) -> Self {
        let states = options.max_dfa_states.min(STATE_CEILING);
        let own = (states * BYTES_PER_STATE).max(LEAST_BYTES);
        let bytes = options.budget.max_memory.min(own as u64) as usize;
        Self { states, bytes, is_memory: bytes < own }
    }

    pub(super) fn check(self, bytes: usize) -> Result<(), BuildError> {
        if bytes > self.bytes { Err(self.passed()) } else { Ok(()) }
    }

    pub(super) fn check_states(self, count: usize) -> Result<(), BuildError> {
        if count > self.states { Err(Cause::DfaStates(self.states).into()) } else { Ok(()) }
    }

    /// Blames the setting that `bytes` comes from.
    pub(super) fn passed(self) -> BuildError {
        let Self { states, bytes, is_memory } = self;
        if is_memory { Cause::Memory(bytes as u64) } else { Cause::DfaBytes { states, bytes } }
            .into()
    }
}
