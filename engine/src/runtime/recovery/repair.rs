//! Finds the cheapest insertions and deletions that let parsing go on.
//!
//! This is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020): a search by cost in which a shift is free, and whose successes are ranked by how far the
//! parse gets after them. It departs from the paper in three ways. Its budget counts steps. It
//! follows every action of a conflict under GLR. And as it gives only one repair, of the ways to
//! one configuration it keeps only the best.

use alloc::vec::Vec;

use hashbrown::HashSet;
use rustc_hash::FxBuildHasher;

use super::Window;
use crate::runtime::TerminalId;
use crate::runtime::driver::{Probe, Top};
use crate::runtime::tables::Layout;

/// A repair has succeeded once so many tokens follow it.
const SHIFTS_TO_SUCCEED: u8 = 3;
/// Rival repairs are told apart by up to so many tokens.
const HORIZON: usize = 2000;

// Among repairs of one cost that get equally far, the least intrusive wins.
const INSERTING_A_LITERAL: u32 = 0;
const DELETING: u32 = 1;
const INSERTING_A_PATTERN: u32 = 2;

/// One step of a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Insert(TerminalId),
    Delete,
    Keep,
}

/// All that decides how a search can go on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    top: Top,
    /// How many tokens of the input it has passed.
    ahead: u32,
    /// Since the last edit.
    shifts: u8,
    /// To insert now would give the same as to insert first.
    has_deleted: bool,
}

#[derive(Clone, Copy)]
struct Candidate {
    configuration: Configuration,
    intrusion: u32,
    /// The index of its last step in the trail.
    last: Option<u32>,
}

struct Search<'s, 'p, 'w, L> {
    probe: Probe<'p, L>,
    window: &'s mut Window<'w>,
    /// The terminals that may be inserted, each with how intrusive that is.
    insertions: Vec<(TerminalId, u32)>,
    /// Steps, each with the one before it.
    trail: Vec<(Step, Option<u32>)>,
    seen: HashSet<Configuration, FxBuildHasher>,
    tops: Vec<Top>,
}

/// The steps of the best repair, up to its last edit. Takes what it spends from `budget`.
pub(super) fn find<L: Layout>(
    mut probe: Probe<'_, L>,
    window: &mut Window<'_>,
    budget: &mut u64,
) -> Option<Vec<Step>> {
    let vocabulary = &probe.view.data.vocabulary;
    let insertions = vocabulary.input_terminals().map(TerminalId).map(|terminal| {
        (
            terminal,
            vocabulary.literal(terminal).map_or(INSERTING_A_PATTERN, |_| INSERTING_A_LITERAL),
        )
    });
    probe.steps = *budget;
    let (insertions, (trail, seen, tops)) = (insertions.collect(), Default::default());
    let mut search = Search { probe, window, insertions, trail, seen, tops };
    let successes = search.run();
    let best = search.furthest(&successes);
    *budget = search.probe.steps;
    Some(search.steps_of(best?))
}

