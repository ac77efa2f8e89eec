//! The steps of the `lr` and `glr` drivers in words.

use super::line::{self, Deed, Line};
use super::recording::{Action, Joining, Recording, Step};
use super::{Trace, recorder};
use crate::runtime::RuleId;
use crate::runtime::tables::Action as Cell;

/// In characters.
const HEADS_WIDTH: usize = 20;

pub(super) fn lines<'t>(trace: &'t Trace, graph: &'t Recording) -> impl Iterator<Item = Line> {
    let (mut heads, mut unborn) = (Vec::new(), 0);
    graph.steps.iter().enumerate().map(move |(moment, step)| {
        while graph.vertices.get(unborn).is_some_and(|vertex| vertex.born <= moment) {
            heads.push(&graph.vertices[unborn]);
            unborn += 1;
        }
        heads.retain(|head| moment < head.retired);
        let states = heads.iter().map(|head| head.state.to_string());
        let teller = Teller { trace, graph, step, moment };
        let deed = teller.deed().with("head", step.head).with("state", teller.state(step.head));
        let heads = line::within(HEADS_WIDTH, states).join(" ");
        Line { token: step.token, heads, stack: teller.stack(), deed }
    })
}

struct Teller<'t> {
    trace: &'t Trace,
    graph: &'t Recording,
    step: &'t Step,
    moment: usize,
}

impl Teller<'_> {
    /// Down the path that is reduced, and on to the bottom or to where stacks have merged.
    fn stack(&self) -> String {
        let (mut path, mut next) = match &self.step.action {
            Action::Reduce { path, .. } => (path.iter(), Some((self.step.head, self.moment))),
            Action::Keep(top) => ([].iter(), Some((*top, self.moment + 1))),
            _ => ([].iter(), Some((self.step.head, self.moment))),
        };
        line::stack(std::iter::from_fn(|| {
            let (vertex, moment) = next.take()?;
            let state = self.state(vertex);
            Some(match (path.next(), self.graph.edges_at(vertex, moment)) {
                (Some(&edge), _) | (None, &[edge]) => {
                    next = Some((self.graph.edges[edge].below, moment));
                    format!("{} {state}", self.symbol(edge))
                }
                (None, []) => state.to_string(),
                (None, edges) => {
                    format!("{{{} ways}} {} {state}", edges.len(), self.symbol(edges[0]))
                }
            })
        }))
    }

    fn deed(&self) -> Deed {
        let (trace, token) = (self.trace, self.step.token);
        match self.step.action {
            Action::Shift { edge, joins } => {
                let text = format!("shift {}{}", trace.token(token), self.outcome(edge, joins));
                self.with_edge(Deed::new("shift", text), edge, joins)
            }
            Action::Reduce { rule, edge, joins, .. } => self.reduction(rule, edge, joins),
            Action::Fork => Deed::new("fork", format!("fork: {}", self.choices().join(" | "))),
            Action::Die => Deed::new("die", self.death()),
            Action::Accept => Deed::new("accept", "accept"),
            Action::Error(index) => trace.error(index),
            Action::Insert => trace.insert(token),
            Action::Discard => trace.discard(token),
            Action::Keep(top) => {
                Deed::new("keep", "recover: keep only this stack").with("vertex", top)
            }
            Action::GiveUp { popped, edge } => {
                let (symbol, state) = (self.symbol(edge), self.state(self.graph.edges[edge].above));
                let text = format!("recover: pop {popped}, push {symbol}, go to {state}");
                self.with_edge(Deed::new("give-up", text), edge, Joining::Nothing)
                    .with("popped", popped)
            }
            Action::Endless => Deed::new("endless", "error: the table would go on for ever"),
            Action::Cut => Deed::cut(),
        }
    }

    fn reduction(&self, rule: RuleId, edge: usize, joins: Joining) -> Deed {
        let families = &self.graph.nodes[self.graph.edges[edge].node].families;
        let family = &families[families.partition_point(|family| family.born <= self.moment)];
        let rank = if family.is_outranked { "; loses by %dprec" } else { "" };
        let deed = self.trace.by_rule("reduce", rule, &(self.outcome(edge, joins) + rank));
        let children: Vec<_> = family.children.iter().map(usize::to_string).collect();
        let deed =
            self.with_edge(deed, edge, joins).with("children", format!("[{}]", children.join(",")));
        deed.with("outranked", family.is_outranked)
    }

    /// Where a shift or reduction leads, and what the `lr` driver has passed over for it.
    fn outcome(&self, edge: usize, joins: Joining) -> String {
        let state = self.state(self.graph.edges[edge].above);
        let choices = if self.trace.forks() { Vec::new() } else { self.choices() };
        match (joins, &choices[..]) {
            (Joining::Vertex, _) => format!(", merge into {state}"),
            (Joining::Node, _) => {
                format!(", merge into {state}: another reading of {}", self.symbol(edge))
            }
            (_, [_, others @ ..]) if !others.is_empty() => {
                format!(", go to {state} (conflict: not {})", others.join(", not "))
            }
            _ => format!(", go to {state}"),
        }
    }

    fn with_edge(&self, deed: Deed, edge: usize, joins: Joining) -> Deed {
        let edge = self.graph.edges[edge];
        let merges = match joins {
            Joining::Nothing => "null",
            Joining::Vertex => "\"stacks\"",
            Joining::Node => "\"readings\"",
        };
        let deed = deed.with("to", self.state(edge.above)).with("merges", merges);
        deed.with("vertex", edge.above).with("below", edge.below).with("node", edge.node)
    }

    fn death(&self) -> String {
        let (state, terminal) =
            (self.state(self.step.head), self.trace.tokens[self.step.token].terminal);
        match self.choices()[..] {
            [] => format!("die: state {state} has no action on {}", self.trace.name(terminal)),
            _ => "die: another head accepts".into(),
        }
    }

    fn choices(&self) -> Vec<String> {
        let (plain, terminal) = (&self.trace.plain, self.trace.tokens[self.step.token].terminal);
        let cells = recorder::actions(&plain.0, self.state(self.step.head), terminal).into_iter();
        let choices = cells.filter_map(|cell| match cell {
            Cell::Shift(_) => Some("shift".into()),
            Cell::Reduce(rule) => Some(format!("reduce {}", plain.rule_text(rule))),
            Cell::Accept => Some("accept".into()),
            _ => None,
        });
        choices.collect()
    }

    fn state(&self, vertex: usize) -> u32 {
        self.graph.vertices[vertex].state
    }

    fn symbol(&self, edge: usize) -> String {
        self.trace.name(self.graph.nodes[self.graph.edges[edge].node].symbol)
    }
}
