//! Writes a full row for each state.

use rayon::prelude::*;

use super::chains;
use super::rows::{Rows, conflict_cell};
use crate::build::BuildError;
use crate::build::error::Cause;
use crate::build::interner::Interner;
use crate::build::resolve::Actions;
use crate::runtime::RuleId;
use crate::runtime::tables::{Array, Cell, DenseTable, Lists, Start};

pub(super) struct Packed {
    pub(super) table: DenseTable,
    pub(super) conflicts: Lists<Cell>,
    pub(super) chains: Lists<RuleId>,
    pub(super) starts: Array<Start>,
}

pub(super) fn pack(rows: &Rows<'_>) -> Result<Packed, BuildError> {
    let grammar = rows.automaton.grammar;
    let stride = grammar.terminals.len() + grammar.nonterminals.len() + 1;
    if rows.states.len() * stride >= Cell::PAYLOAD_LIMIT as usize {
        return Err(Cause::TableTooLarge.into());
    }
    let mut cells = vec![Cell::ERROR; rows.states.len() * stride];
    let filled = cells.par_chunks_mut(stride).zip(&rows.states).with_min_len(64).map_init(
        || Actions::new(grammar),
        |actions, (row, &state)| {
            let mut conflicts = Vec::new();
            rows.fill(state as usize, stride as u32, actions, row, &mut conflicts);
            conflicts
        },
    );
    let conflicts: Vec<_> = filled.collect();
    let mut lists = Interner::default();
    for (row, conflicts) in cells.chunks_mut(stride).zip(conflicts) {
        for (terminal, actions) in conflicts {
            row[terminal] = conflict_cell(&actions, &mut lists);
        }
    }
    let chains =
        if rows.may_loop { chains::Chains::default() } else { chains::link(grammar, &mut cells) };
    let table = DenseTable {
        cells: cells.into(),
        links: chains.links.into(),
        terminal_count: grammar.terminals.len() as u32,
        nonterminal_count: grammar.nonterminals.len() as u32,
    };
    Ok(Packed {
        table,
        conflicts: lists.slices().iter().map(|list| list.iter().copied()).collect(),
        chains: chains.rules.slices().iter().map(|rules| rules.iter().rev().copied()).collect(),
        starts: rows.starts(stride as u32),
    })
}
