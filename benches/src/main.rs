//! Races Spinney against its peers, checks that their results agree, and prints the ratios.

#![cfg_attr(not(feature = "generators"), allow(dead_code))]

mod arena;
mod chart;
mod digest;
mod facts;
mod inputs;
mod languages;
mod memory;
mod mutations;
mod peers;
mod race;
mod report;
mod timing;
mod workloads;

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::race::Scale;
use crate::report::{Outcome, Score};
use crate::workloads::{WORKLOADS, Workload};

/// Races Spinney against its peers on one thread.
///
/// Fails if a contestant fails or results disagree. A missed target is only reported.
#[derive(Parser)]
struct Options {
    /// The workloads to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(WORKLOADS.iter().map(|workload| workload.name)))]
    workloads: Vec<String>,
    /// Use small inputs: enough to check results, too small to judge speed
    #[arg(long)]
    quick: bool,
    /// Run no race, but count how well recovery does on real files with one wrong token
    #[arg(long, conflicts_with_all = ["workloads", "rounds", "budget", "only", "chart"])]
    mutations: bool,
    /// The most timed turns that a contestant takes
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// After three turns, a contestant takes no more once they have added up to this
    #[arg(long, value_name = "SECONDS", default_value = "1.5", value_parser = seconds)]
    budget: Duration,
    /// Run only this contestant, for a profiler
    #[arg(long, value_name = "CONTESTANT")]
    only: Option<String>,
    /// Write an SVG chart of the throughputs in json-text, expression-tokens and sqlite
    #[arg(long, value_name = "FILE", conflicts_with = "only")]
    chart: Option<PathBuf>,
}

impl Options {
    fn scale(&self) -> Scale {
        if self.quick { Scale::Quick } else { Scale::Full }
    }
}

fn seconds(text: &str) -> Result<Duration> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

fn main() -> Result<()> {
    let options = Options::parse();
    if options.mutations {
        return mutations::run(options.scale());
    }
    let is_chosen =
        |name| options.workloads.is_empty() || options.workloads.iter().any(|it| it == name);
    let mut outcomes = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| is_chosen(workload.name)) {
        let place = || format!("in workload {}", workload.name);
        match &options.only {
            Some(name) => run_alone(workload, name, &options).with_context(place)?,
            None => outcomes.push(run(workload, &options).with_context(place)?),
        }
    }
    report::print_summary(&outcomes);
    if let Some(path) = &options.chart {
        let svg = chart::draw(&outcomes)?;
        fs::write(path, svg).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

/// The runs that take the peaks and the facts are also the warm-up.
fn run(workload: &Workload, options: &Options) -> Result<Outcome> {
    let start = Instant::now();
    let mut race = (workload.prepare)(options.scale())?;
    let peaks = race.entries.iter_mut().map(|entry| {
        memory::peak(&mut *entry.contestant).with_context(|| format!("{} failed", entry.name))
    });
    let peaks = peaks.collect::<Result<Vec<_>>>()?;
    let agreed = facts::check(&mut race.entries, &race.expected)?;
    let times = timing::take_turns(&mut race.entries, options.rounds, options.budget)?;

    let scores = race.entries.into_iter().zip(times).zip(peaks);
    let scores = scores.map(|((entry, times), peak)| Score {
        proofs: entry.contestant.proofs(),
        name: entry.name,
        lane: entry.lane,
        times,
        peak,
    });
    let scores: Vec<_> = scores.collect();
    let verdicts = race.targets.iter().map(|target| report::judge(target, &scores));
    let verdicts = verdicts.collect::<Result<_>>()?;
    let outcome =
        Outcome { workload: workload.name, title: race.title, size: race.size, scores, verdicts };
    report::print(&outcome, &agreed, start.elapsed());
    Ok(outcome)
}

fn run_alone(workload: &Workload, name: &str, options: &Options) -> Result<()> {
    let entry = (workload.prepare)(options.scale())?.into_entry(name)?;
    let times = timing::take_turns(&mut [entry], options.rounds, Duration::MAX)?;
    println!("{name}: {:.3} ms", times[0].median() * 1e3);
    Ok(())
}
