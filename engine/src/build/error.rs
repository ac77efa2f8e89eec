//! Why a sound grammar gave no table.

use std::fmt;

/// A limit that a build would have passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError(pub(crate) Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Unsupported(crate::grammar::TableKind),
    /// The packed table has more cells than a cell can number.
    TableTooLarge,
    TooManyTerminals,
    /// With the reason that regex-automata gave.
    Scanner(String),
}

impl From<Cause> for BuildError {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Unsupported(kind) => write!(formatter, "cannot build a table of kind {kind}"),
            Cause::TableTooLarge => formatter.write_str("the table passes the limit of 2 GiB"),
            Cause::TooManyTerminals => {
                write!(formatter, "a scanner tells at most {} terminals apart", u16::MAX)
            }
            Cause::Scanner(reason) => {
                write!(formatter, "the token patterns need too large an automaton: {reason}")
            }
        }
    }
}

impl std::error::Error for BuildError {}
