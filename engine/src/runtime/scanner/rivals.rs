//! Finds the longest match of every token rule at one place, for contextual and ambiguous lexing.
//!
//! A long match that the parser cannot take is read again from each short token within it. So
//! wherever text is read a second time, this remembers what each pair of place and state led to, as
//! [`LongestMatch`](super::longest_match::LongestMatch) does. That keeps scanning linear.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::longest_match::{LONGEST_FORGOTTEN, MEMO_SPACING, Match};
use super::table::{DEAD, RivalTable, ScannerTable, Transition};

/// The matches at one place after another.
#[derive(Debug)]
pub(super) struct Rivals<'a> {
    table: &'a ScannerTable,
    own: &'a RivalTable,
    text: &'a [u8],
    /// The mode and place that `found` belongs to.
    asked: Option<(u32, usize)>,
    /// The longest first, and then the earliest rule.
    found: SmallVec<[Rival; 8]>,
    /// The same for the matches that end at or after a pair of place and state.
    known: BTreeMap<(u32, u32), Vec<Rival>>,
    trail: SmallVec<[Sight; 16]>,
    /// The furthest place that any search has reached.
    reach: usize,
}

#[derive(Clone, Copy, Debug)]
struct Rival {
    rule: u32,
    end: u32,
}

/// What a search has passed.
#[derive(Clone, Copy, Debug)]
enum Sight {
    Matches { list: u16, end: u32 },
    Pair(u32, u32),
}

impl<'a> Rivals<'a> {
    pub(super) fn new(table: &'a ScannerTable, own: &'a RivalTable, text: &'a [u8]) -> Self {
        let (found, known, trail) = Default::default();
        Self { table, own, text, asked: None, found, known, trail, reach: 0 }
    }

    /// The matches at `start` with their trailing context, first the one that plain scanning takes.
    pub(super) fn at(&mut self, mode: u32, start: usize) -> impl ExactSizeIterator<Item = Match> {
        if self.asked.replace((mode, start)) != Some((mode, start)) {
            if start >= self.reach {
                self.known.clear();
            }
            self.found.clear();
            self.search(self.own.starts[self.table.start_index(mode, self.text, start)], start);
            self.collect();
        }
        let outcomes = &self.own.outcomes;
        let to_match =
            |it: &Rival| Match { matched: outcomes[it.rule as usize], end: it.end as usize };
        self.found.iter().map(to_match)
    }

    fn search(&mut self, mut state: u32, mut position: usize) {
        loop {
            let column = self.table.column(self.text.get(position).copied());
            let Transition { next, matched, .. } = self.own.transitions[state as usize + column];
            match self.trail.last_mut() {
                _ if matched == 0 => {}
                Some(Sight::Matches { list, end }) if *list == matched => *end = position as u32,
                _ => self.trail.push(Sight::Matches { list: matched, end: position as u32 }),
            }
            if next == DEAD || position == self.text.len() {
                break;
            }
            (state, position) = (next, position + 1);
            if position.is_multiple_of(MEMO_SPACING) && position + LONGEST_FORGOTTEN < self.reach {
                if let Some(rivals) = self.known.get(&(position as u32, state)) {
                    self.found.extend_from_slice(rivals);
                    break;
                }
                self.trail.push(Sight::Pair(position as u32, state));
            }
        }
        self.reach = self.reach.max(position);
    }

    /// Goes back along the trail, where the first match of a rule is its longest.
    fn collect(&mut self) {
        while let Some(sight) = self.trail.pop() {
            match sight {
                Sight::Pair(place, state) => {
                    _ = self.known.insert((place, state), self.found.to_vec())
                }
                Sight::Matches { list, end } => {
                    for &rule in &self.own.lists[usize::from(list)] {
                        if self.found.iter().all(|rival| rival.rule != rule) {
                            self.found.push(Rival { rule, end });
                        }
                    }
                }
            }
        }
    }
}
