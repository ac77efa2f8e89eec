//! `spinney fuzz`: runs the deterministic parser against the GLR parser.

mod baseline;
mod budget;
mod json;
mod page;
mod replay;
mod saved;
mod store;
mod survey;

use std::path::PathBuf;

use spinney::fuzz::{Finding, FuzzError, FuzzOptions, Report, cross_check};
use spinney::grammar::{Grammar, TableKind};
use spinney::{NonterminalId, Symbol, TerminalId};

use crate::limits::BuildLimits;
use crate::load::{self, GrammarFile};
use crate::options::table_kinds;
use crate::status::{Failure, Status};
use baseline::Baseline;
use budget::Budget;
use replay::Replay;
use saved::Saved;

const EXAMPLES: &str = "Examples:
  spinney fuzz --time 10 grammar.y
  spinney fuzz --seed 1 --cases 1000000 --shard 2/4 --baseline accepted.json grammar.y
  spinney fuzz --separate lalr1,slr1";

/// Look for sentences that the lr driver loses, and for ambiguous ones
///
/// With no grammar, check the class hierarchy and the drivers on random grammars.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("grammar", |grammar| grammar.required(false)))]
pub(crate) struct Fuzz {
    #[command(flatten)]
    grammar: Option<GrammarFile>,

    /// The kinds of table to check [default: lalr,ielr]
    #[arg(long, value_name = "KIND", value_parser = table_kinds(), value_delimiter = ',')]
    #[arg(requires = "grammar")]
    table: Vec<TableKind>,

    /// Ignore precedence declarations
    #[arg(long, requires = "grammar")]
    no_precedence: bool,

    /// Which of several start symbols to use [default: the first]
    #[arg(long, value_name = "SYMBOL", requires = "grammar")]
    start: Option<String>,

    #[command(flatten)]
    budget: Budget,

    /// Keep each finding in this folder, and replay those in it first
    #[arg(long, value_name = "FOLDER", requires = "grammar")]
    save: Option<PathBuf>,

    /// Accept the findings that this file lists, and fail only on others
    #[arg(long, value_name = "FILE", requires = "grammar")]
    baseline: Option<PathBuf>,

    /// Write the findings of this run to the baseline
    #[arg(long, requires = "baseline")]
    update_baseline: bool,

    /// Explain every finding, however many are intended or accepted
    #[arg(long, requires = "grammar")]
    full: bool,

    #[command(flatten)]
    survey: survey::RandomGrammars,

    /// Print one line of JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    limits: BuildLimits,
}

/// A report, and what earlier runs make of it.
struct Review<'a> {
    report: &'a Report,
    replay: Replay<'a>,
    baseline: Option<&'a Baseline>,
    saved: Option<&'a Saved>,
}

/// What a finding means for the exit status.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    New,
    Accepted,
    Intended,
}

impl Fuzz {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        match &self.grammar {
            Some(file) => self.check(file),
            None => self.survey.run(&self.budget, &self.limits, self.json),
        }
    }

    fn check(&self, file: &GrammarFile) -> Result<Status, Failure> {
        let grammar = file.read()?;
        let saved = self.save.as_deref().map(|folder| Saved::open(folder, &grammar)).transpose()?;
        let open = |path| Baseline::open(path, self.update_baseline);
        let baseline = self.baseline.as_deref().map(open).transpose()?;

        let earlier = saved.iter().flat_map(Saved::witnesses);
        let earlier = earlier.chain(baseline.iter().flat_map(Baseline::witnesses));
        let replays = earlier.filter_map(|names| terminals(&grammar, names).ok());
        let options = replays.fold(self.options(&grammar)?, FuzzOptions::replay);
        let report = cross_check(&grammar, &self.budget.apply(options)).map_err(refusal)?;

        let start = self.start.as_deref();
        let replay = Replay { file, start, no_precedence: self.no_precedence };
        let review =
            Review { report: &report, replay, baseline: baseline.as_ref(), saved: saved.as_ref() };
        // Neither a full disk nor a closed pipe may cost the findings, so both are tried.
        let stored = review.store();
        let printed =
            if self.json { json::print(&review) } else { page::print(&review, self.full) };
        stored?;
        match printed {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(Failure::Output(error))
            }
            _ if review.findings(Standing::New).is_empty() => Ok(Status::Success),
            _ => Ok(Status::Negative),
        }
    }

    fn options(&self, grammar: &Grammar) -> Result<FuzzOptions, Failure> {
        let build = self.limits.to_build_options().precedence(!self.no_precedence);
        let options = FuzzOptions::default().tables(self.table.clone()).build_options(build);
        Ok(match &self.start {
            Some(name) => options.start(nonterminal(grammar, name)?),
            None => options,
        })
    }
}

impl Review<'_> {
    fn standing(&self, finding: &Finding) -> Standing {
        match self.baseline {
            _ if finding.is_intended() => Standing::Intended,
            Some(baseline) if baseline.accepts(finding) => Standing::Accepted,
            _ => Standing::New,
        }
    }

    fn findings(&self, standing: Standing) -> Vec<&Finding> {
        self.report.findings.iter().filter(|finding| self.standing(finding) == standing).collect()
    }

    fn store(&self) -> Result<(), Failure> {
        self.saved.map_or(Ok(()), |saved| saved.keep(self.report))?;
        self.baseline.map_or(Ok(()), |baseline| baseline.update(self.report))
    }
}

/// The terminals of a stored witness, or the first name that the grammar has none for.
fn terminals<'n>(grammar: &Grammar, names: &'n [String]) -> Result<Vec<TerminalId>, &'n str> {
    let terminal = |name| grammar.symbol(name).and_then(Symbol::terminal);
    let of_input =
        |&terminal: &TerminalId| ![TerminalId::END, TerminalId::ERROR].contains(&terminal);
    names.iter().map(|name| terminal(name).filter(of_input).ok_or(name.as_str())).collect()
}

fn nonterminal(grammar: &Grammar, name: &str) -> Result<NonterminalId, Failure> {
    let symbol = grammar.symbol(name).and_then(Symbol::nonterminal);
    symbol.ok_or_else(|| Failure::new(format!("the grammar has no nonterminal `{name}`")))
}

fn refusal(error: FuzzError) -> Failure {
    match error {
        FuzzError::Build(error) => load::refusal(error),
        error => Failure::new(error),
    }
}
