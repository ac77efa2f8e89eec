//! A tree as one flat array in postorder, which is the order in which an LR parser finds it.
//!
//! A node knows where its subtree begins. So its last child stands just before it, and each earlier
//! child just before the subtree of the next. A helper rule writes no node at all, which leaves its
//! children to the parent, and a chain of unit rules writes one.

use alloc::vec::Vec;

use crate::runtime::packed::{NodeId, Packed};
use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::{ChainId, RuleInfo};
use crate::runtime::{RuleId, Span, TerminalId, Token};

/// The most nodes that a tree holds: 16 GiB of them.
pub(crate) const NODE_LIMIT: u32 = 1 << 30;

/// The result of a parse.
#[derive(Debug, Default)]
pub(crate) struct Store {
    pub(crate) records: Vec<Record>,
    /// The node of each [`Label::Ambiguous`], in the same order.
    pub(crate) ambiguous: Vec<NodeId>,
    pub(crate) packed: Packed,
}

/// One node, in 16 bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    label: u32,
    /// The index where its subtree begins.
    pub(crate) first: u32,
    /// As a [`Sink`] takes it.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Label {
    Token(TerminalId),
    Rule(RuleId),
    Chain(ChainId),
    /// Stands for the rest of a node of the packed forest. A [`Tree`](super::Tree) has none.
    Ambiguous,
}

impl Store {
    pub(crate) fn clear(&mut self) {
        self.records.clear();
        self.ambiguous.clear();
    }

    #[inline(always)]
    fn push(&mut self, label: Label, first: u32, span: Span) {
        let label = match label {
            Label::Token(terminal) => terminal.0,
            Label::Rule(rule) => 1 << 30 | rule.0,
            Label::Chain(chain) => 2 << 30 | chain.0,
            Label::Ambiguous => 3 << 30,
        };
        self.records.push(Record { label, first, span });
    }
}

impl Record {
    #[inline]
    pub(crate) fn label(&self) -> Label {
        let id = self.label % (1 << 30);
        match self.label >> 30 {
            0 => Label::Token(TerminalId(id)),
            1 => Label::Rule(RuleId(id)),
            2 => Label::Chain(ChainId(id)),
            _ => Label::Ambiguous,
        }
    }

    /// The same node in an array where its subtree begins at `first`.
    pub(crate) fn moved(self, first: u32) -> Self {
        Self { first, ..self }
    }
}

impl Sink for Store {
    #[inline(always)]
    fn mark(&self) -> u32 {
        self.records.len() as u32
    }

    #[inline(always)]
    fn shift(&mut self, token: Token) -> Flow {
        self.push(Label::Token(token.terminal), self.mark(), token.span);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, span: Span) -> Flow {
        if !info.is(RuleInfo::HIDDEN) {
            self.push(Label::Rule(rule), mark, span);
        }
        Ok(())
    }

    #[inline(always)]
    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span) -> Flow {
        if !chain.is_hidden() {
            self.push(Label::Chain(chain), mark, span);
        }
        Ok(())
    }

    fn ambiguous(
        &mut self,
        packed: &Packed,
        node: NodeId,
        mut marks: impl Iterator<Item = u32>,
    ) -> Flow {
        self.ambiguous.push(node);
        self.push(Label::Ambiguous, marks.next().unwrap_or(self.mark()), packed.nodes[node].span);
        Ok(())
    }
}
