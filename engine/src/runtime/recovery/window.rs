//! The tokens that are still to come, read as far ahead as recovery wants to look.
//!
//! Text that is no token stands among them as *junk*: a token whose terminal is `error`, which no
//! input can hold. So one repair can delete it and insert what was meant.
//!
//! Contextual lexing cannot look ahead of the parser. There recovery judges by the tokens of plain
//! scanning, and what it has not used of them is scanned again.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::runtime::error::Fault;
use crate::runtime::input::Reader;
use crate::runtime::scanner::Bookmark;
use crate::runtime::token::Batch;
use crate::runtime::{Span, TerminalId, Token};

pub(crate) struct Window<'a> {
    reader: Reader<'a>,
    batch: &'a mut Batch,
    /// Begins with the token of number `first`.
    tokens: Vec<Token>,
    first: usize,
    /// The number of the next token.
    pub(super) next: usize,
    /// The number of each piece of junk that is still to come, and the fault at its start.
    junk: VecDeque<(usize, Fault)>,
    /// The number of each token that began a batch of lookahead, and the place before it.
    bookmarks: VecDeque<(usize, Bookmark)>,
    /// How the input ends, once that is known.
    ending: Option<Result<(), Fault>>,
}

impl<'a> Window<'a> {
    pub(crate) fn new(reader: Reader<'a>, batch: &'a mut Batch) -> Self {
        let (tokens, junk, bookmarks) = Default::default();
        Self { reader, batch, tokens, first: 0, next: 0, junk, bookmarks, ending: None }
    }

    /// The token so far ahead. From the end of the input on, that is `$end`.
    pub(super) fn peek(&mut self, ahead: usize) -> Token {
        while self.next + ahead >= self.first + self.tokens.len() && self.ending.is_none() {
            let number = self.first + self.tokens.len();
            self.bookmarks.drain(..self.bookmarks.partition_point(|it| it.0 < self.next));
            self.bookmarks.extend(self.reader.bookmark().map(|bookmark| (number, bookmark)));
            self.read(&mut |_| true);
        }
        let end = Token::new(TerminalId::END, Span::new(self.reader.length, self.reader.length));
        self.tokens.get(self.next + ahead - self.first).copied().unwrap_or(end)
    }

    /// The next token, for a parser that has had all before it and that `takes` speaks for.
    pub(super) fn next_for(&mut self, takes: &mut dyn FnMut(TerminalId) -> bool) -> Token {
        let unused = self.bookmarks.drain(..).find(|&(number, _)| number >= self.next);
        if let Some((number, bookmark)) = unused {
            self.reader.go_back(bookmark);
            self.tokens.truncate(number - self.first);
            self.junk.retain(|&(junk, _)| junk < number);
            self.ending = None;
        }
        if self.next == self.first + self.tokens.len() && self.ending.is_none() {
            self.read(takes);
        }
        self.peek(0)
    }

    /// Some of the next tokens. None only before junk and at the end.
    pub(super) fn run(&mut self) -> &[Token] {
        let end = self.junk.front().map_or(self.tokens.len(), |&(number, _)| number - self.first);
        &self.tokens[self.next - self.first..end]
    }

    pub(super) fn advance(&mut self, count: usize) {
        self.next += count;
        while self.junk.front().is_some_and(|&(number, _)| number < self.next) {
            self.junk.pop_front();
        }
    }

    /// Why the next token is junk, if it is.
    pub(super) fn junk(&self) -> Option<Fault> {
        self.junk.front().filter(|&&(number, _)| number == self.next).map(|&(_, fault)| fault)
    }

    /// At the end, gives once the fault that the reader could not get past.
    pub(super) fn take_ending(&mut self) -> Result<(), Fault> {
        self.ending.replace(Ok(())).unwrap_or(Ok(()))
    }

    /// Reads up to a real token or the end, so that junk in a row becomes one piece.
    fn read(&mut self, takes: &mut dyn FnMut(TerminalId) -> bool) {
        if 2 * (self.next - self.first) >= self.tokens.len() {
            self.tokens.drain(..self.next - self.first);
            self.first = self.next;
        }
        let mut junk: Option<(Fault, Span)> = None;
        let tokens = loop {
            match self.reader.next_batch_in_context(self.batch, takes) {
                Ok(tokens) => break Ok(tokens),
                Err(fault) if self.reader.pass(fault) => {
                    let span = fault.span();
                    junk.get_or_insert((fault, span)).1.end = span.end;
                }
                Err(fault) => break Err(fault),
            }
        };
        if let Some((fault, span)) = junk {
            self.junk.push_back((self.first + self.tokens.len(), fault));
            self.tokens.push(Token::new(TerminalId::ERROR, span));
        }
        match tokens {
            Ok([]) | Err(_) => self.ending = Some(tokens.map(drop)),
            Ok(tokens) => self.tokens.extend_from_slice(tokens),
        }
    }
}
