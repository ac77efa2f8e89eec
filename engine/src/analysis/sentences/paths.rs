//! Dijkstra's shortest paths, over a graph that is given by a function.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each node that can be reached, its distance and the edge that ends a shortest path to it.
pub(crate) struct Paths<Edge> {
    best: Vec<Option<(u32, Edge)>>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
}

impl<Edge: Copy> Paths<Edge> {
    pub(crate) fn new(node_count: usize) -> Self {
        Self { best: vec![None; node_count], queue: BinaryHeap::new() }
    }

    /// Takes note of a path to `node`. A distance of `u32::MAX` means that there is none.
    #[inline]
    pub(crate) fn offer(&mut self, node: usize, distance: u32, edge: Edge) {
        if distance < self.distance(node) {
            self.best[node] = Some((distance, edge));
            self.queue.push(Reverse((distance, node as u32)));
        }
    }

    /// Calls `extend` once for each node that is reached, with its distance, the nearest first.
    pub(crate) fn solve(mut self, mut extend: impl FnMut(&mut Self, usize, u32)) -> Self {
        while let Some(Reverse((distance, node))) = self.queue.pop() {
            if distance == self.distance(node as usize) {
                extend(&mut self, node as usize, distance);
            }
        }
        self.queue = BinaryHeap::new();
        self
    }

    #[inline]
    pub(crate) fn distance(&self, node: usize) -> u32 {
        self.best[node].map_or(u32::MAX, |(distance, _)| distance)
    }

    #[inline]
    pub(crate) fn edge(&self, node: usize) -> Option<Edge> {
        self.best[node].map(|(_, edge)| edge)
    }
}
