//! Works out an [`ExpressTable`], by doing for each row and terminal what the general loop would.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;
use core::num::NonZeroU16;

use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use crate::runtime::tables::express::{ExpressTable, Move, Row, Stride, Units};
use crate::runtime::tables::{
    Action, Cell, DenseTable, Layout, Reduction, RuleInfo, State, Table, TableData, Target, View,
};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// More would not stay in the processor's caches.
const MOST_STRIDES: usize = 1 << 18;
const MOST_CELLS: usize = 1 << 19;
/// A table of more cells than this is worked out only once so many tokens come in one batch.
const SMALL_TABLE: usize = 1 << 12;
const LONG_BATCH: usize = 200;

/// The express table for a batch of so many tokens, unless there is none or it does not pay yet.
#[inline]
pub(super) fn table_for(data: &TableData, units: Units, tokens: usize) -> Option<&ExpressTable> {
    let Table::Dense(table) = &data.table else { return None };
    let pays = tokens >= LONG_BATCH || table.cells.len() <= SMALL_TABLE;
    table.express[units as usize].get(pays, || derive(data, units))?.as_ref()
}

/// `None` if the table is compact, or this would be too large.
pub(crate) fn derive(data: &TableData, units: Units) -> Option<ExpressTable> {
    let Table::Dense(table) = &data.table else { return None };
    let is_small = table.cells.len() <= MOST_CELLS;
    is_small.then(|| Builder::new(table, View::new(data, table.layout()), units).build())?
}

/// Each transition of a dense table that a parse can reach: its state, its column and its cell. No
/// more than that of a file is validated.
pub(crate) fn transitions<'t>(
    data: &'t TableData,
    table: &'t DenseTable,
) -> impl Iterator<Item = (State, u32, Cell)> {
    let (view, columns) = (View::new(data, ()), table.terminal_count + table.nonterminal_count);
    let width = DenseTable::stride(columns as usize);
    let mut is_reached = vec![false; table.cells.len() / width];
    let mut unvisited: Vec<State> = data.starts.iter().map(|start| start.state).collect();
    let row = move |state: State| {
        let cell = move |column| view.first_action(table.cells[(state.0 + column) as usize]);
        (0..columns).map(move |column| (state, column, cell(column))).filter(|it| it.2.shifts())
    };
    let states = core::iter::from_fn(move || {
        let mut is_new = |state: &State| !replace(&mut is_reached[state.0 as usize / width], true);
        let state = core::iter::from_fn(|| unvisited.pop()).find(&mut is_new)?;
        unvisited.extend(row(state).filter_map(|(_, _, cell)| cell.target().state()));
        Some(state)
    });
    states.flat_map(row)
}

struct Builder<'t, L> {
    table: &'t DenseTable,
    view: View<'t, L>,
    units: Units,
    /// For each column, the nonterminals that derive its symbol by unit rules alone.
    ancestors: Vec<Vec<NonterminalId>>,
    /// For each row, a state and the cell of one of its transitions that the row stands for.
    examples: Vec<(State, Cell)>,
    rows: Vec<Row>,
    entrances: Vec<u16>,
}

impl<'t, L: Layout> Builder<'t, L> {
    fn new(table: &'t DenseTable, view: View<'t, L>, units: Units) -> Self {
        let (rows, entrances) =
            (vec![Row::default(); table.cells.len()], vec![0; table.cells.len()]);
        let (ancestors, examples) = (ancestors(table, view), Vec::new());
        Self { table, view, units, ancestors, examples, rows, entrances }
    }

    fn build(mut self) -> Option<ExpressTable> {
        self.number_rows()?;
        let terminals = (0..self.table.terminal_count).map(TerminalId);
        let mut strides = Vec::with_capacity(self.examples.len() * terminals.len());
        for &(below, cell) in &self.examples {
            strides.extend(terminals.clone().map(|terminal| self.stride(below, cell, terminal)));
        }
        Some(ExpressTable { strides, rows: self.rows, entrances: self.entrances })
    }

