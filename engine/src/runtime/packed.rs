//! The shared packed parse forest of the stretches that the GLR driver was in doubt about.
//!
//! It is binarised, which keeps it cubic: a [`Pack`] is one way to derive a node, and holds only the
//! first child and a node for the rest.
//!
//! A symbol has a node for each edge of the graph-structured stack, not one for each span. The same
//! tokens can have other readings in another state, once precedence has removed actions, and one
//! shared node would let them through everywhere.

use alloc::vec::Vec;

use super::arena::{Arena, Id};
use super::{RuleId, Span, TerminalId, Token};

pub(crate) type NodeId = Id<Node>;
pub(crate) type PackId = Id<Pack>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Packed {
    pub(crate) nodes: Arena<Node>,
    pub(crate) packs: Arena<Pack>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// As a [`Sink`](super::sink::Sink) takes it.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Token(TerminalId),
    /// A symbol that was on the plain stack when the doubt began, and that the sink has from this
    /// mark on. Every reading of a node holds the same such leaves, before all others.
    Stacked(u32),
    /// A nonterminal, and the latest of its packs.
    Symbol(PackId),
    /// The last two or more symbols of a rule, and the latest of its packs.
    Suffix(PackId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pack {
    pub(crate) rule: RuleId,
    pub(crate) first: Option<NodeId>,
    pub(crate) rest: Option<NodeId>,
    /// The pack that its node had before.
    pub(crate) next: Option<PackId>,
}

/// A size to cut the forest back to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    nodes: usize,
    packs: usize,
}

impl Pack {
    pub(crate) fn children(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.first.into_iter().chain(self.rest)
    }
}

impl Packed {
    /// Gives `node` one more way to be derived.
    #[inline]
    pub(crate) fn add_pack(&mut self, node: NodeId, pack: Pack) {
        if let Kind::Symbol(latest) | Kind::Suffix(latest) = &mut self.nodes[node].kind {
            *latest = self.packs.add(Pack { next: Some(*latest), ..pack });
        }
    }

    /// One node with the readings of several for the same nonterminal. It spans them all.
    pub(crate) fn unite(&mut self, nodes: &[NodeId]) -> NodeId {
        let &[first, _, ..] = nodes else { return nodes[0] };
        let united = self.nodes.add(self.nodes[first]);
        for &node in &nodes[1..] {
            let packs: Vec<_> = self.packs(node).copied().collect();
            packs.into_iter().for_each(|pack| self.add_pack(united, pack));
            let (own, all) = (self.nodes[node].span, &mut self.nodes[united].span);
            *all = Span::new(all.start.min(own.start), all.end.max(own.end));
        }
        united
    }

    /// The span of one reading of `node`. Only a [united](Self::unite) node can be wider.
    pub(crate) fn span_of(&self, node: NodeId, children: impl IntoIterator<Item = NodeId>) -> Span {
        let whole = self.nodes[node].span;
        let spans = children.into_iter().map(|child| self.nodes[child].span);
        let span = spans.reduce(|first, last| Span::new(first.start, last.end));
        span.unwrap_or(Span::new(whole.start.max(whole.end), whole.end))
    }

    #[inline]
    pub(crate) fn latest_pack(&self, node: NodeId) -> Option<PackId> {
        match self.nodes[node].kind {
            Kind::Symbol(latest) | Kind::Suffix(latest) => Some(latest),
            Kind::Token(_) | Kind::Stacked(_) => None,
        }
    }

    /// The latest pack of `node`, if that is a suffix.
    #[inline]
    pub(crate) fn suffix_pack(&self, node: NodeId) -> Option<PackId> {
        let Kind::Suffix(latest) = self.nodes[node].kind else { return None };
        Some(latest)
    }

    pub(crate) fn nodes_after(&self, extent: Extent) -> impl Iterator<Item = NodeId> + use<> {
        self.nodes.ids().skip(extent.nodes)
    }

    pub(crate) fn packs(&self, node: NodeId) -> impl Iterator<Item = &Pack> {
        let latest = self.latest_pack(node).map(|pack| &self.packs[pack]);
        core::iter::successors(latest, |pack| pack.next.map(|next| &self.packs[next]))
    }

    /// Whether the node has several rules, or several ways to split its span among its children.
    #[inline]
    pub(crate) fn is_ambiguous(&self, node: NodeId) -> bool {
        let mut latest = self.latest_pack(node);
        while let Some(pack) = latest.map(|pack| &self.packs[pack]) {
            if pack.next.is_some() {
                return true;
            }
            latest = pack.rest.and_then(|rest| self.suffix_pack(rest));
        }
        false
    }

    pub(crate) fn extent(&self) -> Extent {
        Extent { nodes: self.nodes.len(), packs: self.packs.len() }
    }

    pub(crate) fn truncate(&mut self, extent: Extent) {
        self.nodes.truncate(extent.nodes);
        self.packs.truncate(extent.packs);
    }
}

/// A walk through one reading, in the order of a deterministic parser's steps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traversal {
    pending: Vec<Pending>,
}

#[derive(Clone, Copy, Debug)]
enum Pending {
    Visit(NodeId),
    Reduce(RuleId, NodeId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Shift(Token),
    /// See [`Kind::Stacked`].
    Stacked(u32),
    Reduce(RuleId, Span),
    /// A node for which no pack was chosen.
    Undecided(NodeId),
}

impl Traversal {
    pub(crate) fn begin(&mut self, root: NodeId) {
        self.pending.clear();
        self.pending.push(Pending::Visit(root));
    }

    pub(crate) fn is_over(&self) -> bool {
        self.pending.is_empty()
    }

    /// The next step. `choose` picks the pack of each inner node on the way.
    #[inline]
    pub(crate) fn next(
        &mut self,
        packed: &Packed,
        mut choose: impl FnMut(NodeId) -> Option<Pack>,
    ) -> Option<Step> {
        loop {
            let id = match self.pending.pop()? {
                Pending::Visit(id) => id,
                Pending::Reduce(rule, id) => {
                    return Some(Step::Reduce(rule, packed.nodes[id].span));
                }
            };
            let Node { kind, span } = packed.nodes[id];
            match kind {
                Kind::Token(terminal) => return Some(Step::Shift(Token::new(terminal, span))),
                Kind::Stacked(mark) => return Some(Step::Stacked(mark)),
                Kind::Symbol(_) | Kind::Suffix(_) => {}
            }
            let Some(pack) = choose(id) else { return Some(Step::Undecided(id)) };
            if let Kind::Symbol(_) = kind {
                self.pending.push(Pending::Reduce(pack.rule, id));
            }
            self.pending.extend(pack.rest.map(Pending::Visit));
            self.pending.extend(pack.first.map(Pending::Visit));
        }
    }
}
