//! The ways in which one ambiguous nonterminal derives its text.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::packed::{NodeId, Packed};
use super::tables::{RuleInfo, Vocabulary};
use super::{RuleId, Span, Symbol};

/// One way in which a nonterminal derives a span: a rule, and how it divides the span.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The rule.
    pub rule: RuleId,
    /// Each symbol of the rule with the text that it derives.
    pub parts: Vec<(Symbol, Span)>,
}

/// A [`Reading`] in the packed forest.
#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub(crate) rule: RuleId,
    pub(crate) children: Vec<NodeId>,
}

impl Alternative {
    /// Up to `limit` of those of `node`, in the order of the preferred tree.
    pub(crate) fn list(
        packed: &Packed,
        rules: &[RuleInfo],
        node: NodeId,
        limit: usize,
    ) -> Vec<Self> {
        let (mut all, mut children) = (Vec::new(), Vec::new());
        // Each pack that is still to be followed, with the number of children before it.
        let mut pending = Vec::from_iter(packed.latest_pack(node).map(|pack| (pack, 0)));
        while let Some((id, before)) = pending.pop().filter(|_| all.len() < limit) {
            let pack = packed.packs[id];
            pending.extend(pack.next.map(|next| (next, before)));
            children.truncate(before);
            children.extend(pack.first);
            match pack.rest.and_then(|rest| packed.suffix_pack(rest)) {
                Some(rest) => pending.push((rest, children.len())),
                None => {
                    children.extend(pack.rest);
                    all.push(Self { rule: pack.rule, children: children.clone() });
                }
            }
        }
        all.sort_by_cached_key(|Self { rule, children }| {
            let info = rules[rule.index()];
            let starts: Vec<_> =
                children.iter().map(|&child| packed.nodes[child].span.start).collect();
            (info.is(RuleInfo::CYCLIC), Reverse(info.dynamic_precedence), *rule, Reverse(starts))
        });
        all
    }

    pub(crate) fn to_reading(&self, packed: &Packed, vocabulary: &Vocabulary) -> Reading {
        let spans = self.children.iter().map(|&child| packed.nodes[child].span.normalized());
        Reading { rule: self.rule, parts: vocabulary.right_side(self.rule).zip(spans).collect() }
    }
}
