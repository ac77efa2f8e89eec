//! FIRST_k and FOLLOW_k, one prefix at a time.
//!
//! The sets grow as the k-th power of the number of terminals, and a decision needs little of them.
//! So they are never stored. A [`Prefix`] is an item set of Earley's recognizer (1970), which knows the
//! terminals that can come next. Empty rules are dealt with as by Aycock and Horspool (2002). What
//! makes it FOLLOW is one more origin: a rule that began *anywhere* goes on after every use of its
//! left side. After the end of the input, `$end` follows for ever.

use rustc_hash::FxHashSet;

use super::BuildError;
use super::error::Cause;
use super::items::{Item, Items};
use crate::grammar::Grammar;
use crate::grammar::jagged::Jagged;
use crate::runtime::{NonterminalId, Symbol, TerminalId};

/// A string of terminals, together with what it is a prefix of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prefix(usize);

/// The origin of a rule whose context is not known.
const ANYWHERE: Prefix = Prefix(usize::MAX);
/// The origin of a rule after which nothing is read.
const ALONE: Prefix = Prefix(usize::MAX - 1);

/// A stack of prefixes, and the steps that are left for making more.
pub(crate) struct Prefixes<'g> {
    grammar: &'g Grammar,
    items: Items,
    /// For each nonterminal, the items with the dot just after it.
    uses: Jagged<Item>,
    /// The items of each prefix, sorted by the symbol after the dot. The only complete ones kept are
    /// those of [`ALONE`].
    sets: Vec<Vec<(Item, Prefix)>>,
    steps: u64,
    max_steps: u64,
}

impl<'g> Prefixes<'g> {
    pub(crate) fn new(grammar: &'g Grammar, max_steps: u64) -> Self {
        let items = Items::new(grammar);
        let use_at = |item: Item| Some((items.next(item)?.nonterminal()?.0, item.advanced()));
        let uses: Vec<_> = (0..items.len()).map(Item::new).filter_map(use_at).collect();
        let uses = Jagged::grouped(grammar.nonterminals.len(), &uses);
        Self { grammar, items, uses, sets: Vec::new(), steps: 0, max_steps }
    }

    /// The empty prefix of what a nonterminal derives.
    pub(crate) fn of(&mut self, nonterminal: NonterminalId) -> Result<Prefix, BuildError> {
        let rules = self.grammar.rules_of[nonterminal.index()].iter();
        self.close(rules.map(|&rule| (self.items.first(rule), ALONE)).collect())
    }

    /// The empty prefix of what follows a nonterminal.
    pub(crate) fn after(&mut self, nonterminal: NonterminalId) -> Result<Prefix, BuildError> {
        self.close(self.uses[nonterminal.index()].iter().map(|&item| (item, ANYWHERE)).collect())
    }

    /// The empty prefix of what follows the dots of `items`.
    pub(crate) fn at(&mut self, items: impl Iterator<Item = Item>) -> Result<Prefix, BuildError> {
        self.close(items.map(|item| (item, ANYWHERE)).collect())
    }

    pub(crate) fn extend(
        &mut self,
        prefix: Prefix,
        next: TerminalId,
    ) -> Result<Prefix, BuildError> {
        self.close(self.moved_over(prefix, next.into()).collect())
    }

    /// The terminals that can come next, in rising order.
    pub(crate) fn next(&self, prefix: Prefix) -> impl DoubleEndedIterator<Item = TerminalId> {
        let next = |&(item, _): &(Item, Prefix)| self.items.next(item);
        let groups = self.sets[prefix.0].chunk_by(move |one, other| next(one) == next(other));
        groups.filter_map(move |group| next(&group[0])?.terminal())
    }

    /// Whether the nonterminal given to [`Self::of`] derives just this string.
    pub(crate) fn is_whole(&self, prefix: Prefix) -> bool {
        self.sets[prefix.0].first().is_some_and(|&(item, _)| self.items.next(item).is_none())
    }

    pub(crate) fn len(&self) -> usize {
        self.sets.len()
    }

    /// Forgets all but the first `len` prefixes.
    pub(crate) fn truncate(&mut self, len: usize) {
        self.sets.truncate(len);
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), BuildError> {
        self.steps += steps as u64;
        if self.steps > self.max_steps { Err(Cause::Steps(self.max_steps).into()) } else { Ok(()) }
    }

    fn moved_over(&self, prefix: Prefix, symbol: Symbol) -> impl Iterator<Item = (Item, Prefix)> {
        let set = &self.sets[prefix.0];
        let from = set.partition_point(|&(item, _)| self.items.next(item) < Some(symbol));
        let waiting = set[from..].iter();
        let waiting = waiting.take_while(move |&&(item, _)| self.items.next(item) == Some(symbol));
        waiting.map(|&(item, origin)| (item.advanced(), origin))
    }

    fn close(&mut self, mut work: Vec<(Item, Prefix)>) -> Result<Prefix, BuildError> {
        let (grammar, here) = (self.grammar, Prefix(self.sets.len()));
        let (mut set, mut seen) = (Vec::new(), FxHashSet::default());
        // The nonterminals that have been predicted here, or completed from an earlier origin.
        let mut handled = FxHashSet::default();
        while let Some((item, origin)) = work.pop() {
            self.spend(1)?;
            if !seen.insert((item, origin)) {
                continue;
            }
            let lhs = grammar.lhs(self.items.rule(item));
            match (self.items.next(item), origin) {
                (Some(Symbol::Terminal(_)), _) | (None, ALONE) => set.push((item, origin)),
                (Some(Symbol::Nonterminal(next)), _) => {
                    set.push((item, origin));
                    work.extend(grammar.is_nullable(next).then(|| (item.advanced(), origin)));
                    if handled.insert((next, here)) {
                        let rules = grammar.rules_of[next.index()].iter();
                        work.extend(rules.map(|&rule| (self.items.first(rule), here)));
                    }
                }
                (None, _) if lhs == NonterminalId::ACCEPT => work.push((item.retreated(), origin)),
                (None, _) if !handled.insert((lhs, origin)) => {}
                (None, ANYWHERE) => {
                    work.extend(self.uses[lhs.index()].iter().map(|&item| (item, ANYWHERE)));
                }
                (None, _) => work.extend(self.moved_over(origin, lhs.into())),
            }
        }
        set.sort_unstable_by_key(|&(item, _)| self.items.next(item));
        self.sets.push(set);
        Ok(here)
    }
}
