//! Yacc's recovery: pops to a state that shifts `error`, and shifts it.
//!
//! Bison's parsers come to an error only after their default reductions, and which `error` rule
//! applies depends on those. Our tables have none, so they are worked out here from the rows.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ward::Ward;
use crate::runtime::driver::Machine;
use crate::runtime::sink::{Flow, Mend};
use crate::runtime::tables::{Action, Cell, Layout, State, View};
use crate::runtime::{RuleId, TerminalId};

/// An error is reported only if this many tokens have been shifted since the last.
pub(super) const QUIET_TOKENS: usize = 3;

/// For trying a token after one reduction, besides a few for each symbol on the stack.
const STEPS: u64 = 10_000;

/// Says whether `error` was shifted. If no token has followed the last, the next is dropped first.
pub(super) fn recover<L: Layout>(
    machine: &mut Machine,
    view: View<'_, L>,
    ward: &mut Ward<'_, impl Mend>,
    is_stuck: bool,
) -> Flow<bool> {
    machine.commit(view, &mut ward.sink)?;
    reduce_by_default(machine, view, ward)?;
    let since = ward.edits.len();
    if is_stuck {
        if ward.terminal() == TerminalId::END {
            return Ok(false);
        }
        ward.delete();
    }
    let shift = |entry| (entry, first_action(view, machine.state_at(entry), TerminalId::ERROR));
    let mut shifts = (0..=machine.top()).rev().map(shift);
    let Some((entry, cell)) = shifts.find(|(_, cell)| cell.shifts()) else { return Ok(false) };
    let skipped = ward.deleted(since, machine.end());
    machine.give_up(view, &mut ward.sink, entry, (TerminalId::ERROR.into(), cell), skipped)?;
    Ok(true)
}

/// Makes the reductions that Bison's parser makes before it refuses the next token.
fn reduce_by_default<L: Layout>(
    machine: &mut Machine,
    view: View<'_, L>,
    ward: &mut Ward<'_, impl Mend>,
) -> Flow {
    let token = ward.window.peek(0);
    let is_junk = token.terminal == TerminalId::ERROR;
    let most = if view.data.may_loop { machine.top() + view.rules.len() } else { usize::MAX };
    let mut may_be_explicit = !is_junk;
    for _ in 0..most {
        let state = machine.state_at(machine.top());
        let cell = if is_junk { Cell::ERROR } else { first_action(view, state, token.terminal) };
        let rule = match cell.action() {
            Action::Error => default_reduction(view, state).filter(|&rule| {
                // Only `%nonassoc` refuses a token that would be taken after the reduction.
                let mut probe = machine.probe(view);
                probe.steps = STEPS + 16 * machine.top() as u64;
                !(core::mem::take(&mut may_be_explicit) && probe.takes_after(rule, token.terminal))
            }),
            _ => reduced(view, cell),
        };
        let Some(rule) = rule else { break };
        machine.reduce(view, &mut ward.sink, rule, token.span.start)?;
    }
    Ok(())
}

/// The commonest reduction of a state that does not shift `error`, and of equals the earliest.
fn default_reduction<L: Layout>(view: View<'_, L>, state: State) -> Option<RuleId> {
    if first_action(view, state, TerminalId::ERROR).shifts() {
        return None;
    }
    let terminals = (0..view.data.vocabulary.terminal_count()).map(TerminalId::new);
    let mut rules: Vec<_> = terminals
        .filter_map(|terminal| reduced(view, first_action(view, state, terminal)))
        .collect();
    rules.sort_unstable();
    rules.chunk_by(PartialEq::eq).min_by_key(|same| Reverse(same.len())).map(|same| same[0])
}

fn first_action<L: Layout>(view: View<'_, L>, state: State, terminal: TerminalId) -> Cell {
    let cell = view.layout.action(state, terminal);
    if let Action::Conflict(index) = cell.action() { view.conflict(index)[0] } else { cell }
}

fn reduced<L: Layout>(view: View<'_, L>, cell: Cell) -> Option<RuleId> {
    match cell.action() {
        Action::Reduce(rule) => Some(rule),
        Action::Chain(key) => Some(view.layout.first_of_chain(key)),
        _ => None,
    }
}
