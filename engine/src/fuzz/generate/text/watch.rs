//! Follows a lexeme's match into the text after it, which may lengthen it or be its context.

use super::lexemes::effect;
use crate::runtime::scanner::effect::Effect;
use crate::runtime::scanner::table::{DEAD, NO_MATCH, ScannerTable};

/// A match that the scanner has not yet settled.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Watch {
    state: u32,
    outcome: u16,
    /// What has been read since the lexeme began, as long as a cut may depend on it.
    read: Vec<u8>,
    /// The length of the lexeme.
    length: usize,
    /// The longest match so far is the one that is meant.
    holds: bool,
}

/// The lexeme would not be scanned as it is meant.
pub(super) struct Spoiled;

impl Watch {
    pub(super) fn new(state: u32, outcome: u16, length: usize) -> Self {
        Self { state, outcome, read: Vec::new(), length, holds: false }
    }

    /// Reads `text`, and says whether the match is still open after it.
    pub(super) fn read(&mut self, table: &ScannerTable, text: &str) -> Result<bool, Spoiled> {
        for byte in text.bytes() {
            if !self.step(table, Some(byte))? {
                return Ok(false);
            }
        }
        // A longer match shows only at the next byte. If that makes no difference, it is known now.
        let is_longer = |next| {
            let matched = table.transition(self.state, next).matched;
            matched != NO_MATCH && !has_context(table, matched)
        };
        let fuses = self.read.len() > self.length && [None, Some(b'a')].into_iter().all(is_longer);
        if fuses && !has_context(table, self.outcome) {
            return Err(Spoiled);
        }
        self.forget(table);
        Ok(true)
    }

    /// Whether the match is as meant if the text ends here.
    pub(super) fn holds_at_end(&self, table: &ScannerTable) -> bool {
        self.clone().step(table, None).is_ok()
    }

    fn step(&mut self, table: &ScannerTable, byte: Option<u8>) -> Result<bool, Spoiled> {
        let transition = table.transition(self.state, byte);
        if transition.matched != NO_MATCH {
            let cut = effect(table, transition.matched).map(|it| it.token_length(&self.read));
            self.holds =
                (transition.matched, cut.unwrap_or(self.read.len())) == (self.outcome, self.length);
        }
        if transition.ended != 0 || transition.next == DEAD || byte.is_none() {
            return if self.holds && self.read.len() >= self.length {
                Ok(false)
            } else {
                Err(Spoiled)
            };
        }
        self.state = transition.next;
        self.read.extend(byte);
        Ok(true)
    }

    /// Without context it only matters whether more than the lexeme has been read. Dropping the
    /// rest lets the search see that two watches are alike.
    fn forget(&mut self, table: &ScannerTable) {
        if !has_context(table, self.outcome) {
            let beyond = usize::from(self.read.len() > self.length);
            (self.read, self.length) = (vec![0; beyond], 0);
        }
    }
}

fn has_context(table: &ScannerTable, outcome: u16) -> bool {
    effect(table, outcome).is_some_and(|effect| effect.cut != Effect::WHOLE)
}
