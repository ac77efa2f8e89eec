//! Carries the tokens of one input to a driver, and says what came of it.

use alloc::vec::Vec;

use super::{Driver, Parser};
use crate::runtime::cancel::Cancel;
use crate::runtime::driver::{Branches, Feed, Halt, Lookahead, Predictor, Strategy, fault_of};
use crate::runtime::error::Fault;
use crate::runtime::input::{Reader, Stream};
use crate::runtime::limits::Limits;
use crate::runtime::scanner::Room;
use crate::runtime::sink::Sink;
use crate::runtime::tables::{Ll, with_view};
use crate::runtime::token::Batch;
use crate::runtime::tree::Store;
use crate::runtime::{Input, Lexing, ParseError, Span, Tables, TerminalId, Token};

impl Parser {
    /// Fills `store`, through the tries of deeper lookahead if the tables have them.
    pub(super) fn run_to_store(
        &mut self,
        input: Input<'_>,
        stream: Option<&mut dyn Stream>,
        store: &mut Store,
    ) -> Result<(), ParseError> {
        let data = &*self.tables.0;
        let has_tries = !data.decisions.roots.is_empty() && !data.may_loop;
        // GLR gives the same results, and takes over where the input cannot be read twice.
        let limits = self.machine.limits();
        if has_tries
            && limits.check_input(input.len()).is_ok()
            && stream.is_none()
            && self.tables.lexing() == Lexing::Plain
            && self.driver != Driver::Ll
            && self.strategy() == Strategy::Hybrid
        {
            let (start, cancel) = (data.starts[self.start].state, &self.machine.cancel);
            let outcome = Reader::new(input, None, data).and_then(|reader| {
                let course =
                    Course { reader, batch: &mut self.batch, room: &mut self.room, cancel, limits };
                with_view!(data, |view| course.run(&mut Lookahead::new(view, start), store))
            });
            if outcome.is_ok() {
                return Ok(());
            }
            // A trie can refuse an input before its fault. GLR finds the exact place.
            store.clear();
        }
        self.run(input, stream, store)
    }

    pub(super) fn run(
        &mut self,
        input: Input<'_>,
        stream: Option<&mut dyn Stream>,
        sink: &mut impl Sink,
    ) -> Result<(), ParseError> {
        let strategy = self.strategy();
        let Self { tables, machine, batch, room, driver, start, .. } = self;
        let (data, cancel) = (&*tables.0, machine.cancel.clone());
        let refuse = |fault| ParseError::new(fault, input, tables);
        let limits = machine.limits();
        limits.check_input(input.len()).map_err(refuse)?;
        let stream = stream.map(|stream| stream as &mut dyn Stream);
        let reader = Reader::new(input, stream, data).map_err(refuse)?;
        if let Some(lattice) = reader.lattice() {
            if matches!(driver, Driver::Lr | Driver::Ll) {
                return Err(refuse(Fault::NeedsGlr));
            }
            return with_view!(data, |view| {
                machine.reset(strategy, data.starts[*start].state);
                let outcome = Branches::new(view, machine, sink, lattice).run();
                outcome.map_err(|fault| explain(fault, input, tables, || machine.expected(view)))
            });
        }
        let course = Course { reader, batch, room, cancel: &cancel, limits };
        match (&data.ll, *driver) {
            (&Ll::Conflict(conflict), Driver::Ll) => Err(refuse(Fault::NotLl1(conflict))),
            (Ll::Table(table), Driver::Ll) => {
                let mut predictor = Predictor::new(table, &data.vocabulary.rules, *start);
                let outcome = course.run(&mut predictor, sink);
                outcome.map_err(|fault| explain(fault, input, tables, || predictor.expected()))
            }
            _ => with_view!(data, |view| {
                machine.reset(strategy, data.starts[*start].state);
                let outcome = course.run(&mut (&mut *machine, view), sink);
                outcome.map_err(|fault| explain(fault, input, tables, || machine.expected(view)))
            }),
        }
    }

    pub(crate) fn strategy(&self) -> Strategy {
        let data = &*self.tables.0;
        let prefers_lr = data.prefers_lr && self.tables.lexing() != Lexing::Ambiguous;
        let is_lr = self.driver == Driver::Lr || (self.driver == Driver::Auto && prefers_lr);
        if is_lr && data.decisions.roots.is_empty() {
            Strategy::Deterministic
        } else if is_lr || self.fast_path {
            Strategy::Hybrid
        } else {
            Strategy::GraphOnly
        }
    }
}

/// An input on its way to a driver.
pub(super) struct Course<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) batch: &'a mut Batch,
    pub(super) room: &'a mut Room,
    pub(super) cancel: &'a Cancel,
    pub(super) limits: Limits,
}

impl Course<'_> {
    pub(super) fn run(mut self, driver: &mut impl Feed, sink: &mut impl Sink) -> Result<(), Fault> {
        self.reader.swap_room(self.room);
        let outcome = self.feed(driver, sink);
        self.reader.swap_room(self.room);
        outcome
    }

    fn feed(&mut self, driver: &mut impl Feed, sink: &mut impl Sink) -> Result<(), Fault> {
        let length = self.reader.length;
        loop {
            let tokens =
                self.reader.next_batch_in_context(self.batch, &mut |it| driver.would_take(it))?;
            let (Some(&first), Some(last)) = (tokens.first(), tokens.last()) else {
                let end = Span::new(length, length);
                return match driver.finish(sink, length) {
                    Halt::Accepted => self.limits.check_tree(sink.mark(), end),
                    halt => Err(fault_of(halt, Token::new(TerminalId::END, end))),
                };
            };
            if self.cancel.is_set() {
                return Err(fault_of(Halt::Cancelled, first));
            }
            driver.feed(sink, tokens).map_err(|(index, halt)| fault_of(halt, tokens[index]))?;
            self.limits.check_tree(sink.mark(), last.span)?;
        }
    }
}

fn explain(
    fault: Fault,
    input: Input<'_>,
    tables: &Tables,
    expected: impl FnOnce() -> Vec<TerminalId>,
) -> ParseError {
    let error = ParseError::new(fault, input, tables);
    match fault {
        Fault::Syntax(_) | Fault::UnknownCharacter(_) | Fault::UnknownName(_) => {
            error.expecting(expected())
        }
        _ => error,
    }
}
