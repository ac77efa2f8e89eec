//! Which grammars a run draws.

use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::SmallGrammar;
use crate::build::{Automaton, BuildError, BuildOptions};
use crate::grammar::TableKind;

/// The grammars that are drawn in parallel, between two reports of progress.
const BATCH: u64 = 256;

/// How to run [`survey`](super::survey) and [`separate`](super::separate).
#[derive(Clone, Default)]
pub struct SurveyOptions {
    pub(super) seed: u64,
    cases: Option<u64>,
    time: Option<Duration>,
    /// Which share of how many, from 0.
    shard: Option<(u64, u64)>,
    limits: Option<BuildOptions>,
    on_progress: Option<Arc<dyn Fn(SurveyProgress) + Send + Sync>>,
}

/// How far a survey or a search for a separation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurveyProgress {
    /// The grammars that it has come past, with those of other shards.
    pub cases: u64,
    /// How many those will be at most. `None` if only a time ends it.
    pub total: Option<u64>,
}

impl SurveyOptions {
    /// Seeds the grammars. The default is 0.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops after this many grammars. With one seed, the result is then the same for any threads.
    #[must_use]
    pub fn cases(self, cases: u64) -> Self {
        Self { cases: Some(cases), ..self }
    }

    /// Draws no more grammars after this time.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Takes only every `count`th grammar, beginning with the one numbered `index` from 0.
    ///
    /// # Panics
    ///
    /// Unless `index` is below `count`.
    #[must_use]
    pub fn shard(self, index: u32, count: u32) -> Self {
        assert!(index < count, "there is no shard {index} of {count}");
        Self { shard: Some((index.into(), count.into())), ..self }
    }

    /// Calls `report` every few hundred grammars.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(SurveyProgress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(report)), ..self }
    }

    /// Stops at the first grammar whose canonical LR(1) tables, its largest, pass a limit of `options`.
    #[must_use]
    pub fn limits(self, options: &BuildOptions) -> Self {
        Self { limits: Some(options.only_limits().table(TableKind::Lr1)), ..self }
    }

    pub(super) fn admit(&self, grammar: &SmallGrammar) -> Result<(), BuildError> {
        let Some(limits) = &self.limits else { return Ok(()) };
        Automaton::build(&grammar.to_grammar(), limits)?.tables().map(drop)
    }

    /// What `look` makes of each grammar within the budget, in batches and in order.
    pub(super) fn batches<T: Send>(
        &self,
        default_cases: u64,
        look: impl Fn(SmallGrammar, u64) -> T + Sync,
    ) -> impl Iterator<Item = Vec<T>> {
        let total = self.cases.or(self.time.is_none().then_some(default_cases));
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        let has_time = move || deadline.is_none_or(|deadline| Instant::now() < deadline);
        let limit = total.unwrap_or(u64::MAX);
        let firsts = (0..limit).step_by(BATCH as usize).take_while(move |_| has_time());
        firsts.map(move |first| {
            let end = limit.min(first.saturating_add(BATCH));
            let numbers = Vec::from_iter((first..end).filter(|&number| self.is_mine(number)));
            let numbers = numbers.into_par_iter().with_max_len(4).filter(|_| has_time());
            let seeds = numbers.map(|number| FxBuildHasher.hash_one((self.seed, number)));
            let batch = seeds.map(|seed| look(SmallGrammar::random(seed), seed)).collect();
            self.on_progress.iter().for_each(|report| report(SurveyProgress { cases: end, total }));
            batch
        })
    }

    fn is_mine(&self, number: u64) -> bool {
        self.shard.is_none_or(|(index, count)| number % count == index)
    }
}

impl fmt::Debug for SurveyOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("SurveyOptions");
        fields.field("seed", &self.seed).field("cases", &self.cases).field("time", &self.time);
        fields.field("shard", &self.shard).finish_non_exhaustive()
    }
}
