//! The classes of grammars, and their names.

use std::fmt;
use std::str::FromStr;

/// A class of grammars. It displays as, and parses from, a short name such as `lalr1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// LL(1), where `*` and `+` are loops.
    Ll1,
    /// LR(0), where accepting is a reduction that conflicts with any other action in its state.
    Lr0Strict,
    /// LR(0), where the end of the input is shifted like any terminal.
    Lr0,
    /// SLR(1).
    Slr1,
    /// LALR(1).
    Lalr1,
    /// LR(1).
    Lr1,
}

/// A name that is not that of a [`Class`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownClass(String);

impl Class {
    /// Every class. From [`Self::Lr0Strict`] on, each is contained in the next.
    pub const ALL: &[Self] =
        &[Self::Ll1, Self::Lr0Strict, Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// As books write it, such as `LALR(1)`.
    pub fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Ll1 => ("ll1", "LL(1)"),
            Self::Lr0Strict => ("lr0_strict", "strict LR(0)"),
            Self::Lr0 => ("lr0", "LR(0)"),
            Self::Slr1 => ("slr1", "SLR(1)"),
            Self::Lalr1 => ("lalr1", "LALR(1)"),
            Self::Lr1 => ("lr1", "LR(1)"),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.names().0)
    }
}

impl FromStr for Class {
    type Err = UnknownClass;

    fn from_str(name: &str) -> Result<Self, UnknownClass> {
        let class = Self::ALL.iter().find(|class| class.names().0 == name);
        class.copied().ok_or_else(|| UnknownClass(name.to_owned()))
    }
}

impl fmt::Display for UnknownClass {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Class::ALL.iter().map(|class| class.names().0).collect();
        write!(out, "no class is named {:?}; there are {}", self.0, names.join(", "))
    }
}

impl std::error::Error for UnknownClass {}
