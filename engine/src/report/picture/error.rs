//! Why there is no picture.

use std::fmt;

use super::graph::counted;
use crate::report::trace::TraceError;

/// A picture that would be too large, or of something that does not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PictureError(pub(super) Cause);

/// The kinds of [`PictureError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PictureErrorKind {
    /// It passed [`PictureOptions::max_nodes`](super::PictureOptions::max_nodes).
    NodeLimit,
    /// The parse passed [`Tracer::max_steps`](crate::report::Tracer::max_steps) before the token.
    StepLimit,
    /// It has too many long edges to lay out as SVG. No setting raises that limit.
    LayoutLimit,
    /// The automaton lacks the state that was asked for.
    NoSuchState,
    /// The parse does not come to the token that was asked for.
    NoSuchToken,
    /// The parse cannot be told as steps.
    Trace,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    TooManyNodes { subject: &'static str, most: usize },
    TooManyStates { count: usize, most: usize },
    NoSuchState { state: usize, count: usize },
    NoSuchToken { token: usize, last: usize },
    TraceCut { token: usize },
    Trace(TraceError),
    Tangled,
}

impl PictureError {
    /// What went wrong.
    pub fn kind(&self) -> PictureErrorKind {
        match self.0 {
            Cause::TooManyNodes { .. } | Cause::TooManyStates { .. } => PictureErrorKind::NodeLimit,
            Cause::TraceCut { .. } => PictureErrorKind::StepLimit,
            Cause::Tangled => PictureErrorKind::LayoutLimit,
            Cause::NoSuchState { .. } => PictureErrorKind::NoSuchState,
            Cause::NoSuchToken { .. } => PictureErrorKind::NoSuchToken,
            Cause::Trace(_) => PictureErrorKind::Trace,
        }
    }
}

impl fmt::Display for PictureError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::TooManyNodes { subject, most } => {
                write!(
                    out,
                    "the {subject} is too large to draw: it has more than {}",
                    counted(most, "node")
                )
            }
            Cause::TooManyStates { count, most } => write!(
                out,
                "the automaton is too large to draw: it has {count} states, and the limit is {most}"
            ),
            Cause::NoSuchState { state, count } => {
                write!(out, "there is no state {state}: the states are 0 to {}", count - 1)
            }
            Cause::NoSuchToken { token, last } => {
                write!(
                    out,
                    "there is no stack at token {token}: the parse takes tokens 1 to {last}"
                )
            }
            Cause::TraceCut { token } => {
                write!(out, "the trace passes its limit of steps at token {token}")
            }
            Cause::Trace(error) => error.fmt(out),
            Cause::Tangled => out.write_str(
                "the picture has too many long edges to lay out as SVG; DOT has no such limit",
            ),
        }
    }
}

impl std::error::Error for PictureError {}
