//! Cuts a text into tokens by longest match.
//!
//! The fast loop of `blocks` takes what it can. Where the automaton dies, as it does when a match
//! must back up, that token is left to [`LongestMatch`]. A match with an effect, such as a change of
//! mode, kills the automaton on purpose.

mod aids;
mod blocks;
pub(crate) mod byte_set;
mod contextual;
pub(crate) mod effect;
mod gait;
mod lanes;
pub(crate) mod lattice;
mod lexing;
mod longest_match;
mod modes;
mod rivals;
mod skipped;
#[cfg(test)]
pub(crate) mod steps;
pub(crate) mod table;
mod transition;
mod vector;

use blocks::Blocks;
pub(crate) use blocks::Room;
pub(crate) use contextual::Bookmark;
use effect::Effect;
use lattice::Lattice;
pub use lexing::Lexing;
use longest_match::{LongestMatch, Match};
use modes::Modes;
use rivals::Rivals;
use table::SKIP;
pub(crate) use table::ScannerTable;
use vector::Cutter;

use super::error::Fault;
use super::marks;
use super::token::Batch;
use super::{Span, TerminalId, Token};

/// A place in a text of less than 4 GiB.
#[derive(Debug)]
pub(crate) struct Scanner<'a> {
    table: &'a ScannerTable,
    text: &'a [u8],
    /// Where the next token or skipped text begins.
    start: usize,
    modes: Modes,
    fast: Blocks<'a>,
    careful: LongestMatch,
    /// Only for lexing that is not plain.
    rivals: Option<Rivals<'a>>,
    /// How many empty matches at one place have left the stack of modes no lower, and that place.
    idle: (usize, usize),
    /// How the scan has ended, once it has.
    end: Option<Result<(), Fault>>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(table: &'a ScannerTable, text: &'a [u8]) -> Self {
        let (modes, careful) = Default::default();
        let rivals = table.rivals.as_ref().map(|own| Rivals::new(table, own, text));
        Self {
            table,
            text,
            start: marks::start_of(text),
            modes,
            fast: Blocks::new(table, text),
            careful,
            rivals,
            idle: (0, 0),
            end: None,
        }
    }

    /// All ways to cut the whole text, if the lexing is ambiguous.
    pub(crate) fn lattice(&self) -> Option<Lattice<'a>> {
        Lattice::new(self.table, self.text)
    }

    /// Puts the next tokens in `batch` and counts them: 0 at the end of the text. A fault comes
    /// once all tokens before it have been given out.
    pub(crate) fn fill(&mut self, batch: &mut Batch) -> Result<usize, Fault> {
        let mut cutter = Cutter { start: self.start, count: 0 };
        while !cutter.is_full() && self.end.is_none() {
            // The fast loop has no memory, so it keeps off text that has been read in vain.
            if self.start >= self.careful.reach {
                self.fast.scan(self.modes.current, &mut cutter, batch);
                self.start = cutter.start;
                if cutter.is_full() {
                    break;
                }
            }
            let scanned = self.scan_one();
            cutter.count += self.put(scanned, &mut batch[cutter.count]);
            cutter.start = self.start;
        }
        self.deliver(cutter.count)
    }

    /// Gives it memory from an earlier text, or takes that back for a later one.
    pub(crate) fn swap_room(&mut self, room: &mut Room) {
        self.fast.swap_room(room);
    }

    /// Writes a token or keeps a fault, and counts the tokens that this gives.
    fn put(&mut self, scanned: Result<Token, Fault>, slot: &mut Token) -> usize {
        match scanned {
            Ok(token) => *slot = token,
            Err(fault) => self.end = Some(Err(fault)),
        }
        usize::from(scanned.is_ok_and(|token| token.terminal.0 != u32::from(SKIP)))
    }

    fn deliver(&self, count: usize) -> Result<usize, Fault> {
        match self.end {
            Some(Err(fault)) if count == 0 => Err(fault),
            _ => Ok(count),
        }
    }

    /// Goes on after the fault at `span`, by at least one character.
    pub(crate) fn pass(&mut self, span: Span) {
        self.end = (self.start >= self.text.len()).then_some(Ok(()));
        self.start = span.end.max(self.unknown_character().span().end) as usize;
    }

    /// Takes one match, or the end of the text. The token's terminal may be [`SKIP`].
    fn scan_one(&mut self) -> Result<Token, Fault> {
        let Self { table, text, start, .. } = *self;
        let mode = self.modes.current;
        let found = if start < text.len() {
            let found = self.careful.find(table, mode, text, start);
            found.or_else(|| page_break(text, start)).ok_or_else(|| self.unknown_character())?
        } else {
            Match { matched: table.endings[mode as usize], end: start }
        };
        self.take(found)
    }

    fn take(&mut self, found: Match) -> Result<Token, Fault> {
        let Self { table, text, start, .. } = *self;
        let span = Span::new(start as u32, found.end as u32);
        let (mode, depth) = (self.modes.current, self.modes.depth());
        let terminal = match table.effect_of(found.matched) {
            Some(effect) => self.carry_out(effect, span)?,
            None => found.matched,
        };
        if start == text.len() && (self.modes.current, self.modes.depth()) == (mode, depth) {
            self.end = Some(Ok(()));
        } else if span.is_empty() && self.modes.depth() >= depth {
            self.count_idle_match(span)?;
        }
        self.start = found.end;
        Ok(Token::new(TerminalId(terminal.into()), span))
    }

    /// Returns the effect's terminal.
    fn carry_out(&mut self, index: usize, span: Span) -> Result<u16, Fault> {
        let effects = &self.table.effects;
        let effect = &effects.entries[index];
        let fault = effects.fault(index, span, self.modes.opener(), || self.unknown_character());
        fault.map_or(Ok(()), Err)?;
        if effect.verdict == Effect::STOP {
            self.end = Some(Ok(()));
        }
        self.modes.apply(&effects.changes[index], span).ok_or(Fault::NoModeLeft(span))?;
        Ok(effect.token)
    }

    /// Empty matches may pass through every mode on their way, but more are taken for a loop.
    fn count_idle_match(&mut self, span: Span) -> Result<(), Fault> {
        let (count, place) = self.idle;
        self.idle = (if place == self.start { count + 1 } else { 1 }, self.start);
        if self.idle.0 > 2 * self.table.endings.len() { Err(Fault::Stalled(span)) } else { Ok(()) }
    }

    fn unknown_character(&self) -> Fault {
        unknown_character(self.text, self.start)
    }
}

/// A page break that no pattern matches is skipped.
fn page_break(text: &[u8], start: usize) -> Option<Match> {
    marks::is_page_break(text, start).then_some(Match { matched: SKIP, end: start + 1 })
}

fn unknown_character(text: &[u8], start: usize) -> Fault {
    let rest = text[start..].iter().skip(1);
    let length = 1 + rest.take_while(|&&byte| effect::continues(byte)).count();
    Fault::UnknownCharacter(Span::new(start as u32, (start + length) as u32))
}
