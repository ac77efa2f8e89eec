//! Every sentence once, in order of length.
//!
//! It walks the tree of viable prefixes with an Earley recogniser, so an ambiguous sentence still
//! comes once. Each item knows the fewest tokens that finish the sentence after its rule, which makes
//! the walk an iterative-deepening search that enters no prefix without a sentence within the bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::needs::Needs;
use crate::analysis::sentences::{NEVER, Yields};
use crate::build::items::Item;
use crate::runtime::{NonterminalId, Symbol, TerminalId};

pub(crate) fn by_length<'a>(yields: &'a Yields<'a>) -> impl Iterator<Item = Vec<TerminalId>> {
    let start = yields.items.first(yields.start);
    let start = if yields.selector().is_some() { start.advanced() } else { start };
    let needs = Needs::new(yields);
    let next_length = needs.of(start, 0);
    Search { yields, needs, start, length: 0, next_length, sets: Vec::new(), prefix: Vec::new() }
}

struct Search<'a> {
    yields: &'a Yields<'a>,
    needs: Needs,
    start: Item,
    /// That of the sentences that are being listed, and the least that is known to be longer.
    length: u32,
    next_length: u32,
    /// One more than `prefix`, while a length is under way.
    sets: Vec<Set>,
    prefix: Vec<TerminalId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Entry {
    /// The fewest tokens after its rule.
    after: u32,
    item: Item,
    origin: u32,
}

#[derive(Default)]
struct Set {
    /// The entries that wait for each nonterminal.
    waiting: FxHashMap<NonterminalId, Vec<Entry>>,
    /// The entries that wait for a terminal, the next to be tried last.
    scans: Vec<(TerminalId, Entry)>,
    accepts: bool,
}

impl Iterator for Search<'_> {
    type Item = Vec<TerminalId>;

    fn next(&mut self) -> Option<Vec<TerminalId>> {
        loop {
            let Some(set) = self.sets.last_mut() else {
                self.length = Some(self.next_length).filter(|&length| length != NEVER)?;
                self.next_length = NEVER;
                match self.enter(vec![Entry { after: 0, item: self.start, origin: 0 }]) {
                    true => return Some(Vec::new()),
                    false => continue,
                }
            };
            let Some(&(terminal, _)) = set.scans.last() else {
                self.sets.pop();
                self.prefix.pop();
                continue;
            };
            let first = set.scans.partition_point(|&(other, _)| other > terminal);
            let entries = set.scans.drain(first..).map(|(_, entry)| entry.advanced()).collect();
            self.prefix.push(terminal);
            if self.enter(entries) {
                return Some(self.prefix.clone());
            }
        }
    }
}

impl Search<'_> {
    /// Adds the set for `prefix`, and says whether that is a sentence of the length at hand.
    fn enter(&mut self, entries: Vec<Entry>) -> bool {
        let set = self.close(entries);
        let is_sentence = set.accepts && self.prefix.len() == self.length as usize;
        self.sets.push(set);
        is_sentence
    }

    /// Takes entries by the fewest tokens that they need, so a nonterminal is first predicted for
    /// the shortest rest, and whatever is too long for the bound is never looked at.
    fn close(&mut self, entries: Vec<Entry>) -> Set {
        let (Yields { grammar, items, .. }, here) = (self.yields, self.prefix.len() as u32);
        let need = |entry: Entry| Reverse((self.needs.of(entry.item, entry.after), entry));
        let mut queue: BinaryHeap<_> = entries.into_iter().map(need).collect();
        let (mut set, mut seen, mut empty) =
            (Set::default(), FxHashSet::default(), FxHashSet::default());
        while let Some(Reverse((needed, entry))) = queue.pop() {
            if here.saturating_add(needed) > self.length {
                self.next_length = self.next_length.min(here.saturating_add(needed));
                break;
            }
            if !seen.insert((entry.item, entry.origin)) {
                continue;
            }
            let lhs = grammar.lhs(items.rule(entry.item));
            match items.next(entry.item) {
                Some(Symbol::Terminal(TerminalId::END)) if here == self.length => {
                    queue.push(need(entry.advanced()))
                }
                Some(Symbol::Terminal(TerminalId::END)) => {}
                Some(Symbol::Terminal(terminal)) => set.scans.push((terminal, entry)),
                Some(Symbol::Nonterminal(next)) => {
                    let waiting = set.waiting.entry(next).or_default();
                    if waiting.is_empty() {
                        let after = self.needs.of(entry.item.advanced(), entry.after);
                        let firsts =
                            grammar.rules_of[next.index()].iter().map(|&rule| items.first(rule));
                        queue.extend(firsts.map(|item| need(Entry { after, item, origin: here })));
                    }
                    waiting.push(entry);
                    queue.extend(empty.contains(&next).then(|| need(entry.advanced())));
                }
                None if lhs == NonterminalId::ACCEPT => set.accepts = true,
                None => {
                    let origin = self.sets.get(entry.origin as usize).unwrap_or(&set);
                    let waiting = origin.waiting.get(&lhs).into_iter().flatten();
                    queue.extend(waiting.map(|entry| need(entry.advanced())));
                    empty.extend((entry.origin == here).then_some(lhs));
                }
            }
        }
        set.scans.sort_unstable_by_key(|&(terminal, entry)| (Reverse(terminal), entry));
        set
    }
}

impl Entry {
    fn advanced(self) -> Self {
        Self { item: self.item.advanced(), ..self }
    }
}