    fn number_rows(&mut self) -> Option<()> {
        let Self { table, view, .. } = *self;
        let is_short = |rule: &RuleInfo| u16::try_from(rule.length).is_ok();
        if u16::try_from(self.ancestors.len()).is_err() || !view.rules.iter().all(is_short) {
            return None;
        }
        let mut known: HashMap<Vec<Cell>, Row, FxBuildHasher> = HashMap::default();
        let (width, mut key) = (table.terminal_count as usize, Vec::new());
        for (state, column, cell) in transitions(view.data, table) {
            if let Some(next) = cell.target().state() {
                self.entrances[next.0 as usize] = column as u16;
            }
            key.clear();
            key.push(cell);
            key.extend(
                self.ancestors[column as usize].iter().map(|&it| view.layout.goto(state, it)),
            );
            self.rows[(state.0 + column) as usize] =
                *known.entry_ref(&key[..]).or_insert_with(|| {
                    self.examples.push((state, cell));
                    Row(((self.examples.len() - 1) * width) as u32)
                });
            if self.examples.len() * width > MOST_STRIDES {
                return None;
            }
        }
        Some(())
    }

    /// What follows the transition `cell` of the state `below`, before `terminal`.
    fn stride(&self, below: State, mut cell: Cell, terminal: TerminalId) -> Stride {
        let View { layout, rules, data } = self.view;
        let mut wrap = Reduction::HIDDEN;
        let then = loop {
            let (state, action) = match cell.target() {
                Target::State(state) => (state, layout.action(state, terminal).action()),
                Target::Reduce(rule) => (State::default(), Action::Reduce(rule)),
            };
            let (rule, reduction) = match action {
                Action::Shift(_) | Action::ShiftReduce(_) => {
                    break Move::Shift {
                        state,
                        row: self.rows[state.0 as usize + terminal.index()],
                    };
                }
                Action::Conflict(_) | Action::Accept | Action::Error => {
                    break Move::Open { column: None, reduction: Reduction::HIDDEN, state };
                }
                Action::Reduce(rule) => (rule, self.reduction(rule)),
                Action::Chain(key) => match layout.chain(key, below).chain {
                    chain if chain.is_hidden() || self.units == Units::Wrapped => {
                        (data.chains[chain.index()][0], Reduction::of_chain(chain))
                    }
                    _ => (layout.first_of_chain(key), self.reduction(layout.first_of_chain(key))),
                },
            };
            let RuleInfo { lhs, length, .. } = rules[rule.index()];
            let column = self.table.terminal_count + lhs.0;
            match length {
                0 => break Move::Open { column: NonZeroU16::new(column as u16), reduction, state },
                1 if reduction.is_hidden() => {}
                1 if wrap.is_hidden() && self.units == Units::Wrapped => wrap = reduction,
                _ => break Move::Reduce { depth: length as u16 - 1, reduction, column },
            }
            cell = layout.goto(below, lhs);
        };
        Stride { wrap, then }
    }

    fn reduction(&self, rule: RuleId) -> Reduction {
        let is_hidden = self.view.rules[rule.index()].is(RuleInfo::HIDDEN);
        if is_hidden { Reduction::HIDDEN } else { Reduction::of_rule(rule) }
    }
}

fn ancestors(table: &DenseTable, view: View<'_, impl Layout>) -> Vec<Vec<NonterminalId>> {
    let column = |symbol| match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => table.terminal_count as usize + nonterminal.index(),
    };
    let mut parents = vec![Vec::new(); (table.terminal_count + table.nonterminal_count) as usize];
    for (index, rule) in view.rules.iter().enumerate().filter(|(_, rule)| rule.length == 1) {
        let right_side = view.data.vocabulary.right_side(RuleId::new(index));
        right_side.for_each(|only| parents[column(only)].push(rule.lhs));
    }
    // For each nonterminal, the last column whose search has met it.
    let mut met_by = vec![usize::MAX; table.nonterminal_count as usize];
    let search = |origin: usize| {
        let (mut found, mut unvisited) = (Vec::new(), parents[origin].clone());
        while let Some(next) = unvisited.pop() {
            if replace(&mut met_by[next.index()], origin) != origin {
                found.push(next);
                unvisited.extend(&parents[column(next.into())]);
            }
        }
        found
    };
    (0..parents.len()).map(search).collect()
}
