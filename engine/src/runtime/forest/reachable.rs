//! The part of the packed forest that belongs to some tree. The rest is of heads that died.

use alloc::vec;
use alloc::vec::Vec;

use crate::runtime::packed::{NodeId, PackId};
use crate::runtime::tree::Store;

pub(super) struct Reachable {
    /// The nodes that have packs. Each comes after its children, unless they lead back to it.
    pub(super) nodes: Vec<NodeId>,
    pub(super) has_cycle: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Unseen,
    Open,
    Done,
}

impl Reachable {
    pub(super) fn find(store: &Store) -> Self {
        let packed = &store.packed;
        let mut found = Self { nodes: Vec::new(), has_cycle: false };
        let mut progress = vec![Progress::Unseen; packed.nodes.len()];
        // Each open node, with the first of its packs that may have an unseen child.
        let mut path: Vec<(NodeId, Option<PackId>)> = Vec::new();
        let mut roots = store.ambiguous.iter().copied();
        loop {
            let is_unseen = |node: &NodeId| progress[node.index()] == Progress::Unseen;
            let unseen = match path.last_mut() {
                None => match roots.find(is_unseen) {
                    None => return found,
                    root => root,
                },
                Some(&mut (node, None)) => {
                    progress[node.index()] = Progress::Done;
                    found.nodes.extend(packed.latest_pack(node).map(|_| node));
                    path.pop();
                    continue;
                }
                Some((_, next @ Some(_))) => next.map(|id| packed.packs[id]).and_then(|pack| {
                    let is_open = |child: NodeId| progress[child.index()] == Progress::Open;
                    found.has_cycle |= pack.children().any(is_open);
                    let unseen = pack.children().find(is_unseen);
                    if unseen.is_none() {
                        *next = pack.next;
                    }
                    unseen
                }),
            };
            if let Some(node) = unseen {
                progress[node.index()] = Progress::Open;
                path.push((node, packed.latest_pack(node)));
            }
        }
    }
}
