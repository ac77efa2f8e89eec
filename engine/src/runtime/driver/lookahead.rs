//! Deterministic parsing with more than one token of lookahead.
//!
//! The deterministic loop runs as always, and pauses at a cell with several actions. There a trie
//! picks one by the tokens that follow. A trie can refuse an input some tokens before its fault, so
//! this driver only tells that there is one.

use alloc::vec::Vec;

use super::lr::{self, OnConflict, Pause};
use super::stack::Stack;
use super::{Fed, Feed, Halt};
use crate::runtime::sink::Sink;
use crate::runtime::tables::{Action, Cell, Layout, State, Verdict, View};
use crate::runtime::{Span, TerminalId, Token};

/// The state of one parse, which can pause between any two tokens.
pub(crate) struct Lookahead<'t, L> {
    view: View<'t, L>,
    stack: Stack,
    /// The tokens from a cell on whose decision needs a later batch.
    waiting: Vec<Token>,
}

impl<'t, L: Layout> Lookahead<'t, L> {
    pub(crate) fn new(view: View<'t, L>, start: State) -> Self {
        let mut stack = Stack::default();
        stack.reset(start);
        Self { view, stack, waiting: Vec::new() }
    }

    /// Shifts the waiting tokens, up to one whose decision needs more. `beyond` is the terminal that
    /// follows them for ever, if that is known.
    fn advance(&mut self, sink: &mut impl Sink, beyond: Option<TerminalId>) -> Result<(), Halt> {
        let mut next = 0;
        loop {
            let rest = &self.waiting[next..];
            match lr::run(self.view, &mut self.stack, sink, rest, OnConflict::Pause) {
                Ok(()) => next = self.waiting.len(),
                Err((_, Pause::Accept)) => return Err(Halt::Accepted),
                Err((_, Pause::Error)) => return Err(Halt::Rejected),
                Err((_, Pause::Stopped(stop))) => return Err(stop.into()),
                Err((index, Pause::Conflict)) => {
                    next += index;
                    if let Some(cell) = self.decide(&rest[index..], beyond)? {
                        next += self.act(sink, cell, self.waiting[next])?;
                        continue;
                    }
                }
            }
            self.waiting.drain(..next);
            return Ok(());
        }
    }

    /// The action for the first of `tokens`, or `None` if they are too few to tell.
    fn decide(&self, tokens: &[Token], beyond: Option<TerminalId>) -> Result<Option<Cell>, Halt> {
        let (state, first) = (self.stack.state(), tokens[0].terminal);
        let actions = self.view.conflict(self.view.layout.action(state, first).payload());
        let decisions = &self.view.data.decisions;
        let mut following = tokens[1..].iter().map(|token| token.terminal);
        let mut verdict = decisions.first(state, first);
        loop {
            verdict = match verdict.ok_or(Halt::Rejected)? {
                Verdict::Take(index) => return Ok(Some(actions[index])),
                Verdict::Look(node) => match following.next().or(beyond) {
                    Some(terminal) => decisions.next(node, terminal),
                    None => return Ok(None),
                },
            };
        }
    }

    /// Takes one action, and gives the number of tokens that it shifted.
    fn act(&mut self, sink: &mut impl Sink, cell: Cell, token: Token) -> Result<usize, Halt> {
        let (view, stack) = (self.view, &mut self.stack);
        let (transition, shifted) = match cell.action() {
            Action::Accept => return Err(Halt::Accepted),
            Action::Reduce(rule) => (lr::reduce(view, stack, sink, rule, token.span.start)?, 0),
            _ => {
                stack.shift(token, sink)?;
                (cell, 1)
            }
        };
        let state = lr::enter(view, stack, sink, transition)?;
        stack.set_state(state);
        Ok(shifted)
    }
}

impl<L: Layout> Feed for Lookahead<'_, L> {
    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed {
        self.waiting.extend_from_slice(tokens);
        self.advance(sink, None).map_err(|halt| (0, halt))
    }

    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt {
        // Rules may name the end too, and find it again each time.
        for _ in 0..=self.stack.top() + self.waiting.len() + self.view.rules.len() {
            if let Err(halt) = self.advance(sink, Some(TerminalId::END)) {
                return halt;
            }
            self.waiting.push(Token::new(TerminalId::END, Span::new(length, self.stack.end())));
        }
        Halt::Endless
    }
}
