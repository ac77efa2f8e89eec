//! LR(0) items, as indices into one flat array of all right sides.

use crate::grammar::Grammar;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId, define_id};

define_id! {
    /// A rule with a dot in it. Moving the dot adds one.
    pub(crate) struct Item;
}

impl Item {
    #[inline]
    pub(crate) fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline]
    pub(crate) fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

#[derive(Debug)]
pub(crate) struct Items {
    /// For each item the symbol after its dot.
    next: Vec<Option<Symbol>>,
    rules: Vec<RuleId>,
    /// For each rule its item with the dot in front.
    firsts: Vec<Item>,
    terminal_count: usize,
    symbol_count: usize,
}

impl Items {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let (mut next, mut rules, mut firsts) = (Vec::new(), Vec::new(), Vec::new());
        for (index, rule) in grammar.rules.iter().enumerate() {
            firsts.push(Item::new(next.len()));
            next.extend(rule.rhs.iter().copied().map(Some).chain([None]));
            rules.resize(next.len(), RuleId::new(index));
        }
        let terminal_count = grammar.terminals.len();
        let symbol_count = terminal_count + grammar.nonterminals.len();
        Self { next, rules, firsts, terminal_count, symbol_count }
    }

    pub(crate) fn len(&self) -> usize {
        self.next.len()
    }

    #[inline]
    pub(crate) fn first(&self, rule: RuleId) -> Item {
        self.firsts[rule.index()]
    }

    #[inline]
    pub(crate) fn next(&self, item: Item) -> Option<Symbol> {
        self.next[item.index()]
    }

    #[inline]
    pub(crate) fn rule(&self, item: Item) -> RuleId {
        self.rules[item.index()]
    }

    /// How many symbols stand before the dot.
    #[inline]
    pub(crate) fn dot(&self, item: Item) -> usize {
        item.index() - self.first(self.rule(item)).index()
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    /// Numbers all symbols in their order: terminals, then nonterminals.
    #[inline]
    pub(crate) fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminal_count + nonterminal.index(),
        }
    }

    #[inline]
    pub(crate) fn symbol(&self, number: usize) -> Symbol {
        match number.checked_sub(self.terminal_count) {
            None => TerminalId(number as u32).into(),
            Some(number) => NonterminalId(number as u32).into(),
        }
    }
}
