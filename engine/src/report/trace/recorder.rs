//! Plays a script on the textbook's table, and writes each step down.

use super::recording::{Action, Joining, Recording};
use super::round::Round;
use super::script::{Origin, Script, Surrender};
use crate::runtime::tables::{Action as Cell, Layout, RuleInfo, State, TableData, with_view};
use crate::runtime::{RuleId, Symbol, TerminalId};

/// The last step has been written.
pub(super) struct Over;

pub(super) struct Recorder<'t> {
    data: &'t TableData,
    script: &'t Script,
    pub(super) recording: Recording,
    /// Whether it follows every action, or only the first.
    pub(super) forks: bool,
    pub(super) heads: Vec<usize>,
    /// The index of the lookahead.
    pub(super) position: usize,
    pub(super) level: usize,
    next_error: usize,
    steps_left: usize,
}

/// What a cell of a plain table holds, the choice of the `lr` driver first.
pub(super) fn actions(data: &TableData, state: u32, terminal: TerminalId) -> Vec<Cell> {
    with_view!(data, |view| view.actions(State(state), terminal).map(|it| it.action()).collect())
}

impl<'t> Recorder<'t> {
    pub(super) fn new(data: &'t TableData, script: &'t Script, forks: bool, steps: usize) -> Self {
        let (tokens, errors) = (script.tokens.clone(), script.errors.clone());
        let recording = Recording { tokens, errors, ..Recording::default() };
        let (heads, position, level, next_error) = Default::default();
        Self {
            data,
            script,
            recording,
            forks,
            heads,
            position,
            level,
            next_error,
            steps_left: steps,
        }
    }

    pub(super) fn run(mut self, start: usize) -> Recording {
        self.heads.push(self.recording.add_vertex(self.data.starts[start].state.0, 0));
        let (Ok(()) | Err(Over)) = self.play();
        self.mark_outranked();
        self.recording
    }

    fn play(&mut self) -> Result<(), Over> {
        let script = self.script;
        let mut surrenders = script.surrenders.iter().peekable();
        loop {
            if script.is_due(self.next_error, self.position) {
                self.step_all(&Action::Error(Some(self.next_error)));
                script.survives(self.next_error).then_some(()).ok_or(Over)?;
                self.next_error += 1;
            }
            while let Some(surrender) = surrenders.next_if(|it| it.before == self.position) {
                self.give_up(surrender)?;
            }
            let word = script.tokens[self.position];
            if word.terminal == TerminalId::END {
                return self.finish();
            }
            match word.origin {
                Origin::Read => {}
                Origin::Inserted => self.step(self.heads[0], Action::Insert),
                Origin::Discarded => {
                    self.own_up();
                    self.step(self.heads[0], Action::Discard);
                }
            }
            if word.origin != Origin::Discarded {
                Round::new(self, word.terminal).run()?;
            }
            self.position += 1;
        }
    }

    /// Rules may name the end too, and find it again each time.
    fn finish(&mut self) -> Result<(), Over> {
        for _ in 0..=self.recording.edges.len() + self.data.vocabulary.rules.len() {
            Round::new(self, TerminalId::END).run()?;
        }
        self.end(self.heads[0], Action::Endless)
    }

    /// `error` rules also deal with errors that come too soon after the last to be reported.
    fn own_up(&mut self) {
        let last = self.recording.steps.last().map(|step| &step.action);
        let is_quiet = self.script.errors.first().and_then(|error| error.fix());
        if is_quiet.is_some_and(|fix| fix.method() == crate::Method::ErrorToken)
            && !matches!(last, Some(Action::Error(_) | Action::Discard))
        {
            self.step_all(&Action::Error(None));
        }
    }

