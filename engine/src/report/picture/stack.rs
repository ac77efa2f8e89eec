//! The graph-structured stack at one token: after the reductions that it calls for, before its shift.
//!
//! A layer holds the vertices of one place in the input, and an edge points down the stack.

use std::collections::{BTreeMap, BTreeSet};

use super::PictureError;
use super::error::Cause;
use super::graph::{Flow, Graph, Line, Node, Role, Stroke, Tone, clipped, counted};
use crate::report::escape;
use crate::report::trace::recording::{Action, Edge, Recording, Step};
use crate::runtime::{Input, Tables, TerminalId, Token};

const LONGEST_TOKEN: usize = 16;

/// A parse without recovery, so the level of a vertex is the number of tokens before it.
pub(super) struct Parse<'p> {
    pub(super) recording: &'p Recording,
    pub(super) tables: &'p Tables,
    pub(super) input: Input<'p>,
}

impl Parse<'_> {
    /// `token` counts from 1.
    pub(super) fn draw(&self, token: usize, most: usize) -> Result<Graph, PictureError> {
        let heads = self.steps_by_head(token)?;
        let vertices = self.below(heads.keys().copied(), most)?;
        let levels = vertices.iter().map(|&vertex| self.recording.vertices[vertex].level);
        let levels = Vec::from_iter(levels.collect::<BTreeSet<_>>());
        let mut graph = Graph {
            title: format!("Stack at token {token}: {}", self.text(token)),
            flow: Flow::Right,
            captions: levels.iter().map(|&level| self.caption(level)).collect(),
            ..Graph::default()
        };
        for &id in &vertices {
            let vertex = &self.recording.vertices[id];
            let layer = levels.partition_point(|&level| level < vertex.level);
            graph.add(self.node(vertex.state, layer, heads.get(&id).map_or(&[], Vec::as_slice)));
        }
        let node = |vertex| vertices.partition_point(|&other| other < vertex);
        for edge in vertices.iter().flat_map(|&vertex| self.edges(vertex)) {
            graph.connect(
                node(edge.above),
                node(edge.below),
                Stroke::Plain,
                Some(&self.label(edge)),
            );
        }
        Ok(graph)
    }

    fn steps_by_head(&self, token: usize) -> Result<BTreeMap<usize, Vec<&Action>>, PictureError> {
        let steps = &self.recording.steps;
        let (last, is_cut) =
            steps.last().map_or((0, false), |it| (it.token + 1, it.action == Action::Cut));
        if is_cut && token >= last {
            return Err(PictureError(Cause::TraceCut { token: last }));
        }
        if !(1..=last).contains(&token) {
            return Err(PictureError(Cause::NoSuchToken { token, last }));
        }
        let mut heads = BTreeMap::<_, Vec<_>>::new();
        for Step { head, action, .. } in steps.iter().filter(|step| step.token + 1 == token) {
            heads.entry(*head).or_default().push(action);
        }
        Ok(heads)
    }

    /// The heads and all that they lead down to, in rising order.
    fn below(
        &self,
        heads: impl Iterator<Item = usize>,
        most: usize,
    ) -> Result<Vec<usize>, PictureError> {
        let (mut pending, mut found) = (Vec::from_iter(heads), BTreeSet::new());
        while let Some(vertex) = pending.pop() {
            if found.insert(vertex) {
                pending.extend(self.edges(vertex).map(|edge| edge.below));
            }
            if found.len() > most {
                return Err(PictureError(Cause::TooManyNodes { subject: "stack", most }));
            }
        }
        Ok(found.into_iter().collect())
    }

    /// A vertex gets no edge once its round is over, so these are the same at every later moment.
    fn edges(&self, vertex: usize) -> impl Iterator<Item = Edge> {
        self.recording.vertices[vertex].edges.iter().map(|&edge| self.recording.edges[edge])
    }

    /// Its state, and what it does on the token.
    fn node(&self, state: u32, layer: usize, actions: &[&Action]) -> Node {
        let mut lines = vec![Line::new(Tone::Strong, state.to_string())];
        for line in actions.iter().filter_map(|action| self.line(action)) {
            if lines.iter().all(|other| other.text != line.text) {
                lines.push(line);
            }
        }
        let does = |test: fn(&Action) -> bool| actions.iter().any(|action| test(action));
        let role = if does(|it| matches!(it, Action::Shift { .. } | Action::Accept)) {
            Role::Focus
        } else if does(|it| matches!(it, Action::Die | Action::Error(_) | Action::Endless)) {
            Role::Flaw
        } else {
            Role::State
        };
        Node::new(role, layer, lines)
    }

    fn line(&self, action: &Action) -> Option<Line> {
        let Recording { vertices, edges, .. } = self.recording;
        Some(match *action {
            Action::Shift { edge, .. } => {
                Line::new(Tone::Plain, format!("shift to {}", vertices[edges[edge].above].state))
            }
            Action::Reduce { rule, .. } => {
                Line::new(Tone::Faint, format!("reduce {}", self.tables.rule_text(rule)))
            }
            Action::Accept => Line::new(Tone::Plain, "accept"),
            Action::Die => Line::new(Tone::Alarm, "dies"),
            Action::Error(_) => Line::new(Tone::Alarm, "error"),
            Action::Endless => Line::new(Tone::Alarm, "never ends"),
            _ => return None,
        })
    }

    fn label(&self, edge: Edge) -> String {
        let node = &self.recording.nodes[edge.node];
        match (self.tables.name(node.symbol), node.families.len()) {
            (name, 0 | 1) => name.to_owned(),
            (name, readings) => format!("{name} ({})", counted(readings, "reading")),
        }
    }

    fn caption(&self, level: usize) -> String {
        if level == 0 { "start".to_owned() } else { format!("{level}: {}", self.text(level)) }
    }

    /// Rules that name the end can shift it again and again.
    fn text(&self, token: usize) -> String {
        let word = self.recording.tokens.get(token - 1).filter(|it| it.terminal != TerminalId::END);
        let Some(word) = word else { return self.tables.name(TerminalId::END).to_owned() };
        let token = Token::new(word.terminal, word.span);
        let text = clipped(self.input.token_text(token, &self.tables.0.vocabulary), LONGEST_TOKEN);
        escape::terminal(&text).into_owned()
    }
}
