//! One run: the order of its cases, and what it keeps of them.
//!
//! Cases run in parallel in batches, and all that they learn is taken in between two batches, in
//! the order of the cases. So a report does not depend on the threads.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::time::Instant;

use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::cases::{Case, Cases, Scratch, screen};
use super::examine::{Specimen, examine};
use super::panel::Panel;
use super::shrink::{Witness, shrink};
use super::symptom::Key;
use super::{FuzzOptions, FuzzProgress};
use crate::fuzz::coverage::ActionCoverage;
use crate::fuzz::generate::{by_length, cover};
use crate::fuzz::runner::{Runner, Usage, Verdict};
use crate::runtime::TerminalId;

const BATCH: usize = 8192;
/// The cases of one task.
const CHUNK: usize = 128;
/// Short sentences are tried in order until there are this many, or one is this long.
const MOST_SHORT_SENTENCES: u64 = 20_000;
const LONGEST_SHORT_SENTENCE: usize = 40;
/// GLR is cubic, so longer inputs are left out.
const LONGEST_INPUT: usize = 2000;
/// One input in this many is examined in full, though nothing is odd about it.
const SPOT_CHECKS: u64 = 512;
/// How many inputs with one signature are examined among the random ones.
const EXAMINATIONS_PER_SIGNATURE: u8 = 4;

pub(super) struct Session<'a> {
    panel: &'a Panel<'a>,
    options: &'a FuzzOptions,
    cases: Cases<'a>,
    deadline: Option<Instant>,
    /// The number of the next case, over all shards.
    next_case: u64,
    signatures: FxHashMap<u64, u8>,
    pub(super) tally: Tally<'a>,
}

/// What a run has found and covered.
pub(super) struct Tally<'a> {
    pub(super) witnesses: BTreeMap<Key, Witness>,
    pub(super) inputs: u64,
    pub(super) tokens: u64,
    pub(super) actions: ActionCoverage<'a>,
    /// For each rule, whether a sentence was derived with it.
    pub(super) rules: Vec<bool>,
    /// Every sentence that is shorter than this has been tried.
    pub(super) tried_below: usize,
    /// And there is no other.
    pub(super) is_exhausted: bool,
}

/// What one task has learnt.
#[derive(Default)]
struct Harvest {
    inputs: u64,
    tokens: u64,
    cells: Vec<(u32, TerminalId)>,
    suspects: Vec<Suspect>,
}

struct Suspect {
    tokens: Vec<TerminalId>,
    is_derived: bool,
    /// `None` if it is to be examined in any case.
    signature: Option<u64>,
}

impl<'a> Session<'a> {
    pub(super) fn new(
        panel: &'a Panel<'a>,
        options: &'a FuzzOptions,
        deadline: Option<Instant>,
    ) -> Self {
        let tally = Tally {
            witnesses: BTreeMap::new(),
            inputs: 0,
            tokens: 0,
            actions: ActionCoverage::new(panel.tested[0].automaton),
            rules: vec![false; panel.yields.grammar.rules.len()],
            tried_below: 0,
            is_exhausted: false,
        };
        let (cases, signatures) = (Cases::new(panel), FxHashMap::default());
        Self { panel, options, cases, deadline, next_case: 0, signatures, tally }
    }

    pub(super) fn run(&mut self) {
        let replays = self.options.replays.iter().map(|tokens| (0, Case::Replayed(tokens.clone())));
        self.run_batch(&replays.collect::<Vec<_>>(), None);
        self.try_short_sentences();
        self.run_all((0..self.cases.targets.len()).map(Case::Aimed));
        self.cover_rules();
        // With no sentence there is nothing to draw.
        if self.panel.yields.rule_length(self.panel.yields.start) as usize <= LONGEST_INPUT {
            self.run_all(std::iter::repeat(Case::Random));
        }
    }

    /// They get up to half of the budget.
    fn try_short_sentences(&mut self) {
        let most = MOST_SHORT_SENTENCES.min(self.options.case_limit().div_ceil(2));
        let halfway = self
            .deadline
            .map(|end| Instant::now() + end.saturating_duration_since(Instant::now()) / 2);
        let (mut sentences, mut longest) = (by_length(self.panel.yields).peekable(), 0);
        while self.next_case < most && !is_past(halfway) {
            let short = std::iter::from_fn(|| {
                sentences.next_if(|it| it.len() <= LONGEST_SHORT_SENTENCE && !is_past(halfway))
            });
            let batch: Vec<_> =
                short.take(BATCH.min((most - self.next_case) as usize) / 8 + 1).collect();
            let Some(last) = batch.last() else { break };
            longest = last.len();
            self.run_all(batch.into_iter().map(Case::Sentence));
        }
        if self.options.shard.is_none_or(|(_, count)| count == 1) && !is_past(self.deadline) {
            self.tally.tried_below = sentences.peek().map_or(longest + 1, Vec::len);
            self.tally.is_exhausted = sentences.peek().is_none();
        }
    }

    fn cover_rules(&mut self) {
        let (sentences, rules): (Vec<_>, Vec<_>) = cover::rules(self.panel.yields).unzip();
        let first = self.next_case;
        let is_run: Vec<_> = sentences.iter().map(|tokens| tokens.len() <= LONGEST_INPUT).collect();
        self.run_all(sentences.into_iter().map(Case::Sentence));
        for ((number, rules), is_run) in (first..self.next_case).zip(rules).zip(is_run) {
            if is_run && self.is_mine(number) {
                rules.iter().for_each(|rule| self.tally.rules[rule.index()] = true);
            }
        }
    }

