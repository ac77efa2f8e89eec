//! Finds the edges of a graph that lie on a cycle, by Kosaraju's two searches.

use alloc::vec;
use alloc::vec::Vec;

/// From one node to another.
pub(super) type Edge = (usize, usize);

pub(super) fn has_cycle(node_count: usize, edges: &[Edge]) -> bool {
    on_cycles(node_count, edges).any(|is_on_cycle| is_on_cycle)
}

/// For each edge, whether some path leads back from its end to its start.
pub(super) fn on_cycles(node_count: usize, edges: &[Edge]) -> impl Iterator<Item = bool> {
    let (mut forward, mut backward) = (vec![Vec::new(); node_count], vec![Vec::new(); node_count]);
    for &(from, to) in edges {
        forward[from].push(to);
        backward[to].push(from);
    }
    let (mut component, mut pending) = (vec![None; node_count], Vec::new());
    for root in postorder(forward).into_iter().rev() {
        pending.push(root);
        while let Some(node) = pending.pop() {
            if component[node].is_none() {
                component[node] = Some(root);
                pending.extend(&backward[node]);
            }
        }
    }
    edges.iter().map(move |&(from, to)| component[from] == component[to])
}

fn postorder(mut successors: Vec<Vec<usize>>) -> Vec<usize> {
    let mut is_seen = vec![false; successors.len()];
    let mut is_new = |node: usize| !core::mem::replace(&mut is_seen[node], true);
    let (mut order, mut path) = (Vec::new(), Vec::new());
    for root in 0..successors.len() {
        path.extend(is_new(root).then_some(root));
        while let Some(&node) = path.last() {
            match successors[node].pop() {
                Some(next) => path.extend(is_new(next).then_some(next)),
                None => order.extend(path.pop()),
            }
        }
    }
    order
}
