//! The 32-bit ids that every layer shares.

use bytemuck::{Pod, Zeroable};

/// Defines a 32-bit index type whose constructor refuses to wrap around.
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        $visibility struct $name(pub(crate) u32);

        impl $name {
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("limits keep every index within 32 bits"))
            }

            /// The position among its kind, counted from 0 without gaps.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

define_id! {
    /// A terminal of one grammar.
    #[derive(Pod, Zeroable)]
    pub struct TerminalId;
}

define_id! {
    /// A nonterminal of one grammar.
    #[derive(Pod, Zeroable)]
    pub struct NonterminalId;
}

define_id! {
    /// A rule of one grammar. Rules are numbered as Bison numbers them, from `$accept` at 0.
    #[derive(Pod, Zeroable)]
    pub struct RuleId;
}

impl TerminalId {
    /// `$end`, the end of the input.
    pub const END: Self = Self(0);
    /// Yacc's `error`, which no input holds.
    pub const ERROR: Self = Self(1);
}

impl NonterminalId {
    /// `$accept`, the left side of the rule that is added to every grammar.
    pub const ACCEPT: Self = Self(0);
}

/// A terminal or a nonterminal. Terminals sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The terminal, if this is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if this is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
