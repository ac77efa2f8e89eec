//! The fastest layout: a full row for each state.
//!
//! A state is the offset of its row. A row holds a cell for each terminal, then one for each
//! nonterminal, then the state's *context*.
//!
//! Where a chain of unit rules ends depends on the lookahead and on the state below the top. States
//! whose gotos send every chain the same way share a context, and [`Action::Chain`] holds the
//! offset of a row of [`Link`]s, one for each context.

use bytemuck::{Pod, Zeroable};

use super::express::ExpressTable;
use super::{Action, Array, Cell, ChainId, Layout, State};
use crate::runtime::derived::Derived;
use crate::runtime::{NonterminalId, RuleId, TerminalId};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DenseTable {
    pub(crate) cells: Array<Cell>,
    /// Each row begins with the chain's first reduction alone, so contexts count from 1.
    pub(crate) links: Array<Link>,
    pub(crate) terminal_count: u32,
    pub(crate) nonterminal_count: u32,
    /// One for each kind of [`Units`](super::express::Units).
    pub(crate) express: [Derived<Option<ExpressTable>>; 2],
}

/// The outcome of a chain of unit rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Link {
    /// The goto on the left side of its last rule.
    pub(crate) goto: Cell,
    pub(crate) chain: ChainId,
}

/// A [`DenseTable`], borrowed so that a driver keeps it in registers.
#[derive(Clone, Copy)]
pub(crate) struct Dense<'t> {
    cells: &'t [Cell],
    links: &'t [Link],
    first_goto: usize,
    context: usize,
}

impl DenseTable {
    /// The cells in a row, for a grammar with this many symbols.
    pub(crate) fn stride(symbol_count: usize) -> usize {
        symbol_count + 1
    }

    #[inline]
    pub(crate) fn layout(&self) -> Dense<'_> {
        let first_goto = self.terminal_count as usize;
        let context = first_goto + self.nonterminal_count as usize;
        Dense { cells: &self.cells, links: &self.links, first_goto, context }
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.cells.size_in_bytes() + self.links.size_in_bytes()
    }
}

impl Layout for Dense<'_> {
    const IS_DENSE: bool = true;

    #[inline(always)]
    fn action(self, state: State, terminal: TerminalId) -> Cell {
        self.cells[state.0 as usize + terminal.index()]
    }

    #[inline(always)]
    fn goto(self, state: State, nonterminal: NonterminalId) -> Cell {
        self.cells[state.0 as usize + self.first_goto + nonterminal.index()]
    }

    #[inline(always)]
    fn chain(self, key: u32, below: State) -> Link {
        let context = self.cells[below.0 as usize + self.context].payload();
        self.links[key as usize + context as usize]
    }

    #[inline]
    fn first_of_chain(self, key: u32) -> RuleId {
        RuleId(self.links[key as usize].goto.payload())
    }
}

impl Link {
    /// What stands first in a row of links.
    pub(crate) fn header(first: RuleId) -> Self {
        Self { goto: Cell::new(Action::Reduce(first)), chain: ChainId(0) }
    }
}
