//! The sink that calls [`Actions`]. A mark is a height of the stack of values.

mod recorder;
mod resolve;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::marker::PhantomData;

use recorder::ActionRecorder;

use super::{ActionError, Actions, Children};
use crate::runtime::arena::{self, Lent};
use crate::runtime::error::Fault;
use crate::runtime::express::{Leg, Shifted, States};
use crate::runtime::input::Reader;
use crate::runtime::packed::{NodeId, Packed};
use crate::runtime::sink::{Flow, Mend, Sink, Stop, vet};
use crate::runtime::tables::{ChainId, RuleInfo, TableData};
use crate::runtime::token::BATCH_SIZE;
use crate::runtime::{Input, ParseError, Reading, RuleId, Span, Symbol, TerminalId, Token};

pub(crate) struct ActionSink<'a, A: Actions, T, S = ()> {
    states: PhantomData<S>,
    actions: &'a mut A,
    data: &'a TableData,
    texts: T,
    /// If the text of each token is simply its span of this.
    source: Option<&'a str>,
    pub(crate) values: Vec<A::Value>,
    pub(crate) failure: Option<Failure<A::Error>>,
    /// The tokens that recovery has made up and that are still to come. A literal has no value yet.
    announced: VecDeque<(Token, Option<A::Value>)>,
}

/// What is behind [`Stop::Failed`].
pub(crate) enum Failure<E> {
    Action(E, Span),
    Ambiguous(Fault, Vec<Reading>),
}

/// Knows the text of each token that a sink may be given.
pub(crate) trait Texts {
    fn text<'a>(&'a self, token: Token, data: &'a TableData) -> &'a str;
}

impl Texts for Input<'_> {
    #[inline(always)]
    fn text<'a>(&'a self, token: Token, data: &'a TableData) -> &'a str {
        self.token_text(token, &data.vocabulary)
    }
}

impl<E> Failure<E> {
    pub(crate) fn into_error(self, explain: impl FnOnce(Fault) -> ParseError) -> ActionError<E> {
        match self {
            Self::Action(error, span) => {
                // Only `explain` knows the input, and it places every fault alike.
                let position = explain(Fault::Over(span)).position();
                ActionError::Action { error, span, position }
            }
            Self::Ambiguous(fault, readings) => explain(fault).with_readings(readings).into(),
        }
    }
}

impl<'a, A: Actions, S> ActionSink<'a, A, Input<'a>, S> {
    pub(crate) fn on_input(
        actions: &'a mut A,
        data: &'a TableData,
        input: Input<'a>,
        values: Vec<A::Value>,
    ) -> Self {
        Self { source: input.source(), ..Self::new(actions, data, input, values) }
    }
}

impl<'a, A: Actions, T, S> ActionSink<'a, A, T, S> {
    pub(crate) fn new(
        actions: &'a mut A,
        data: &'a TableData,
        texts: T,
        values: Vec<A::Value>,
    ) -> Self {
        Self {
            actions,
            data,
            texts,
            source: None,
            states: PhantomData,
            values,
            failure: None,
            announced: VecDeque::new(),
        }
    }

    /// Pushes what an action has made of `span`, or keeps its error.
    #[inline(always)]
    fn push(&mut self, outcome: Result<A::Value, A::Error>, span: Span) -> Flow {
        match outcome {
            Ok(value) => {
                arena::push(&mut self.values, value);
                Ok(())
            }
            Err(error) => self.fail(Failure::Action(error, span)),
        }
    }

    #[cold]
    fn fail<U>(&mut self, failure: Failure<A::Error>) -> Flow<U> {
        self.failure = Some(failure);
        Err(Stop::Failed)
    }
}

impl<A: Actions, T: Texts, S: States> ActionSink<'_, A, T, S> {
    #[cold]
    #[inline(never)]
    fn shift_unusual(&mut self, token: Token) -> Flow {
        let is_announced = self.announced.front().is_some_and(|(next, _)| *next == token);
        let token = Token { span: token.span.normalized(), ..token };
        let outcome = match is_announced.then(|| self.announced.pop_front()).flatten() {
            Some((_, Some(value))) => Ok(value),
            Some((_, None)) => {
                let literal = self.data.vocabulary.literal(token.terminal);
                self.actions.shift(token, literal.unwrap_or_default())
            }
            None => self.actions.shift(token, self.texts.text(token, self.data)),
        };
        self.push(outcome, token.span)
    }
}