    /// Numbers `cases`, and runs those of this shard until they or the budget are at an end.
    fn run_all(&mut self, mut cases: impl Iterator<Item = Case>) {
        while !is_past(self.deadline) {
            let numbers = self.next_case..self.options.case_limit();
            let mut batch: Vec<_> = numbers.zip(&mut cases).take(BATCH).collect();
            if batch.is_empty() {
                return;
            }
            self.next_case += batch.len() as u64;
            batch.retain(|&(number, _)| self.is_mine(number));
            self.run_batch(&batch, self.deadline);
            let progress =
                FuzzProgress { cases: self.next_case, findings: self.tally.witnesses.len() };
            self.options.on_progress.iter().for_each(|report| report(progress));
        }
    }

    fn is_mine(&self, number: u64) -> bool {
        self.options.shard.is_none_or(|(index, count)| number % count == index)
    }

    fn run_batch(&mut self, batch: &[(u64, Case)], deadline: Option<Instant>) {
        let scratch = || Scratch::new(self.panel);
        let chunks = batch.par_chunks(CHUNK).with_max_len(2).filter(|_| !is_past(deadline));
        let harvests: Vec<_> =
            chunks.map_init(scratch, |scratch, chunk| self.run_chunk(chunk, scratch)).collect();
        let mut suspects = Vec::new();
        for harvest in harvests {
            self.tally.inputs += harvest.inputs;
            self.tally.tokens += harvest.tokens;
            self.tally.actions.add(&harvest.cells);
            suspects.extend(harvest.suspects.into_iter().filter(|suspect| {
                let Some(signature) = suspect.signature else { return true };
                let seen = self.signatures.entry(signature).or_default();
                *seen = seen.saturating_add(1);
                *seen <= EXAMINATIONS_PER_SIGNATURE
            }));
        }
        let witnesses = self.examine(&suspects, deadline);
        self.keep(witnesses);
    }

    fn run_chunk(&self, chunk: &[(u64, Case)], scratch: &mut Scratch) -> Harvest {
        let (mut harvest, mut usage) = (Harvest::default(), Usage::new(&self.tally.actions.used));
        for (number, case) in chunk {
            let mut random = Rng::with_seed(FxBuildHasher.hash_one((self.options.seed, number)));
            let Some(is_derived) = self.cases.make(case, &mut random, &self.tally.actions, scratch)
            else {
                continue;
            };
            if scratch.tokens.len() > self.options.longest_input.unwrap_or(LONGEST_INPUT) {
                continue;
            }
            // GLR is cubic. Where a random input shows that, many shorter ones tell more.
            let (is_random, runner) = (matches!(case, Case::Random), &mut scratch.runner);
            runner.load(&scratch.tokens);
            let own = &self.panel.own.glr;
            let glr = if is_random { runner.run_briefly(own) } else { runner.run(own) };
            if is_random && glr == Verdict::TooLarge {
                continue;
            }
            self.options.on_input.iter().for_each(|observe| observe(&scratch.tokens));
            (harvest.inputs, harvest.tokens) =
                (harvest.inputs + 1, harvest.tokens + scratch.tokens.len() as u64);
            let odd = screen(self.panel, (is_derived, glr), runner, &mut usage);
            let is_spot_check = (*number < SPOT_CHECKS || random.u64(..SPOT_CHECKS) == 0)
                && runner.run_briefly(&self.panel.bare.glr) != Verdict::TooLarge;
            let signature = odd.filter(|_| is_random && !is_spot_check);
            let is_known = signature
                .and_then(|it| self.signatures.get(&it))
                .is_some_and(|&seen| seen >= EXAMINATIONS_PER_SIGNATURE);
            if is_spot_check || (odd.is_some() && !is_known) {
                harvest.suspects.push(Suspect {
                    tokens: scratch.tokens.clone(),
                    is_derived,
                    signature,
                });
            }
        }
        Harvest { cells: usage.new, ..harvest }
    }

    /// For each cause, the first of the shortest suspects that show it, if that beats its witness.
    fn examine(&self, suspects: &[Suspect], deadline: Option<Instant>) -> Vec<Witness> {
        let suspects = suspects.par_iter().with_max_len(4).filter(|_| !is_past(deadline));
        let found =
            suspects.map_init(Runner::default, |runner, Suspect { tokens, is_derived, .. }| {
                let symptoms =
                    examine(self.panel, Specimen { tokens, is_derived: *is_derived }, runner);
                Vec::from_iter(
                    symptoms.into_iter().map(|symptom| Witness { tokens: tokens.clone(), symptom }),
                )
            });
        let mut best = BTreeMap::new();
        for witness in found.collect::<Vec<_>>().into_iter().flatten() {
            let key = witness.symptom.key;
            let rival = best.get(&key).or(self.tally.witnesses.get(&key));
            if rival.is_none_or(|rival| witness.tokens.len() < rival.tokens.len()) {
                best.insert(key, witness);
            }
        }
        best.into_values().collect()
    }

    fn keep(&mut self, witnesses: Vec<Witness>) {
        let shrunk = witnesses.into_par_iter().map_init(Runner::default, |runner, witness| {
            let is_shortest = witness.tokens.len() <= self.tally.tried_below;
            if is_shortest { witness } else { shrink(self.panel, witness, runner) }
        });
        let shrunk: Vec<_> = shrunk.collect();
        self.tally
            .witnesses
            .extend(shrunk.into_iter().map(|witness| (witness.symptom.key, witness)));
    }
}

fn is_past(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
