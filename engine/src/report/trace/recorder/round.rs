//! What the heads do on one token, as in Tomita's algorithm with Farshi's correction.
//!
//! The drivers share the walks of reductions, which makes them cubic and hard to follow. Here each
//! path is one step. The forests hold the same trees.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Over, Recorder};
use crate::report::trace::recording::{Action, Joining};
use crate::runtime::tables::Action as Cell;
use crate::runtime::{RuleId, TerminalId};

pub(super) struct Round<'r, 't> {
    recorder: &'r mut Recorder<'t>,
    terminal: TerminalId,
    /// A head, a rule and a path, top first.
    reductions: VecDeque<(usize, RuleId, Vec<usize>)>,
    /// Each head that reduces, with the rule.
    reducers: Vec<(usize, RuleId)>,
    shifts: Vec<(usize, u32)>,
    dead: Vec<usize>,
    accepting: Option<usize>,
    /// What reductions have made: the vertex of each state, and the edge to it from each vertex.
    vertices: FxHashMap<u32, usize>,
    edges: FxHashMap<(u32, usize), usize>,
    /// The edges that span no token.
    empty_edges: Vec<usize>,
    /// Until there are several things to do the stack is a plain one, on which nothing merges.
    is_forked: bool,
}

impl<'r, 't> Round<'r, 't> {
    pub(super) fn new(recorder: &'r mut Recorder<'t>, terminal: TerminalId) -> Self {
        let is_forked = recorder.heads.len() > 1 || (recorder.forks && recorder.may_loop());
        let (reductions, reducers, shifts, dead, accepting) = Default::default();
        let (vertices, edges, empty_edges) = Default::default();
        Self {
            recorder,
            terminal,
            reductions,
            reducers,
            shifts,
            dead,
            accepting,
            vertices,
            edges,
            empty_edges,
            is_forked,
        }
    }

    /// Leaves the recorder with the heads that have shifted the token.
    pub(super) fn run(mut self) -> Result<(), Over> {
        for head in std::mem::take(&mut self.recorder.heads) {
            self.activate(head)?;
        }
        while let Some((head, rule, path)) = self.reductions.pop_front() {
            self.is_forked |= !self.reductions.is_empty() || !self.shifts.is_empty();
            self.reduce(head, rule, path)?;
        }
        let is_stuck = self.shifts.is_empty() && self.accepting.is_none();
        let last = is_stuck.then(|| self.dead.pop().or(self.reducers.last().map(|it| it.0)));
        if self.accepting.is_some() {
            self.dead.extend(self.shifts.drain(..).map(|(head, _)| head));
        }
        for &head in &self.dead {
            self.recorder.step(head, Action::Die);
        }
        match (self.accepting, last.flatten()) {
            (Some(head), _) => self.recorder.end(head, Action::Accept),
            (_, Some(head)) => self.recorder.reject(head),
            _ => self.shift(),
        }
    }

    /// Takes up the actions of a new head.
    fn activate(&mut self, head: usize) -> Result<(), Over> {
        let mut actions = self.recorder.actions(head, self.terminal);
        if !self.recorder.forks {
            actions.truncate(1);
        } else if actions.len() > 1 {
            self.recorder.step(head, Action::Fork);
            self.is_forked = true;
        }
        for action in actions {
            match action {
                Cell::Shift(state) => self.shifts.push((head, state.0)),
                Cell::Accept => self.accepting = Some(head),
                Cell::Reduce(rule) => {
                    self.reducers.push((head, rule));
                    self.find_paths(head, rule, None)?;
                }
                _ => self.dead.push(head),
            }
        }
        Ok(())
    }

