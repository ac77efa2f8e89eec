//! The fewest tokens that finish a sentence from within a rule.
//!
//! A rule may hold `$end`. That costs no token, but none can follow it. So each item has two lengths:
//! one for where more tokens come after its rule, and one for where none need to.

use crate::analysis::sentences::{NEVER, Yields};
use crate::build::items::Item;
use crate::runtime::{Symbol, TerminalId};

pub(super) struct Needs {
    /// For each item, the shortest yield from its dot on that holds no `$end`.
    inner: Vec<u32>,
    /// The same if it may end in any number of `$end`.
    last: Vec<u32>,
}

impl Needs {
    pub(super) fn new(yields: &Yields<'_>) -> Self {
        let (Yields { grammar, items, .. }, plain) = (yields, yields.without_end());
        let inner: Vec<_> = (0..items.len()).map(|it| plain.tail_length(Item::new(it))).collect();
        let mut last = inner.clone();
        let mut lengths: Vec<_> =
            grammar.nonterminals().map(|it| plain.length(it.into())).collect();
        // One round finds all, unless rules other than those of `$accept` hold `$end`.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for item in (0..items.len()).rev().map(Item::new) {
                let Some(symbol) = items.next(item) else { continue };
                last[item.index()] = match (symbol, last[item.advanced().index()]) {
                    (Symbol::Terminal(TerminalId::END), 0) => 0,
                    (Symbol::Nonterminal(nonterminal), 0) => lengths[nonterminal.index()],
                    (_, rest) => plain.length(symbol).saturating_add(rest),
                };
                let length = &mut lengths[grammar.lhs(items.rule(item)).index()];
                if items.dot(item) == 0
                    && last[item.index()] < *length
                    && yields.tail_length(item) != NEVER
                {
                    (*length, has_changed) = (last[item.index()], true);
                }
            }
        }
        Self { inner, last }
    }

    /// From the dot of `item` on, if at least `after` tokens come after its rule.
    #[inline]
    pub(super) fn of(&self, item: Item, after: u32) -> u32 {
        if after == 0 {
            self.last[item.index()]
        } else {
            self.inner[item.index()].saturating_add(after)
        }
    }
}
