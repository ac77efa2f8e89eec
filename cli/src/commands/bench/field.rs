//! Who takes part: each kind of table that can be built, and each driver that gets through the inputs.

use std::time::{Duration, Instant};

use spinney::analysis::Obstacle;
use spinney::build::{Automaton, BuildError, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, Lexing, ParseError, ParseErrorKind, Parser, Profile, Tables};

use super::inputs::{self, Sample};
use super::results::{DriverRow, LL_TABLE, Results, Summary, TableRow, Workload, counted};
use super::{Bench, advice, watchdog};
use crate::message::{Message, printable_name};
use crate::status::Failure;
use crate::{limits, load};

pub(super) struct Field<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) builds: Vec<Build>,
    pub(super) runners: Vec<Runner>,
    pub(super) samples: Vec<Sample>,
    pub(super) rounds: u32,
    workload: Workload,
}

pub(super) struct Build {
    row: TableRow,
    pub(super) options: BuildOptions,
    tables: Result<Tables, BuildError>,
    /// How long the first build took, which warmed up for the others.
    pub(super) first: Duration,
    pub(super) seconds: Vec<f64>,
}

pub(super) struct Runner {
    row: DriverRow,
    pub(super) parser: Parser,
    /// For each input that it came to.
    trials: Vec<Result<Profile, ParseError>>,
    /// For one pass through all inputs.
    pub(super) seconds: Vec<f64>,
}

impl<'g> Field<'g> {
    pub(super) fn gather(bench: &Bench, grammar: &'g Grammar) -> Result<Self, Failure> {
        let kinds = TableKind::ALL
            .iter()
            .filter(|&&it| bench.setup.table.kind().is_none_or(|only| only == it));
        let builds: Vec<_> = kinds.map(|&kind| Build::new(bench, grammar, kind)).collect();
        let Some(tables) = builds.iter().rev().find_map(|build| build.tables.as_ref().ok()) else {
            return Err(Failure::new(builds[0].row.note.as_deref().unwrap_or_default()));
        };
        let samples = inputs::gather(bench, grammar, tables)?;
        let runners = runners(bench, grammar, &builds, &samples)?;
        let seed = bench.inputs.is_empty().then_some(bench.seed);
        let workload = Workload { seed, ..Workload::default() };
        let mut field = Self { grammar, builds, runners, samples, rounds: 0, workload };
        field.leave_out_unsound()?;
        field.runners.iter_mut().for_each(|runner| runner.judge(&field.samples));
        Ok(field)
    }

    /// Keeps the inputs that are not known to be rejected by every driver.
    fn leave_out_unsound(&mut self) -> Result<(), Failure> {
        let mut first_cause = None;
        for index in (0..self.samples.len()).rev() {
            let trials = || self.runners.iter().filter_map(|runner| runner.trials.get(index));
            if let Some(profile) = trials().find_map(|trial| trial.as_ref().ok()) {
                self.workload.tokens += profile.tokens;
                continue;
            }
            // Only GLR's word counts, and the last is on the strongest table.
            let judges = self.runners.iter().filter(|runner| runner.row.driver == "glr");
            let mut errors = judges.filter_map(|runner| runner.trials.get(index)?.as_ref().err());
            let Some(error) = errors.rfind(|error| !is_limit(error)) else { continue };
            let (name, place) =
                (printable_name(&self.samples.remove(index).name), error.position());
            first_cause =
                Some(format!("{name}:{}:{}: {}", place.line, place.column, error.headline()));
            let reached = self.runners.iter_mut().filter(|runner| index < runner.trials.len());
            reached.for_each(|runner| drop(runner.trials.remove(index)));
            self.workload.left_out += 1;
        }
        self.workload.count = self.samples.len();
        self.workload.bytes = self.samples.iter().map(Sample::bytes).sum();
        let Some(cause) = first_cause else { return Ok(()) };
        if self.samples.is_empty() {
            return Err(Failure::new(format!("no driver accepts any input. The first is {cause}")));
        }
        let inputs = counted(self.workload.left_out, "input");
        Message::warning(format!("left out {inputs} that no driver accepts. The first is {cause}"))
            .print();
        Ok(())
    }

    pub(super) fn into_results(self, grammar: String) -> Results {
        let Self { builds, runners, workload, rounds, .. } = self;
        let table =
            |Build { row, seconds, .. }| TableRow { build_seconds: Summary::of(seconds), ..row };
        let driver = |Runner { row, seconds, .. }| {
            let rate = |amount: usize| Summary::of(seconds.iter().map(|time| amount as f64 / time));
            let (tokens_per_second, bytes_per_second) =
                (rate(workload.tokens), workload.bytes.and_then(rate));
            DriverRow { tokens_per_second, bytes_per_second, ..row }
        };
        let tables: Vec<_> = builds.into_iter().map(table).collect();
        let drivers: Vec<_> = runners.into_iter().map(driver).collect();
        let recommendation = advice::recommend(&tables, &drivers);
        Results { grammar, inputs: workload, rounds, tables, drivers, recommendation }
    }
}

