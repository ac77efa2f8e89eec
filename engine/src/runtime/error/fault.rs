//! What the drivers and the scanner know of an error.

use super::ParseErrorKind;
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
    Vetoed(RuleId, Span),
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
    pub(super) fn kind(self) -> ParseErrorKind {
        match self {
            Self::Syntax(_) => ParseErrorKind::Syntax,
            Self::UnknownCharacter(_) | Self::Rejected(..) | Self::NoModeLeft(_) => {
                ParseErrorKind::UnknownCharacter
            }
            Self::Refused(..) | Self::Stalled(_) => ParseErrorKind::LexerRule,
            Self::UnknownName(_) | Self::UnknownTerminal(_) => ParseErrorKind::UnknownName,
            Self::Endless(_) => ParseErrorKind::EndlessReduction,
            Self::Ambiguous(..) => ParseErrorKind::Ambiguous,
            Self::InputTooLarge(_) | Self::TreeTooLarge(..) | Self::ForestTooLarge(..) => {
                ParseErrorKind::Limit
            }
            Self::Unclosed(..) => ParseErrorKind::Unclosed,
            Self::TooManyStacks(_) | Self::TooManyErrors(..) => ParseErrorKind::Limit,
            Self::NeedsGlr => ParseErrorKind::NeedsGlr,
            Self::NoPatterns => ParseErrorKind::NoPatterns,
            Self::Vetoed(..) => ParseErrorKind::Predicate,
            Self::Cancelled(_) => ParseErrorKind::Cancelled,
            Self::Over(_) => ParseErrorKind::Over,
            Self::NotUtf8(_) => ParseErrorKind::NotUtf8,
            Self::NoProgress(_) => ParseErrorKind::NoProgress,
            Self::NotLl1(_) => ParseErrorKind::NotLl1,
        }
    }

    pub(crate) fn span(self) -> Span {
        let span = match self {
            Self::Syntax(token) | Self::UnknownTerminal(token) | Self::Endless(token) => token.span,
            Self::UnknownCharacter(span)
            | Self::Vetoed(_, span)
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
