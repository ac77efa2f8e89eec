//! Checks that every cell of every row can be read, in either layout, and lists the cells of a row.

use crate::runtime::file::error::{Cause, Checked, ensure};
use crate::runtime::tables::{
    Action, Cell, CompactRow, CompactTable, DenseTable, Layout, PAGE_SIZE, State, Table, TableData,
    with_view,
};
use crate::runtime::{NonterminalId, TerminalId};

/// Rows that can be read, numbered from 0. What their cells say may still be nonsense.
pub(super) struct Rows<'t> {
    data: &'t TableData,
    terminal_count: usize,
    nonterminal_count: usize,
    pub(super) count: usize,
    /// From the [`State`] of one row to that of the next.
    stride: usize,
}

impl<'t> Rows<'t> {
    pub(super) fn check(data: &'t TableData) -> Checked<Self> {
        let terminal_count = data.vocabulary.terminal_count();
        let nonterminal_count = data.vocabulary.nonterminal_names.len();
        let (size, stride) = match &data.table {
            Table::Dense(table) => {
                (table.cells.len(), DenseTable::stride(terminal_count + nonterminal_count))
            }
            Table::Compact(table) => (table.rows.len(), 1),
        };
        let rows = Self { data, terminal_count, nonterminal_count, count: size / stride, stride };
        let columns_fit = match &data.table {
            Table::Dense(table) => rows.fit_dense(table),
            Table::Compact(table) => rows.fit_compact(table),
        };
        let size_fits = size.is_multiple_of(stride) && size < Cell::PAYLOAD_LIMIT as usize;
        ensure(columns_fit && size_fits, "its rows do not fit its symbols")?;
        Ok(rows)
    }

    #[inline]
    pub(super) fn row_of(&self, state: State) -> Checked<usize> {
        let (row, column) = (state.0 as usize / self.stride, state.0 as usize % self.stride);
        if row < self.count && column == 0 {
            return Ok(row);
        }
        Err(Cause::Damaged("a state is out of range"))
    }

    pub(super) fn state(&self, row: usize) -> State {
        State((row * self.stride) as u32)
    }

    pub(super) fn action(&self, row: usize, terminal: TerminalId) -> Cell {
        with_view!(self.data, |view| view.layout.action(self.state(row), terminal))
    }

    #[inline]
    pub(super) fn goto(&self, row: usize, nonterminal: NonterminalId) -> Cell {
        match &self.data.table {
            Table::Dense(table) => table.layout().goto(self.state(row), nonterminal),
            Table::Compact(table) => table.layout().goto(self.state(row), nonterminal),
        }
    }

    /// Hands `visit` each cell that is no error, with its symbol. A default comes once, as if it
    /// stood under `$end`.
    pub(super) fn visit(&self, row: usize, mut visit: impl FnMut(u32, Cell) -> Checked) -> Checked {
        let mut visit_all = |first_symbol: usize, cells: &[Cell]| {
            let cells = (first_symbol as u32..).zip(cells);
            let mut cells =
                cells.filter(|&(_, &cell)| cell != Cell::ERROR && cell != Cell::FORBIDDEN);
            cells.try_for_each(|(symbol, &cell)| visit(symbol, cell))
        };
        let table = match &self.data.table {
            Table::Dense(table) => {
                return visit_all(0, &table.cells[row * self.stride..][..self.stride - 1]);
            }
            Table::Compact(table) => table,
        };
        let CompactRow { actions, gotos, default, lookaheads } = table.rows[row];
        let Self { terminal_count, nonterminal_count, .. } = *self;
        for (directory, first_symbol, width) in
            [(actions, 0, terminal_count), (gotos, terminal_count, nonterminal_count)]
        {
            let pages = &table.directories[directory as usize..];
            let pages = (0..width).step_by(PAGE_SIZE).zip(pages).filter(|&(_, &page)| page != 0);
            for (column, &page) in pages {
                let cells = &table.cells[page as usize * PAGE_SIZE..];
                visit_all(first_symbol + column, &cells[..PAGE_SIZE.min(width - column)])?;
            }
        }
        let words = &table.lookaheads[lookaheads as usize..][..terminal_count.div_ceil(64)];
        if words.iter().any(|&word| word != 0) { visit_all(0, &[default]) } else { Ok(()) }
    }

    fn fit_dense(&self, table: &DenseTable) -> bool {
        table.terminal_count as usize == self.terminal_count
            && table.nonterminal_count as usize == self.nonterminal_count
    }

    fn fit_compact(&self, table: &CompactTable) -> bool {
        let CompactTable { rows, directories, cells, lookaheads } = table;
        let fits = |start: u32, width: usize, unit: usize, room: usize| {
            room.checked_sub(start as usize).is_some_and(|room| width.div_ceil(unit) <= room)
        };
        let row_fits = |row: &CompactRow| {
            fits(row.actions, self.terminal_count, PAGE_SIZE, directories.len())
                && fits(row.gotos, self.nonterminal_count, PAGE_SIZE, directories.len())
                && fits(row.lookaheads, self.terminal_count, 64, lookaheads.len())
                && matches!(row.default.action(), Action::Reduce(_))
        };
        cells.starts_with(&[Cell::ERROR; PAGE_SIZE])
            && directories.iter().all(|&page| (page as usize) < cells.len() / PAGE_SIZE)
            && rows.iter().all(row_fits)
    }
}
