//! Relations over `0..n`, and the one closure routine that FIRST, FOLLOW and every kind of
//! lookahead share: `Digraph` of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982), split into finding the components and uniting along them.

use super::bits::BitMatrix;
use super::jagged::Jagged;

/// For each number, those that it is related to.
pub(crate) struct Relation(Jagged<u32>);

impl Relation {
    pub(crate) fn new(size: usize, pairs: &[(u32, u32)]) -> Self {
        Self(Jagged::grouped(size, pairs))
    }

    /// Grows each row of `sets` by the rows of all that it is related to, directly or not.
    pub(crate) fn close(&self, sets: &mut BitMatrix) {
        for members in self.components().iter() {
            let leader = members[0] as usize;
            for &member in members {
                // In a cycle every member is some member's successor, so its own row is taken too.
                for &successor in &self.0[member as usize] {
                    sets.unite_rows(leader, successor as usize);
                }
            }
            for &member in &members[1..] {
                sets.unite_rows(member as usize, leader);
            }
        }
    }

    /// For each number, the index of its strongly connected component.
    pub(crate) fn component_indices(&self) -> Vec<usize> {
        let mut indices = vec![0; self.0.len()];
        for (index, members) in self.components().iter().enumerate() {
            members.iter().for_each(|&member| indices[member as usize] = index);
        }
        indices
    }

    /// The strongly connected components by Tarjan's algorithm, each after all that it reaches.
    pub(crate) fn components(&self) -> Jagged<u32> {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        let mut components = Jagged::default();
        let mut low = vec![UNSEEN; self.0.len()];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..self.0.len() {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node as u32);
                    low[node] = open.len();
                    path.push((node, open.len(), &self.0[node]));
                }
                let Some((node, depth, successors)) = path.last_mut() else { break };
                match successors.split_first() {
                    Some((&next, _)) if low[next as usize] == UNSEEN => {
                        entering = Some(next as usize);
                    }
                    Some((&next, rest)) => {
                        low[*node] = low[*node].min(low[next as usize]);
                        *successors = rest;
                    }
                    None => {
                        if low[*node] == *depth {
                            let members = open.drain(*depth - 1..);
                            components.push(members.inspect(|&member| low[member as usize] = DONE));
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }
}
