//! Cuts a text into tokens by longest match.
//!
//! Most scanners lose their time to one mispredicted branch a token. The fast loop here has no
//! branch that depends on the text: at each byte it writes the token that would end there, and the
//! table says whether to keep it. Between blocks it looks whether the automaton has died, which
//! leaves that token to [`LongestMatch`], or sits in a long run, which vectors then skip.

mod longest_match;
mod run;
pub(crate) mod table;

use longest_match::LongestMatch;
pub(crate) use table::ScannerTable;
use table::{DEAD, SKIP, Transition};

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
    careful: LongestMatch,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(table: &'a ScannerTable, text: &'a [u8]) -> Self {
        Self { table, text, start: 0, careful: LongestMatch::default() }
    }

    /// Puts the next tokens in `batch` and counts them: 0 at the end of the text. `Err` holds the
    /// offset of text that nothing matches, once all tokens before it have been given out.
    pub(crate) fn fill(&mut self, batch: &mut Batch) -> Result<usize, usize> {
        let mut count = 0;
        while count < BATCH_SIZE - BLOCK && self.start < self.text.len() {
            // The fast loop has no memory, so it keeps off text that has been read in vain.
            if self.start >= self.careful.reach && !self.table.looks_behind() {
                count = self.scan_blocks(batch, count);
                if count >= BATCH_SIZE - BLOCK {
                    break;
                }
            }
            let Some(found) = self.careful.find(self.table, self.text, self.start) else {
                return if count == 0 { Err(self.start) } else { Ok(count) };
            };
            let span = Span::new(self.start as u32, found.end as u32);
            batch[count] = Token::new(TerminalId(found.matched.into()), span);
            count += usize::from(found.matched != SKIP);
            self.start = found.end;
        }
        Ok(count)
    }

    /// Scans until the batch is nearly full, the automaton dies or the text nearly ends. The token
    /// that is then under way is left to be read again.
    #[inline(never)]
    fn scan_blocks(&mut self, batch: &mut Batch, count: usize) -> usize {
        let Some(classes) = self.table.classes.first_chunk() else { return count };
        let mut cursor = Cursor { state: self.table.starts[0], start: self.start as u32, count };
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
        self.start = cursor.start as usize;
        cursor.count
    }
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