fn runners(
    bench: &Bench,
    grammar: &Grammar,
    builds: &[Build],
    samples: &[Sample],
) -> Result<Vec<Runner>, Failure> {
    let built = || builds.iter().filter_map(|it| Some((&*it.row.table, it.tables.as_ref().ok()?)));
    let lr = built().flat_map(|it| [(it, Driver::Lr, "lr"), (it, Driver::Glr, "glr")]);
    let ll = built().next().filter(|_| Obstacle::for_ll1(grammar).is_none());
    let pairs = lr.chain(ll.map(|(_, tables)| ((LL_TABLE, tables), Driver::Ll, "ll")));

    let bytes: usize = samples.iter().filter_map(Sample::bytes).sum();
    let limit = bench.max_parse_time.unwrap_or(Duration::from_secs(1 + bytes as u64 / 1_000_000));
    let (start, scans) =
        (bench.setup.start.symbol(grammar)?, bytes > 0 && !bench.setup.input.are_tokens());
    let runners = pairs.filter_map(|((table, tables), driver, name)| {
        if scans && tables.lexing() == Lexing::Ambiguous && driver != Driver::Glr {
            return None;
        }
        let new = || bench.limits.apply(Parser::new(tables).driver(driver));
        let parser = || start.and_then(|start| new().start(start)).unwrap_or_else(new);
        let trials = try_out(parser(), samples, limit);
        let row = DriverRow { table: table.into(), driver: name, ..DriverRow::default() };
        Some(Runner { row, parser: parser(), trials, seconds: Vec::new() })
    });
    Ok(runners.collect())
}

/// Profiles the inputs up to the first that passes a limit. A profile is two parses.
fn try_out(
    parser: Parser,
    samples: &[Sample],
    limit: Duration,
) -> Vec<Result<Profile, ParseError>> {
    watchdog::within(limit.saturating_mul(2), |flag| {
        let (parser, mut is_over) = (parser.cancel_on(flag), false);
        let trials = samples.iter().map_while(|sample| {
            let trial = (!is_over).then(|| parser.profile(sample.input()))?;
            is_over = trial.as_ref().is_err_and(is_limit);
            Some(trial)
        });
        trials.collect()
    })
}

fn is_limit(error: &ParseError) -> bool {
    matches!(error.kind(), ParseErrorKind::Limit | ParseErrorKind::Cancelled)
}

impl Build {
    fn new(bench: &Bench, grammar: &Grammar, kind: TableKind) -> Self {
        let options = bench.setup.table.to_build_options().table(kind).on_progress(|_| ());
        let mut row = TableRow { table: kind.to_string(), ..TableRow::default() };
        let began = Instant::now();
        let tables = Automaton::build(grammar, &options).and_then(|automaton| {
            let counts = automaton.conflict_counts();
            (row.shift_reduce, row.reduce_reduce) =
                (Some(counts.shift_reduce), Some(counts.reduce_reduce));
            row.states = Some(automaton.state_count());
            automaton.tables()
        });
        let first = began.elapsed();
        row.bytes = tables.as_ref().ok().map(Tables::size_in_bytes);
        row.note = tables.as_ref().err().map(load::advice);
        Self { row, options, tables, first, seconds: Vec::new() }
    }

    pub(super) fn is_built(&self) -> bool {
        self.tables.is_ok()
    }
}

impl Runner {
    /// Whether it has got through all inputs, and so can be timed.
    pub(super) fn is_fit(&self) -> bool {
        self.row.peak_bytes.is_some()
    }

    fn judge(&mut self, samples: &[Sample]) {
        let Self { row, trials, .. } = self;
        let errors = || {
            samples.iter().zip(&*trials).filter_map(|(it, trial)| Some((it, trial.as_ref().err()?)))
        };
        row.rejected = errors().filter(|(_, error)| !is_limit(error)).count();
        if let Some((sample, error)) = errors().next() {
            let help = error.limit().and_then(limits::help).unwrap_or_default();
            row.note = Some(match error.kind() {
                ParseErrorKind::Cancelled => "too slow; `--max-parse-time` gives it longer".into(),
                ParseErrorKind::Limit => format!("{}; {help}", error.headline()),
                _ => {
                    let inputs = counted(row.rejected, "input");
                    format!("rejects {inputs} that the grammar derives, such as {}", sample.name)
                }
            });
            return;
        }
        let profiles = || trials.iter().flatten();
        let tokens: usize = profiles().map(|profile| profile.tokens).sum();
        let plain: Option<usize> = profiles().map(|profile| profile.deterministic_tokens).sum();
        let share = |plain| if tokens == 0 { 1.0 } else { plain as f64 / tokens as f64 };
        row.deterministic_share = plain.map(share);
        row.peak_bytes = profiles().map(|profile| profile.peak_bytes).max();
        row.ambiguous = profiles().filter(|profile| profile.is_ambiguous).count();
        row.note = (row.ambiguous > 0)
            .then(|| format!("several trees for {}", counted(row.ambiguous, "input")));
    }
}
