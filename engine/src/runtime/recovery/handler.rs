//! Phrase-level recovery: what a user's handler can answer, and when it is stopped.

use alloc::string::String;
use alloc::vec::Vec;

use super::repair::Step;
use crate::runtime::TerminalId;

/// A handler may insert so many tokens at one place for each open symbol, and for a few more.
const INSERTIONS_PER_SYMBOL: usize = 4;
const SPARE_SYMBOLS: usize = 8;

/// A [handler](super::Recovery::handler)'s answer to an error.
///
/// The parse ends with [`ParseErrorKind::NoProgress`](crate::ParseErrorKind::NoProgress) if it
/// inserts a terminal that is not expected, deletes the end of the input, or keeps on inserting at
/// one place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    inserts: Option<TerminalId>,
    deletes: bool,
    pub(super) message: Option<String>,
}

impl Remedy {
    /// Puts `terminal` before the token that was found.
    pub fn insert(terminal: TerminalId) -> Self {
        Self { inserts: Some(terminal), ..Self::stop() }
    }

    /// Leaves out the token that was found, or the text that is none.
    pub fn delete() -> Self {
        Self { deletes: true, ..Self::stop() }
    }

    /// Puts `terminal` in its place.
    pub fn replace(terminal: TerminalId) -> Self {
        Self { deletes: true, ..Self::insert(terminal) }
    }

    /// Ends the parse.
    pub fn stop() -> Self {
        Self { inserts: None, deletes: false, message: None }
    }

    /// Makes the error print as `message`.
    #[must_use]
    pub fn message(self, message: impl Into<String>) -> Self {
        Self { message: Some(message.into()), ..self }
    }

    /// None for a stop.
    pub(super) fn steps(&self) -> Vec<Step> {
        let insertion = self.inserts.map(Step::Insert);
        insertion.into_iter().chain(self.deletes.then_some(Step::Delete)).collect()
    }

    pub(super) fn is_possible(&self, found: TerminalId, expected: &[TerminalId]) -> bool {
        let can_insert = |terminal| terminal != TerminalId::END && expected.contains(&terminal);
        self.inserts.is_none_or(can_insert) && !(self.deletes && found == TerminalId::END)
    }
}

/// Counts the remedies at one place in the input.
#[derive(Default)]
pub(super) struct Patience {
    place: Option<usize>,
    left: usize,
}

impl Patience {
    /// Whether there may be one more before token number `place`, with `depth` symbols open.
    pub(super) fn lasts(&mut self, place: usize, depth: usize) -> bool {
        if self.place.replace(place) != Some(place) {
            self.left = INSERTIONS_PER_SYMBOL * (depth + SPARE_SYMBOLS);
        }
        self.left = self.left.saturating_sub(1);
        self.left > 0
    }
}
