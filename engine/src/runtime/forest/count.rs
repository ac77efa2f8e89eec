//! Counts trees without building them.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use num_bigint::BigUint;

use super::reachable::Reachable;
use crate::runtime::packed::NodeId;
use crate::runtime::tree::Store;

/// A number of trees, of any size. It prints in full, or as `infinite`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TreeCount(Option<BigUint>);

impl TreeCount {
    /// Whether a cycle gives trees without end.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => fmt::Display::fmt(count, formatter),
            None => formatter.pad("infinite"),
        }
    }
}

impl fmt::Debug for TreeCount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

pub(super) fn count(store: &Store) -> TreeCount {
    let reachable = Reachable::find(store);
    if reachable.has_cycle {
        return TreeCount(None);
    }
    // A count is freed after its last use: in a long list, all of them together are quadratic.
    let packed = &store.packed;
    let children = |node| packed.packs(node).flat_map(|pack| pack.children());
    let mut uses = vec![0_u32; packed.nodes.len()];
    let used = reachable.nodes.iter().flat_map(|&node| children(node));
    used.chain(store.ambiguous.iter().copied()).for_each(|node| uses[node.index()] += 1);

    let one = BigUint::from(1_u8);
    let mut counts: Vec<Option<BigUint>> = vec![None; packed.nodes.len()];
    for &node in &reachable.nodes {
        let of = |child: Option<NodeId>| child.and_then(|child| counts[child.index()].as_ref());
        let ways = packed
            .packs(node)
            .map(|pack| of(pack.first).unwrap_or(&one) * of(pack.rest).unwrap_or(&one));
        counts[node.index()] = Some(ways.sum());
        for child in children(node) {
            uses[child.index()] -= 1;
            counts[child.index()].take_if(|_| uses[child.index()] == 0);
        }
    }
    let factors = store.ambiguous.iter().filter_map(|node| counts[node.index()].clone());
    TreeCount(Some(product(factors.collect())))
}

/// Multiplies in pairs, so that the factors stay of like size and the whole is not quadratic.
fn product(mut factors: Vec<BigUint>) -> BigUint {
    while factors.len() > 2 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    factors.iter().product()
}
