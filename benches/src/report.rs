//! Judges targets, and prints the outcome of each race and a summary of all.

use std::time::Duration;

use anyhow::{Context, Result};

use crate::race::{Bound, Lane, Size, Target};
use crate::timing::Samples;

pub struct Outcome {
    pub workload: &'static str,
    pub title: String,
    pub size: Option<Size>,
    pub scores: Vec<Score>,
    pub verdicts: Vec<Verdict>,
}

pub struct Score {
    pub name: String,
    pub lane: Option<Lane>,
    /// In seconds.
    pub times: Samples,
    /// In bytes.
    pub peak: u64,
    pub proofs: usize,
}

pub struct Verdict {
    label: &'static str,
    is_met: bool,
    figures: String,
}

impl Score {
    /// In the unit of `size`.
    pub fn rate(&self, size: Size) -> f64 {
        let (Size::Bytes(amount) | Size::Tokens(amount)) = size;
        amount as f64 / 1e6 / self.times.median()
    }

    fn megabytes(&self) -> f64 {
        self.peak as f64 / 1e6
    }
}

impl Verdict {
    fn head(&self) -> String {
        format!("{:<7}{:<4}", if self.is_met { "met" } else { "MISSED" }, self.label)
    }
}

pub fn unit(size: Size) -> &'static str {
    match size {
        Size::Bytes(_) => "MB/s",
        Size::Tokens(_) => "M tokens/s",
    }
}

pub fn judge(
    Target { label, subject, rivals, bound }: &Target,
    scores: &[Score],
) -> Result<Verdict> {
    let score = |name: &String| {
        let score = scores.iter().find(|score| score.name == *name);
        score.with_context(|| format!("target {label} names {name}, which is not in the race"))
    };
    let rivals = rivals.iter().map(score).collect::<Result<Vec<_>>>()?;
    let fastest = rivals.into_iter().min_by(|a, b| a.times.median().total_cmp(&b.times.median()));
    let theirs = fastest.with_context(|| format!("target {label} has no rival"))?;
    let (is_met, figures) = compare(score(subject)?, *bound, theirs);
    Ok(Verdict { label, is_met, figures: format!("{subject}: {figures}") })
}

fn compare(ours: &Score, bound: Bound, theirs: &Score) -> (bool, String) {
    let ratio = |quantity, ratio: f64, side, limit: f64| {
        let is_met = if side == "least" { ratio >= limit } else { ratio <= limit };
        let peaks = format!("{:.1} MB against {:.1}", ours.megabytes(), theirs.megabytes());
        let rival = &theirs.name;
        (is_met, format!("{ratio:.2}× the {quantity} of {rival} (at {side} {limit}×); {peaks}"))
    };
    match bound {
        Bound::SpeedAtLeast(limit) => {
            ratio("speed", theirs.times.over(&ours.times).median(), "least", limit)
        }
        Bound::TimeAtMost(limit) => {
            ratio("time", ours.times.over(&theirs.times).median(), "most", limit)
        }
        Bound::MemoryAtMost(limit) => {
            ratio("memory", ours.peak as f64 / theirs.peak as f64, "most", limit)
        }
        Bound::AsManyProofs => {
            let (own, least, rival) = (ours.proofs, theirs.proofs, &theirs.name);
            (own >= least, format!("{own} conflicts proved ambiguous (at least {rival}'s {least})"))
        }
        Bound::MemoryBelow(limit) => {
            let [peak, most] = [ours.peak, limit].map(|bytes| bytes / 1_000_000);
            (ours.peak < limit, format!("{peak} MB at peak (below {most} MB)"))
        }
    }
}

pub fn print(outcome: &Outcome, agreed: &[String], elapsed: Duration) {
    println!("{}: {} [{} s]", outcome.workload, outcome.title, elapsed.as_secs());
    for score in &outcome.scores {
        println!("  {}", score_line(score, outcome.size));
    }
    println!("  results agree: {}", agreed.join(", "));
    for verdict in &outcome.verdicts {
        println!("  {}{}", verdict.head(), verdict.figures);
    }
    println!();
}

/// All targets of the run, in the order of their labels.
pub fn print_summary(outcomes: &[Outcome]) {
    let mut lines = Vec::new();
    for Outcome { workload, verdicts, .. } in outcomes {
        lines.extend(verdicts.iter().map(|verdict| (workload, verdict)));
    }
    if lines.is_empty() {
        return;
    }
    lines.sort_by_key(|(_, verdict)| verdict.label);
    let met = lines.iter().filter(|(_, verdict)| verdict.is_met).count();
    println!("summary: {met} of {} targets are met", lines.len());
    for (workload, verdict) in lines {
        println!("  {}{workload:<19}{}", verdict.head(), verdict.figures);
    }
}

fn score_line(score: &Score, size: Option<Size>) -> String {
    let Score { name, times, .. } = score;
    let rate = size.map_or(String::new(), |size| format!("{:.1} {}", score.rate(size), unit(size)));
    let (milliseconds, percent) = (times.median() * 1e3, times.spread() * 100.0);
    let time = format!("{milliseconds:>9.2} ms ±{percent:>3.0}% of {:>2}", times.count());
    format!("{name:<28}{time}{rate:>19}{:>9.1} MB at peak", score.megabytes())
}
