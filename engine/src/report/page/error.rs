//! Why there is no page.

use std::fmt;

use super::MAX_STATES;
use crate::build::BuildError;
use crate::report::TraceError;

/// Why [`PageOptions`](super::PageOptions) can write no page.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PageError {
    /// The tables that examples and parses run on cannot be built.
    Build(BuildError),
    /// The parse cannot be told as steps.
    Trace(TraceError),
    /// The automaton has more states than a browser can list.
    TooManyStates,
}

impl From<BuildError> for PageError {
    fn from(error: BuildError) -> Self {
        Self::Build(error)
    }
}

impl From<TraceError> for PageError {
    fn from(error: TraceError) -> Self {
        Self::Trace(error)
    }
}

impl fmt::Display for PageError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(error) => error.fmt(out),
            Self::Trace(error) => error.fmt(out),
            Self::TooManyStates => write!(out, "a page holds at most {MAX_STATES} states"),
        }
    }
}

impl std::error::Error for PageError {}
