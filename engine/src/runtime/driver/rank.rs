//! Applies `%dprec`: of two readings of one node whose rules both have one, the higher wins.
//!
//! A rule that can be a step of a cycle never wins, or the node might be left with no finite tree.

use crate::runtime::packed::{Extent, Kind, Pack, Packed};
use crate::runtime::tables::RuleInfo;

/// Drops the packs that lose, from each node after `start`.
pub(super) fn drop_outranked(packed: &mut Packed, start: Extent, rules: &[RuleInfo]) {
    let rank = |pack: &Pack| rules[pack.rule.index()].dynamic_precedence;
    let mut kept = alloc::vec::Vec::new();
    for node in packed.nodes_after(start) {
        let Kind::Symbol(latest) = packed.nodes[node].kind else { continue };
        let can_win = |pack: &&Pack| !rules[pack.rule.index()].is(RuleInfo::CYCLIC);
        let best = packed.packs(node).filter(can_win).map(rank).max().unwrap_or(0);
        let all = core::iter::successors(Some(latest), |&pack| packed.packs[pack].next);
        kept.extend(all.filter(|&pack| !(1..best).contains(&rank(&packed.packs[pack]))));
        let relinked = kept.drain(..).rev().fold(None, |next, pack| {
            packed.packs[pack].next = next;
            Some(pack)
        });
        packed.nodes[node].kind = Kind::Symbol(relinked.unwrap_or(latest));
    }
}
