//! Finds the places where a forest's trees differ.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::reachable::Reachable;
use crate::runtime::packed::Kind;
use crate::runtime::tables::RuleInfo;
use crate::runtime::tree::Store;
use crate::runtime::{NonterminalId, RuleId, Span};

/// A nonterminal that derives one span in several ways.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The nonterminal.
    pub symbol: NonterminalId,
    /// The text that it derives.
    pub span: Span,
    /// The rules that compete, in order. If there is only one, it can split the span in several ways.
    pub rules: Vec<RuleId>,
}

pub(super) fn find_all(store: &Store, rules: &[RuleInfo]) -> Vec<Ambiguity> {
    let packed = &store.packed;
    let mut uses = Vec::new();
    let mut competing = Vec::new();
    for id in Reachable::find(store).nodes {
        let node = packed.nodes[id];
        if matches!(node.kind, Kind::Symbol(_)) && packed.is_ambiguous(id) {
            competing.extend(packed.packs(id).map(|pack| pack.rule));
            competing.sort_unstable();
            competing.dedup();
            let Span { start, end } = node.span.normalized();
            let place = |rule: RuleId| (start, Reverse(end), rules[rule.index()].lhs);
            uses.extend(competing.drain(..).map(|rule| (place(rule), rule)));
        }
    }
    // One symbol and span has a node for each state that it was found in.
    uses.sort_unstable();
    uses.dedup();
    let places = uses.chunk_by(|left, right| left.0 == right.0).map(|uses| {
        let (start, Reverse(end), symbol) = uses[0].0;
        let rules = uses.iter().map(|&(_, rule)| rule).collect();
        Ambiguity { symbol, span: Span::new(start, end), rules }
    });
    places.collect()
}
