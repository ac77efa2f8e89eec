//! The cross-check, and the GLR driver alone on the same inputs.

use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::Result;
use rayon::ThreadPool;
use spinney::fuzz::{FuzzOptions, Report, cross_check};
use spinney::grammar::Grammar;
use spinney::{Driver, Input, Parser, Tables, TerminalId};

use crate::race::{Contestant, Fact};
use crate::{memory, timing};

/// A whole run: it builds its tables, generates, checks, shrinks and reports.
pub struct CrossCheck {
    grammar: Rc<Grammar>,
    options: FuzzOptions,
    pool: ThreadPool,
}

impl CrossCheck {
    pub fn new(grammar: &Rc<Grammar>, cases: u64, threads: usize) -> Result<Self> {
        let pool = memory::thread_pool(threads)?;
        Ok(Self { grammar: Rc::clone(grammar), options: FuzzOptions::default().cases(cases), pool })
    }

    /// The inputs of a run.
    pub fn inputs(&self) -> Result<Vec<Vec<TerminalId>>> {
        let inputs = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&inputs);
        self.check(
            &self.options.clone().on_input(move |input| log.lock().unwrap().push(input.to_vec())),
        )?;
        Ok(std::mem::take(&mut inputs.lock().unwrap()))
    }

    fn check(&self, options: &FuzzOptions) -> Result<Report> {
        let grammar = &*self.grammar;
        Ok(self.pool.install(|| cross_check(grammar, options))?)
    }
}

impl Contestant for CrossCheck {
    fn run(&mut self) -> Result<Duration> {
        timing::time(|| self.check(&self.options))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let report = self.check(&self.options)?;
        Ok(vec![Fact::new("tokens", report.tokens), Fact::new("report", report)])
    }
}

/// Parses each input to a forest, with tables that are built already.
pub struct GlrAlone {
    parser: Parser,
    inputs: Vec<Vec<TerminalId>>,
}

impl GlrAlone {
    pub fn new(grammar: &Grammar, inputs: Vec<Vec<TerminalId>>) -> Result<Self> {
        let mut parser = Parser::new(&Tables::build(grammar)?).driver(Driver::Glr);
        let (accepted, rejected): (Vec<_>, Vec<_>) = inputs
            .into_iter()
            .partition(|input| parser.parse_forest(Input::terminals(input)).is_ok());
        // An error works out what was expected, which would flatter the cross-check. So accepted
        // inputs stand in for the rejected ones, token for token.
        let mut missing: usize = rejected.iter().map(Vec::len).sum();
        let stand_ins = accepted.iter().rev().cycle().take(64 * rejected.len()).filter(|input| {
            missing
                .checked_sub(input.len())
                .filter(|_| !input.is_empty())
                .map(|rest| missing = rest)
                .is_some()
        });
        let mut inputs: Vec<_> = stand_ins.cloned().collect();
        inputs.extend(accepted);
        Ok(Self { parser, inputs })
    }
}

impl Contestant for GlrAlone {
    fn run(&mut self) -> Result<Duration> {
        let mut inputs = self.inputs.iter();
        timing::time(|| {
            Ok(inputs.try_for_each(|input| {
                self.parser.parse_forest(Input::terminals(input)).map(drop)
            })?)
        })
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(vec![Fact::new("tokens", self.inputs.iter().map(Vec::len).sum::<usize>())])
    }
}
