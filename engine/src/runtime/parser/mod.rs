//! The way in: joins an input, a driver and a sink.

mod drive;
mod profile;
mod push;
mod recover;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;

pub use profile::Profile;
pub use push::{Checkpoint, PushParser};

use super::actions::ActionSink;
use super::cancel::Cancel;
use super::driver::Machine;
use super::error::Fault;
use super::express::States;
use super::limits::Limits;
use super::scanner::Room;
use super::token::{Batch, EMPTY_BATCH};
use super::tree::Store;
use super::{
    ActionError, Actions, Forest, Input, IntoInput, NonterminalId, ParseError, Span, Tables, Tree,
};

/// Parses inputs, one after another.
///
/// It keeps its buffers, and takes back those of a result that has been dropped. So a second input
/// of the same size needs no new memory.
#[derive(Debug)]
pub struct Parser {
    tables: Tables,
    pub(crate) driver: Driver,
    fast_path: bool,
    /// An index into the tables' starts.
    pub(crate) start: usize,
    machine: Machine,
    batch: Box<Batch>,
    room: Room,
    store: Arc<Store>,
    /// How many values the last parse with actions had room for. Their type may differ each time and
    /// may borrow, so the room itself cannot be kept.
    value_capacity: usize,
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
    /// The default of [`Self::max_input_size`]: 1 GiB.
    pub const DEFAULT_MAX_INPUT_SIZE: usize = Limits::DEFAULT.input as usize;
    /// The default of [`Self::max_tree_nodes`].
    pub const DEFAULT_MAX_TREE_NODES: usize = Limits::DEFAULT.tree_nodes as usize;
    /// The default of [`Self::max_forest_nodes`].
    pub const DEFAULT_MAX_FOREST_NODES: usize = Limits::DEFAULT.forest_nodes as usize;

    /// A parser for the first start symbol, with the driver [`Driver::Auto`].
    pub fn new(tables: &Tables) -> Self {
        Self {
            tables: tables.clone(),
            driver: Driver::Auto,
            fast_path: true,
            start: 0,
            machine: Machine::default(),
            batch: Box::new(EMPTY_BATCH),
            room: Room::default(),
            store: Arc::default(),
            value_capacity: 0,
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

    /// Ends a parse with [`ParseErrorKind::Cancelled`](super::ParseErrorKind::Cancelled) soon
    /// after `flag` is set: within a thousand tokens, or at the next one while the parser is in
    /// doubt.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.machine.cancel = Cancel(Some(flag));
        self
    }

    /// Refuses an input of more bytes than this, or than the 32 bits of an offset can count.
    #[must_use]
    pub fn max_input_size(mut self, bytes: usize) -> Self {
        self.machine.limits_mut().input = bytes.try_into().unwrap_or(u32::MAX);
        self
    }

    /// Ends a parse whose tree has more nodes than this, or than 2³⁰. With actions it counts the
    /// values on the stack.
    #[must_use]
    pub fn max_tree_nodes(mut self, nodes: usize) -> Self {
        self.machine.limits_mut().tree_nodes = Limits::nodes(nodes);
        self
    }

    /// Ends a parse that holds more nodes than this, or than 2³⁰, for what is or was in doubt: those
    /// of the forest and their readings, and the vertices and edges of the graph-structured stack.
    #[must_use]
    pub fn max_forest_nodes(mut self, nodes: usize) -> Self {
        self.machine.limits_mut().forest_nodes = Limits::nodes(nodes);
        self
    }

    /// The one tree of an input. To have several is an error that shows the readings.
    pub fn parse<'i>(&mut self, input: impl IntoInput<'i>) -> Result<Tree<'i>, ParseError> {
        self.parse_forest(input)?.into_tree()
    }

    /// All trees of an input.
    pub fn parse_forest<'i>(
        &mut self,
        input: impl IntoInput<'i>,
    ) -> Result<Forest<'i>, ParseError> {
        let (input, mut stream) = input.open();
        let stream = stream.as_mut().map(|it| it as _);
        let (outcome, forest) =
            self.with_store(input, |parser, store| parser.run_to_store(input, stream, store));
        outcome.map(|()| forest)
    }

    /// What `actions` make of an input. No tree is built, and the parser's only allocation is its
    /// stack of values.
    pub fn parse_with<'i, A: Actions>(
        &mut self,
        input: impl IntoInput<'i>,
        actions: &mut A,
    ) -> Result<A::Value, ActionError<A::Error>> {
        self.parse_by::<(), A>(input, actions)
    }

    /// As [`Self::parse_with`]. Any code of `S` must be that of its tables.
    pub(crate) fn parse_by<'i, S: States, A: Actions>(
        &mut self,
        input: impl IntoInput<'i>,
        actions: &mut A,
    ) -> Result<A::Value, ActionError<A::Error>> {
        let ((input, mut stream), tables) = (input.open(), self.tables.clone());
        let values = Vec::with_capacity(self.value_capacity.min(2 * input.len() + 16));
        let mut sink = ActionSink::<_, _, S>::on_input(actions, &tables.0, input, values);
        let outcome = self.run(input, stream.as_mut().map(|it| it as _), &mut sink);
        self.value_capacity = sink.values.capacity();
        let explain = |fault| ParseError::new(fault, input, &tables);
        if let Some(failure) = sink.failure {
            return Err(failure.into_error(explain));
        }
        outcome?;
        sink.values.pop().ok_or_else(|| explain(Fault::Over(Span::default())).into())
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.tables
    }

    /// Lends `fill` an empty store, and makes a forest of that. It is one only if `fill` succeeds.
    fn with_store<'i, T>(
        &mut self,
        input: Input<'i>,
        fill: impl FnOnce(&mut Self, &mut Store) -> T,
    ) -> (T, Forest<'i>) {
        let mut store = Arc::get_mut(&mut self.store).map(core::mem::take).unwrap_or_default();
        store.clear();
        core::mem::swap(self.machine.packed(), &mut store.packed);
        let outcome = fill(self, &mut store);
        core::mem::swap(self.machine.packed(), &mut store.packed);
        match Arc::get_mut(&mut self.store) {
            Some(own) => *own = store,
            None => self.store = Arc::new(store),
        }
        (outcome, Forest::new(self.tables.clone(), input, Arc::clone(&self.store)))
    }
}
