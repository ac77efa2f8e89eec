//! The kinds of LR table, by the names that grammars and the command line give them.

use std::fmt;
use std::str::FromStr;

/// A way to build an LR table. Later kinds are free of conflicts on more grammars, or as many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum TableKind {
    /// LR(0): a complete item reduces whatever comes next.
    Lr0,
    /// SLR(1): the LR(0) states, with FOLLOW sets as lookaheads.
    Slr,
    /// LALR(1): the LR(0) states, with the lookaheads that can follow in each.
    Lalr,
    /// IELR(1): the LALR(1) states, split only where merging them changes an action.
    Ielr,
    /// Canonical LR(1): a state for each combination of lookaheads.
    Lr1,
}

/// The error of parsing a name that no [`TableKind`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownTableKind(String);

impl TableKind {
    /// Every kind, from the weakest to the strongest.
    pub const ALL: &[Self] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }
}

impl fmt::Display for TableKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for TableKind {
    type Err = UnknownTableKind;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let kind = Self::ALL.iter().find(|kind| kind.name() == name);
        kind.copied().ok_or_else(|| UnknownTableKind(name.to_owned()))
    }
}

impl fmt::Display for UnknownTableKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<_> = TableKind::ALL.iter().map(|kind| kind.name()).collect();
        write!(f, "unknown kind of table {:?}; the kinds are {}", self.0, kinds.join(", "))
    }
}

impl std::error::Error for UnknownTableKind {}
