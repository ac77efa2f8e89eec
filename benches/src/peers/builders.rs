//! Contestants that build tables: Spinney as a library, and Bison.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use rayon::ThreadPool;
use spinney::Tables;
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use tempfile::TempDir;

use super::process::{self, NO_DEADLINE, Run};
use crate::race::{Contestant, Fact};
use crate::{memory, timing};

/// From a grammar's file to tables that a parser can use.
pub struct Library {
    path: PathBuf,
    kind: TableKind,
    pool: ThreadPool,
}

impl Library {
    pub fn new(path: &Path, kind: TableKind, threads: usize) -> Result<Self> {
        Ok(Self { path: path.into(), kind, pool: memory::thread_pool(threads)? })
    }

    fn build(&self) -> Result<(usize, Tables)> {
        self.pool.install(|| {
            let grammar = Grammar::read("grammar.y", &fs::read_to_string(&self.path)?)?;
            let automaton = Automaton::build(&grammar, &BuildOptions::default().table(self.kind))?;
            Ok((automaton.state_count(), automaton.tables()?))
        })
    }
}

impl Contestant for Library {
    fn run(&mut self) -> Result<Duration> {
        timing::time(|| self.build())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let (states, tables) = self.build()?;
        Ok(vec![Fact::new("states", states), Fact::new("bytes", tables.size_in_bytes())])
    }
}

/// Which of Bison's time counts.
pub enum Clock {
    /// From its reader to its action tables, as `--trace=time` gives them.
    TablePhases,
    WholeProcess,
    /// The whole process, run only once, as it takes long.
    Once,
    /// The same, stopped after this many times what the rival takes.
    OnceUntil(u32, Box<dyn Contestant>),
}

pub struct Bison {
    path: String,
    definition: String,
    clock: Clock,
    folder: TempDir,
    last: Option<Run>,
}

impl Bison {
    /// `lr_type` is a value of `%define lr.type`.
    pub fn new(path: &Path, lr_type: &str, clock: Clock) -> Result<Self> {
        let (path, definition) = (path.display().to_string(), format!("-Dlr.type={lr_type}"));
        Ok(Self { path, definition, clock, folder: tempfile::tempdir()?, last: None })
    }

    fn turn(&mut self) -> Result<Run> {
        let deadline = match (&mut self.clock, &self.last) {
            (Clock::Once | Clock::OnceUntil(..), Some(run)) => return Ok(run.clone()),
            (Clock::OnceUntil(factor, rival), None) => rival.run()? * *factor,
            _ => NO_DEADLINE,
        };
        let arguments =
            ["bison", "-Wnone", "--trace=time", "-oparser.c", &self.definition, &self.path];
        Ok(self.last.insert(process::run(&arguments, self.folder.path(), deadline)?).clone())
    }
}

impl Contestant for Bison {
    fn run(&mut self) -> Result<Duration> {
        let run = self.turn()?;
        match self.clock {
            Clock::TablePhases => table_phases(&run.output.unwrap_or_default()),
            _ => Ok(run.time),
        }
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        if self.turn()?.output.is_none() {
            return Ok(vec![unfinished()]);
        }
        let parser = fs::read_to_string(self.folder.path().join("parser.c"))?;
        Ok(vec![Fact::new("states", number_after(&parser, "#define YYNSTATES")?)])
    }

    fn own_peak(&self) -> Option<u64> {
        self.last.as_ref().map(|run| run.peak)
    }
}

/// What Bison states in place of a result when it is stopped.
pub fn unfinished() -> Fact {
    Fact::new("Bison is stopped unfinished", true)
}

/// Adds up the wall clock of the lines before the output of the parser.
fn table_phases(trace: &str) -> Result<Duration> {
    let lines = trace.lines().skip_while(|line| !line.contains("wall clock")).skip(1);
    let phases = lines.take_while(|line| !line.contains("outputting") && !line.contains("m4"));
    let wall_clock =
        |line: &str| line.rsplit_once('(')?.0.split_whitespace().last()?.parse::<f64>().ok();
    let seconds: Option<f64> = phases.map(wall_clock).sum();
    let seconds = seconds.filter(|&seconds| seconds > 0.0);
    Ok(Duration::from_secs_f64(
        seconds.with_context(|| format!("cannot read Bison's times:\n{trace}"))?,
    ))
}

pub fn number_after(text: &str, label: &str) -> Result<u64> {
    let (_, rest) = text.split_once(label).with_context(|| format!("the output has no {label}"))?;
    Ok(rest.trim_start().split(|next: char| !next.is_ascii_digit()).next().unwrap_or("").parse()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn table_phases_end_before_the_output() {
        let trace = "Execution times (seconds)
                          CPU user      CPU system    wall clock
 reader                   0.041 ( 2%)   0.008 ( 9%)   0.250000 ( 2%)
 LR(0)                    0.039 ( 2%)   0.000 ( 0%)   0.500000 (12%)
 outputting parser        0.085 ( 4%)   0.008 ( 9%)   0.135406 ( 7%)
 total time               1.728         0.088         1.752901";
        assert_eq!(table_phases(trace).unwrap(), Duration::from_millis(750));
    }
}
