//! Makes every reduction that one token allows, over the graph-structured stack.
//!
//! A reduction walks down one edge at a time, and walks that reach the same vertex with the same
//! part of the same rule go on as one. That is the binarisation of BRNGLR (Scott, Johnstone and
//! Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing algorithm", 2007), and it bounds the work
//! by the cube of the input's length.
//!
//! Unlike BRNGLR it needs no right-nulled table, so it follows the very actions that precedence
//! left. Instead a walk that passes a vertex of the current round stays there, waiting for the
//! edges that the vertex may yet get. Each walk meets each edge once, so each derivation is packed
//! once.

use alloc::vec::Vec;

use super::gss::{Edge, EdgeId, Gss, VertexId};
use super::stack::Stack;
use crate::runtime::arena::{self, Arena, Id};
use crate::runtime::packed::{Kind, Node, NodeId, Pack, Packed};
use crate::runtime::sink::Veto;
use crate::runtime::tables::{Action, Cell, Layout, State, Target, View};
use crate::runtime::{RuleId, Span, TerminalId, Token};

/// The buffers of a round, and what it found.
#[derive(Clone, Debug, Default)]
pub(super) struct Reducer {
    /// Each head that can shift the token, with the cell that says so.
    pub(super) shifts: Vec<(VertexId, Cell)>,
    pub(super) accepting: Option<VertexId>,
    /// The last rule that the predicate refused.
    pub(super) vetoed: Option<Veto>,
    tasks: Vec<Task>,
    /// The heads that this round has made.
    heads: Vec<Head>,
    /// The walks that wait at each of `heads`. The lists outlive the round, to keep their memory.
    waiting: Vec<Vec<Walk>>,
    /// For each vertex, the latest of the nodes that this round has begun there.
    latest_found: Vec<Option<Id<Found>>>,
    found: Arena<Found>,
    /// The vertices that have an entry in `latest_found`.
    touched: Vec<VertexId>,
}

/// The reductions on one token.
pub(super) struct Round<'a, L> {
    pub(super) view: View<'a, L>,
    pub(super) stack: &'a Stack,
    pub(super) gss: &'a mut Gss,
    pub(super) packed: &'a mut Packed,
    pub(super) reducer: &'a mut Reducer,
    pub(super) token: Token,
    /// Other terminals that start where it does. Their reductions are made too.
    pub(super) rivals: &'a [TerminalId],
    /// Where the token before it ended.
    pub(super) end: u32,
    pub(super) predicate: Option<Predicate<'a>>,
}

/// Says whether a rule may derive a span.
pub(super) type Predicate<'a> = &'a mut dyn FnMut(RuleId, Span) -> bool;

/// The forest has passed its limit.
pub(super) struct TooLarge;

#[derive(Clone, Debug)]
struct Head {
    entered_by: Cell,
    vertex: VertexId,
}

/// A reduction under way.
#[derive(Clone, Copy, Debug)]
struct Walk {
    rule: RuleId,
    /// How many symbols are still to be popped.
    left: u32,
    /// Those that have been.
    popped: Option<NodeId>,
}

#[derive(Clone, Copy, Debug)]
enum Task {
    /// Go down every edge of the vertex, or finish there if the rule is empty.
    Descend(Walk, VertexId),
    /// Go down an edge that came late.
    Cross(Walk, EdgeId),
}

/// A forest node that runs from a vertex to the current token.
#[derive(Clone, Copy, Debug)]
struct Found {
    /// A nonterminal and 0, or a rule and how many of its symbols come before the node.
    key: (u32, u32),
    node: NodeId,
    next: Option<Id<Found>>,
}

