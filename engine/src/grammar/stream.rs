//! A place in a text, for the readers that need no separate lexer and stop at their first syntax
//! error. It always rests on a token: each step passes the blanks and comments that follow it.

use std::borrow::Cow;

use super::diagnostic::GrammarError;
use super::draft::{Code, Name, NameKind};
use super::reporter::Reporter;
use crate::runtime::Span;

/// What a format's tokens look like.
pub(super) struct Lexicon {
    /// The length of the comment at the start of a text: 0 for none, or for one that never ends.
    pub(super) comment: fn(&str) -> usize,
    pub(super) comment_opener: &'static str,
    pub(super) is_word: fn(char) -> bool,
}

#[derive(Clone)]
pub(super) struct Stream<'s> {
    text: &'s str,
    lexicon: &'static Lexicon,
    at: usize,
    previous_end: usize,
}

pub(super) struct SyntaxError {
    span: Span,
    message: String,
}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

impl<'s> Stream<'s> {
    pub(super) fn new(text: &'s str, lexicon: &'static Lexicon) -> Self {
        let mut stream = Self { text, lexicon, at: 0, previous_end: 0 };
        stream.take(0);
        stream
    }

    pub(super) fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    pub(super) fn offset(&self) -> u32 {
        self.at as u32
    }

    /// What has been passed since the offset `start`.
    pub(super) fn since(&self, start: u32) -> Code<'s> {
        let span = Span::new(start, start.max(self.previous_end as u32));
        Code { text: &self.text[span.range()], span }
    }

    /// Passes a token of `length` bytes.
    pub(super) fn take(&mut self, length: usize) -> Code<'s> {
        let start = self.offset();
        self.at += length;
        self.previous_end = self.at;
        loop {
            self.at = self.text.len() - self.rest().trim_start_matches(is_blank).len();
            match (self.lexicon.comment)(self.rest()) {
                0 => return self.since(start),
                comment => self.at += comment,
            }
        }
    }

    /// Passes a token of `length` bytes, and returns it without `margin` bytes at each end.
    pub(super) fn take_inside(&mut self, length: usize, margin: usize) -> Code<'s> {
        let Code { text, span } = self.take(length);
        let span = Span::new(span.start + margin as u32, span.end - margin as u32);
        Code { text: &text[margin..length - margin], span }
    }

    pub(super) fn at(&self, mark: &str) -> bool {
        self.rest().starts_with(mark)
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        let found = self.at(mark);
        if found {
            self.take(mark.len());
        }
        found
    }

    pub(super) fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    /// The word that comes next, which is empty if something else does.
    pub(super) fn peek_word(&self) -> &'s str {
        self.rest().split(|it| !(self.lexicon.is_word)(it)).next().unwrap_or_default()
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == word && self.eat(word)
    }

    pub(super) fn word(&mut self, what: &str) -> Parsed<Code<'s>> {
        match self.peek_word() {
            "" => Err(self.expected(what)),
            word => Ok(self.take(word.len())),
        }
    }

    /// The error that the next token is not `what` it should be.
    pub(super) fn expected(&self, what: &str) -> SyntaxError {
        if self.at(self.lexicon.comment_opener) {
            return self.unclosed("comment", self.lexicon.comment_opener.len());
        }
        let Some(first) = self.rest().chars().next() else {
            let span = Span::new(self.previous_end as u32, self.previous_end as u32);
            return SyntaxError::new(span, format!("expected {what}, found the end of the file"));
        };
        let found = &self.rest()[..self.peek_word().len().max(first.len_utf8())];
        SyntaxError::new(self.next_span(found.len()), format!("expected {what}, found `{found}`"))
    }

    /// The error that `what` opens with the next `length` bytes, and has no end.
    pub(super) fn unclosed(&self, what: &str, length: usize) -> SyntaxError {
        SyntaxError::new(self.next_span(length), format!("this {what} is never closed"))
    }

    fn next_span(&self, length: usize) -> Span {
        Span::new(self.offset(), self.offset() + length as u32)
    }
}

impl SyntaxError {
    pub(super) fn new(span: Span, message: String) -> Self {
        Self { span, message }
    }

    pub(super) fn report(self, reporter: &mut Reporter) -> GrammarError {
        reporter.error(self.span, self.message);
        reporter.failure()
    }
}

pub(super) fn identifier(Code { text, span }: Code<'_>) -> Name<'_> {
    Name { spelling: Cow::Borrowed(text), kind: NameKind::Identifier, span }
}

/// White space, or what editors and web pages leave unseen in a text: a byte-order mark, a space
/// without width, or the end-of-file mark of DOS.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\x1a')
}

/// The length of the first line of `text`, without its end.
pub(super) fn line_length(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(text.len())
}
