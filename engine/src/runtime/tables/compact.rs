//! The layout for large automata, in which states share most of what they hold.
//!
//! A row is cut into pages of 16 cells. Equal pages are stored once, and so are equal lists of
//! pages. What is left out of the pages is the row's commonest reduction, its *default*, which has
//! a row of bits to say where it applies. So an error is found just where a full row finds it.

use bytemuck::{Pod, Zeroable};

use super::{Array, Cell, Layout, Link, State};
use crate::runtime::{NonterminalId, RuleId, TerminalId};

pub(crate) const PAGE_SIZE: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CompactTable {
    /// A state is an index here.
    pub(crate) rows: Array<CompactRow>,
    /// Lists of page numbers.
    pub(crate) directories: Array<u32>,
    /// The pages, end to end.
    pub(crate) cells: Array<Cell>,
    /// Rows of a bit for each terminal.
    pub(crate) lookaheads: Array<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct CompactRow {
    /// Where its pages for terminals are listed.
    pub(crate) actions: u32,
    /// Where its pages for nonterminals are listed.
    pub(crate) gotos: u32,
    pub(crate) default: Cell,
    /// Where the terminals stand on which it takes the default, if its pages have no action.
    pub(crate) lookaheads: u32,
}

/// A [`CompactTable`], borrowed so that a driver keeps it in registers.
#[derive(Clone, Copy)]
pub(crate) struct Compact<'t> {
    rows: &'t [CompactRow],
    directories: &'t [u32],
    cells: &'t [Cell],
    lookaheads: &'t [u64],
}

impl CompactTable {
    #[inline]
    pub(crate) fn layout(&self) -> Compact<'_> {
        let Self { rows, directories, cells, lookaheads } = self;
        Compact { rows, directories, cells, lookaheads }
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.rows.size_in_bytes()
            + self.directories.size_in_bytes()
            + self.cells.size_in_bytes()
            + self.lookaheads.size_in_bytes()
    }
}

impl Compact<'_> {
    #[inline(always)]
    fn cell(self, directory: u32, column: usize) -> Cell {
        let page = self.directories[directory as usize + column / PAGE_SIZE];
        self.cells[page as usize * PAGE_SIZE + column % PAGE_SIZE]
    }
}

impl Layout for Compact<'_> {
    #[inline(always)]
    fn action(self, state: State, terminal: TerminalId) -> Cell {
        let row = &self.rows[state.0 as usize];
        let cell = self.cell(row.actions, terminal.index());
        let word = self.lookaheads[row.lookaheads as usize + terminal.index() / 64];
        let takes_default = (cell == Cell::ERROR) & (word >> (terminal.index() % 64) & 1 != 0);
        if takes_default { row.default } else { cell }
    }

    #[inline(always)]
    fn goto(self, state: State, nonterminal: NonterminalId) -> Cell {
        self.cell(self.rows[state.0 as usize].gotos, nonterminal.index())
    }

    fn chain(self, _: u32, _: State) -> Link {
        unreachable!("a compact table has no chains")
    }

    fn first_of_chain(self, _: u32) -> RuleId {
        unreachable!("a compact table has no chains")
    }
}
