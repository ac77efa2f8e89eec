//! The way in: joins an input, a driver and a sink.

use alloc::boxed::Box;
use alloc::sync::Arc;

use super::driver::{Halt, Machine, Strategy};
use super::error::Fault;
use super::input::Reader;
use super::sink::Sink;
use super::tables::{Layout, View, with_view};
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

    fn run(&mut self, input: Input<'_>, sink: &mut impl Sink) -> Result<(), ParseError> {
        self.machine.reset(self.strategy(), self.tables.0.starts[self.start].state);
        let Self { tables, machine, batch, .. } = self;
        let data = &*tables.0;
        with_view!(data, |view| drive(machine, view, input, batch, sink)).map_err(|fault| {
            let error = ParseError::new(fault, input, tables);
            match fault {
                Fault::Syntax(_) | Fault::UnknownCharacter(_) | Fault::UnknownName(_) => {
                    error.expecting(with_view!(data, |view| machine.expected(view)))
                }
                _ => error,
            }
        })
    }

    fn strategy(&self) -> Strategy {
        match self.driver {
            Driver::Lr => Strategy::Deterministic,
            Driver::Auto if self.tables.0.prefers_lr => Strategy::Deterministic,
            Driver::Auto | Driver::Glr if self.fast_path => Strategy::Hybrid,
            Driver::Auto | Driver::Glr => Strategy::GraphOnly,
        }
    }
}

fn drive<L: Layout>(
    machine: &mut Machine,
    view: View<'_, L>,
    input: Input<'_>,
    batch: &mut Batch,
    sink: &mut impl Sink,
) -> Result<(), Fault> {
    let mut reader = Reader::new(input, view.data)?;
    let (token, halt) = loop {
        let tokens = reader.next_batch(batch)?;
        let Some(last) = tokens.last() else {
            let length = input.len() as u32;
            let end = Token::new(TerminalId::END, Span::new(length, length));
            break (end, machine.finish(view, sink, length));
        };
        if let Err((index, halt)) = machine.feed(view, sink, tokens) {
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
