//! Applies `%dprec`: of two readings of one node whose rules both have one, the higher wins.
//!
//! A rule that can be a step of a cycle never wins, or the node might be left with no finite tree.

use crate::runtime::packed::{Extent, Kind, Pack, Packed};
use crate::runtime::tables::RuleInfo;

/// Drops the packs that lose, from each node after `start`.
pub(super) fn drop_outranked(packed: &mut Packed, start: Extent, rules: &[RuleInfo]) {
    let rank = |pack: &Pack| rules[pack.rule.index()].dynamic_precedence;
    for node in packed.nodes_after(start) {
        let Kind::Symbol(latest) = packed.nodes[node].kind else { continue };
        let can_win = |pack: &&Pack| !rules[pack.rule.index()].is(RuleInfo::CYCLIC);
        let best = packed.packs(node).filter(can_win).map(rank).max().unwrap_or(0);
        let (mut next, mut kept) = (Some(latest), None);
        while let Some(pack) = next {
            next = packed.packs[pack].next;
            if !(1..best).contains(&rank(&packed.packs[pack])) {
                kept = Some(pack);
            } else if let Some(before) = kept {
                packed.packs[before].next = next;
            } else {
                packed.nodes[node].kind = Kind::Symbol(next.unwrap_or(latest));
            }
        }
    }
}