impl<L: Layout> Search<'_, '_, '_, L> {
    /// The successes of the least cost, the least intrusive first. None if the budget runs out.
    fn run(&mut self) -> Vec<Candidate> {
        let start = |top| Candidate {
            configuration: Configuration { top, ahead: 0, shifts: 0, has_deleted: false },
            intrusion: 0,
            last: None,
        };
        let mut level: Vec<_> = self.probe.tops().into_iter().map(start).collect();
        let mut successes = Vec::new();
        while !level.is_empty() && successes.is_empty() && self.probe.steps > 0 {
            let mut edited = Vec::new();
            level.drain(..).for_each(|candidate| self.edit(candidate, &mut edited));
            edited.sort_by_key(|candidate| candidate.intrusion);
            for candidate in edited {
                self.shift(candidate, &mut level, &mut successes);
            }
        }
        successes
    }

    /// Adds each candidate that is one edit on.
    fn edit(&mut self, from: Candidate, out: &mut Vec<Candidate>) {
        let Configuration { top, ahead, has_deleted, .. } = from.configuration;
        if self.probe.steps == 0 {
            return;
        }
        for index in 0..if has_deleted { 0 } else { self.insertions.len() } {
            let (terminal, intrusion) = self.insertions[index];
            self.probe.advance(top, terminal, &mut self.tops);
            while let Some(top) = self.tops.pop() {
                let configuration = Configuration { top, ahead, shifts: 0, has_deleted: false };
                out.push(self.extend(from, Step::Insert(terminal), intrusion, configuration));
            }
        }
        if self.window.peek(ahead as usize).terminal != TerminalId::END {
            let configuration =
                Configuration { top, ahead: ahead + 1, shifts: 0, has_deleted: true };
            out.push(self.extend(from, Step::Delete, DELETING, configuration));
        }
    }

    /// Shifts from a candidate for as long as that works, and files each new one on the way.
    fn shift(&mut self, from: Candidate, open: &mut Vec<Candidate>, done: &mut Vec<Candidate>) {
        let mut pending = smallvec::SmallVec::<[_; 2]>::from_elem(from, 1);
        while let Some(candidate) = pending.pop() {
            let Configuration { top, ahead, shifts, .. } = candidate.configuration;
            if !self.seen.insert(candidate.configuration) {
                continue;
            }
            if shifts == SHIFTS_TO_SUCCEED || self.advance(top, ahead as usize) {
                self.tops.clear();
                done.push(candidate);
                continue;
            }
            open.push(candidate);
            while let Some(top) = self.tops.pop() {
                let (ahead, shifts) = (ahead + 1, shifts + 1);
                let configuration = Configuration { top, ahead, shifts, has_deleted: false };
                pending.push(self.extend(candidate, Step::Keep, 0, configuration));
            }
        }
    }

    /// The first of the successes after which the parse gets furthest. They run in step, so that
    /// those which come to the same stack go on as one.
    fn furthest(&mut self, successes: &[Candidate]) -> Option<Candidate> {
        let place = |candidate: &Candidate| candidate.configuration.ahead as usize;
        let (first, last) =
            (successes.iter().map(place).min()?, successes.iter().map(place).max()?);
        let (mut runners, mut best) = (Vec::<(Top, usize)>::new(), 0);
        for ahead in first..last + HORIZON {
            if ahead <= last {
                let joining = successes.iter().zip(0..).filter(|(it, _)| place(it) == ahead);
                runners.extend(joining.map(|(it, rank)| (it.configuration.top, rank)));
            }
            runners.sort_unstable();
            runners.dedup_by_key(|&mut (top, _)| top);
            runners.sort_by_key(|&(_, rank)| rank);
            best = runners.first().map_or(best, |&(_, rank)| rank);
            if ahead >= last && runners.iter().all(|&(_, rank)| rank == best) {
                break;
            }
            for (top, rank) in core::mem::take(&mut runners) {
                if self.advance(top, ahead) {
                    return Some(successes[rank]);
                }
                runners.extend(self.tops.drain(..).map(|top| (top, rank)));
            }
        }
        Some(successes[best])
    }

    /// Takes the token so far ahead, and says whether that accepts.
    fn advance(&mut self, top: Top, ahead: usize) -> bool {
        let terminal = self.window.peek(ahead).terminal;
        terminal != TerminalId::ERROR && self.probe.advance(top, terminal, &mut self.tops)
    }

    fn extend(
        &mut self,
        from: Candidate,
        step: Step,
        intrusion: u32,
        configuration: Configuration,
    ) -> Candidate {
        let last = Some(self.trail.len() as u32);
        self.trail.push((step, from.last));
        self.probe.steps = self.probe.steps.saturating_sub(1);
        Candidate { configuration, intrusion: from.intrusion + intrusion, last }
    }

    fn steps_of(&self, candidate: Candidate) -> Vec<Step> {
        let entry = |index: Option<u32>| index.map(|index| self.trail[index as usize]);
        let backwards = core::iter::successors(entry(candidate.last), |&(_, before)| entry(before));
        let mut steps: Vec<_> =
            backwards.map(|(step, _)| step).skip_while(|&step| step == Step::Keep).collect();
        steps.reverse();
        steps
    }
}
