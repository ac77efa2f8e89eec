//! Plays a script on the textbook's table, and writes each step down.

mod round;
mod surrender;

use round::Round;

use super::recording::{Action, Joining, Recording};
use super::script::{Origin, Script};
use crate::runtime::tables::{Action as Cell, Layout, RuleInfo, State, TableData, with_view};
use crate::runtime::{RuleId, Symbol, TerminalId};

/// The last step has been written.
struct Over;

pub(super) struct Recorder<'t> {
    data: &'t TableData,
    script: &'t Script,
    recording: Recording,
    /// Whether it follows every action, or only the first.
    forks: bool,
    heads: Vec<usize>,
    /// The index of the lookahead.
    position: usize,
    level: usize,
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

/// What rounds and recovery need.
impl Recorder<'_> {
    fn may_loop(&self) -> bool {
        self.data.may_loop
    }

    fn rule(&self, rule: RuleId) -> RuleInfo {
        self.data.vocabulary.rules[rule.index()]
    }

    fn actions(&self, head: usize, terminal: TerminalId) -> Vec<Cell> {
        actions(self.data, self.recording.vertices[head].state, terminal)
    }

    /// The vertex at the end of `path`, and the state that the left side of `rule` leads to there.
    fn goto_after(&self, head: usize, rule: RuleId, path: &[usize]) -> (usize, u32) {
        let below = path.last().map_or(head, |&edge| self.recording.edges[edge].below);
        (below, self.goto(self.recording.vertices[below].state, self.rule(rule).lhs.into()))
    }

    /// Gives the vertex, which is new unless one is `known`, and the new edge.
    fn push_left_side(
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

    fn reduce(&mut self, head: usize, rule: RuleId, path: Vec<usize>, edge: usize, joins: Joining) {
        self.recording.add_family(self.recording.edges[edge].node, rule, &path);
        self.step(head, Action::Reduce { rule, path, edge, joins });
    }

    fn step(&mut self, head: usize, action: Action) {
        self.recording.add_step(self.position, head, action);
    }

    fn end(&mut self, head: usize, action: Action) -> Result<(), Over> {
        self.step(head, action);
        Err(Over)
    }

    fn reject(&mut self, head: usize) -> Result<(), Over> {
        let error = Some(self.next_error).filter(|&index| index < self.script.errors.len());
        self.end(head, Action::Error(error))
    }

    /// Ends the recording if it has fewer steps left than these.
    fn spend(&mut self, head: usize, steps: usize) -> Result<(), Over> {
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
