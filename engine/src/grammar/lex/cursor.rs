//! A place in a lexer file.

use crate::grammar::diagnostic::BYTE_ORDER_MARK;
use crate::runtime::Span;

/// A fault that ends the reading.
pub(super) struct Flaw {
    pub(super) span: Span,
    pub(super) message: String,
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'s> {
    /// The file from its start, so that offsets are the file's, up to where reading must stop.
    text: &'s str,
    pub(super) at: usize,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(text: &'s str) -> Self {
        let mut cursor = Self { text, at: 0 };
        cursor.eat(BYTE_ORDER_MARK.encode_utf8(&mut [0; 4]));
        cursor
    }

    /// A cursor over what this one has passed since `start`, less any white space at the end.
    pub(super) fn part_since(&self, start: usize) -> Self {
        Self { text: &self.text[..start + self.since(start).trim_end().len()], at: start }
    }

    pub(super) fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    pub(super) fn since(&self, start: usize) -> &'s str {
        &self.text[start..self.at]
    }

    pub(super) fn span_since(&self, start: usize) -> Span {
        Span::new(start as u32, self.at as u32)
    }

    pub(super) fn span_of_rest(&self) -> Span {
        Span::new(self.at as u32, self.text.len() as u32)
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    pub(super) fn sees(&self, prefix: &str) -> bool {
        self.rest().starts_with(prefix)
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.sees(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'s str {
        let start = self.at;
        self.at = self.text.len() - self.rest().trim_start_matches(test).len();
        self.since(start)
    }

    /// Whether there were any.
    pub(super) fn skip_blanks(&mut self) -> bool {
        !self.take_while(|character| matches!(character, ' ' | '\t' | '\r' | '\x0c')).is_empty()
    }

    /// Skips white space and comments.
    pub(super) fn skip_layout(&mut self) {
        loop {
            self.take_while(char::is_whitespace);
            if !self.skip_comment() {
                return;
            }
        }
    }

    /// Whether there was one. A `//` comment ends before its line break.
    pub(super) fn skip_comment(&mut self) -> bool {
        if self.eat("/*") {
            self.at += self.rest().find("*/").map_or(self.rest().len(), |length| length + 2);
            return true;
        }
        self.sees("//") && !self.take_while(|character| character != '\n').is_empty()
    }

    /// The rest of the line. Moves past its end.
    pub(super) fn line(&mut self) -> &'s str {
        let line = self.take_while(|character| character != '\n');
        self.next();
        line
    }

    /// The text from the `opening` at the cursor to the next `closing`. Moves past that.
    pub(super) fn block(&mut self, opening: &str, closing: &str) -> Result<&'s str, Flaw> {
        let start = self.at;
        self.eat(opening);
        let Some((inside, _)) = self.rest().split_once(closing) else {
            return Err(self.flaw(start, format!("this `{opening}` is never closed")));
        };
        self.at += inside.len() + closing.len();
        Ok(inside)
    }

    pub(super) fn expect(&mut self, prefix: &str) -> Result<(), Flaw> {
        if self.eat(prefix) {
            Ok(())
        } else {
            Err(self.flaw(self.at, format!("expected `{prefix}`")))
        }
    }

    /// A fault in the text from `start` to the cursor.
    pub(super) fn flaw(&self, start: usize, message: impl Into<String>) -> Flaw {
        Flaw { span: self.span_since(start), message: message.into() }
    }
}
