//! Runs a table on bare terminals, and keeps no more of the parse than a check needs.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::grammar::bits::{BitMatrix, BitRow};
use crate::runtime::driver::{Halt, Machine, Strategy};
use crate::runtime::packed::{NodeId, Packed};
use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::{
    Action, Cell, ChainId, Layout, Link, RuleInfo, State, TableData, Target, View, with_view,
};
use crate::runtime::{
    Driver, NonterminalId, Parser, RuleId, Span, Symbol, Tables, TerminalId, Token,
};

// The forest of a brief run.
const BRIEF_NODES: u32 = 4000;
const BRIEF_NODES_PER_TOKEN: u32 = 64;

/// How a parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Verdict {
    /// With a hash of its one derivation.
    Accepted(u64),
    /// With a hash of the rules that compete in the first ambiguity.
    Ambiguous(u64),
    /// With the index of the token.
    Rejected(usize),
    Endless(usize),
    /// The forest passed its limit, so nothing is known.
    TooLarge,
    Panicked,
}

impl Verdict {
    pub(crate) fn accepts(self) -> bool {
        matches!(self, Self::Accepted(_) | Self::Ambiguous(_))
    }
}

/// The buffers of a parse, for any table.
#[derive(Default)]
pub(crate) struct Runner {
    machine: Machine,
    tokens: Vec<Token>,
}

/// A table with a driver and a start symbol.
#[derive(Clone)]
pub(crate) struct Engine {
    pub(crate) tables: Tables,
    pub(crate) strategy: Strategy,
    /// An index into the tables' starts.
    pub(crate) start: usize,
}

impl Engine {
    /// The same as a parser that builds forests.
    pub(crate) fn parser(&self) -> Parser {
        let driver =
            if self.strategy == Strategy::Deterministic { Driver::Lr } else { Driver::Glr };
        let parser = || Parser::new(&self.tables).driver(driver);
        parser().start(self.tables.0.starts[self.start].symbol).unwrap_or_else(parser)
    }
}

/// What a parse with a plain table has used.
pub(crate) struct Usage<'a> {
    /// For each state, the terminals whose use is no news.
    known: &'a BitMatrix,
    pub(crate) new: Vec<(u32, TerminalId)>,
    /// The last cell that was read.
    pub(crate) last: (u32, TerminalId),
}

impl Runner {
    /// Takes the input for the runs that follow.
    #[inline]
    pub(crate) fn load(&mut self, terminals: &[TerminalId]) {
        self.tokens.clear();
        let token = |(index, &terminal)| Token::new(terminal, Span::new(index, index + 1));
        self.tokens.extend((0..).zip(terminals).map(token));
    }

    pub(crate) fn run(&mut self, engine: &Engine) -> Verdict {
        with_view!(&engine.tables.0, |view| self.run_on(view, engine, &[]))
    }

    /// Runs, but gives up on a forest that is far larger than its input.
    pub(crate) fn run_briefly(&mut self, engine: &Engine) -> Verdict {
        let brief = BRIEF_NODES + BRIEF_NODES_PER_TOKEN * self.tokens.len() as u32;
        let usual = std::mem::replace(&mut self.machine.limits_mut().forest_nodes, brief);
        let verdict = self.run(engine);
        self.machine.limits_mut().forest_nodes = usual;
        verdict
    }

    /// Runs as if `stack` had been parsed before the input. The table must be plain.
    pub(crate) fn resume(&mut self, engine: &Engine, stack: &[Symbol]) -> Verdict {
        with_view!(&engine.tables.0, |view| self.run_on(view, engine, stack))
    }

    /// Runs, and notes each cell that is read. The table must be plain.
    pub(crate) fn run_noting(&mut self, engine: &Engine, usage: &mut Usage<'_>) -> Verdict {
        let usage = RefCell::new(usage);
        with_view!(&engine.tables.0, |view| {
            self.run_on(
                View::new(view.data, Noting { inner: view.layout, usage: &usage }),
                engine,
                &[],
            )
        })
    }

