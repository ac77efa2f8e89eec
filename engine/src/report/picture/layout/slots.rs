//! The graph with every edge split into links between neighbouring layers.
//!
//! Edges to one node that look alike share their slots, so they join like the arms of a river. In an
//! automaton all edges into a state bear the same symbol, which leaves it at most two labels.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::{Point, size_of_label, size_of_node, text_width};
use crate::report::picture::PictureError;
use crate::report::picture::error::Cause;
use crate::report::picture::graph::{Edge, Flow, Graph, Role, Stroke};

/// A deep tree needs the square of its size, since each token hangs down to the last layer.
const MOST_LINKS: usize = 2_000_000;

pub(super) struct Slots<'g> {
    pub(super) flow: Flow,
    /// The nodes come first, under their own numbers.
    pub(super) all: Vec<Slot<'g>>,
    pub(super) links: Vec<Link>,
    /// The slots of each layer in order, once they have been arranged.
    pub(super) layers: Vec<Vec<usize>>,
    /// For each layer that has a caption, its width.
    pub(super) captions: FxHashMap<usize, i32>,
}

/// A place in a layer.
pub(super) struct Slot<'g> {
    pub(super) content: Content<'g>,
    pub(super) layer: usize,
    /// That of its node, or of the node that its edges lead to.
    pub(super) place: usize,
    /// Its index in its layer.
    pub(super) rank: usize,
    /// Its size along the flow.
    pub(super) depth: i32,
    /// Its size across the flow.
    pub(super) breadth: i32,
    /// The slots that it has links with on each [`Side`].
    pub(super) neighbours: [Vec<usize>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content<'g> {
    Node,
    Label(&'g str),
    /// An edge passes here.
    Passage,
}

/// Towards the layer before, or the one after.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Before,
    After,
}

pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) stroke: Stroke,
}

/// Edges with the same target, look and label, and as many twins before them.
type River<'g> = (usize, Stroke, Option<&'g str>, usize);

impl<'g> Slots<'g> {
    pub(super) fn new(graph: &'g Graph) -> Result<Self, PictureError> {
        let (all, links, layers, captions) = Default::default();
        let mut slots = Self { flow: graph.flow, all, links, layers, captions };
        // A picture begins with its first node, whatever layer that has.
        let first = graph.nodes.iter().map(|node| node.layer).min().unwrap_or(0);
        // Labels get layers of their own, through which an edge can also return to its own layer.
        let stride = if graph.edges.iter().any(|edge| edge.label.is_some()) { 2 } else { 1 };
        let widths = graph.captions.iter().map(|caption| text_width(caption));
        slots.captions.extend((0..).step_by(stride).zip(widths));
        for node in &graph.nodes {
            slots.add(Content::Node, (node.layer - first) * stride, node.place, size_of_node(node));
        }
        let length = |edge: &Edge| slots.all[edge.from].layer.abs_diff(slots.all[edge.to].layer);
        if graph.edges.iter().map(length).sum::<usize>() > MOST_LINKS {
            return Err(PictureError(Cause::Tangled));
        }
        let (mut twins, mut shared) = (FxHashMap::default(), FxHashMap::default());
        for edge @ Edge { from, to, stroke, label } in &graph.edges {
            let twin = twins.entry((from, to, stroke, label)).and_modify(|it| *it += 1);
            slots.split(edge, (*to, *stroke, label.as_deref(), *twin.or_insert(0)), &mut shared);
        }
        // Arrowheads among other edges need room, and so do readings, to which cycles return.
        for (node, slot) in graph.nodes.iter().zip(&mut slots.all) {
            if node.role == Role::Ambiguous || graph.flow == Flow::Right {
                let links = slot.neighbours.iter().map(Vec::len).max().unwrap_or(0);
                slot.breadth = slot.breadth.max(links.min(16) as i32 * 12);
            }
        }
        Ok(slots)
    }

    pub(super) fn rank(&self, slot: usize) -> usize {
        self.all[slot].rank
    }

    pub(super) fn neighbours(&self, slot: usize, side: Side) -> &[usize] {
        &self.all[slot].neighbours[side as usize]
    }

    /// The layers in the order in which each has the one before it on `side`.
    pub(super) fn sweep(&self, side: Side) -> Vec<usize> {
        let layers = 0..self.layers.len();
        if side == Side::Before { layers.collect() } else { layers.rev().collect() }
    }

    fn split(
        &mut self,
        edge: &'g Edge,
        river: River<'g>,
        shared: &mut FxHashMap<(River<'g>, usize), usize>,
    ) {
        let (source, target) = (self.all[edge.from].layer, self.all[edge.to].layer);
        let (mut last, place) = (edge.from, self.all[edge.to].place);
        for layer in layers_between(source, target) {
            if let Some(&slot) = shared.get(&(river, layer)) {
                return self.link(last, slot, edge.stroke);
            }
            let slot = match edge.label.as_deref().filter(|_| layer.abs_diff(target) == 1) {
                Some(text) => self.add(Content::Label(text), layer, place, size_of_label(text)),
                None => self.add(Content::Passage, layer, place, Point { x: 0, y: 0 }),
            };
            shared.insert((river, layer), slot);
            self.link(last, slot, edge.stroke);
            last = slot;
        }
        self.link(last, edge.to, edge.stroke);
    }

    fn add(&mut self, content: Content<'g>, layer: usize, place: usize, size: Point) -> usize {
        let Point { x: depth, y: breadth } = self.flow.point(size.x, size.y);
        let neighbours = Default::default();
        self.all.push(Slot { content, layer, place, rank: 0, depth, breadth, neighbours });
        self.layers.resize(self.layers.len().max(layer + 1), Vec::new());
        self.all.len() - 1
    }

    fn link(&mut self, from: usize, to: usize, stroke: Stroke) {
        self.links.push(Link { from, to, stroke });
        for (slot, other) in [(from, to), (to, from)] {
            let side = self.side(slot, other);
            self.all[slot].neighbours[side as usize].push(other);
        }
    }

    /// The side of `slot` that faces `other`.
    pub(super) fn side(&self, slot: usize, other: usize) -> Side {
        if self.all[other].layer < self.all[slot].layer { Side::Before } else { Side::After }
    }
}

/// The layers that an edge passes, in order. One within a layer turns round in the next.
fn layers_between(source: usize, target: usize) -> Vec<usize> {
    match source.cmp(&target) {
        Ordering::Less => (source + 1..target).collect(),
        Ordering::Equal => vec![source + 1],
        Ordering::Greater => (target + 1..source).rev().collect(),
    }
}
