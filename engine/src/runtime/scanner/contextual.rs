//! Contextual lexing: the longest match among skipped text and the tokens that the parser can take.
//!
//! The parser is asked only where several rules match, so other tokens still go in batches. Where
//! it can take none, it gets the token of plain scanning, and so reports the error itself.

use super::effect::Effect;
use super::longest_match::Match;
use super::modes::Modes;
use super::table::SKIP;
use super::{Scanner, TerminalId};
use crate::runtime::error::Fault;
use crate::runtime::token::{BATCH_SIZE, Batch};

/// A place between two batches, to scan from again once the parser has come there.
#[derive(Debug)]
pub(crate) struct Bookmark {
    start: usize,
    modes: Modes,
    end: Option<Result<(), Fault>>,
}

/// A deeper stack of modes would take too long to copy for each token.
const DEEPEST_BOOKMARK: usize = 256;

impl Scanner<'_> {
    /// `None` if there is no need, since the lexing is plain.
    pub(crate) fn bookmark(&self) -> Option<Bookmark> {
        let is_needed = self.rivals.is_some() && self.modes.depth() <= DEEPEST_BOOKMARK;
        is_needed.then(|| Bookmark { start: self.start, modes: self.modes.clone(), end: self.end })
    }

    pub(crate) fn go_back(&mut self, bookmark: Bookmark) {
        Bookmark { start: self.start, modes: self.modes, end: self.end } = bookmark;
        self.idle = (0, 0);
    }

    /// As [`Self::fill`]. `takes` speaks for a parser that has had all earlier batches.
    pub(crate) fn fill_in_context(
        &mut self,
        batch: &mut Batch,
        takes: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Result<usize, Fault> {
        if self.rivals.is_none() {
            return self.fill(batch);
        }
        let mut count = 0;
        while count < BATCH_SIZE && self.end.is_none() {
            let scanned = if self.start == self.text.len() {
                self.scan_one()
            } else if count > 0 && self.depends_on_parser() {
                break;
            } else {
                self.choose(takes)
                    .or_else(|| super::page_break(self.text, self.start))
                    .ok_or_else(|| self.unknown_character())
                    .and_then(|it| self.take(it))
            };
            count += self.put(scanned, &mut batch[count]);
        }
        self.deliver(count)
    }

    fn depends_on_parser(&mut self) -> bool {
        let Some(rivals) = &mut self.rivals else { return false };
        let mut matches = rivals.at(self.modes.current, self.start);
        matches.len() > 1
            && matches.next().is_some_and(|it| self.table.meaning(it.matched).0 != SKIP)
    }

    fn choose(&mut self, takes: &mut dyn FnMut(TerminalId) -> bool) -> Option<Match> {
        let table = self.table;
        let mut matches = self.rivals.as_mut()?.at(self.modes.current, self.start);
        let plain = matches.next()?;
        let mut fits = |found: &Match| match table.meaning(found.matched) {
            // A rule for stray text must not hide the token that is out of place.
            (_, Effect::REJECT) => found.matched == plain.matched,
            (SKIP, _) => true,
            (terminal, _) => takes(TerminalId(terminal.into())),
        };
        let rival = if matches.len() == 0 || fits(&plain) { None } else { matches.find(fits) };
        Some(rival.unwrap_or(plain).cut(table, self.text, self.start))
    }
}