    /// Queues the reduction along each path from `head`, or along each that has the edge `through`.
    fn find_paths(
        &mut self,
        head: usize,
        rule: RuleId,
        through: Option<usize>,
    ) -> Result<(), Over> {
        let length = self.recorder.rule(rule).length as usize;
        let mut paths = VecDeque::from([(head, Vec::new(), through)]);
        while let Some((vertex, path, missing)) = paths.pop_front() {
            if path.len() == length {
                self.reductions.extend(missing.is_none().then_some((head, rule, path)));
                continue;
            }
            let (graph, before) = (&self.recorder.recording, paths.len());
            let mut follow = |&edge: &usize| {
                let longer = [&path[..], &[edge]].concat();
                paths.push_back((
                    graph.edges[edge].below,
                    longer,
                    missing.filter(|&it| it != edge),
                ));
            };
            match missing {
                None => graph.vertices[vertex].edges.iter().for_each(follow),
                // Only an empty symbol can stand above an edge of this round.
                Some(wanted) => {
                    let others = self.empty_edges.iter().filter(|&&edge| edge != wanted);
                    let edges = others.chain([&wanted]);
                    edges.filter(|&&edge| graph.edges[edge].above == vertex).for_each(&mut follow);
                }
            }
            self.recorder.spend(head, (paths.len() - before).saturating_sub(1))?;
        }
        Ok(())
    }

    fn reduce(&mut self, head: usize, rule: RuleId, path: Vec<usize>) -> Result<(), Over> {
        self.recorder.spend(head, 1)?;
        let (below, state) = self.recorder.goto_after(head, rule, &path);
        if !self.recorder.forks && self.recorder.may_loop() && self.repeats(below, state) {
            return self.recorder.end(head, Action::Endless);
        }
        if self.is_forked
            && let Some(&edge) = self.edges.get(&(state, below))
        {
            self.recorder.reduce(head, rule, path, edge, Joining::Node);
            return Ok(());
        }
        let known = self.vertices.get(&state).copied().filter(|_| self.is_forked);
        let (above, edge) = self.recorder.push_left_side(rule, &path, below, state, known);
        let joins = if known.is_some() { Joining::Vertex } else { Joining::Nothing };
        self.recorder.reduce(head, rule, path, edge, joins);
        if self.is_forked || !self.recorder.forks {
            self.vertices.insert(state, above);
            self.edges.insert((state, below), edge);
        }
        if !self.is_forked {
            self.reducers.clear();
        } else if self.recorder.recording.vertices[below].level == self.recorder.level {
            self.empty_edges.push(edge);
        }
        if known.is_none() {
            return self.activate(above);
        }
        let reducers = self.reducers.clone();
        reducers.into_iter().try_for_each(|(head, rule)| self.find_paths(head, rule, Some(edge)))
    }

    /// Whether `state` on `below` closes a loop: this stack has been there, or the state has led to
    /// itself without being popped.
    fn repeats(&self, below: usize, state: u32) -> bool {
        let graph = &self.recorder.recording;
        let down =
            |&vertex: &usize| Some(graph.edges[*graph.vertices[vertex].edges.first()?].below);
        let under = std::iter::successors(Some(below), down).map(|it| &graph.vertices[it]);
        let mut fresh = under.take_while(|vertex| vertex.level == self.recorder.level);
        self.edges.contains_key(&(state, below)) || fresh.any(|vertex| vertex.state == state)
    }

    fn shift(self) -> Result<(), Over> {
        let Self { recorder, terminal, shifts, .. } = self;
        let position = recorder.position;
        let node = recorder.recording.add_node(terminal.into(), position..position + 1);
        recorder.level += 1;
        for (head, state) in shifts {
            let graph = &mut recorder.recording;
            let known =
                recorder.heads.iter().copied().find(|&it| graph.vertices[it].state == state);
            let above = known.unwrap_or_else(|| graph.add_vertex(state, recorder.level));
            recorder.heads.extend(known.is_none().then_some(above));
            let joins = if known.is_some() { Joining::Vertex } else { Joining::Nothing };
            let edge = graph.add_edge(above, head, node);
            recorder.step(head, Action::Shift { edge, joins });
        }
        recorder.spend(recorder.heads[0], recorder.heads.len())
    }
}
