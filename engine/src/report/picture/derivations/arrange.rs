//! Two passes over a finished graph that help the eye: the order in each layer, and colour.

use std::cmp::Reverse;

use crate::report::picture::graph::{Graph, Role, Stroke};

/// Fine enough to tell means apart.
const PLACES_PER_LEAF: usize = 16;

/// Puts each node over the middle of its leaves, so that children stand in the order of their rule.
/// Readings have the same leaves, and take the mean of their children.
pub(super) fn place_over_leaves(graph: &mut Graph) {
    let Graph { nodes, edges, row, .. } = graph;
    let mut ranges = vec![None; nodes.len()];
    row.iter().enumerate().for_each(|(rank, &id)| ranges[id] = Some((rank, rank)));
    let mut edges: Vec<_> = edges.iter().filter(|edge| edge.stroke != Stroke::Cycle).collect();
    edges.sort_by_key(|edge| (Reverse(nodes[edge.from].layer), edge.from));
    let middle = |(first, last): (usize, usize)| (first + last) * PLACES_PER_LEAF / 2;
    row.iter().for_each(|&id| nodes[id].place = ranges[id].map_or(0, middle));
    for edges in edges.chunk_by(|a, b| a.from == b.from) {
        let below: Vec<_> = edges.iter().filter_map(|edge| ranges[edge.to]).collect();
        let id = edges[0].from;
        ranges[id] = below.iter().copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        nodes[id].place = match nodes[id].role {
            Role::Reading(_) => {
                below.iter().copied().map(middle).sum::<usize>() / below.len().max(1)
            }
            _ => ranges[id].map_or(0, middle),
        };
    }
    // What only leads back up a cycle has no leaves.
    for edge in edges.iter().rev().filter(|edge| ranges[edge.to].is_none()) {
        nodes[edge.to].place = nodes[edge.from].place;
    }
}

/// Carries the colour of each reading down through the nodes that belong to it alone.
pub(super) fn colour_readings(graph: &mut Graph) {
    let Graph { nodes, edges, .. } = graph;
    let mut parents = vec![0; nodes.len()];
    edges.iter().for_each(|edge| parents[edge.to] += 1);
    let mut inherited = vec![Stroke::Plain; nodes.len()];
    let mut edges: Vec<_> = edges.iter_mut().collect();
    edges.sort_by_key(|edge| nodes[edge.from].layer);
    for edge in edges.into_iter().filter(|edge| edge.stroke != Stroke::Cycle) {
        if edge.stroke == Stroke::Plain {
            edge.stroke = inherited[edge.from];
        }
        if parents[edge.to] == 1 {
            inherited[edge.to] = edge.stroke;
        }
    }
}
