//! Prints the outcome of a race: a line for each contestant, then one for each target.

use anyhow::{Context, Result};

use crate::race::{Bound, Race, Size, Target};
use crate::timing::Samples;

pub struct Score {
    pub name: String,
    /// In seconds.
    pub times: Samples,
    /// In bytes.
    pub peak: u64,
}

pub fn print(workload: &str, race: &Race, scores: &[Score], agreed: &[String]) -> Result<()> {
    println!("{workload}: {}", race.title);
    for score in scores {
        println!("  {}", score_line(score, race.size));
    }
    println!("  results agree: {}", agreed.join(", "));
    for target in &race.targets {
        println!("  {}", target_line(target, scores)?);
    }
    println!();
    Ok(())
}

fn score_line(Score { name, times, peak }: &Score, size: Option<Size>) -> String {
    let per_second = |amount| amount as f64 / 1e6 / times.median();
    let rate = match size {
        Some(Size::Bytes(bytes)) => format!("{:.1} MB/s", per_second(bytes)),
        Some(Size::Tokens(tokens)) => format!("{:.1} M tokens/s", per_second(tokens)),
        None => String::new(),
    };
    let (milliseconds, percent) = (times.median() * 1e3, times.spread() * 100.0);
    let megabytes = *peak as f64 / 1e6;
    format!(
        "{name:<20}{milliseconds:>9.2} ms ±{percent:>3.0}%{rate:>19}{megabytes:>9.1} MB at peak"
    )
}

fn target_line(
    Target { label, subject, rival, bound }: &Target,
    scores: &[Score],
) -> Result<String> {
    let score = |name: &str| {
        let score = scores.iter().find(|score| score.name == name);
        score.with_context(|| format!("target {label} names {name}, which is not in the race"))
    };
    let (ours, theirs) = (score(subject)?, score(rival)?);
    let ratio = |quantity, ratio: f64, side, limit: f64| {
        let is_met = if side == "least" { ratio >= limit } else { ratio <= limit };
        (is_met, format!("{ratio:.2}× the {quantity} of {rival} (at {side} {limit}×)"))
    };
    let (is_met, figures) = match *bound {
        Bound::SpeedAtLeast(limit) => {
            ratio("speed", theirs.times.over(&ours.times).median(), "least", limit)
        }
        Bound::TimeAtMost(limit) => {
            ratio("time", ours.times.over(&theirs.times).median(), "most", limit)
        }
        Bound::MemoryAtMost(limit) => {
            ratio("memory", ours.peak as f64 / theirs.peak as f64, "most", limit)
        }
        Bound::MemoryBelow(limit) => {
            let [peak, most] = [ours.peak, limit].map(|bytes| bytes / 1_000_000);
            (ours.peak < limit, format!("{peak} MB at peak (below {most} MB)"))
        }
    };
    Ok(format!("{:<7}{label:<6}{subject}: {figures}", if is_met { "met" } else { "MISSED" }))
}
