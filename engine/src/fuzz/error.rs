//! Why no sentence was generated or checked.

use std::fmt;

use crate::build::BuildError;

/// Why no sentence was generated or checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FuzzError {
    /// A table passed a limit.
    Build(BuildError),
    /// `%start` does not name the symbol that was asked for.
    NoStartSymbol,
}

impl From<BuildError> for FuzzError {
    fn from(error: BuildError) -> Self {
        Self::Build(error)
    }
}

impl fmt::Display for FuzzError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(error) => error.fmt(formatter),
            Self::NoStartSymbol => formatter.write_str("that is not a start symbol of the grammar"),
        }
    }
}

impl std::error::Error for FuzzError {}
