//! A sentence whose derivation takes one action of a conflict.

use std::fmt;

use crate::analysis::ConflictItem;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// A sentence that the GLR driver accepts, and the part of its derivation that matters.
#[derive(Clone)]
pub struct Example<'g> {
    pub(super) item: ConflictItem<'g>,
    pub(super) start: NonterminalId,
    pub(super) tokens: Vec<TerminalId>,
    pub(super) position: usize,
    pub(super) derivation: Vec<DerivationNode>,
}

/// A node of an [`Example::derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DerivationNode {
    /// Its symbol.
    pub symbol: Symbol,
    /// How many nodes are above it.
    pub depth: usize,
    /// `None` for a leaf: a terminal, or a nonterminal whose derivation does not matter.
    pub rule: Option<RuleId>,
    /// In the one node whose rule competes, how many children stand before the dot.
    pub dot: Option<usize>,
}

impl<'g> Example<'g> {
    /// The rule that it shifts in or reduces at the conflict.
    pub fn item(&self) -> ConflictItem<'g> {
        self.item
    }

    /// The start symbol that derives it.
    pub fn start(&self) -> NonterminalId {
        self.start
    }

    /// The whole sentence, without `$end`. It holds `error` where a rule for recovery is involved.
    pub fn tokens(&self) -> &[TerminalId] {
        &self.tokens
    }

    /// How many tokens stand before the dot, which marks the conflict.
    pub fn dot(&self) -> usize {
        self.position
    }

    /// A tree in preorder. Its root is the ambiguous nonterminal, or else `$accept`.
    pub fn derivation(&self) -> &[DerivationNode] {
        &self.derivation
    }

    /// The leaves of the derivation: those before the conflict, and those after it.
    pub fn form(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let nodes = &self.derivation[..];
        let owner = nodes.iter().position(|node| node.dot.is_some()).unwrap_or(0);
        let mut later =
            (owner + 1..nodes.len()).filter(|&at| nodes[at].depth <= nodes[owner].depth + 1);
        let (before, after) = nodes.split_at(later.nth(self.item.dot()).unwrap_or(nodes.len()));
        let leaves = |nodes: &[DerivationNode]| {
            nodes.iter().filter(|node| node.rule.is_none()).map(|node| node.symbol).collect()
        };
        (leaves(before), leaves(after))
    }
}

impl fmt::Debug for Example<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} at {} of {:?}", self.item, self.position, self.tokens)
    }
}
