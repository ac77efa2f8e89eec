//! What every method works on: the tokens to come, the sink, and a record of the edits.

use alloc::vec::Vec;

use super::Window;
use crate::runtime::driver::{Feed, Halt};
use crate::runtime::sink::{Mend, Muffled};
use crate::runtime::{Edit, Span, TerminalId, Token};

pub(crate) struct Ward<'a, S> {
    pub(super) window: Window<'a>,
    pub(super) sink: Muffled<'a, S>,
    /// Those for the current error.
    pub(super) edits: Vec<Edit>,
}

impl<S: Mend> Ward<'_, S> {
    pub(super) fn terminal(&mut self) -> TerminalId {
        self.window.peek(0).terminal
    }

    /// Leaves out the next token, which is not the end.
    pub(super) fn delete(&mut self) {
        let token = self.window.peek(0);
        self.window.advance(1);
        self.sink.skip(token);
        self.edits.push(Edit::Delete(token));
    }

    /// Feeds a token that the input does not have. `end` is where the last one ended.
    pub(super) fn insert(
        &mut self,
        driver: &mut impl Feed,
        terminal: TerminalId,
        end: u32,
    ) -> Result<(), Halt> {
        let start = self.window.peek(0).span.start;
        self.edits.push(Edit::Insert(Token::new(terminal, Span::new(start, start))));
        // The span of an empty symbol, which adds nothing to its parent's.
        let token = Token::new(terminal, Span::new(start, end.min(start)));
        self.sink.announce(token);
        driver.feed(&mut self.sink, &[token]).map_err(|(_, halt)| halt)
    }

    /// Feeds the next token, unless that is the end.
    pub(super) fn keep(&mut self, driver: &mut impl Feed) -> Result<(), Halt> {
        let token = self.window.peek(0);
        if token.terminal != TerminalId::END {
            driver.feed(&mut self.sink, &[token]).map_err(|(_, halt)| halt)?;
            self.window.advance(1);
        }
        Ok(())
    }

    /// The span of the tokens that the edits from number `since` on have deleted in a row. Without
    /// any, that of an empty symbol after `end`.
    pub(super) fn deleted(&mut self, since: usize, end: u32) -> Span {
        match self.edits[since..] {
            [Edit::Delete(first), .., Edit::Delete(last)] => {
                Span::new(first.span.start, last.span.end)
            }
            [Edit::Delete(only)] => only.span,
            _ => Span::new(self.window.peek(0).span.start, end),
        }
    }
}
