//! What the drivers and the scanner know of an error.

use super::ErrorKind;
use crate::runtime::limits::Limits;
use crate::runtime::tables::LlConflict;
use crate::runtime::{NonterminalId, RuleId, Span, Token};

/// The cause of an error, before it is put into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Syntax(Token),
    UnknownCharacter(Span),
    /// With the index of the scanner's effect, which holds the message.
    Rejected(usize, Span),
    Refused(usize, Span),
    Unclosed(usize, Span),
    NoModeLeft(Span),
    TooManyStacks(Span),
    NeedsGlr,
    Stalled(Span),
    UnknownName(Span),
    NotUtf8(Span),
    UnknownTerminal(Token),
    Endless(Token),
    Ambiguous(NonterminalId, Span),
    Vetoed(RuleId, Token),
    Cancelled(Span),
    Over(Span),
    NoProgress(Span),
    TooManyErrors(usize, Span),
    /// These three hold the limit.
    InputTooLarge(u32),
    TreeTooLarge(u32, Span),
    ForestTooLarge(u32, Span),
    NoPatterns,
    NotLl1(LlConflict),
}

impl Fault {
    pub(super) fn kind(self) -> ErrorKind {
        match self {
            Self::Syntax(_) => ErrorKind::Syntax,
            Self::UnknownCharacter(_) | Self::Rejected(..) | Self::NoModeLeft(_) => {
                ErrorKind::UnknownCharacter
            }
            Self::Refused(..) | Self::Stalled(_) => ErrorKind::LexerRule,
            Self::UnknownName(_) | Self::UnknownTerminal(_) => ErrorKind::UnknownName,
            Self::Endless(_) => ErrorKind::EndlessReduction,
            Self::Ambiguous(..) => ErrorKind::Ambiguous,
            Self::InputTooLarge(_) | Self::TreeTooLarge(..) | Self::ForestTooLarge(..) => {
                ErrorKind::Limit
            }
            Self::Unclosed(..) => ErrorKind::Unclosed,
            Self::TooManyStacks(_) | Self::TooManyErrors(..) => ErrorKind::Limit,
            Self::NeedsGlr => ErrorKind::NeedsGlr,
            Self::NoPatterns => ErrorKind::NoPatterns,
            Self::Vetoed(..) => ErrorKind::Predicate,
            Self::Cancelled(_) => ErrorKind::Cancelled,
            Self::Over(_) => ErrorKind::Over,
            Self::NotUtf8(_) => ErrorKind::NotUtf8,
            Self::NoProgress(_) => ErrorKind::NoProgress,
            Self::NotLl1(_) => ErrorKind::NotLl1,
        }
    }

    pub(crate) fn span(self) -> Span {
        let span = match self {
            Self::Syntax(token)
            | Self::UnknownTerminal(token)
            | Self::Endless(token)
            | Self::Vetoed(_, token) => token.span,
            Self::UnknownCharacter(span)
            | Self::Rejected(_, span)
            | Self::Refused(_, span)
            | Self::Unclosed(_, span)
            | Self::TooManyStacks(span)
            | Self::NoModeLeft(span)
            | Self::Stalled(span)
            | Self::UnknownName(span)
            | Self::NotUtf8(span)
            | Self::Ambiguous(_, span)
            | Self::Cancelled(span)
            | Self::Over(span)
            | Self::NoProgress(span)
            | Self::TooManyErrors(_, span)
            | Self::TreeTooLarge(_, span)
            | Self::ForestTooLarge(_, span) => span,
            Self::InputTooLarge(_) | Self::NoPatterns | Self::NeedsGlr | Self::NotLl1(_) => {
                Span::default()
            }
        };
        span.normalized()
    }
}

impl Limits {
    pub(crate) fn check_input(self, length: usize) -> Result<(), Fault> {
        if length > self.input as usize { Err(Fault::InputTooLarge(self.input)) } else { Ok(()) }
    }

    pub(crate) fn check_tree(self, nodes: u32, at: Span) -> Result<(), Fault> {
        if nodes > self.tree_nodes { Err(Fault::TreeTooLarge(self.tree_nodes, at)) } else { Ok(()) }
    }
}
