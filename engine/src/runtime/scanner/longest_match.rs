//! Finds one token at a time, and backs up where a longer one came to nothing.
//!
//! Backing up alone is quadratic: `a` and `a*b` read all of `aaa…` once for each token. So this
//! remembers the pairs of place and state that led to no match, as in Reps, "'Maximal-munch'
//! tokenization in linear time" (1998), though only at every 16th place. Trailing context is read
//! again too, so for the pairs within it this remembers the match that they led to.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::table::{DEAD, NO_MATCH, ScannerTable};

pub(super) const MEMO_SPACING: usize = 16;

/// To read so few bytes in vain is a constant cost, and spares most texts the memo's allocations.
pub(super) const LONGEST_FORGOTTEN: usize = 64;

#[derive(Debug, Default)]
pub(super) struct LongestMatch {
    /// The longest match that ends at or after each pair, with its trailing context.
    known: BTreeMap<(u32, u32), Option<Match>>,
    /// The furthest place that any search has reached.
    pub(super) reach: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    /// As in a [`Transition`](super::table::Transition).
    pub(super) matched: u16,
    pub(super) end: usize,
}

impl Match {
    /// The same without its trailing context.
    pub(super) fn cut(self, table: &ScannerTable, text: &[u8], start: usize) -> Self {
        let end = table.effect_of(self.matched).map_or(self.end, |effect| {
            start + table.effects.entries[effect].token_length(&text[start..self.end])
        });
        Self { end, ..self }
    }
}

impl LongestMatch {
    /// The match at `start`, without its trailing context.
    pub(super) fn find(
        &mut self,
        table: &ScannerTable,
        mode: u32,
        text: &[u8],
        start: usize,
    ) -> Option<Match> {
        if start >= self.reach {
            self.known.clear();
        }
        let (state, mut furthest) = (table.start(mode, text, start), start);
        let longest = self.search(table, state, text, start, |pair| furthest = pair.0 as usize);
        let found = longest.map(|longest| longest.cut(table, text, start));
        // Recovery goes on after a search that has found nothing, so that one is remembered too.
        let end = found.map_or(start, |found| found.end);
        if furthest > end + LONGEST_FORGOTTEN {
            let mut trail = Vec::new();
            self.search(table, state, text, start, |pair| trail.push(pair));
            for (position, state) in trail.into_iter().filter(|pair| pair.0 as usize > end) {
                let outcome = longest.filter(|longest| position as usize <= longest.end);
                self.known.insert((position, state), outcome);
            }
        }
        found
    }

    /// Tells `pass` each pair on its way that could be remembered, and is not yet.
    fn search(
        &mut self,
        table: &ScannerTable,
        mut state: u32,
        text: &[u8],
        mut position: usize,
        mut pass: impl FnMut((u32, u32)),
    ) -> Option<Match> {
        let mut longest = None;
        loop {
            let transition = table.transition(state, text.get(position).copied());
            if transition.matched != NO_MATCH {
                longest = Some(Match { matched: transition.matched, end: position });
            }
            if transition.ended != NO_MATCH || transition.next == DEAD || position == text.len() {
                break;
            }
            (state, position) = (transition.next, position + 1);
            if position.is_multiple_of(MEMO_SPACING) {
                if let Some(outcome) = self.known.get(&(position as u32, state)) {
                    longest = outcome.or(longest);
                    break;
                }
                pass((position as u32, state));
            }
        }
        self.reach = self.reach.max(position);
        longest
    }
}
