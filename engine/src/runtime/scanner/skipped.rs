//! Finds the matches again that a parse has skipped.

use super::Scanner;
use super::table::SKIP;
use crate::runtime::marks;

impl Scanner<'_> {
    /// The end of the skipped match at `offset`, if there is one. The scanner never goes back, so
    /// calls with rising offsets take linear time together.
    pub(crate) fn end_of_skipped(&mut self, offset: u32) -> Option<u32> {
        let first = marks::start_of(self.text) as u32;
        if offset < first {
            return Some(first);
        }
        // With several modes, only the text before a place says which of them holds there.
        let has_modes = self.table.endings.len() > 1;
        if !has_modes {
            self.start = self.start.max(offset as usize);
        }
        while self.start <= offset as usize && self.end.is_none() {
            match self.scan_one() {
                Ok(token) if token.span.start < offset || token.span.is_empty() => {}
                Ok(token) => {
                    return (token.terminal.0 == u32::from(SKIP)).then_some(token.span.end);
                }
                Err(fault) if has_modes => self.end = Some(Err(fault)),
                Err(_) => break,
            }
        }
        None
    }
}
