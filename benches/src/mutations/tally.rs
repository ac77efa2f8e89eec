//! Adds up what one method of recovery makes of many faulty inputs.

use std::fmt;
use std::ops::Add;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

/// What came of one input.
pub struct Outcome {
    /// Whether the method itself dealt with every error.
    pub is_finished: bool,
    pub errors: usize,
    /// In tokens.
    pub skipped: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub inputs: usize,
    pub errors: usize,
    finished: usize,
    with_one_error: usize,
    skipped: usize,
    time: Duration,
}

impl Tally {
    pub fn of(texts: &[String], mut recover: impl FnMut(&str) -> Result<Outcome>) -> Result<Self> {
        texts.iter().try_fold(Self::default(), |sum, text| {
            let start = Instant::now();
            let Outcome { is_finished, errors, skipped } = recover(text)?;
            let time = start.elapsed();
            ensure!(errors > 0, "no error is reported in a faulty input:\n{text}");
            let (finished, with_one_error) = (is_finished.into(), (errors == 1).into());
            Ok(sum + Self { inputs: 1, errors, finished, with_one_error, skipped, time })
        })
    }

    pub fn percent_finished(&self) -> f64 {
        100.0 * self.finished as f64 / self.inputs as f64
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            inputs: self.inputs + other.inputs,
            errors: self.errors + other.errors,
            finished: self.finished + other.finished,
            with_one_error: self.with_one_error + other.with_one_error,
            skipped: self.skipped + other.skipped,
            time: self.time + other.time,
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { errors, with_one_error, skipped, .. } = self;
        let milliseconds = self.time.as_secs_f64() * 1e3 / self.inputs as f64;
        write!(out, "{:>5.1}% finished{errors:>7} errors", self.percent_finished())?;
        write!(out, "{with_one_error:>6} inputs with just one{skipped:>8} tokens skipped")?;
        write!(out, "{milliseconds:>8.2} ms an input")
    }
}
