//! What a benchmark has found. The fields are those of its JSON.

use serde::Serialize;

/// The name of the table that the `ll` driver reads.
pub(super) const LL_TABLE: &str = "ll1";

#[derive(Serialize)]
pub(super) struct Results {
    pub(super) grammar: String,
    pub(super) inputs: Workload,
    pub(super) rounds: u32,
    pub(super) tables: Vec<TableRow>,
    pub(super) drivers: Vec<DriverRow>,
    pub(super) recommendation: Option<Recommendation>,
}

/// The inputs that some driver accepts.
#[derive(Default, Serialize)]
pub(super) struct Workload {
    pub(super) count: usize,
    pub(super) tokens: usize,
    /// `None` if they are bare terminals, so that no scanner runs.
    pub(super) bytes: Option<usize>,
    /// `None` for files.
    pub(super) seed: Option<u64>,
    /// How many others there were.
    pub(super) left_out: usize,
}

#[derive(Default, Serialize)]
pub(super) struct TableRow {
    pub(super) table: String,
    pub(super) states: Option<usize>,
    pub(super) shift_reduce: Option<usize>,
    pub(super) reduce_reduce: Option<usize>,
    pub(super) bytes: Option<usize>,
    pub(super) build_seconds: Option<Summary>,
    /// Why there is no such table.
    pub(super) note: Option<String>,
}

#[derive(Default, Serialize)]
pub(super) struct DriverRow {
    pub(super) table: String,
    pub(super) driver: &'static str,
    pub(super) tokens_per_second: Option<Summary>,
    pub(super) bytes_per_second: Option<Summary>,
    pub(super) peak_bytes: Option<usize>,
    pub(super) deterministic_share: Option<f64>,
    /// How many inputs have several trees.
    pub(super) ambiguous: usize,
    /// How many inputs it rejects though the grammar derives them.
    pub(super) rejected: usize,
    pub(super) note: Option<String>,
}

#[derive(Serialize)]
pub(super) struct Recommendation {
    pub(super) table: String,
    pub(super) driver: &'static str,
    /// As `spinney parse` takes them.
    pub(super) flags: String,
    pub(super) reason: String,
}

/// The median of some samples, between their quartiles.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct Summary {
    pub(super) median: f64,
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) samples: usize,
}

impl Summary {
    pub(super) fn of(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<_> = samples.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let last = sorted.len().checked_sub(1)?;
        let quantile = |share: f64| {
            let place = share * last as f64;
            let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
            below + (above - below) * place.fract()
        };
        let [low, median, high] = [0.25, 0.5, 0.75].map(quantile);
        Some(Self { median, low, high, samples: sorted.len() })
    }

    /// Half the distance between the quartiles, as a share of the median. One sample has none.
    pub(super) fn spread(self) -> Option<f64> {
        (self.samples > 1 && self.median > 0.0).then(|| (self.high - self.low) / 2.0 / self.median)
    }
}

impl TableRow {
    pub(super) fn conflicts(&self) -> Option<usize> {
        Some(self.shift_reduce? + self.reduce_reduce?)
    }
}

impl Results {
    pub(super) fn recommends(&self, row: &DriverRow) -> bool {
        self.recommendation
            .as_ref()
            .is_some_and(|it| it.table == row.table && it.driver == row.driver)
    }
}

/// Such as `1 input` or `2 inputs`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outlier_moves_neither_the_median_nor_the_spread() {
        let summary = Summary::of([11.0, 900.0, 9.0, 10.0, 8.0]).unwrap();
        assert_eq!(summary, Summary { median: 10.0, low: 9.0, high: 11.0, samples: 5 });
        assert_eq!(summary.spread(), Some(0.1));
        assert_eq!(Summary::of([1.0, 2.0]).unwrap().median, 1.5);
        assert_eq!(Summary::of([1.0]).unwrap().spread(), None);
        assert_eq!(Summary::of([]), None);
    }
}
