//! What typed actions need beyond [`Actions`]: texts that outlive the parse, and `%merge`.

use alloc::collections::VecDeque;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::convert::Infallible;

use crate::runtime::express::States;
use crate::runtime::input::{Open, Stream};
use crate::runtime::{
    ActionError, Actions, Choice, Input, IntoInput, ParseError, Parser, Reading, Recovered,
    Recovery, Span, Tables, Token,
};

/// Where the texts of tokens come from.
pub trait Source<'i> {
    /// What stands for a token on the stack of values.
    type Lexeme: Copy;

    /// Called for each token, in order.
    fn shift(&mut self, token: Token) -> Self::Lexeme;

    /// The text of a token on the stack.
    fn text(&self, lexeme: Self::Lexeme) -> &'i str;

    /// Its span.
    fn span(lexeme: Self::Lexeme) -> Span;

    /// For a predicate: the text of the token last shifted, or of a later one.
    fn peek(&self, token: Token) -> &'i str;
}

/// An input that is there in full. A text is looked up only when an action wants it.
#[derive(Debug)]
pub struct Whole<'i> {
    input: Input<'i>,
    tables: &'i Tables,
}

impl<'i> Source<'i> for Whole<'i> {
    type Lexeme = Token;

    #[inline(always)]
    fn shift(&mut self, token: Token) -> Token {
        token
    }

    #[inline(always)]
    fn text(&self, token: Token) -> &'i str {
        self.input.token_text(token, &self.tables.0.vocabulary)
    }

    #[inline(always)]
    fn span(token: Token) -> Span {
        token.span
    }

    #[inline]
    fn peek(&self, token: Token) -> &'i str {
        self.text(token)
    }
}

/// An input under recovery, in which a literal that was inserted has its text as any other.
#[derive(Debug)]
pub struct Mended<'i>(Whole<'i>);

impl<'i> Source<'i> for Mended<'i> {
    type Lexeme = Token;

    #[inline]
    fn shift(&mut self, token: Token) -> Token {
        token
    }

    #[inline]
    fn text(&self, token: Token) -> &'i str {
        if token.span.is_empty() {
            return self.0.tables.0.vocabulary.literal(token.terminal).unwrap_or_default();
        }
        self.0.text(token)
    }

    #[inline]
    fn span(token: Token) -> Span {
        token.span
    }

    #[inline]
    fn peek(&self, token: Token) -> &'i str {
        self.text(token)
    }
}

/// The tokens of a push parser, each with a text of its own.
#[derive(Debug, Default)]
pub struct Fed<'i> {
    shifted: (Span, &'i str),
    waiting: VecDeque<(Span, &'i str)>,
}

impl<'i> Fed<'i> {
    /// Called before the parser is fed.
    pub fn offer(&mut self, token: Token, text: &'i str) {
        self.waiting.push_back((token.span.normalized(), text));
    }

    /// Called if the parser has refused that token.
    pub fn withdraw(&mut self) {
        self.waiting.pop_back();
    }
}

impl<'i> Source<'i> for Fed<'i> {
    type Lexeme = (Span, &'i str);

    #[inline]
    fn shift(&mut self, _: Token) -> Self::Lexeme {
        self.shifted = self.waiting.pop_front().unwrap_or_default();
        self.shifted
    }

    #[inline]
    fn text(&self, (_, text): Self::Lexeme) -> &'i str {
        text
    }

    #[inline]
    fn span((span, _): Self::Lexeme) -> Span {
        span
    }

    fn peek(&self, token: Token) -> &'i str {
        let mut latest_first = self.waiting.iter().rev().chain([&self.shifted]);
        latest_first.find(|(span, _)| *span == token.span).map_or("", |(_, text)| text)
    }
}

/// Parses with the actions that `make` makes for the input, and any code of `S`.
pub fn parse<'i, S: States, A: Actions>(
    parser: &mut Parser,
    tables: &'i Tables,
    input: impl IntoInput<'i>,
    make: impl FnOnce(Whole<'i>) -> A,
) -> Result<A::Value, ActionError<A::Error>> {
    let (input, stream) = input.open();
    if !Arc::ptr_eq(&parser.tables().0, &tables.0) {
        mismatch();
    }
    parser.parse_by::<S, A>(Opened(input, stream), &mut make(Whole { input, tables }))
}

/// As [`parse`], but goes on after a syntax error.
pub fn recover<'i, A: Actions>(
    parser: &mut Parser,
    tables: &'i Tables,
    input: impl IntoInput<'i>,
    recovery: Recovery<'_>,
    make: impl FnOnce(Mended<'i>) -> A,
) -> Recovered<A::Value, ActionError<A::Error>> {
    let (input, stream) = input.open();
    parser.recover_with(Opened(input, stream), recovery, &mut make(Mended(Whole { input, tables })))
}

struct Opened<'i, S>(Input<'i>, Option<S>);

impl<'i, S: Stream> Open<'i> for Opened<'i, S> {
    type Stream = S;

    fn open(self) -> (Input<'i>, Option<S>) {
        (self.0, self.1)
    }
}

/// Settles ambiguities as Bison does: readings merge if their rules name the same function.
#[derive(Debug)]
pub struct Chooser {
    takes_preferred: bool,
    /// The function for each merge to come, the next last. Merges nest as their nodes do.
    pending: Vec<usize>,
}

impl Chooser {
    /// Readings that do not merge are an error, unless it `takes_preferred`.
    pub const fn new(takes_preferred: bool) -> Self {
        Self { takes_preferred, pending: Vec::new() }
    }

    /// `merger` numbers the function of the rule with some index.
    pub fn choose(&mut self, readings: &[Reading], merger: fn(usize) -> Option<usize>) -> Choice {
        let mut mergers = readings.iter().map(|reading| merger(reading.rule.index()));
        match mergers.next().flatten().filter(|&first| mergers.all(|it| it == Some(first))) {
            Some(function) => {
                self.pending.extend(readings[1..].iter().map(|_| function));
                Choice::Merge
            }
            None if self.takes_preferred => Choice::Keep(0),
            None => Choice::Fail,
        }
    }

    /// The function for the merge at hand.
    pub fn merger(&mut self) -> Option<usize> {
        self.pending.pop()
    }
}

/// The span of a sequence.
#[inline]
pub fn join(first: Span, last: Span) -> Span {
    Span::new(first.start, last.end).normalized()
}

/// The error of a parse whose actions cannot fail.
pub fn infallible(error: ActionError<Infallible>) -> ParseError {
    match error {
        ActionError::Parse(error) => error,
    }
}

/// The same for all errors of a parse with recovery.
pub fn infallible_recovery<T>(recovered: Recovered<T, ActionError<Infallible>>) -> Recovered<T> {
    let errors = recovered.errors.into_iter().map(infallible).collect();
    Recovered { value: recovered.value, errors }
}

/// For a state or a value that the parser has not, which only other tables could bring about.
#[cold]
#[inline(never)]
pub fn mismatch() -> ! {
    panic!("a generated parser runs on tables that are not its own")
}
