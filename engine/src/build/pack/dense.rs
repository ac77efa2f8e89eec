//! Writes a full row for each state.

use rayon::prelude::*;

use super::chains::{self, Chains};
use super::rows::Rows;
use crate::build::BuildError;
use crate::build::error::Cause;
use crate::build::resolve::Actions;
use crate::runtime::RuleId;
use crate::runtime::tables::{Cell, DenseTable, Lists, RuleInfo};

/// The table, and the rules of its chains.
pub(super) fn pack(
    rows: &Rows<'_>,
    infos: &[RuleInfo],
) -> Result<(DenseTable, Lists<RuleId>), BuildError> {
    let (automaton, grammar) = (rows.automaton, rows.automaton.grammar);
    let stride = DenseTable::stride(automaton.lr0.items.symbol_count());
    let size = rows.states.len() * stride;
    if size >= Cell::PAYLOAD_LIMIT as usize {
        return Err(Cause::TableTooLarge.into());
    }
    automaton.options.budget.check_memory(size * size_of::<Cell>())?;
    let mut cells = vec![Cell::ERROR; size];
    cells.par_chunks_mut(stride).zip(&rows.states).with_min_len(64).for_each_init(
        || Actions::new(grammar),
        |actions, (row, &state)| {
            automaton.load_actions(state as usize, actions);
            rows.for_each_cell(state as usize, actions, None, |symbol, cell| {
                row[automaton.lr0.items.number(symbol)] = cell;
            });
        },
    );
    let Chains { links, rules } =
        if rows.may_loop { Chains::default() } else { chains::link(grammar, infos, &mut cells) };
    let table = DenseTable {
        cells: cells.into(),
        links: links.into(),
        terminal_count: grammar.terminals.len() as u32,
        nonterminal_count: grammar.nonterminals.len() as u32,
        express: Default::default(),
    };
    Ok((table, rules.slices().iter().map(|rules| rules.iter().rev().copied()).collect()))
}
