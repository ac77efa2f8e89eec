//! How a sink ends a parse.

use super::{RuleId, Span};

pub(crate) type Flow<T = ()> = Result<T, Stop>;

/// Why a sink has ended the parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has the reason itself.
    Failed,
    /// It did not allow a rule, and there was no other way.
    Vetoed(Veto),
}

/// A rule that a predicate has refused, and its span.
pub(crate) type Veto = (RuleId, Span);
