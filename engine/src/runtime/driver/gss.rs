//! The graph-structured stack.
//!
//! It stands on the plain stack. When doubt begins, only the top entry becomes a vertex; those below
//! follow one by one, if a reduction reaches down to them. So a short stretch of doubt costs the
//! same on a stack of any depth.

use alloc::vec::Vec;

use super::stack::Stack;
use crate::runtime::arena::{Arena, Id};
use crate::runtime::packed::{Kind, Node, NodeId, Packed};
use crate::runtime::tables::{Action, Cell};

pub(super) type VertexId = Id<Vertex>;
pub(super) type EdgeId = Id<Edge>;

#[derive(Clone, Debug, Default)]
pub(super) struct Gss {
    pub(super) vertices: Arena<Vertex>,
    pub(super) edges: Arena<Edge>,
    /// The lowest vertex that stands for a plain entry. Its edge is still to be made.
    floor: Option<VertexId>,
}

/// A state at one place in the input.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    /// The shift or goto that leads here.
    pub(super) entered_by: Cell,
    /// The start of the token that follows it.
    pub(super) next_start: u32,
    /// The latest of its edges.
    pub(super) edges: Option<EdgeId>,
    footing: Footing,
}

/// One symbol on a stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) below: VertexId,
    pub(super) symbol: NodeId,
    pub(super) next: Option<EdgeId>,
}

/// What is known of the ways down from a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Footing {
    Unknown,
    /// It stands for the plain entry of this index.
    Plain(u32),
    Forked,
}

impl Gss {
    /// Starts afresh, and gives the vertex for the top of the plain stack.
    pub(super) fn stand_on(&mut self, stack: &Stack) -> VertexId {
        self.vertices.clear();
        self.edges.clear();
        self.add_floor(stack, stack.top(), 0)
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, entered_by: Cell, next_start: u32) -> VertexId {
        self.vertices.add(Vertex { entered_by, next_start, edges: None, footing: Footing::Unknown })
    }

    #[inline]
    pub(super) fn add_edge(&mut self, above: VertexId, below: VertexId, symbol: NodeId) -> EdgeId {
        let edges = &mut self.vertices[above].edges;
        *edges.insert(self.edges.add(Edge { below, symbol, next: *edges }))
    }

    /// The latest edge of a vertex that has a symbol below it.
    #[inline]
    pub(super) fn edges_of(
        &mut self,
        vertex: VertexId,
        stack: &Stack,
        packed: &mut Packed,
    ) -> Option<EdgeId> {
        if self.floor == Some(vertex)
            && let Footing::Plain(index) = self.vertices[vertex].footing
        {
            let entry = stack.entry(index as usize);
            let span = stack.span_at(index as usize);
            let symbol = packed.nodes.add(Node { kind: Kind::Stacked(entry.mark), span });
            let below = self.add_floor(stack, index as usize - 1, entry.start);
            self.add_edge(vertex, below, symbol);
        }
        self.vertices[vertex].edges
    }

    /// Another vertex with the state and edges of one that gets no more edges.
    pub(super) fn copy(
        &mut self,
        vertex: VertexId,
        stack: &Stack,
        packed: &mut Packed,
    ) -> VertexId {
        if self.vertices[vertex].footing != Footing::Plain(0) {
            self.edges_of(vertex, stack, packed);
        }
        self.vertices.add(self.vertices[vertex])
    }

    /// The edges that have been made from a vertex.
    pub(super) fn edges_from(&self, vertex: VertexId) -> impl Iterator<Item = Edge> {
        let edge = |id: Option<EdgeId>| id.map(|id| self.edges[id]);
        core::iter::successors(edge(self.vertices[vertex].edges), move |last| edge(last.next))
    }

    /// If there is only one way from `head` down to the plain stack, puts its vertices in `path`,
    /// top first, and gives the index of the entry that it stands on.
    pub(super) fn linear_path(
        &mut self,
        head: VertexId,
        path: &mut Vec<(VertexId, EdgeId)>,
    ) -> Option<usize> {
        path.clear();
        let mut id = head;
        loop {
            let vertex = self.vertices[id];
            match (vertex.footing, vertex.edges) {
                (Footing::Plain(index), _) => return Some(index as usize),
                (Footing::Unknown, Some(edge)) if self.edges[edge].next.is_none() => {
                    path.push((id, edge));
                    id = self.edges[edge].below;
                }
                _ => break,
            }
        }
        // Remembered, so that no vertex is walked twice in vain.
        path.iter().for_each(|&(id, _)| self.vertices[id].footing = Footing::Forked);
        None
    }

    /// As [`Self::linear_path`], by the earliest edge of each vertex, which leads to an older one.
    pub(super) fn any_path(&self, head: VertexId, path: &mut Vec<(VertexId, EdgeId)>) -> usize {
        path.clear();
        let mut id = head;
        while self.plain_entry(id).is_none()
            && let Some(edge) = self.edge_ids(id).last()
        {
            path.push((id, edge));
            id = self.edges[edge].below;
        }
        self.plain_entry(id).unwrap_or_default() as usize
    }

    /// The index of the plain entry that a vertex stands for.
    pub(super) fn plain_entry(&self, vertex: VertexId) -> Option<u32> {
        let Footing::Plain(index) = self.vertices[vertex].footing else { return None };
        Some(index)
    }

    /// Where the edges of a vertex lead, unless it stands for a plain entry.
    pub(super) fn below(&self, vertex: VertexId) -> impl Iterator<Item = VertexId> {
        self.edge_ids(vertex).map(|edge| self.edges[edge].below)
    }

    fn edge_ids(&self, vertex: VertexId) -> impl Iterator<Item = EdgeId> {
        core::iter::successors(self.vertices[vertex].edges, |&edge| self.edges[edge].next)
    }

    fn add_floor(&mut self, stack: &Stack, index: usize, next_start: u32) -> VertexId {
        let entered_by = Cell::new(Action::Shift(stack.state_at(index)));
        let footing = Footing::Plain(index as u32);
        let vertex = self.vertices.add(Vertex { entered_by, next_start, edges: None, footing });
        *self.floor.insert(vertex)
    }
}
