//! Follows the parser where its recovery has given up on the top of the stack.

use super::{Over, Recorder};
use crate::report::trace::recording::{Action, Joining};
use crate::report::trace::script::Surrender;
use crate::runtime::Method;

impl Recorder<'_> {
    /// `error` rules also deal with errors that come too soon after the last to be reported.
    pub(super) fn own_up(&mut self) {
        let last = self.recording.steps.last().map(|step| &step.action);
        let first_fix = self.script.errors.first().and_then(|error| error.fix());
        if first_fix.is_some_and(|fix| fix.method() == Method::ErrorToken)
            && !matches!(last, Some(Action::Error(_) | Action::Discard))
        {
            self.step_all(&Action::Error(None));
        }
    }

    pub(super) fn give_up(&mut self, surrender: &Surrender) -> Result<(), Over> {
        self.own_up();
        let mut stack = self.keep_one_stack(surrender)?;
        for &rule in &surrender.reductions {
            let (head, length) = (self.heads[0], self.rule(rule).length as usize);
            let path: Vec<_> = stack.drain(stack.len().saturating_sub(length)..).rev().collect();
            let (below, state) = self.goto_after(head, rule, &path);
            let (above, edge) = self.push_left_side(rule, &path, below, state, None);
            self.reduce(head, rule, path, edge, Joining::Nothing);
            self.heads[0] = above;
            stack.push(edge);
        }
        let (head, lowest) = (self.heads[0], stack.get(surrender.depth).copied());
        let below = lowest.map_or(head, |edge| self.recording.edges[edge].below);
        let state = self.goto(self.recording.vertices[below].state, surrender.symbol);
        let node = self.recording.add_node(surrender.symbol, self.start_of(lowest)..self.position);
        self.level += 1;
        self.heads[0] = self.recording.add_vertex(state, self.level);
        let edge = self.recording.add_edge(self.heads[0], below, node);
        self.step(
            head,
            Action::GiveUp { popped: stack.len().saturating_sub(surrender.depth), edge },
        );
        self.spend(self.heads[0], 1 + stack.len() / 64)
    }

    /// Makes the stack that the parser has kept the only one, and gives its edges from the bottom.
    fn keep_one_stack(&mut self, surrender: &Surrender) -> Result<Vec<usize>, Over> {
        let Some((head, mut stack)) = self.find_stack(surrender) else {
            return self.reject(self.heads[0]).map(|()| Vec::new());
        };
        let graph = &mut self.recording;
        let is_shared = |&edge: &usize| graph.vertices[graph.edges[edge].above].edges.len() > 1;
        let first_shared = stack.iter().position(is_shared);
        let mut top = first_shared.map_or(head, |index| graph.edges[stack[index]].below);
        for edge in stack.iter_mut().skip(first_shared.unwrap_or(usize::MAX)) {
            let old = graph.edges[*edge];
            let (state, level) = (graph.vertices[old.above].state, graph.vertices[old.above].level);
            let below = std::mem::replace(&mut top, graph.add_vertex(state, level));
            *edge = graph.add_edge(top, below, old.node);
        }
        if top != head || self.heads.len() > 1 {
            self.step(head, Action::Keep(top));
        }
        self.heads = vec![top];
        Ok(stack)
    }

    fn find_stack(&self, surrender: &Surrender) -> Option<(usize, Vec<usize>)> {
        let (graph, entries) = (&self.recording, &self.script.entries);
        let entries: Vec<_> =
            std::iter::successors(surrender.stack, |&it| entries[it].below).collect();
        let mut places = vec![(graph.vertices[0].state, 0)];
        for entry in entries.iter().rev().map(|&index| self.script.entries[index]) {
            places.push((self.goto(places.last()?.0, entry.symbol), entry.level));
        }
        let place = |vertex: usize| (graph.vertices[vertex].state, graph.vertices[vertex].level);
        let top = places.pop()?;
        let head = self.heads.iter().copied().find(|&head| place(head) == top)?;
        let (mut vertex, mut stack) = (head, Vec::new());
        while let Some(wanted) = places.pop() {
            let mut edges = graph.vertices[vertex].edges.iter().copied();
            let edge = edges.find(|&edge| place(graph.edges[edge].below) == wanted)?;
            vertex = graph.edges[edge].below;
            stack.push(edge);
        }
        stack.reverse();
        Some((head, stack))
    }
}