    fn run_on<L: Layout>(
        &mut self,
        view: View<'_, L>,
        engine: &Engine,
        stack: &[Symbol],
    ) -> Verdict {
        let mut digest = Digest { data: view.data, hash: 0, ambiguous: None };
        let Self { machine, tokens } = self;
        let run = AssertUnwindSafe(|| {
            let mut state = view.data.starts[engine.start].state;
            machine.reset(engine.strategy, state);
            for &symbol in stack {
                state = transition(view, state, symbol).ok_or((0, Halt::Rejected))?;
                machine.assume(state);
            }
            machine.feed(view, &mut digest, tokens)?;
            Err::<(), _>((tokens.len(), machine.finish(view, &mut digest, tokens.len() as u32)))
        });
        match catch_unwind(run) {
            Ok(Err((_, Halt::Accepted))) => digest.verdict(&mut self.machine),
            Ok(Err((index, Halt::Rejected))) => Verdict::Rejected(index),
            Ok(Err((index, Halt::Endless))) => Verdict::Endless(index),
            Ok(_) => Verdict::TooLarge,
            Err(_) => Verdict::Panicked,
        }
    }
}

fn transition<L: Layout>(view: View<'_, L>, state: State, symbol: Symbol) -> Option<State> {
    let mut cell = match symbol {
        Symbol::Terminal(terminal) => view.layout.action(state, terminal),
        Symbol::Nonterminal(nonterminal) => view.layout.goto(state, nonterminal),
    };
    if let Action::Conflict(index) = cell.action() {
        cell = view.conflict(index)[0];
    }
    match cell.target() {
        Target::State(state) => Some(state),
        Target::Reduce(_) => None,
    }
}

impl<'a> Usage<'a> {
    pub(crate) fn new(known: &'a BitMatrix) -> Self {
        Self { known, new: Vec::new(), last: (0, TerminalId::END) }
    }
}

#[derive(Clone, Copy)]
struct Noting<'r, 'u, 'a, L> {
    inner: L,
    usage: &'r RefCell<&'u mut Usage<'a>>,
}

impl<L: Layout> Layout for Noting<'_, '_, '_, L> {
    #[inline(always)]
    fn action(self, state: State, terminal: TerminalId) -> Cell {
        let (cell, mut usage) = (self.inner.action(state, terminal), self.usage.borrow_mut());
        usage.last = (state.0, terminal);
        if !usage.known[state.0 as usize].has(terminal.index()) && cell.action() != Action::Error {
            usage.new.push((state.0, terminal));
        }
        cell
    }

    #[inline(always)]
    fn goto(self, state: State, nonterminal: NonterminalId) -> Cell {
        self.inner.goto(state, nonterminal)
    }

    fn chain(self, key: u32, below: State) -> Link {
        self.inner.chain(key, below)
    }

    fn first_of_chain(self, key: u32) -> RuleId {
        self.inner.first_of_chain(key)
    }
}

/// Adds one step to the hash of a derivation: a reduction, or else a shift.
#[inline(always)]
pub(crate) fn hash_step(hash: u64, reduced: Option<RuleId>) -> u64 {
    let step = reduced.map_or(1, |rule| u64::from(rule.0) + 2);
    (hash.rotate_left(23) ^ step).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// A sink that hashes the steps.
struct Digest<'t> {
    data: &'t TableData,
    hash: u64,
    ambiguous: Option<NodeId>,
}

impl Digest<'_> {
    fn verdict(&self, machine: &mut Machine) -> Verdict {
        let Some(node) = self.ambiguous else { return Verdict::Accepted(self.hash) };
        // The lowest and the highest rule tell kinds apart well enough, and come in few pairs.
        let rules = machine.packed().packs(node).map(|pack| pack.rule);
        let (low, high) = rules.fold((RuleId(u32::MAX), RuleId(0)), |(low, high), rule| {
            (low.min(rule), high.max(rule))
        });
        Verdict::Ambiguous(hash_step(hash_step(0, Some(low)), Some(high)))
    }
}

impl Sink for Digest<'_> {
    #[inline(always)]
    fn mark(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn shift(&mut self, _: Token) -> Flow {
        self.hash = hash_step(self.hash, None);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId, _: &RuleInfo, _: u32, _: Span) -> Flow {
        self.hash = hash_step(self.hash, Some(rule));
        Ok(())
    }

    #[inline(always)]
    fn reduce_chain(&mut self, chain: ChainId, _: u32, _: Span) -> Flow {
        let rules = self.data.chains[chain.index()].iter().rev();
        self.hash = rules.fold(self.hash, |hash, &rule| hash_step(hash, Some(rule)));
        Ok(())
    }

    fn ambiguous(&mut self, _: &Packed, node: NodeId, _: impl Iterator<Item = u32>) -> Flow {
        self.ambiguous.get_or_insert(node);
        Ok(())
    }
}
