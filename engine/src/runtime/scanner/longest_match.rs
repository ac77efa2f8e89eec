//! Finds one token at a time, and backs up where a longer one came to nothing.
//!
//! Backing up alone is quadratic: `a` and `a*b` read all of `aaa…` once for each token. So this
//! remembers the pairs of place and state that led to no match, as in Reps, "'Maximal-munch'
//! tokenization in linear time" (1998), though only at every 16th place.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::table::{DEAD, NO_MATCH, ScannerTable};

const MEMO_SPACING: usize = 16;

#[derive(Debug, Default)]
pub(super) struct LongestMatch {
    hopeless: BTreeSet<(u32, u32)>,
    /// The pairs since the last match of the current search.
    trail: Vec<(u32, u32)>,
    /// The furthest place that any search has reached.
    pub(super) reach: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    /// As in a [`Transition`](super::table::Transition).
    pub(super) matched: u16,
    pub(super) end: usize,
}

impl LongestMatch {
    pub(super) fn find(
        &mut self,
        table: &ScannerTable,
        text: &[u8],
        start: usize,
    ) -> Option<Match> {
        if start >= self.reach {
            self.hopeless.clear();
        }
        let (mut state, mut position) = (table.start(text, start), start);
        let mut longest = None;
        loop {
            let transition = table.transition(state, text.get(position).copied());
            if transition.matched != NO_MATCH {
                longest = Some(Match { matched: transition.matched, end: position });
                self.trail.clear();
            }
            if transition.ends_match != 0 || transition.next == DEAD || position == text.len() {
                break;
            }
            (state, position) = (transition.next, position + 1);
            if position % MEMO_SPACING == 0 {
                if self.hopeless.contains(&(position as u32, state)) {
                    break;
                }
                self.trail.push((position as u32, state));
            }
        }
        self.hopeless.extend(self.trail.drain(..));
        self.reach = self.reach.max(position);
        longest
    }
}
