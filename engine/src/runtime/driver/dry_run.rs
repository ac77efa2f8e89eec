//! Finds out what the deterministic loop would do with a terminal, and changes nothing.

use alloc::vec::Vec;

use super::lr::OnConflict;
use super::stack::Stack;
use crate::runtime::TerminalId;
use crate::runtime::tables::{Action, Cell, Layout, State, Target, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// It would shift or accept.
    Taken,
    Error,
    Conflict,
    /// It would reduce for ever.
    Endless,
}

/// The buffers of a dry run.
#[derive(Clone, Debug, Default)]
pub(super) struct DryRun {
    /// States on top of the part of the real stack that is left.
    pushed: Vec<State>,
    /// Each state that has been on top, with its height, while all below it stayed in place.
    seen: Vec<(usize, State)>,
}

impl DryRun {
    pub(super) fn run<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &Stack,
        terminal: TerminalId,
        on_conflict: OnConflict,
    ) -> Outcome {
        self.pushed.clear();
        self.seen.clear();
        let mut left = stack.top();
        let mut cell = view.layout.action(stack.state(), terminal);
        loop {
            let rule = match cell.action() {
                Action::Shift(_) | Action::ShiftReduce(_) | Action::Accept => {
                    return Outcome::Taken;
                }
                Action::Error => return Outcome::Error,
                Action::Conflict(_) if on_conflict == OnConflict::Pause => {
                    return Outcome::Conflict;
                }
                Action::Conflict(index) => {
                    cell = view.conflict(index)[0];
                    continue;
                }
                Action::Reduce(rule) => rule,
                Action::Chain(key) => view.layout.first_of_chain(key),
            };
            let info = view.rules[rule.index()];
            let popped = self.pushed.len().min(info.length as usize);
            self.pushed.truncate(self.pushed.len() - popped);
            left -= info.length as usize - popped;
            let below = self.pushed.last().copied().unwrap_or_else(|| stack.state_at(left));
            cell = match view.layout.goto(below, info.lhs).target() {
                Target::State(state) if view.data.may_loop && self.repeats(left, state) => {
                    return Outcome::Endless;
                }
                Target::State(state) => {
                    self.pushed.push(state);
                    view.layout.action(state, terminal)
                }
                Target::Reduce(rule) => {
                    self.pushed.push(State::default());
                    Cell::new(Action::Reduce(rule))
                }
            };
        }
    }

    /// Whether pushing `state` closes a loop: it led to itself without being popped, or it comes
    /// back to the very same stack.
    fn repeats(&mut self, left: usize, state: State) -> bool {
        let height = left + self.pushed.len();
        while self.seen.pop_if(|&mut (seen, _)| seen > height).is_some() {}
        let mut here = self.seen.iter().rev().take_while(|&&(seen, _)| seen == height);
        let repeats = self.pushed.contains(&state) || here.any(|&(_, seen)| seen == state);
        self.seen.push((height, state));
        repeats
    }
}