impl<L: Layout> Round<'_, L> {
    /// Reduces from `heads` until nothing is left to do. The heads themselves do not change.
    pub(super) fn run(mut self, heads: &[VertexId], pack_limit: usize) -> Result<(), TooLarge> {
        self.reducer.reset();
        let first_new = self.gss.vertices.len();
        for &head in heads {
            self.gss.vertices[head].next_start = self.token.span.start;
            self.activate(head);
        }
        while let Some(task) = self.reducer.tasks.pop() {
            match task {
                Task::Descend(walk, vertex) => self.descend(walk, vertex, first_new),
                Task::Cross(walk, edge) => self.cross(walk, self.gss.edges[edge]),
            }
            if self.packed.packs.len() > pack_limit {
                return Err(TooLarge);
            }
        }
        Ok(())
    }

    /// Takes up every action of a head.
    #[inline]
    fn activate(&mut self, head: VertexId) {
        let state = match self.gss.vertices[head].entered_by.target() {
            Target::State(state) => state,
            Target::Reduce(rule) => return self.begin(rule, head),
        };
        let cell = self.view.layout.action(state, self.token.terminal);
        match cell.action() {
            Action::Conflict(index) => {
                self.view.conflict(index).iter().for_each(|&cell| self.act(head, cell));
            }
            _ => self.act(head, cell),
        }
        if !self.rivals.is_empty() {
            self.activate_for_rivals(head, state);
        }
    }

    /// Begins the reductions that only rivals call for. Those begun at `head` are the last tasks.
    #[cold]
    fn activate_for_rivals(&mut self, head: VertexId, state: State) {
        let view = self.view;
        for cell in self.rivals.iter().flat_map(|&terminal| view.actions(state, terminal)) {
            let rule = match cell.action() {
                Action::Reduce(rule) => rule,
                Action::Chain(key) => view.layout.first_of_chain(key),
                _ => continue,
            };
            let mut begun = self.reducer.tasks.iter().rev().map_while(|task| match *task {
                Task::Descend(walk, vertex) if vertex == head => Some(walk.rule),
                _ => None,
            });
            if begun.all(|other| other != rule) {
                self.begin(rule, head);
            }
        }
    }

    #[inline]
    fn act(&mut self, head: VertexId, cell: Cell) {
        match cell.action() {
            Action::Shift(_) | Action::ShiftReduce(_) => self.reducer.shifts.push((head, cell)),
            Action::Reduce(rule) => self.begin(rule, head),
            Action::Chain(key) => self.begin(self.view.layout.first_of_chain(key), head),
            Action::Accept => self.reducer.accepting = Some(head),
            Action::Conflict(_) | Action::Error => {}
        }
    }

    #[inline]
    fn begin(&mut self, rule: RuleId, head: VertexId) {
        let walk = Walk { rule, left: self.view.rules[rule.index()].length, popped: None };
        self.reducer.tasks.push(Task::Descend(walk, head));
    }

    #[inline]
    fn descend(&mut self, walk: Walk, vertex: VertexId, first_new: usize) {
        if walk.left == 0 {
            return self
                .finish(vertex, Pack { rule: walk.rule, first: None, rest: None, next: None });
        }
        if vertex.index() >= first_new
            && let Some(head) = self.reducer.heads.iter().position(|head| head.vertex == vertex)
        {
            self.reducer.waiting[head].push(walk);
        }
        let mut next = self.gss.edges_of(vertex, self.stack, self.packed);
        while let Some(edge) = next.map(|edge| self.gss.edges[edge]) {
            self.cross(walk, edge);
            next = edge.next;
        }
    }

    /// Pops the symbol of one edge.
    #[inline(always)]
    fn cross(&mut self, walk: Walk, edge: Edge) {
        let Walk { rule, left, popped } = walk;
        let pack = Pack { rule, first: Some(edge.symbol), rest: popped, next: None };
        let popped = match (left - 1, popped) {
            (0, _) => return self.finish(edge.below, pack),
            // No other edge of this round has the same symbol on the same vertex.
            (_, None) => Some(edge.symbol),
            (left, Some(_)) => self.pack_into(edge.below, (rule.0, left), pack, Kind::Suffix),
        };
        if popped.is_some() {
            let walk = Walk { rule, left: left - 1, popped };
            self.reducer.tasks.push(Task::Descend(walk, edge.below));
        }
    }

    /// Pushes the left side of a rule on the vertex where its walk ended.
    #[inline(always)]
    fn finish(&mut self, below: VertexId, pack: Pack) {
        if let Some(allows) = &mut self.predicate {
            let span = Span::new(self.gss.vertices[below].next_start, self.end);
            if !allows(pack.rule, span) {
                self.reducer.vetoed = Some((pack.rule, span));
                return;
            }
        }
        let lhs = self.view.rules[pack.rule.index()].lhs;
        if let Some(symbol) = self.pack_into(below, (lhs.0, 0), pack, Kind::Symbol)
            && let Target::State(state) = self.gss.vertices[below].entered_by.target()
        {
            self.push(self.view.layout.goto(state, lhs), below, symbol);
        }
    }

    #[inline]
    fn push(&mut self, entered_by: Cell, below: VertexId, symbol: NodeId) {
        let Reducer { heads, waiting, tasks, .. } = &mut *self.reducer;
        if let Some(head) = heads.iter().position(|head| head.entered_by == entered_by) {
            let edge = self.gss.add_edge(heads[head].vertex, below, symbol);
            tasks.extend(waiting[head].iter().map(|&walk| Task::Cross(walk, edge)));
        } else {
            let vertex = self.gss.add_vertex(entered_by, self.token.span.start);
            match waiting.get_mut(heads.len()) {
                Some(walks) => walks.clear(),
                None => waiting.push(Vec::new()),
            }
            heads.push(Head { entered_by, vertex });
            self.gss.add_edge(vertex, below, symbol);
            self.activate(vertex);
        }
    }

    /// Adds `pack` to the node that runs from `vertex` to here under `key`. Gives the node if it is new.
    #[inline(always)]
    fn pack_into(
        &mut self,
        vertex: VertexId,
        key: (u32, u32),
        pack: Pack,
        kind: fn(Id<Pack>) -> Kind,
    ) -> Option<NodeId> {
        if let Some(node) = self.reducer.find(vertex, key) {
            self.packed.add_pack(node, pack);
            return None;
        }
        let span = Span::new(self.gss.vertices[vertex].next_start, self.end);
        let node = self.packed.nodes.add(Node { kind: kind(self.packed.packs.add(pack)), span });
        self.reducer.remember(vertex, key, node);
        Some(node)
    }
}