impl<A: Actions, T: Texts, S: States> Sink for ActionSink<'_, A, T, S> {
    const HAS_PREDICATES: bool = true;

    #[inline(always)]
    fn mark(&self) -> u32 {
        self.values.len() as u32
    }

    #[inline(always)]
    fn allows(&mut self, rule: RuleId, span: Span) -> bool {
        let is_hidden = self
            .data
            .vocabulary
            .rules
            .get(rule.index())
            .is_some_and(|info| info.is(RuleInfo::HIDDEN));
        is_hidden || self.actions.allows(rule, span.normalized())
    }

    #[inline(always)]
    fn shift(&mut self, token: Token) -> Flow {
        let Some(source) = self.source.filter(|_| !token.span.is_empty()) else {
            return self.shift_unusual(token);
        };
        // This cannot panic, so it costs nothing where the action does not use it.
        let text = source.get(token.span.range()).unwrap_or_default();
        let outcome = self.actions.shift(token, text);
        self.push(outcome, token.span)
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, span: Span) -> Flow {
        if info.is(RuleInfo::HIDDEN) {
            return Ok(());
        }
        let (span, start) = (span.normalized(), mark as usize);
        let outcome = self.actions.reduce(rule, span, Children { stack: &mut self.values, start });
        self.values.truncate(start);
        self.push(outcome, span)
    }

    #[inline(always)]
    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span) -> Flow {
        if chain.is_hidden() {
            return Ok(());
        }
        let data = self.data;
        data.chains[chain.index()].iter().rev().try_for_each(|&rule| {
            vet(self, rule, span)?;
            self.reduce(rule, &data.vocabulary.rules[rule.index()], mark, span)
        })
    }

    fn ambiguous(
        &mut self,
        packed: &Packed,
        node: NodeId,
        marks: impl Iterator<Item = u32>,
    ) -> Flow {
        resolve::run(self, packed, node, marks.collect())
    }

    fn keeps_forest(&self) -> bool {
        false
    }

    #[inline]
    fn express(&mut self, leg: Leg<'_>) -> Option<Shifted> {
        let Self { actions, source, values, failure, announced, .. } = self;
        let source = source.filter(|_| announced.is_empty())?;
        leg.run::<S, _>(ActionRecorder {
            actions: &mut **actions,
            source,
            stack: Lent::new(values),
            failure,
        })
    }
}

impl<A: Actions, T: Texts, S: States> Mend for ActionSink<'_, A, T, S> {
    fn skip(&mut self, _: Token) {}

    fn announce(&mut self, token: Token) -> bool {
        let mut value = None;
        if !has_known_text(token.terminal, self.data) {
            value = self.actions.missing(token.terminal.into(), token.span.normalized());
            if value.is_none() {
                return false;
            }
        }
        self.announced.push_back((token, value));
        true
    }

    fn give_up(&mut self, symbol: Symbol, mark: u32, span: Span) -> Flow<bool> {
        self.values.truncate(mark as usize);
        if let Symbol::Terminal(error) = symbol {
            return self.shift(Token::new(error, span)).map(|()| true);
        }
        let value = self.actions.missing(symbol, span.normalized());
        Ok(value.map(|value| self.values.push(value)).is_some())
    }
}

/// Whether its literal is a text that it can have. An alias may only describe it, as `"number"` does.
fn has_known_text(terminal: TerminalId, data: &TableData) -> bool {
    let Some(literal) = data.vocabulary.literal(terminal) else { return false };
    if data.vocabulary.name(terminal.into()).starts_with(['\'', '"']) {
        return true;
    }
    let whole = Token::new(terminal, Span::new(0, literal.len() as u32));
    match Reader::new(literal.into(), None, data) {
        Ok(mut reader) => reader.next_batch(&mut [whole; BATCH_SIZE]) == Ok(&[whole]),
        // There is no scanner to ask, but signs describe nothing.
        Err(_) => !literal.contains(char::is_alphanumeric),
    }
}
