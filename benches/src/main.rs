//! Races Spinney against its peers, checks that their results agree, and prints the ratios.

mod digest;
mod facts;
mod inputs;
mod memory;
mod mutations;
mod peers;
mod race;
mod report;
mod timing;
mod workloads;

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::race::Scale;
use crate::report::Score;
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
    #[arg(long, conflicts_with_all = ["workloads", "rounds", "only"])]
    mutations: bool,
    /// How many timed turns each contestant takes
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Run only this contestant, for a profiler
    #[arg(long, value_name = "CONTESTANT")]
    only: Option<String>,
    /// Print the bytes that one run of this contestant takes
    #[arg(long, hide = true)]
    peak_of: Option<String>,
}

impl Options {
    fn scale(&self) -> Scale {
        if self.quick { Scale::Quick } else { Scale::Full }
    }
}

fn main() -> Result<()> {
    let options = Options::parse();
    if options.mutations {
        return mutations::run(options.scale());
    }
    let is_chosen = |name| options.workloads.iter().any(|chosen| chosen == name);
    for workload in WORKLOADS {
        if options.workloads.is_empty() || is_chosen(workload.name) {
            run(workload, &options).with_context(|| format!("in workload {}", workload.name))?;
        }
    }
    Ok(())
}

fn run(workload: &Workload, options: &Options) -> Result<()> {
    let scale = options.scale();
    let mut race = (workload.prepare)(scale)?;
    if let Some(name) = &options.peak_of {
        let entry = race.into_entry(name)?;
        println!("{}", memory::peak_here(entry.contestant)?);
        return Ok(());
    }
    if let Some(name) = &options.only {
        let times = timing::take_turns(&mut [race.into_entry(name)?], options.rounds)?;
        println!("{name}: {:.3} ms", times[0].median() * 1e3);
        return Ok(());
    }

    let agreed = facts::check(&mut race.entries, &race.expected)?;
    let times = timing::take_turns(&mut race.entries, options.rounds)?;
    let mut scores = Vec::new();
    for (entry, times) in race.entries.iter().zip(times) {
        let in_child = || memory::peak_in_child(workload.name, &entry.name, scale);
        let peak = entry.contestant.own_peak().map_or_else(in_child, Ok)?;
        scores.push(Score { name: entry.name.clone(), times, peak });
    }
    report::print(workload.name, &race, &scores, &agreed)
}
