//! Times contestants in turns, so that a change in the machine's speed falls on all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::memory;
use crate::race::Entry;

/// However slow a contestant is.
const FEWEST_TURNS: u32 = 3;

/// One figure for each round; never empty.
pub struct Samples(Vec<f64>);

/// Gives each entry's times in seconds. Each round starts with another entry. An entry drops out
/// once its turns have taken `budget`, so those that it has are the first rounds of all others.
pub fn take_turns(entries: &mut [Entry], rounds: u32, budget: Duration) -> Result<Vec<Samples>> {
    let mut times: Vec<_> = entries.iter().map(|_| Samples(Vec::new())).collect();
    let mut spent = vec![Duration::ZERO; entries.len()];
    for round in 0..rounds {
        for turn in 0..entries.len() {
            let index = (round as usize + turn) % entries.len();
            if round >= FEWEST_TURNS && spent[index] >= budget {
                continue;
            }
            let Entry { name, contestant, .. } = &mut entries[index];
            let start = Instant::now();
            let time = contestant.run().with_context(|| format!("{name} failed"))?;
            memory::merge_freed_blocks();
            spent[index] += start.elapsed();
            times[index].0.push(time.as_secs_f64());
        }
    }
    Ok(times)
}

/// Stops the clock before it drops the result.
pub fn time<T>(work: impl FnOnce() -> Result<T>) -> Result<Duration> {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    result.map(|_| elapsed)
}

impl Samples {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// Half the distance between the quartiles, as a share of the median.
    pub fn spread(&self) -> f64 {
        (self.quantile(0.75) - self.quantile(0.25)) / 2.0 / self.median()
    }

    /// The ratio within each round that both have.
    pub fn over(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(mine, theirs)| mine / theirs).collect())
    }

    fn quantile(&self, share: f64) -> f64 {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        let place = share * (sorted.len() - 1) as f64;
        let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
        below + (above - below) * place.fract()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outlier_moves_neither_median_nor_spread() {
        let samples = Samples(vec![900.0, 3.0, 4.0, 5.0, 2.0]);
        assert_eq!((samples.median(), samples.spread()), (4.0, 0.25));
    }

    #[test]
    fn ratios_are_taken_within_a_round() {
        let ratios = Samples(vec![2.0, 30.0]).over(&Samples(vec![1.0, 10.0]));
        assert_eq!(ratios.median(), 2.5);
    }
}
