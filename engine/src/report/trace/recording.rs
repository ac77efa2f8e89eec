//! A parse by an LR driver, as data.
//!
//! Nothing is ever taken out of the stack or the forest. Each part says at which *moment* it came
//! to be, so the whole is no larger than the list of steps. Moment `n` is that after `n` steps,
//! and before `steps[n]`. Parts are named by their index, and each list is in the order of birth.

use super::script::Word;
use crate::runtime::{ParseError, RuleId, Symbol};

#[derive(Clone, Debug, Default)]
pub(crate) struct Recording {
    /// With those that recovery has inserted or discarded. The last is `$end`.
    pub(crate) tokens: Vec<Word>,
    pub(crate) steps: Vec<Step>,
    /// The first is the bottom of the stack.
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) nodes: Vec<Node>,
    /// As the parser reports them.
    pub(crate) errors: Vec<ParseError>,
}

/// One thing that one head does.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// The index of the lookahead among the tokens.
    pub(crate) token: usize,
    pub(crate) head: usize,
    pub(crate) action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Shift {
        edge: usize,
        joins: Joining,
    },
    /// Pops the edges of `path`, top first. The node of `edge` gets a family.
    Reduce {
        rule: RuleId,
        path: Vec<usize>,
        edge: usize,
        joins: Joining,
    },
    /// The head has several actions. Each is a later step.
    Fork,
    /// The head has no action.
    Die,
    Accept,
    /// No head can take the token. The index is that of the error, if it is reported.
    Error(Option<usize>),
    /// Recovery puts the token before the rest of the input.
    Insert,
    /// Recovery leaves the token out.
    Discard,
    /// Recovery goes on with one of several stacks, which this vertex tops.
    Keep(usize),
    /// Recovery pops so many symbols, and pushes `error` or a nonterminal in their place.
    GiveUp {
        popped: usize,
        edge: usize,
    },
    /// The table would never be done with the token.
    Endless,
    /// The recording has passed its limit of steps.
    Cut,
}

/// How a shift or a reduction meets what other steps have made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joining {
    /// It makes a new vertex.
    Nothing,
    /// It adds an edge to a vertex: two stacks merge.
    Vertex,
    /// It adds a family to the node of an edge: an ambiguity.
    Node,
}

/// A state at one place in the input.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    /// The number that users see.
    pub(crate) state: u32,
    /// How many symbols had been shifted when it was made.
    pub(crate) level: usize,
    /// Those that lead down from it, oldest first.
    pub(crate) edges: Vec<usize>,
    pub(crate) born: usize,
    /// It is a head from `born` up to, and without, this moment.
    pub(crate) retired: usize,
}

/// One symbol on a stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) above: usize,
    pub(crate) below: usize,
    pub(crate) node: usize,
    pub(crate) born: usize,
}

/// A symbol in the forest. A token has no family, nor has what recovery has put in.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) symbol: Symbol,
    /// Indices of tokens.
    pub(crate) tokens: std::ops::Range<usize>,
    pub(crate) families: Vec<Family>,
}

/// One way to derive a node. Under a cyclic grammar a node can be its own descendant.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub(crate) rule: RuleId,
    pub(crate) children: Vec<usize>,
    /// `%dprec` prefers another family of the node, so this one is in no tree.
    pub(crate) is_outranked: bool,
    pub(crate) born: usize,
}

impl Recording {
    /// The edges that lead down from a vertex at a moment.
    pub(crate) fn edges_at(&self, vertex: usize, moment: usize) -> &[usize] {
        let edges = &self.vertices[vertex].edges;
        &edges[..edges.partition_point(|&edge| self.edges[edge].born <= moment)]
    }

    /// The moment after the step that is being made.
    fn now(&self) -> usize {
        self.steps.len() + 1
    }

    pub(super) fn add_step(&mut self, token: usize, head: usize, action: Action) {
        let is_last = matches!(action, Action::Accept | Action::Error(_) | Action::Endless);
        self.vertices[head].retired = self.now() + usize::from(is_last || action == Action::Cut);
        self.steps.push(Step { token, head, action });
    }

    pub(super) fn add_vertex(&mut self, state: u32, level: usize) -> usize {
        let born = if self.vertices.is_empty() { 0 } else { self.now() };
        self.vertices.push(Vertex { state, level, edges: Vec::new(), born, retired: born });
        self.vertices.len() - 1
    }

    pub(super) fn add_edge(&mut self, above: usize, below: usize, node: usize) -> usize {
        self.vertices[above].edges.push(self.edges.len());
        self.edges.push(Edge { above, below, node, born: self.now() });
        self.edges.len() - 1
    }

    pub(super) fn add_node(&mut self, symbol: Symbol, tokens: std::ops::Range<usize>) -> usize {
        self.nodes.push(Node { symbol, tokens, families: Vec::new() });
        self.nodes.len() - 1
    }

    pub(super) fn add_family(&mut self, node: usize, rule: RuleId, path: &[usize]) {
        let children = path.iter().rev().map(|&edge| self.edges[edge].node).collect();
        let family = Family { rule, children, is_outranked: false, born: self.now() };
        self.nodes[node].families.push(family);
    }
}
