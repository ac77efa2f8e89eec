//! Small changes that turn a sentence into something else.

use std::hash::BuildHasher;

use fastrand::Rng;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::analysis::sentences::Yields;
use crate::build::{Automaton, BuildError, BuildOptions};
use crate::fuzz::runner::{Engine, Runner, Verdict};
use crate::grammar::TableKind;
use crate::runtime::TerminalId;
use crate::runtime::driver::Strategy;

/// How many changes are tried on one sentence.
const TRIES: usize = 24;
/// How much work may go by without a near miss. A try counts for the square of its length, which a
/// parse that cannot fail may well take, and some more.
const PATIENCE: usize = 4_000_000;
const WORK_PER_TRY: usize = 500;

/// Makes near misses, no two alike.
pub(super) struct NearMisses {
    /// Accepts just what the rules derive.
    judge: Engine,
    runner: Runner,
    alphabet: Vec<TerminalId>,
    random: Rng,
    /// The hashes of those that were given.
    given: FxHashSet<u64>,
    work_in_vain: usize,
}

impl NearMisses {
    pub(super) fn new(
        yields: &Yields<'_>,
        limits: &BuildOptions,
        seed: u64,
    ) -> Result<Self, BuildError> {
        let options = limits.clone().table(TableKind::Lalr).precedence(false);
        let tables = Automaton::build(yields.grammar, &options)?.plain_tables()?;
        Ok(Self {
            judge: Engine { tables, strategy: Strategy::Hybrid, start: yields.start.index() },
            runner: Runner::default(),
            alphabet: super::alphabet(yields),
            random: Rng::with_seed(seed),
            given: FxHashSet::default(),
            work_in_vain: 0,
        })
    }

    pub(super) fn of<I: Iterator<Item = Vec<TerminalId>>>(
        mut self,
        mut sentences: I,
    ) -> impl Iterator<Item = Vec<TerminalId>> {
        std::iter::from_fn(move || {
            while self.work_in_vain < PATIENCE {
                let sentence = sentences.next()?;
                if let Some(miss) = (0..TRIES).find_map(|_| self.try_on(&sentence)) {
                    self.work_in_vain = 0;
                    return Some(miss);
                }
            }
            None
        })
    }

    fn try_on(&mut self, sentence: &[TerminalId]) -> Option<Vec<TerminalId>> {
        let work = sentence.len().saturating_pow(2).saturating_add(WORK_PER_TRY);
        self.work_in_vain = self.work_in_vain.saturating_add(work);
        let mut tokens = sentence.to_vec();
        damage(&mut tokens, &self.alphabet, &mut self.random);
        self.runner.load(&tokens);
        let is_miss =
            tokens != sentence && matches!(self.runner.run(&self.judge), Verdict::Rejected(_));
        (is_miss && self.given.insert(FxBuildHasher.hash_one(&tokens))).then_some(tokens)
    }
}

/// Inserts one of `alphabet`, deletes a token, replaces one, or swaps two neighbours.
pub(crate) fn damage(tokens: &mut Vec<TerminalId>, alphabet: &[TerminalId], random: &mut Rng) {
    let (kind, new) = (random.u8(..4), random.choice(alphabet).copied());
    let (length, place) = (tokens.len(), random.usize(..tokens.len().max(1)));
    match (kind, new) {
        (0, _) if length > 1 => {
            tokens.swap(place, if place + 1 < length { place + 1 } else { place - 1 })
        }
        (1, _) if length > 0 => drop(tokens.remove(place)),
        (2, Some(new)) if length > 0 => tokens[place] = new,
        (_, Some(new)) => tokens.insert(random.usize(..=length), new),
        (_, None) => {}
    }
}