    fn give_up(&mut self, surrender: &Surrender) -> Result<(), Over> {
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

    /// As the driver applies `%dprec`: a rule that can be a step of a cycle never wins.
    fn mark_outranked(&mut self) {
        let rules = &self.data.vocabulary.rules;
        for node in &mut self.recording.nodes {
            let infos = node.families.iter().map(|family| rules[family.rule.index()]);
            let rivals = infos.filter(|info| !info.is(RuleInfo::CYCLIC));
            let best = rivals.map(|info| info.dynamic_precedence).max().unwrap_or(0);
            for family in &mut node.families {
                family.is_outranked =
                    (1..best).contains(&rules[family.rule.index()].dynamic_precedence);
            }
        }
    }
}

/// What a round needs.
impl Recorder<'_> {
    pub(super) fn may_loop(&self) -> bool {
        self.data.may_loop
    }

    pub(super) fn rule(&self, rule: RuleId) -> RuleInfo {
        self.data.vocabulary.rules[rule.index()]
    }

    pub(super) fn actions(&self, head: usize, terminal: TerminalId) -> Vec<Cell> {
        actions(self.data, self.recording.vertices[head].state, terminal)
    }

    /// The vertex at the end of `path`, and the state that the left side of `rule` leads to there.
    pub(super) fn goto_after(&self, head: usize, rule: RuleId, path: &[usize]) -> (usize, u32) {
        let below = path.last().map_or(head, |&edge| self.recording.edges[edge].below);
        (below, self.goto(self.recording.vertices[below].state, self.rule(rule).lhs.into()))
    }

    /// Gives the vertex, which is new unless one is `known`, and the new edge.
    pub(super) fn push_left_side(
        &mut self,
        rule: RuleId,
        path: &[usize],
        below: usize,
        state: u32,
        known: Option<usize>,
    ) -> (usize, usize) {
        let tokens = self.start_of(path.last().copied())..self.position;
        let node = self.recording.add_node(self.rule(rule).lhs.into(), tokens);
        let above = known.unwrap_or_else(|| self.recording.add_vertex(state, self.level));
        (above, self.recording.add_edge(above, below, node))
    }

    pub(super) fn reduce(
        &mut self,
        head: usize,
        rule: RuleId,
        path: Vec<usize>,
        edge: usize,
        joins: Joining,
    ) {
        self.recording.add_family(self.recording.edges[edge].node, rule, &path);
        self.step(head, Action::Reduce { rule, path, edge, joins });
    }

    pub(super) fn step(&mut self, head: usize, action: Action) {
        self.recording.add_step(self.position, head, action);
    }

    pub(super) fn end(&mut self, head: usize, action: Action) -> Result<(), Over> {
        self.step(head, action);
        Err(Over)
    }

    pub(super) fn reject(&mut self, head: usize) -> Result<(), Over> {
        let error = Some(self.next_error).filter(|&index| index < self.script.errors.len());
        self.end(head, Action::Error(error))
    }

    /// Ends the recording if it has fewer steps left than these.
    pub(super) fn spend(&mut self, head: usize, steps: usize) -> Result<(), Over> {
        let Some(left) = self.steps_left.checked_sub(steps) else {
            return self.end(head, Action::Cut);
        };
        self.steps_left = left;
        Ok(())
    }

    /// One step for all heads, told of the first.
    fn step_all(&mut self, action: &Action) {
        self.step(self.heads[0], action.clone());
        let retired = self.recording.vertices[self.heads[0]].retired;
        self.heads.iter().for_each(|&head| self.recording.vertices[head].retired = retired);
    }

    fn goto(&self, state: u32, symbol: Symbol) -> u32 {
        with_view!(self.data, |view| match symbol {
            Symbol::Nonterminal(it) => view.layout.goto(State(state), it).payload(),
            Symbol::Terminal(it) =>
                view.actions(State(state), it).next().map_or(0, |it| it.payload()),
        })
    }

    /// The first token of the symbol on `edge`, or else the lookahead.
    fn start_of(&self, edge: Option<usize>) -> usize {
        let graph = &self.recording;
        edge.map_or(self.position, |edge| graph.nodes[graph.edges[edge].node].tokens.start)
    }
}
