//! How a text is cut into tokens, whichever notation has said so.
//!
//! The scanner is in one mode at a time, and keeps a stack of those that it will come back to. Of
//! the current mode's rules the longest match wins, and of equally long ones the earliest rule.

use regex_syntax::hir::Hir;

use crate::runtime::TerminalId;
use crate::runtime::scanner::byte_set::ByteSet;

#[derive(Clone, Debug)]
pub(crate) struct Lexicon {
    /// Empty unless there is something to scan.
    pub(crate) rules: Vec<TokenRule>,
    /// Scanning begins in the first.
    pub(crate) modes: Vec<Mode>,
}

#[derive(Clone, Debug)]
pub(crate) struct Mode {
    /// Indices of token rules.
    pub(crate) rules: Vec<usize>,
    /// What happens at the end of the text. If it changes the mode, the new mode's ending follows.
    pub(crate) ending: Action,
}

/// A pattern or literal for the scanner.
#[derive(Clone, Debug)]
pub(crate) struct TokenRule {
    /// With its trailing context. It has no Unicode word boundary. A match that would end inside a
    /// character does not count.
    pub(crate) pattern: Hir,
    pub(crate) cut: Cut,
    pub(crate) action: Action,
}

/// Where in a match the token ends and its trailing context begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    Whole,
    /// After so many characters.
    Keep(u32),
    /// So many characters before the end.
    Drop(u32),
    /// Before the first of these bytes, or else at the end.
    Before(ByteSet),
    /// After the last of these bytes, or else at the start.
    After(ByteSet),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) outcome: Outcome,
    pub(crate) changes: Vec<ModeChange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Token(TerminalId),
    Skip,
    /// The input ends here.
    Stop,
    /// The input is at fault, in these words. Without any, the error is that no token matches.
    Reject(String),
    /// What the rule does is not known, in these words.
    Refuse(String),
    /// The input ends in the mode of this name. That is a fault unless the stack is empty.
    Close(String),
}

/// Once names are resolved, a mode is given by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModeChange<Name = u32> {
    Switch(Name),
    Push(Name),
    Pop,
}

impl TokenRule {
    /// A rule that gives a token, or skips its text if there is no terminal.
    pub(crate) fn plain(pattern: Hir, terminal: Option<TerminalId>) -> Self {
        let action = terminal.map_or(Outcome::Skip, Outcome::Token).into();
        Self { pattern, cut: Cut::Whole, action }
    }

    pub(crate) fn terminal(&self) -> Option<TerminalId> {
        self.action.terminal()
    }
}

impl Action {
    pub(crate) fn terminal(&self) -> Option<TerminalId> {
        match self.outcome {
            Outcome::Token(terminal) => Some(terminal),
            _ => None,
        }
    }
}

impl From<Outcome> for Action {
    fn from(outcome: Outcome) -> Self {
        Self { outcome, changes: Vec::new() }
    }
}
