//! A tree as one flat array in postorder, which is the order in which an LR parser finds it.
//!
//! A node knows where its subtree begins. So its last child stands just before it, and each earlier
//! child just before the subtree of the next. A helper rule writes no node at all, which leaves its
//! children to the parent, and a chain of unit rules writes one.

use alloc::vec::Vec;

use crate::runtime::arena::{self, Lent};
use crate::runtime::express::{Leg, Recorder, Shifted};
use crate::runtime::packed::{NodeId, Packed};
use crate::runtime::sink::{Flow, Mend, Sink};
use crate::runtime::tables::express::Units;
use crate::runtime::tables::{ChainId, Reduction, RuleInfo};
use crate::runtime::{NonterminalId, RuleId, Span, Symbol, TerminalId, Token};

/// The result of a parse.
#[derive(Debug, Default)]
pub(crate) struct Store {
    pub(crate) records: Vec<Record>,
    /// The node of each [`Label::Ambiguous`], in the same order.
    pub(crate) ambiguous: Vec<NodeId>,
    pub(crate) packed: Packed,
    /// What is still to be woven into each tree.
    pub(crate) flaws: Flaws,
}

/// The tokens that recovery has changed, each kind in the order of the input.
#[derive(Debug, Default)]
pub(crate) struct Flaws {
    pub(crate) skipped: Vec<Token>,
    pub(crate) missing: Vec<Token>,
    /// Gives a root to a tree that is only a token.
    pub(crate) start: Option<NonterminalId>,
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
    Missing(TerminalId),
    Skipped(TerminalId),
    /// What recovery has given up on. A terminal is `error`.
    Broken(Symbol),
}

// A label has its kind in the top two bits. The rare ones share the last kind, and use three more.
const KIND: u32 = Reduction::KIND;
const RARE_KIND: u32 = 1 << 27;

impl Store {
    pub(crate) fn clear(&mut self) {
        self.records.clear();
        self.ambiguous.clear();
        self.flaws = Flaws::default();
    }

    /// Whether recovery has left a mark.
    pub(crate) fn is_mended(&self) -> bool {
        let is_broken = |record: &Record| matches!(record.label(), Label::Broken(_));
        !self.flaws.is_empty() || self.records.iter().any(is_broken)
    }

    #[inline(always)]
    fn push(&mut self, label: Label, first: u32, span: Span) {
        arena::push(&mut self.records, Record::new(label, first, span));
    }
}

impl Record {
    #[inline(always)]
    pub(super) fn new(label: Label, first: u32, span: Span) -> Self {
        let rare = |kind: u32, id: u32| 3 * KIND + kind * RARE_KIND + id;
        let label = match label {
            Label::Token(terminal) => terminal.0,
            Label::Rule(rule) => Reduction::of_rule(rule).0,
            Label::Chain(chain) => Reduction::of_chain(chain).0,
            Label::Ambiguous => rare(0, 0),
            Label::Missing(terminal) => rare(1, terminal.0),
            Label::Skipped(terminal) => rare(2, terminal.0),
            Label::Broken(Symbol::Terminal(terminal)) => rare(3, terminal.0),
            Label::Broken(Symbol::Nonterminal(nonterminal)) => rare(4, nonterminal.0),
        };
        Self { label, first, span }
    }

    #[inline]
    pub(crate) fn label(&self) -> Label {
        let (id, rare_id) = (self.label % KIND, self.label % RARE_KIND);
        match (self.label / KIND, id / RARE_KIND) {
            (0, _) => Label::Token(TerminalId(id)),
            (1, _) => Label::Rule(RuleId(id)),
            (2, _) => Label::Chain(ChainId(id)),
            (_, 0) => Label::Ambiguous,
            (_, 1) => Label::Missing(TerminalId(rare_id)),
            (_, 2) => Label::Skipped(TerminalId(rare_id)),
            (_, 3) => Label::Broken(TerminalId(rare_id).into()),
            (_, _) => Label::Broken(NonterminalId(rare_id).into()),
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

    #[inline]
    fn express(&mut self, leg: Leg<'_>) -> Option<Shifted> {
        leg.run::<(), _>(Lent::new(&mut self.records))
    }
}

impl Recorder for Lent<'_, Record> {
    const UNITS: Units = Units::Wrapped;

    #[inline(always)]
    fn make_room(&mut self) {
        self.values.reserve(2);
    }

    #[inline(always)]
    fn has_room(&self, steps: usize) -> bool {
        self.can_take(steps)
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    fn shift(&mut self, token: &Token) -> Flow {
        let record = Record::new(Label::Token(token.terminal), self.mark() as u32, token.span);
        self.push(record);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: Reduction, mark: usize, span: Span) -> Flow {
        self.push(Record { label: reduction.0, first: mark as u32, span });
        Ok(())
    }
}

impl Mend for Store {
    fn skip(&mut self, token: Token) {
        self.flaws.skipped.push(token);
    }

    fn announce(&mut self, token: Token) -> bool {
        self.flaws.missing.push(token);
        true
    }

    fn give_up(&mut self, symbol: Symbol, mark: u32, span: Span) -> Flow<bool> {
        // Yacc shifts `error` anew for each token that it drops. One node does for them all.
        self.records.pop_if(|last| last.first == mark && last.label() == Label::Broken(symbol));
        self.push(Label::Broken(symbol), mark, span);
        Ok(true)
    }
}
