//! The way in: joins an input, a driver and a sink.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::driver::{Feed, Halt, Lookahead, Machine, Predictor, Strategy};
use super::error::Fault;
use super::input::Reader;
use super::sink::Sink;
use super::tables::{Ll, TableData, with_view};
use super::token::{Batch, EMPTY_BATCH};
use super::tree::{NODE_LIMIT, Store};
use super::{Forest, Input, NonterminalId, ParseError, Span, Tables, TerminalId, Token, Tree};

/// Parses inputs, one after another.
///
/// It keeps its buffers, and takes back those of a result that has been dropped. So a second input
/// of the same size needs no new memory.
#[derive(Debug)]
pub struct Parser {
    tables: Tables,
    driver: Driver,
    fast_path: bool,
    /// An index into the tables' starts.
    start: usize,
    machine: Machine,
    batch: Box<Batch>,
    store: Arc<Store>,
}

/// How a parser deals with the conflicts that precedence has left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Driver {
    /// `Lr` for a grammar with `%expect` and without `%glr-parser`, and else `Glr`.
    #[default]
    Auto,
    /// Settles them as Yacc does: shift, else reduce the earliest rule.
    Lr,
    /// Follows every action. Where there is only one, it is as fast as `Lr`.
    Glr,
    /// Predicts each rule from one token. With a grammar that is not LL(1), every parse fails.
    Ll,
}

impl Parser {
    /// A parser for the first start symbol, with the driver [`Driver::Auto`].
    pub fn new(tables: &Tables) -> Self {
        Self {
            tables: tables.clone(),
            driver: Driver::Auto,
            fast_path: true,
            start: 0,
            machine: Machine::default(),
            batch: Box::new(EMPTY_BATCH),
            store: Arc::default(),
        }
    }

    /// Chooses the driver.
    #[must_use]
    pub fn driver(self, driver: Driver) -> Self {
        Self { driver, ..self }
    }

    /// With `false`, the GLR driver never runs on the plain stack. That is slower and must give the
    /// same results, which makes it a cross-check.
    #[must_use]
    pub fn fast_path(self, fast_path: bool) -> Self {
        Self { fast_path, ..self }
    }

    /// Chooses among several start symbols. `None` if `%start` does not name this one.
    pub fn start(self, symbol: NonterminalId) -> Option<Self> {
        let start = self.tables.0.starts.iter().position(|start| start.symbol == symbol)?;
        Some(Self { start, ..self })
    }

    /// The one tree of an input. To have several is an error.
    pub fn parse<'i>(&mut self, input: impl Into<Input<'i>>) -> Result<Tree<'i>, ParseError> {
        let input = input.into();
        let forest = self.parse_forest(input)?;
        match forest.first_ambiguity() {
            None => Ok(forest.preferred_tree()),
            Some((symbol, span)) => {
                Err(ParseError::new(Fault::Ambiguous(symbol, span), input, &self.tables))
            }
        }
    }

    /// All trees of an input.
    pub fn parse_forest<'i>(
        &mut self,
        input: impl Into<Input<'i>>,
    ) -> Result<Forest<'i>, ParseError> {
        let input = input.into();
        let mut store = Arc::get_mut(&mut self.store).map(core::mem::take).unwrap_or_default();
        store.clear();
        core::mem::swap(self.machine.packed(), &mut store.packed);
        let outcome = self.run(input, &mut store);
        core::mem::swap(self.machine.packed(), &mut store.packed);
        match Arc::get_mut(&mut self.store) {
            Some(own) => *own = store,
            None => self.store = Arc::new(store),
        }
        outcome.map(|()| Forest::new(self.tables.clone(), input, Arc::clone(&self.store)))
    }

    fn run(&mut self, input: Input<'_>, store: &mut Store) -> Result<(), ParseError> {
        if self.driver == Driver::Ll {
            return self.predict(input, store);
        }
        if self.looks_ahead() {
            let (data, batch) = (&*self.tables.0, &mut self.batch);
            let start = data.starts[self.start].state;
            let outcome = with_view!(data, |view| {
                drive(&mut Lookahead::new(view, start), data, input, batch, store)
            });
            if outcome.is_ok() {
                return Ok(());
            }
            // GLR finds the exact place of the fault.
            store.clear();
        }
        self.run_machine(input, store)
    }

    fn run_machine(&mut self, input: Input<'_>, sink: &mut impl Sink) -> Result<(), ParseError> {
        self.machine.reset(self.strategy(), self.tables.0.starts[self.start].state);
        let Self { tables, machine, batch, .. } = self;
        let data = &*tables.0;
        with_view!(data, |view| {
            drive(&mut (&mut *machine, view), data, input, batch, sink)
                .map_err(|fault| explain(fault, input, tables, || machine.expected(view)))
        })
    }

    fn predict(&mut self, input: Input<'_>, sink: &mut impl Sink) -> Result<(), ParseError> {
        let (tables, data) = (&self.tables, &*self.tables.0);
        let table = match &data.ll {
            Ll::Table(table) => table,
            &Ll::Conflict(conflict) => {
                return Err(ParseError::new(Fault::NotLl1(conflict), input, tables));
            }
        };
        let mut predictor = Predictor::new(table, &data.vocabulary.rules, self.start);
        drive(&mut predictor, data, input, &mut self.batch, sink)
            .map_err(|fault| explain(fault, input, tables, || predictor.expected(sink)))
    }

    /// Whether tries settle the conflicts. Where they could, GLR gives the same results.
    fn looks_ahead(&self) -> bool {
        let data = &*self.tables.0;
        !data.decisions.roots.is_empty() && !data.may_loop && self.strategy() == Strategy::Hybrid
    }

    fn strategy(&self) -> Strategy {
        let data = &*self.tables.0;
        let is_lr = self.driver == Driver::Lr || (self.driver == Driver::Auto && data.prefers_lr);
        if is_lr && data.decisions.roots.is_empty() {
            Strategy::Deterministic
        } else if is_lr || self.fast_path {
            Strategy::Hybrid
        } else {
            Strategy::GraphOnly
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

fn drive(
    driver: &mut impl Feed,
    data: &TableData,
    input: Input<'_>,
    batch: &mut Batch,
    sink: &mut impl Sink,
) -> Result<(), Fault> {
    let mut reader = Reader::new(input, data)?;
    let (token, halt) = loop {
        let tokens = reader.next_batch(batch)?;
        let Some(last) = tokens.last() else {
            let length = input.len() as u32;
            let end = Token::new(TerminalId::END, Span::new(length, length));
            break (end, driver.finish(sink, length));
        };
        if let Err((index, halt)) = driver.feed(sink, tokens) {
            break (tokens[index], halt);
        }
        if sink.mark() > NODE_LIMIT {
            return Err(Fault::TreeTooLarge(last.span));
        }
    };
    match halt {
        Halt::Accepted => Ok(()),
        Halt::Rejected => Err(Fault::Syntax(token)),
        Halt::Endless => Err(Fault::Endless(token)),
        Halt::TooLarge => Err(Fault::ForestTooLarge(token.span)),
    }
}