impl Reducer {
    /// Lists the shifts of any terminal of the last round, which began at `heads`.
    pub(super) fn find_shifts<L: Layout>(
        &mut self,
        view: View<'_, L>,
        gss: &Gss,
        heads: &[VertexId],
        terminal: TerminalId,
    ) {
        self.shifts.clear();
        for head in heads.iter().copied().chain(self.heads.iter().map(|head| head.vertex)) {
            if let Target::State(state) = gss.vertices[head].entered_by.target() {
                let cells = view.actions(state, terminal).filter(|cell| cell.shifts());
                self.shifts.extend(cells.map(|cell| (head, cell)));
            }
        }
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        arena::room(&self.tasks) + arena::room(&self.latest_found) + self.found.size_in_bytes()
    }

    fn reset(&mut self) {
        self.shifts.clear();
        (self.accepting, self.vetoed) = (None, None);
        self.tasks.clear();
        self.heads.clear();
        self.found.clear();
        self.touched.drain(..).for_each(|vertex| self.latest_found[vertex.index()] = None);
    }

    #[inline(always)]
    fn find(&self, vertex: VertexId, key: (u32, u32)) -> Option<NodeId> {
        let mut found = &self.found[(*self.latest_found.get(vertex.index())?)?];
        while found.key != key {
            found = &self.found[found.next?];
        }
        Some(found.node)
    }

    #[inline]
    fn remember(&mut self, vertex: VertexId, key: (u32, u32), node: NodeId) {
        if self.latest_found.len() <= vertex.index() {
            self.latest_found.resize(2 * vertex.index() + 1, None);
        }
        let latest = &mut self.latest_found[vertex.index()];
        if latest.is_none() {
            self.touched.push(vertex);
        }
        *latest = Some(self.found.add(Found { key, node, next: *latest }));
    }
}
