//! Cuts rows into pages, and stores each page, list of pages and row of lookaheads once.

use rayon::prelude::*;

use super::rows::Rows;
use crate::build::budget::{Progress, Stage};
use crate::build::error::Cause;
use crate::build::frontier::{self, Successors};
use crate::build::interner::Interner;
use crate::build::resolve::Actions;
use crate::build::{Automaton, BuildError};
use crate::grammar::bits::{BitRow, empty_row};
use crate::grammar::jagged::Jagged;
use crate::runtime::tables::{Action, Cell, CompactRow, CompactTable, PAGE_SIZE};
use crate::runtime::{RuleId, Symbol};

pub(super) fn pack(rows: &Rows<'_>) -> Result<CompactTable, BuildError> {
    let mut packer = Packer::new(rows);
    while let Some(batch) = frontier::next_batch(packer.packed.len(), rows.states.len()) {
        packer.pack(&rows.states[batch]);
        let progress =
            Progress { stage: Stage::Packing, done: packer.packed.len(), total: rows.states.len() };
        rows.automaton.options.budget.advance(progress, packer.size_in_bytes())?;
        if u32::try_from(packer.directories.slices().values().len()).is_err() {
            return Err(Cause::TableTooLarge.into());
        }
    }
    Ok(CompactTable {
        rows: packer.packed.into(),
        directories: packer.directories.into_slices().into_values().into(),
        cells: packer.pages.into_slices().into_values().into(),
        lookaheads: packer.lookaheads.into_slices().into_values().into(),
    })
}

struct Packer<'a> {
    rows: &'a Rows<'a>,
    /// How many pages of a row are for terminals, and how many there are in all.
    action_pages: usize,
    all_pages: usize,
    packed: Vec<CompactRow>,
    /// Page 0 is all errors.
    pages: Interner<Cell>,
    directories: Interner<u32>,
    lookaheads: Interner<u64>,
}

/// One row while it is written. Between two rows it is all errors.
struct Scratch {
    actions: Actions,
    cells: Vec<Cell>,
    is_written: Vec<bool>,
    lookaheads: Box<[u64]>,
}

impl<'a> Packer<'a> {
    fn new(rows: &'a Rows<'a>) -> Self {
        let grammar = rows.automaton.grammar;
        let action_pages = grammar.terminals.len().div_ceil(PAGE_SIZE);
        let all_pages = action_pages + grammar.nonterminals.len().div_ceil(PAGE_SIZE);
        let (packed, mut pages, directories, lookaheads): (_, Interner<_>, _, _) =
            Default::default();
        pages.intern(&[Cell::ERROR; PAGE_SIZE]);
        Self { rows, action_pages, all_pages, packed, pages, directories, lookaheads }
    }

    fn pack(&mut self, states: &[u32]) {
        let Self { rows, action_pages, all_pages, .. } = *self;
        let scratch = || Scratch::new(rows.automaton, all_pages);
        let [mut pages, mut directories, mut lookaheads] = [(); 3].map(|()| Jagged::default());
        let all = 0..states.len();

        frontier::expand(
            all.clone(),
            &mut self.pages,
            &mut pages,
            scratch,
            |row, index, _, out| {
                row.write(rows, states[index] as usize, action_pages);
                row.drain_pages(out);
            },
        );
        frontier::expand(
            all.clone(),
            &mut self.directories,
            &mut directories,
            || (),
            |(), index, _, out| {
                let (actions, gotos) = pages[index].split_at(action_pages);
                out.push(actions);
                out.push(gotos);
            },
        );
        frontier::expand(
            all,
            &mut self.lookaheads,
            &mut lookaheads,
            scratch,
            |row, index, _, out| {
                let default = row.load_default(rows.automaton, states[index] as usize);
                out.push(&row.lookaheads);
                out.push_known(default.map_or(0, |rule| rule.0));
            },
        );

        let directory = |number: u32| self.directories.slices().range(number as usize).start as u32;
        self.packed.par_extend((0..states.len()).into_par_iter().with_min_len(1024).map(|index| {
            CompactRow {
                actions: directory(directories[index][0]),
                gotos: directory(directories[index][1]),
                default: Cell::new(Action::Reduce(RuleId(lookaheads[index][1]))),
                lookaheads: self.lookaheads.slices().range(lookaheads[index][0] as usize).start
                    as u32,
            }
        }));
    }

    fn size_in_bytes(&self) -> usize {
        self.rows.automaton.states.size_in_bytes()
            + size_of_val(&self.packed[..])
            + self.pages.size_in_bytes()
            + self.directories.size_in_bytes()
            + self.lookaheads.size_in_bytes()
    }
}

impl Scratch {
    fn new(automaton: &Automaton<'_>, pages: usize) -> Self {
        Self {
            actions: Actions::new(automaton.grammar),
            cells: vec![Cell::ERROR; pages * PAGE_SIZE],
            is_written: vec![false; pages],
            lookaheads: empty_row(automaton.grammar.terminals.len()),
        }
    }

    /// Loads a state's actions, and gives the reduction with the most lookaheads. Those are left in
    /// `lookaheads`.
    fn load_default(&mut self, automaton: &Automaton<'_>, state: usize) -> Option<RuleId> {
        automaton.load_actions(state, &mut self.actions);
        let default = self.actions.reductions().max_by_key(|(_, lookaheads)| lookaheads.count());
        self.lookaheads.fill(0);
        let (rule, lookaheads) = default?;
        self.lookaheads.unite(lookaheads);
        self.actions.errors.ones().for_each(|terminal| self.lookaheads.remove(terminal));
        Some(rule)
    }

    fn write(&mut self, rows: &Rows<'_>, state: usize, action_pages: usize) {
        let default = self.load_default(rows.automaton, state);
        rows.for_each_cell(state, &self.actions, default, |symbol, cell| {
            let column = match symbol {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Nonterminal(nonterminal) => action_pages * PAGE_SIZE + nonterminal.index(),
            };
            self.cells[column] = cell;
            self.is_written[column / PAGE_SIZE] = true;
        });
    }

    fn drain_pages(&mut self, out: &mut Successors<'_, Cell>) {
        for (page, is_written) in self.cells.chunks_exact_mut(PAGE_SIZE).zip(&mut self.is_written) {
            if std::mem::take(is_written) {
                out.push(page);
                page.fill(Cell::ERROR);
            } else {
                out.push_known(0);
            }
        }
    }
}
