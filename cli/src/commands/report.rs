//! `spinney report`: a grammar, and perhaps a parse, as one HTML page.

use std::path::{Path, PathBuf};

use spinney::analysis::ExplainOptions;
use spinney::build::Automaton;
use spinney::grammar::Grammar;
use spinney::report::{PageError, PageOptions};
use spinney::{Parser, Tables};

use crate::destination;
use crate::explain::Rejection;
use crate::load::{self};
use crate::options::DriverOptions;
use crate::setup::Setup;
use crate::source::{self, ReadError, Source};
use crate::status::{Failure, Status};

/// Write one HTML page with a grammar's classes, conflicts, rules, states and table
///
/// With an input, the page also steps through its parse. It works offline.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    spinney report corpus/grammars/english.y corpus/samples/telescope.txt -o page.html")]
pub(crate) struct Report {
    /// The file to write; `-` is standard output
    #[arg(long, short, value_name = "FILE", default_value = source::STANDARD_INPUT)]
    output: PathBuf,

    #[command(flatten)]
    setup: Setup,

    /// A file whose parse the page steps through; `-` is standard input
    #[arg(id = "input", value_name = "INPUT")]
    input_path: Option<PathBuf>,

    #[command(flatten)]
    driver: DriverOptions,

    /// Cut the page's parse short after about this many steps
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = PageOptions::DEFAULT_MAX_STEPS)]
    max_page_steps: u64,

    /// Search this many steps for an ambiguity behind a conflict, and 50 times as many in all
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = ExplainOptions::DEFAULT_MAX_STEPS)]
    max_search_steps: u64,
}

impl Report {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        self.check_paths()?;
        let grammar = self.setup.grammar.read()?;
        let automaton = load::automaton(&grammar, &self.setup.table)?;
        let explain = ExplainOptions::default().max_steps(self.max_search_steps);
        let options =
            PageOptions::default().explain_options(explain).max_steps(self.max_page_steps);
        let (page, status) = match &self.input_path {
            Some(path) => self.page_with_parse(&options, &grammar, &automaton, path)?,
            None => (options.page(&automaton).map_err(refusal)?, Status::Success),
        };
        destination::write(&self.output, page.as_bytes())?;
        // `%expect` describes the author's table, and says nothing of one that the user asks for.
        let expectations =
            self.setup.table.are_default().then(|| load::check_expectations(&automaton));
        Ok(expectations.into_iter().fold(status, Status::max))
    }

    fn check_paths(&self) -> Result<(), Failure> {
        self.setup.check_standard_input(self.input_path.as_slice())?;
        destination::check(&self.output, self.setup.grammar.paths().chain(&self.input_path))
    }

    /// A rejected input is worth a page, which shows how the parser came to the error.
    fn page_with_parse(
        &self,
        options: &PageOptions,
        grammar: &Grammar,
        automaton: &Automaton<'_>,
        path: &Path,
    ) -> Result<(String, Status), Failure> {
        self.driver.check(grammar)?;
        let tables = load::tables(automaton)?;
        let (mut parser, source) = (self.parser(grammar, &tables)?, self.read(path, &tables)?);
        let input = self.setup.input.input(&source.text);
        let mut status = Status::Success;
        if let Err(error) = parser.parse_forest(input) {
            let rejection = Rejection::new(&tables, &source, &error);
            if rejection.status == Status::Trouble {
                return Err(Failure::Explained(rejection.explain(&source)));
            }
            rejection.explain(&source).print();
            status = rejection.status;
        }
        let page = options.page_with_parse(automaton, &mut parser, &source.name, input);
        Ok((page.map_err(refusal)?, status))
    }

    fn parser(&self, grammar: &Grammar, tables: &Tables) -> Result<Parser, Failure> {
        let parser = || self.driver.parser(tables);
        Ok(self
            .setup
            .start
            .symbol(grammar)?
            .and_then(|start| parser().start(start))
            .unwrap_or_else(parser))
    }

    fn read(&self, path: &Path, tables: &Tables) -> Result<Source, Failure> {
        let source =
            Source::read(path, self.setup.grammar.encoding, tables, self.driver.input_limit());
        source.map_err(|error| match error {
            ReadError::Unreadable(cause) => Failure::new(cause),
            ReadError::Undecodable { source, offset, cause } => {
                Failure::Explained(Rejection::undecodable(&source, offset, cause).explain(&source))
            }
        })
    }
}

fn refusal(error: PageError) -> Failure {
    match error {
        PageError::Build(error) => load::refusal(error),
        PageError::TooManyStates => {
            Failure::new(format!("{error}; `--table ielr` parses as `lr1` does, with far fewer"))
        }
        _ => Failure::new(error),
    }
}
