//! Yacc's recovery: pops to a state that shifts `error`, and shifts it.
//!
//! Bison's parsers come to an error only after their default reductions, and which `error` rule
//! applies depends on those. Our tables have none, so they are worked out here from the rows.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::ward::Ward;
use crate::runtime::driver::Machine;
use crate::runtime::sink::{Flow, Mend};
use crate::runtime::tables::{Action, Cell, Layout, State, Target, View};
use crate::runtime::{RuleId, TerminalId};

/// An error is reported only if this many tokens have been shifted since the last.
pub(super) const QUIET_TOKENS: usize = 3;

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
    let rules = last_reductions(machine, view, token.terminal);
    rules.into_iter().try_for_each(|it| machine.reduce(view, &mut ward.sink, it, token.span.start))
}

/// Bison takes a state's default reduction on any token that it has no action for, but for one that
/// `%nonassoc` has refused.
fn last_reductions<L: Layout>(
    machine: &Machine,
    view: View<'_, L>,
    terminal: TerminalId,
) -> Vec<RuleId> {
    let most = if view.data.may_loop { machine.top() + view.rules.len() } else { usize::MAX };
    let mut stack = Sketch { machine, kept: machine.top(), pushed: Vec::new() };
    let mut rules = Vec::new();
    while rules.len() < most {
        let cell = match terminal {
            TerminalId::ERROR => Cell::ERROR,
            _ => first_action(view, stack.state(), terminal),
        };
        let rule = match cell {
            Cell::ERROR => default_reduction(view, stack.state()),
            _ => reduced(view, cell),
        };
        let Some(rule) = rule else { break };
        rules.push(rule);
        stack.reduce(view, rule);
    }
    rules
}

/// The states that a machine would have after some reductions.
struct Sketch<'m> {
    machine: &'m Machine,
    /// The highest of the machine's entries that is left.
    kept: usize,
    pushed: Vec<State>,
}

impl Sketch<'_> {
    fn state(&self) -> State {
        self.pushed.last().copied().unwrap_or_else(|| self.machine.state_at(self.kept))
    }

    fn reduce<L: Layout>(&mut self, view: View<'_, L>, mut rule: RuleId) {
        loop {
            let info = view.rules[rule.index()];
            let popped = self.pushed.len().min(info.length as usize);
            self.pushed.truncate(self.pushed.len() - popped);
            self.kept -= info.length as usize - popped;
            match view.layout.goto(self.state(), info.lhs).target() {
                Target::State(state) => return self.pushed.push(state),
                Target::Reduce(next) => rule = next,
            }
            self.pushed.push(State::default());
        }
    }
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
    view.first_action(view.layout.action(state, terminal))
}

fn reduced<L: Layout>(view: View<'_, L>, cell: Cell) -> Option<RuleId> {
    match cell.action() {
        Action::Reduce(rule) => Some(rule),
        Action::Chain(key) => Some(view.layout.first_of_chain(key)),
        _ => None,
    }
}
