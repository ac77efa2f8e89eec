//! `spinney bench`: the kinds of table and the drivers, side by side on one grammar.

mod advice;
mod chart;
mod field;
mod inputs;
mod print;
mod results;
mod timing;
mod watchdog;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use spinney::report::TextFormat;

use crate::limits::ParseLimits;
use crate::options::seconds;
use crate::setup::Setup;
use crate::source;
use crate::status::{Failure, Status};

/// Compare the kinds of table and the drivers on a grammar, and recommend one of each
#[derive(clap::Args)]
#[command(after_help = "Example:\n  spinney bench corpus/grammars/json.y --format svg > json.svg")]
// A canonical table of millions of states would take longer than all the rest.
#[command(mut_arg("max_states", |limit| limit.default_value("100000")))]
#[command(mut_arg("table", |kind| kind.help("Only this kind of table [default: all]")))]
pub(crate) struct Bench {
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Take turns for this long, and for at least three rounds
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    time: Duration,

    /// Take turns for this many rounds, however long that takes
    #[arg(long, value_name = "N", conflicts_with = "time")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,

    /// How many sentences to generate
    #[arg(long, value_name = "N", default_value_t = 50, conflicts_with = "inputs")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: u32,

    /// How many tokens each of them should have
    #[arg(long, value_name = "N", default_value_t = 100, conflicts_with = "inputs")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    length: u32,

    /// The seed of the sentences
    #[arg(long, value_name = "N", default_value_t = 0, conflicts_with = "inputs")]
    seed: u64,

    #[command(flatten)]
    setup: Setup,

    /// The files to parse; `-` is standard input [default: random sentences]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    limits: ParseLimits,

    /// Give up on a driver that needs longer for the inputs [default: 1, and 1 more for each megabyte]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    max_parse_time: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Aligned text, for reading
    Text,
    /// The same in Markdown
    Markdown,
    /// One line of JSON
    Json,
    /// A row for each pair of table and driver
    Csv,
    /// A chart
    Svg,
}

impl Bench {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        self.setup.check_standard_input(&self.inputs)?;
        let grammar = self.setup.grammar.read()?;
        let mut field = field::Field::gather(self, &grammar)?;
        timing::take_turns(&mut field, self.time, self.rounds);
        let results = field.into_results(source::name_of(&self.setup.grammar.path));
        let text = match self.format {
            Format::Text => print::page(&results, TextFormat::Text),
            Format::Markdown => print::page(&results, TextFormat::Markdown),
            Format::Json => print::json(&results),
            Format::Csv => print::csv(&results),
            Format::Svg => chart::draw(&results),
        };
        io::stdout().write_all(text.as_bytes()).map_err(Failure::Output)?;
        Ok(match results.recommendation {
            None => Status::Trouble,
            Some(_) if results.inputs.left_out > 0 && !self.inputs.is_empty() => Status::Negative,
            Some(_) => Status::Success,
        })
    }
}
