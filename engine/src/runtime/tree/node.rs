//! A view of one node, which spells out what the flat array leaves implicit.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::store::Record;
use super::{Label, Tree};
use crate::runtime::{RuleId, Span, Symbol, TerminalId, Token};

/// A token, or one use of a rule. It prints as an S-expression.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    index: u32,
    /// For a record that is a chain, how many of its rules stand above this node.
    link: u32,
    span: Span,
}

/// A step of [`Node::walk`].
#[derive(Clone, Copy, Debug)]
pub enum Visit<'t> {
    /// A rule's node, before its children.
    Enter(Node<'t>),
    /// A leaf.
    Token(Node<'t>),
    /// A rule's node, after its children.
    Leave(Node<'t>),
}

/// What [recovery](crate::Recovery) has made of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flaw {
    /// A token that the input does not have. Its span is empty, and its text is its literal.
    Missing,
    /// A token that no rule has taken. For text that is no token, its symbol is `error`.
    Skipped,
    /// A nonterminal that was given up on, or `error`. It has no rule, and its children are what
    /// had been parsed of it and what was skipped.
    Broken,
}

impl<'t> Node<'t> {
    /// The token's terminal, or the rule's left side.
    #[inline]
    pub fn symbol(self) -> Symbol {
        match self.content() {
            Content::Token(terminal) => terminal.into(),
            Content::Rule(rule) => self.tree.tables.0.vocabulary.rules[rule.index()].lhs.into(),
            Content::Broken(symbol) => symbol,
        }
    }

    /// Its symbol as the grammar spells it.
    pub fn name(self) -> &'t str {
        self.tree.tables.name(self.symbol())
    }

    /// Its rule, unless it is a token or [broken](Flaw::Broken).
    #[inline]
    pub fn rule(self) -> Option<RuleId> {
        match self.content() {
            Content::Rule(rule) => Some(rule),
            _ => None,
        }
    }

    /// How recovery has come by it. `None` in the tree of a sound input.
    #[inline]
    pub fn flaw(self) -> Option<Flaw> {
        match self.record().label() {
            Label::Missing(_) => Some(Flaw::Missing),
            Label::Skipped(_) => Some(Flaw::Skipped),
            Label::Broken(_) => Some(Flaw::Broken),
            _ => None,
        }
    }

    /// From the start of its first token to the end of its last. Without a token it is empty, and
    /// stands where the next token starts, or at the end of its parent if that is earlier.
    #[inline]
    pub fn span(self) -> Span {
        self.span
    }

    /// The input at its span.
    pub fn text(self) -> &'t str {
        let Tree { input, tables, .. } = self.tree;
        match self.content() {
            Content::Token(terminal) if self.flaw() == Some(Flaw::Missing) => {
                tables.0.vocabulary.literal(terminal).unwrap_or_default()
            }
            Content::Token(terminal) => {
                input.token_text(Token::new(terminal, self.span), &tables.0.vocabulary)
            }
            Content::Rule(_) | Content::Broken(_) => input.slice(self.span),
        }
    }

    /// Its children, from left to right. Those of `?`, `*`, `+` and groups stand among them.
    pub fn children(self) -> impl ExactSizeIterator<Item = Node<'t>> + DoubleEndedIterator {
        self.children_backwards().collect::<SmallVec<[_; 4]>>().into_iter().rev()
    }

    /// It and all below it, depth first and from left to right. A tree of any depth is safe.
    pub fn walk(self) -> impl Iterator<Item = Visit<'t>> {
        let mut pending = Vec::from([self.first_visit()]);
        core::iter::from_fn(move || {
            let visit = pending.pop()?;
            if let Visit::Enter(node) = visit {
                pending.push(Visit::Leave(node));
                pending.extend(node.children_backwards().map(Node::first_visit));
            }
            Some(visit)
        })
    }

    pub(super) fn root(tree: &'t Tree<'t>) -> Self {
        let index = tree.store.records.len() - 1;
        let span = tree.store.records[index].span.normalized();
        Self { tree, index: index as u32, link: 0, span }
    }

    /// Tells it from every other node of its tree.
    pub(super) fn key(self) -> (u32, u32) {
        (self.index, self.link)
    }

    #[inline]
    fn first_visit(self) -> Visit<'t> {
        match self.record().label() {
            Label::Token(_) | Label::Missing(_) | Label::Skipped(_) => Visit::Token(self),
            _ => Visit::Enter(self),
        }
    }

    #[inline]
    pub(super) fn children_backwards(self) -> impl Iterator<Item = Node<'t>> {
        let records = &self.tree.store.records;
        let mut next_link = (self.link as usize + 1 < self.chain().len())
            .then_some(Self { link: self.link + 1, ..self });
        let first = if next_link.is_some() { self.index } else { self.record().first };
        let mut after = self.index;
        core::iter::from_fn(move || {
            if after <= first {
                return next_link.take();
            }
            let index = after - 1;
            let Record { first, span, .. } = records[index as usize];
            after = first;
            let place = span.start.min(self.span.end);
            let span = if span.is_empty() { Span::new(place, place) } else { span };
            Some(Self { tree: self.tree, index, link: 0, span })
        })
    }

    #[inline]
    fn content(self) -> Content {
        match self.record().label() {
            Label::Token(terminal) | Label::Missing(terminal) | Label::Skipped(terminal) => {
                Content::Token(terminal)
            }
            Label::Broken(symbol) => Content::Broken(symbol),
            Label::Rule(rule) => Content::Rule(rule),
            Label::Chain(_) | Label::Ambiguous => Content::Rule(self.chain()[self.link as usize]),
        }
    }

    /// The rules of its record, if that is a chain.
    #[inline]
    fn chain(self) -> &'t [RuleId] {
        match self.record().label() {
            Label::Chain(chain) => &self.tree.tables.0.chains[chain.index()],
            _ => &[],
        }
    }

    #[inline]
    fn record(self) -> &'t Record {
        &self.tree.store.records[self.index as usize]
    }
}

enum Content {
    Token(TerminalId),
    Rule(RuleId),
    Broken(Symbol),
}
