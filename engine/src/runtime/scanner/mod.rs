//! Cuts a text into tokens by longest match.
//!
//! Most scanners lose their time to one mispredicted branch a token. The fast loop here has no
//! branch that depends on the text: at each byte it writes the token that would end there, and the
//! table says whether to keep it. Between blocks it looks whether the automaton has died, which
//! leaves that token to [`LongestMatch`], or sits in a long run, which vectors then skip. A
//! match with an effect, such as a change of mode, kills the automaton on purpose.

mod contextual;
pub(crate) mod effect;
pub(crate) mod lattice;
mod lexing;
mod longest_match;
mod modes;
pub(crate) mod rivals;
mod run;
mod skipped;
#[cfg(test)]
pub(crate) mod steps;
pub(crate) mod table;

pub(crate) use contextual::Bookmark;
use effect::Effect;
use lattice::Lattice;
pub use lexing::Lexing;
use longest_match::{LongestMatch, Match};
use modes::Modes;
use rivals::Rivals;
pub(crate) use table::ScannerTable;
use table::{DEAD, SKIP, Transition};

use super::error::Fault;
use super::marks;
use super::token::{BATCH_SIZE, Batch};
use super::{Span, TerminalId, Token};

/// How many bytes the fast loop takes between two looks at its state.
const BLOCK: usize = 16;

/// A place in a text of less than 4 GiB.
#[derive(Debug)]
pub(crate) struct Scanner<'a> {
    table: &'a ScannerTable,
    text: &'a [u8],
    /// Where the next token or skipped text begins.
    start: usize,
    modes: Modes,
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
        let mut count = 0;
        while count < BATCH_SIZE - BLOCK && self.end.is_none() {
            // The fast loop has no memory, so it keeps off text that has been read in vain.
            if self.start >= self.careful.reach {
                count = self.scan_blocks(batch, count);
                if count >= BATCH_SIZE - BLOCK {
                    break;
                }
            }
            let scanned = self.scan_one();
            count += self.put(scanned, &mut batch[count]);
        }
        self.deliver(count)
    }

    /// Writes a token or keeps a fault, and counts the tokens that this gives.
    fn put(&mut self, scanned: Result<Token, Fault>, slot: &mut Token) -> usize {
        match scanned {
            Ok(token) => *slot = token,
            Err(fault) => self.end = Some(Err(fault)),
        }
        usize::from(scanned.is_ok_and(|token| token.terminal.0 != SKIP.into()))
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

    /// Scans until the batch is nearly full, the automaton dies or the text nearly ends. The token
    /// that is then under way is left to be read again.
    #[inline(never)]
    fn scan_blocks(&mut self, batch: &mut Batch, count: usize) -> usize {
        let Some(classes) = self.table.classes.first_chunk() else { return count };
        let state = self.table.start(self.modes.current, self.text, self.start);
        let mut cursor = Cursor { state, start: self.start as u32, count };
        let mut position = self.start;
        while cursor.count < BATCH_SIZE - BLOCK
            && cursor.state != DEAD
            && let Some(block) = self.text[position..].first_chunk()
        {
            let block_start = position as u32;
            cursor.scan(block, block_start, classes, &self.table.transitions, batch);
            position += BLOCK;
            if cursor.start <= block_start
                && let Some(set) = self.table.loop_of(cursor.state)
            {
                position += run::length(set, &self.text[position..]);
            }
        }
        #[cfg(test)]
        steps::add(position - self.start);
        self.start = cursor.start as usize;
        cursor.count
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

/// What the fast loop keeps in registers.
struct Cursor {
    state: u32,
    /// Of the match under way.
    start: u32,
    /// Of the tokens in the batch.
    count: usize,
}

impl Cursor {
    #[inline(always)]
    fn scan(
        &mut self,
        block: &[u8; BLOCK],
        block_start: u32,
        classes: &[u8; 256],
        transitions: &[Transition],
        batch: &mut Batch,
    ) {
        for (position, &byte) in (block_start..).zip(block) {
            // Choosing the column first leaves one load between a state and the next.
            let column = &transitions[usize::from(classes[usize::from(byte)])..];
            let transition = &column[self.state as usize];
            let terminal = TerminalId(transition.matched.into());
            batch[self.count % BATCH_SIZE] = Token::new(terminal, Span::new(self.start, position));
            self.count += usize::from(transition.ends_token);
            self.start =
                core::hint::select_unpredictable(transition.ends_match != 0, position, self.start);
            self.state = transition.next;
        }
    }
}
