//! Which cases a run takes, and when it stops.

use std::time::{Duration, Instant};

use spinney::fuzz::FuzzOptions;

use crate::options::seconds;
use crate::progress::Bar;

#[derive(clap::Args)]
pub(super) struct Budget {
    /// The seed of the random cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,

    /// Stop after this many cases; with one seed, a run then repeats exactly
    #[arg(long, value_name = "N")]
    pub(super) cases: Option<u64>,

    /// Stop after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) time: Option<Duration>,

    /// Run only share I of N of the cases, from 1/N to N/N
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub(super) shard: Option<Shard>,
}

#[derive(Clone, Copy)]
pub(super) struct Shard {
    /// From 0.
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Budget {
    /// Sets the budget, and a progress bar that lasts as long as the options do.
    pub(super) fn apply(&self, mut options: FuzzOptions) -> FuzzOptions {
        if let Some(cases) = self.cases {
            options = options.cases(cases);
        }
        if let Some(time) = self.time {
            options = options.time(time);
        }
        if let Some(Shard { index, count }) = self.shard {
            options = options.shard(index, count);
        }
        let (bar, start, cases, time) = (Bar::new(), Instant::now(), self.cases, self.time);
        options.seed(self.seed).on_progress(move |progress| match (cases, time) {
            (None, Some(time)) => {
                bar.show("seconds", start.elapsed().as_secs(), time.as_secs_f64().ceil() as u64);
            }
            _ => bar.show("cases", progress.cases, cases.unwrap_or(FuzzOptions::DEFAULT_CASES)),
        })
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    match text.split_once('/').map(|(number, count)| (number.parse::<u32>(), count.parse())) {
        Some((Ok(number @ 1..), Ok(count))) if number <= count => {
            Ok(Shard { index: number - 1, count })
        }
        _ => Err("expected I/N with I from 1 to N, such as 2/4"),
    }
}
