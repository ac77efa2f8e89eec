//! What a caller can ask of a cross-check.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::build::BuildOptions;
use crate::grammar::TableKind;
use crate::runtime::{NonterminalId, TerminalId};

/// How to run [`cross_check`](super::cross_check).
#[derive(Clone, Default)]
pub struct FuzzOptions {
    pub(super) seed: u64,
    pub(super) cases: Option<u64>,
    pub(super) time: Option<Duration>,
    pub(super) tables: Vec<TableKind>,
    pub(super) build: BuildOptions,
    pub(super) start: Option<NonterminalId>,
    /// Which share of how many, from 0.
    pub(super) shard: Option<(u64, u64)>,
    /// Longer inputs are left out.
    pub(super) longest_input: Option<usize>,
    pub(super) replays: Vec<Vec<TerminalId>>,
    pub(super) on_progress: Option<Arc<dyn Fn(FuzzProgress) + Send + Sync>>,
    pub(super) on_input: Option<Arc<Observer>>,
}

type Observer = dyn Fn(&[TerminalId]) + Send + Sync;

/// How far a cross-check has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FuzzProgress {
    /// The cases that it has come past, with those of other shards.
    pub cases: u64,
    /// The causes that it has found.
    pub findings: usize,
}

impl FuzzOptions {
    /// How many cases are run if neither [`Self::cases`] nor [`Self::time`] is given.
    pub const DEFAULT_CASES: u64 = 200_000;

    /// Seeds the random cases. The default is 0.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Stops after this many cases. With one seed, the report is then the same on any machine.
    #[must_use]
    pub fn cases(self, cases: u64) -> Self {
        Self { cases: Some(cases), ..self }
    }

    /// Stops after this time, which takes in the building of the tables.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Checks the `lr` driver on these kinds of table. The default is LALR(1) and IELR(1), or only
    /// IELR(1) if the grammar's `%define lr.type` asks for that or for canonical LR(1).
    #[must_use]
    pub fn tables(self, kinds: impl IntoIterator<Item = TableKind>) -> Self {
        Self { tables: kinds.into_iter().collect(), ..self }
    }

    /// Builds the tables with the limits, the layout and the use of precedence of `build`.
    #[must_use]
    pub fn build_options(self, build: BuildOptions) -> Self {
        Self { build, ..self }
    }

    /// Chooses among several start symbols.
    #[must_use]
    pub fn start(self, symbol: NonterminalId) -> Self {
        Self { start: Some(symbol), ..self }
    }

    /// Runs only every `count`th case, beginning with the one numbered `index` from 0.
    ///
    /// # Panics
    ///
    /// Unless `index` is below `count`.
    #[must_use]
    pub fn shard(self, index: u32, count: u32) -> Self {
        assert!(index < count, "there is no shard {index} of {count}");
        Self { shard: Some((index.into(), count.into())), ..self }
    }

    /// Checks this input before all others, in every shard and whatever the budget.
    #[must_use]
    pub fn replay(mut self, input: Vec<TerminalId>) -> Self {
        self.replays.push(input);
        self
    }

    /// Calls `report` every few thousand cases.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(FuzzProgress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(report)), ..self }
    }

    /// Calls `observe` with the input of each case, from any thread and in no fixed order. So a
    /// parser of your own can be tried on the same inputs. Which they are may differ between releases.
    #[must_use]
    pub fn on_input(self, observe: impl Fn(&[TerminalId]) + Send + Sync + 'static) -> Self {
        Self { on_input: Some(Arc::new(observe)), ..self }
    }

    pub(in crate::fuzz) fn longest_input(self, tokens: usize) -> Self {
        Self { longest_input: Some(tokens), ..self }
    }

    pub(super) fn case_limit(&self) -> u64 {
        self.cases.unwrap_or(if self.time.is_some() { u64::MAX } else { Self::DEFAULT_CASES })
    }
}

impl fmt::Debug for FuzzOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("FuzzOptions");
        fields.field("seed", &self.seed).field("cases", &self.cases).field("time", &self.time);
        fields.field("tables", &self.tables).field("shard", &self.shard).finish_non_exhaustive()
    }
}
