//! Contestants that look for examples of conflicts: Spinney, and Bison with `-Wcounterexamples`.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use rayon::ThreadPool;
use spinney::analysis::{ExplainOptions, Explanation, ExplanationKind};
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::Grammar;
use tempfile::TempDir;

use super::builders::{Bison, Clock};
use super::process::{self, Run};
use crate::race::{Contestant, Fact};
use crate::{memory, timing};

/// From a grammar's file to the explanations of its conflicts, on one thread.
pub struct Explainer {
    path: PathBuf,
    pool: ThreadPool,
    proved: usize,
}

impl Explainer {
    pub fn new(path: &Path) -> Result<Self> {
        Ok(Self { path: path.into(), pool: memory::thread_pool(1)?, proved: 0 })
    }
}

impl Contestant for Explainer {
    fn run(&mut self) -> Result<Duration> {
        timing::time(|| self.facts())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        self.pool.install(|| {
            let grammar = Grammar::read("grammar.y", &fs::read_to_string(&self.path)?)?;
            let automaton = Automaton::build(&grammar, &BuildOptions::default())?;
            let all = Explanation::all(&automaton, &ExplainOptions::default())?;
            let ambiguous = all.iter().filter(|it| it.kind() == ExplanationKind::Ambiguous);
            self.proved = ambiguous.map(Explanation::conflict_count).sum();
            let is_complete = all.iter().all(|it| it.examples().len() == 2);
            Ok(vec![Fact::new("states", automaton.state_count()), completeness(is_complete)])
        })
    }

    fn proofs(&self) -> usize {
        self.proved
    }
}

pub fn completeness(is_complete: bool) -> Fact {
    Fact::new("Spinney has examples for every conflict", is_complete)
}

/// Bison, run once and stopped at a deadline.
pub struct Counterexamples {
    path: PathBuf,
    deadline: Duration,
    folder: TempDir,
    last: Option<Run>,
    proved: usize,
}

impl Counterexamples {
    pub fn new(path: &Path, deadline: Duration) -> Result<Self> {
        Ok(Self {
            path: path.into(),
            deadline,
            folder: tempfile::tempdir()?,
            last: None,
            proved: 0,
        })
    }
}

impl Contestant for Counterexamples {
    fn run(&mut self) -> Result<Duration> {
        if let Some(run) = &self.last {
            return Ok(run.time);
        }
        let arguments = ["bison", "-Wcounterexamples", "-oparser.c", &self.path.to_string_lossy()];
        let run = process::run(&arguments, self.folder.path(), self.deadline)?;
        self.proved = count_unifying(&fs::read_to_string(self.folder.path().join(process::LOG))?);
        Ok(self.last.insert(run).time)
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Bison::new(&self.path, "lalr", Clock::WholeProcess)?.facts()
    }

    fn own_peak(&self) -> Option<u64> {
        self.last.as_ref().map(|run| run.peak)
    }

    fn proofs(&self) -> usize {
        self.proved
    }
}

/// The reports with one example for both derivations. Each counts once for each token that it names.
fn count_unifying(log: &str) -> usize {
    let reports = log.split("conflict on token").skip(1).filter_map(|it| it.split_once('\n'));
    let unifying = reports.filter(|(_, body)| body.contains("  Example: "));
    unifying.map(|(tokens, _)| tokens.split(", ").count()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_unifying_reports_count() {
        let log = "g.y: warning: shift/reduce conflict on token ',' [-Wcounterexamples]
  Example: e ',' e . ',' e
g.y: warning: reduce/reduce conflict on token X [-Wcounterexamples]
  First example: c . X Y $end
g.y: warning: reduce/reduce conflict on tokens A, B [-Wcounterexamples]
  Example: c .
";
        assert_eq!(count_unifying(log), 3);
    }
}
