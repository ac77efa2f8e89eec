//! Ranks the packs of a node, as [`Forest::preferred_tree`](super::Forest::preferred_tree) states.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::reachable::Reachable;
use crate::runtime::packed::{Kind, NodeId, Pack, Packed};
use crate::runtime::tables::{RuleInfo, TableData};
use crate::runtime::tree::Store;

pub(super) struct Preference {
    /// For each node, the fewest uses of cyclic rules in any of its readings. Empty without such
    /// rules. Every cycle passes one, so to follow the cheapest packs always comes to an end.
    costs: Vec<u64>,
}

impl Preference {
    pub(super) fn new(store: &Store, data: &TableData) -> Self {
        let mut preference = Self { costs: Vec::new() };
        if data.may_loop && !store.ambiguous.is_empty() {
            preference.find_costs(store, &data.vocabulary.rules);
        }
        preference
    }

    /// Lower is better. No two packs of one node have the same rank.
    pub(super) fn rank(
        &self,
        packed: &Packed,
        rules: &[RuleInfo],
        node: NodeId,
        pack: &Pack,
    ) -> impl Ord + use<> {
        let split = pack.rest.map(|rest| (packed.nodes[rest].span.start, rest.index()));
        let dynamic_precedence = rules[pack.rule.index()].dynamic_precedence;
        (
            self.cost(packed, rules, node, pack),
            Reverse(dynamic_precedence),
            pack.rule,
            Reverse(split),
            pack.first.map(NodeId::index),
        )
    }

    fn cost(&self, packed: &Packed, rules: &[RuleInfo], node: NodeId, pack: &Pack) -> u64 {
        let is_symbol = matches!(packed.nodes[node].kind, Kind::Symbol(_));
        let own = u64::from(is_symbol && rules[pack.rule.index()].is(RuleInfo::CYCLIC));
        let costs = pack.children().filter_map(|child| self.costs.get(child.index()).copied());
        costs.fold(own, u64::saturating_add)
    }

    /// A cycle stays within one span. So spans are taken from the inside out, each to a fixed point.
    fn find_costs(&mut self, store: &Store, rules: &[RuleInfo]) {
        let packed = &store.packed;
        let span = |node: &NodeId| packed.nodes[*node].span;
        let mut nodes = Reachable::find(store).nodes;
        nodes.sort_by_key(|node| (span(node).end, Reverse(span(node).start)));
        self.costs = vec![0; packed.nodes.len()];
        nodes.iter().for_each(|node| self.costs[node.index()] = u64::MAX);
        for group in nodes.chunk_by(|left, right| span(left) == span(right)) {
            let mut has_changed = true;
            while core::mem::take(&mut has_changed) {
                for &node in group {
                    let costs = packed.packs(node).map(|pack| self.cost(packed, rules, node, pack));
                    let cost = costs.min().unwrap_or(0);
                    has_changed |= core::mem::replace(&mut self.costs[node.index()], cost) != cost;
                }
            }
        }
    }
}
