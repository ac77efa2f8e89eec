//! The forms of input.

mod reader;
mod scan;

use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use reader::Reader;

use super::error::Fault;
use super::tables::Vocabulary;
use super::{ParseError, Position, Span, Tables, TerminalId, Token};

/// What a [`Parser`](crate::Parser) reads. A `&str`, or bytes of UTF-8, convert into text to be
/// scanned. A byte order mark is passed over, and spans count it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'i>(Form<'i>);

#[derive(Clone, Copy, Debug)]
enum Form<'i> {
    Text(&'i str),
    Names(&'i str),
    Tokens(&'i str, &'i [Token]),
    Terminals(&'i [TerminalId]),
    /// The text before the first bad bytes, and how many those are.
    NotUtf8(&'i str, u8),
}

impl<'i> Input<'i> {
    /// The names of terminals, apart by white space. A literal may go without its quotes.
    pub fn names(text: &'i str) -> Self {
        Self(Form::Names(text))
    }

    /// Tokens from a scanner of your own, in order, with spans in `text`.
    pub fn tokens(text: &'i str, tokens: &'i [Token]) -> Self {
        Self(Form::Tokens(text, tokens))
    }

    /// Bare terminals. Spans count tokens, and a token's text is its literal or else its name.
    pub fn terminals(terminals: &'i [TerminalId]) -> Self {
        Self(Form::Terminals(terminals))
    }

    /// Whether it is to be scanned.
    pub(crate) fn is_text(self) -> bool {
        matches!(self.0, Form::Text(_))
    }

    /// Its text, if that of each token stands in it as it is.
    pub(crate) fn source(self) -> Option<&'i str> {
        match self.0 {
            Form::Text(text) | Form::Tokens(text, _) => Some(text),
            _ => None,
        }
    }

    /// The offset of its end.
    pub(crate) fn len(self) -> usize {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => text.len(),
            Form::Terminals(terminals) => terminals.len(),
        }
    }

    /// The text at `span`. Empty if there is none.
    #[inline(always)]
    pub(crate) fn slice(self, span: Span) -> &'i str {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => text.get(span.range()).unwrap_or_default(),
            Form::Terminals(_) => "",
        }
    }

    #[inline(always)]
    pub(crate) fn token_text(self, token: Token, vocabulary: &'i Vocabulary) -> &'i str {
        let (text, literal) = (self.slice(token.span), || vocabulary.literal(token.terminal));
        match self.0 {
            Form::Names(_) if text.starts_with(QUOTES) => literal().unwrap_or(text),
            Form::Terminals(_) => literal().unwrap_or(vocabulary.name(token.terminal.into())),
            _ => text,
        }
    }

    /// The position of `offset`, from that of an earlier one.
    pub(crate) fn position_after(self, earlier: (usize, Position), offset: usize) -> Position {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => earlier.1.moved(text, earlier.0, offset),
            Form::Terminals(_) => Position::at(1, offset + 1),
        }
    }
}

impl ParseError {
    /// Places `fault` in `input`.
    pub(crate) fn new(fault: Fault, input: Input<'_>, tables: &Tables) -> Self {
        let position = input.position_after((0, Position::START), fault.span().start as usize);
        Self::at(position, fault, input.slice(fault.span()), tables)
    }
}

impl<'i> From<&'i str> for Input<'i> {
    fn from(text: &'i str) -> Self {
        Self(Form::Text(text))
    }
}

impl<'i> From<&'i String> for Input<'i> {
    fn from(text: &'i String) -> Self {
        Self(Form::Text(text))
    }
}

/// Bytes that are not UTF-8 make a parse fail, at the first of them.
impl<'i> From<&'i [u8]> for Input<'i> {
    fn from(bytes: &'i [u8]) -> Self {
        Self(str::from_utf8(bytes).map(Form::Text).unwrap_or_else(|error| {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let length = error.error_len().unwrap_or(rest.len());
            Form::NotUtf8(str::from_utf8(valid).unwrap_or_default(), length as u8)
        }))
    }
}

impl<'i, const N: usize> From<&'i [u8; N]> for Input<'i> {
    fn from(bytes: &'i [u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl<'i> From<&'i Vec<u8>> for Input<'i> {
    fn from(bytes: &'i Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

/// Tokens from a lexer of your own, which are taken from it as the parse goes on.
#[derive(Clone, Debug)]
pub struct Lexed<'i, I> {
    text: &'i str,
    tokens: I,
}

impl<'i, I: Iterator<Item = Result<Token, Span>>> Lexed<'i, I> {
    /// `tokens` gives those of `text` in order, and the span of any text that is no token.
    pub fn new(text: &'i str, tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self { text, tokens: tokens.into_iter() }
    }
}

/// What a parser can read: a `&str`, a `&String`, bytes of UTF-8, an [`Input`] or a [`Lexed`].
pub trait IntoInput<'i>: sealed::Open<'i> {}

impl<'i, T: sealed::Open<'i>> IntoInput<'i> for T {}

pub(crate) use sealed::{Open, Stream};

mod sealed {
    use super::{Input, Lexed, Span, Token};

    pub trait Open<'i> {
        type Stream: Stream;

        fn open(self) -> (Input<'i>, Option<Self::Stream>);
    }

    /// A lexer, called once for many tokens.
    pub trait Stream {
        /// How many tokens it has put in `batch`, and the text after them that is none, if any.
        fn fill(&mut self, batch: &mut [Token]) -> (usize, Option<Span>);
    }

    impl<'i, T: Into<Input<'i>>> Open<'i> for T {
        type Stream = core::iter::Empty<Result<Token, Span>>;

        fn open(self) -> (Input<'i>, Option<Self::Stream>) {
            (self.into(), None)
        }
    }

    impl<'i, I: Iterator<Item = Result<Token, Span>>> Open<'i> for Lexed<'i, I> {
        type Stream = core::iter::Fuse<I>;

        fn open(self) -> (Input<'i>, Option<Self::Stream>) {
            (Input::tokens(self.text, &[]), Some(self.tokens.fuse()))
        }
    }

    impl<I: Iterator<Item = Result<Token, Span>>> Stream for I {
        fn fill(&mut self, batch: &mut [Token]) -> (usize, Option<Span>) {
            for (count, slot) in batch.iter_mut().enumerate() {
                match self.next() {
                    Some(Ok(token)) => *slot = token,
                    end => return (count, end.and_then(Result::err)),
                }
            }
            (batch.len(), None)
        }
    }
}

const QUOTES: [char; 2] = ['\'', '"'];
