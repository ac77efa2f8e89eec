//! `spinney show`: a grammar's sets, states, lookaheads and tables.

use std::io::{self, BufWriter, Write};

use clap::ValueEnum;
use spinney::report::{ShowError, ShowOptions, TextFormat, View};

use crate::draw::{Notation, PictureLimit};
use crate::load::{self, GrammarFile};
use crate::options::{DriverName, TableOptions};
use crate::status::{Failure, Status};

const EXAMPLES: &str = "Examples:
  spinney show corpus/grammars/json.y sets
  spinney show corpus/grammars/c.y states --state 0,12 --table ielr
  spinney show corpus/grammars/calculator.y table --format csv
  spinney show corpus/grammars/json.y table --driver ll
  spinney show corpus/grammars/c.y automaton --state 12 --format svg > state.svg";

/// Print a grammar's sets, states, lookaheads, table or automaton
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Show {
    #[command(flatten)]
    grammar: GrammarFile,

    /// What to print
    #[arg(value_enum)]
    what: What,

    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Only these states; repeat the flag, or put commas between them
    #[arg(long, value_name = "N", value_delimiter = ',')]
    state: Vec<usize>,

    /// In a picture, how many transitions to follow from `--state`, forward and back [default: 1]
    #[arg(long, value_name = "N", requires = "state")]
    radius: Option<usize>,

    /// Leave the closure items out of `states`
    #[arg(long)]
    kernel: bool,

    /// Whose table is meant; all but ll share the LR table
    #[arg(long, value_enum, default_value_t = DriverName::Auto)]
    driver: DriverName,

    #[command(flatten)]
    table: TableOptions,

    #[command(flatten)]
    picture: PictureLimit,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum What {
    /// Nullable, FIRST and FOLLOW
    Sets,
    /// The items of each state with their lookaheads, and its actions
    States,
    /// Which lookaheads are spontaneous and which are propagated, and from where
    Lookaheads,
    /// The canonical LR(1) states that each state merges; builds that automaton too
    Merges,
    /// ACTION and GOTO, or with `--driver ll` the LL(1) table
    Table,
    /// The transitions between the states
    Automaton,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Aligned columns, with a legend
    Text,
    /// The same as Markdown
    Markdown,
    /// One table, for a spreadsheet
    Csv,
    /// One line, for scripts
    Json,
    /// A picture of the automaton, for Graphviz
    Dot,
    /// The same picture, laid out
    Svg,
}

impl Show {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        let view = self.view()?;
        let format = match self.format {
            Format::Text => TextFormat::Text,
            Format::Markdown => TextFormat::Markdown,
            Format::Csv => TextFormat::Csv,
            Format::Json => TextFormat::Json,
            Format::Dot => return self.draw(view, Notation::Dot),
            Format::Svg => return self.draw(view, Notation::Svg),
        };
        if self.radius.is_some() {
            return Err(Failure::new("`--radius` applies only to `--format dot` and `svg`"));
        }
        self.print(view, format)
    }

    fn draw(&self, view: View, notation: Notation) -> Result<Status, Failure> {
        if view != View::Automaton {
            return Err(Failure::new("only `automaton` can be drawn as `dot` or `svg`"));
        }
        if self.state.len() > 1 {
            return Err(Failure::new("a picture shows the neighbourhood of one `--state`"));
        }
        let grammar = self.grammar.read()?;
        let automaton = load::automaton(&grammar, &self.table)?;
        let around = self.state.first().map(|&state| (state, self.radius.unwrap_or(1)));
        let text =
            self.picture.automaton(&automaton, around, notation).map_err(Failure::Explained)?;
        io::stdout().lock().write_all(text.as_bytes()).map_err(Failure::Output)?;
        Ok(Status::Success)
    }

    /// Fails if a flag has no meaning for it.
    fn view(&self) -> Result<View, Failure> {
        let view = match (self.what, matches!(self.driver, DriverName::Ll)) {
            (What::Sets, _) => View::Sets,
            (What::Table, true) => View::Ll1Table,
            (_, true) => return Err(Failure::new("the ll driver has only `sets` and a `table`")),
            (What::States, _) => View::States,
            (What::Lookaheads, _) => View::Lookaheads,
            (What::Merges, _) => View::Merges,
            (What::Table, _) => View::Table,
            (What::Automaton, _) => View::Automaton,
        };
        if matches!(view, View::Sets | View::Ll1Table) && !self.state.is_empty() {
            return Err(Failure::new("`--state` cannot apply: this view has no states"));
        }
        if self.kernel && view != View::States {
            return Err(Failure::new("`--kernel` applies only to `states`"));
        }
        if self.table.looks_further() {
            return Err(Failure::new("`--lookahead` cannot apply: tables are shown for one token"));
        }
        Ok(view)
    }

    fn print(&self, view: View, format: TextFormat) -> Result<Status, Failure> {
        let grammar = self.grammar.read()?;
        let mut options = ShowOptions::default().format(format).closure(!self.kernel);
        if !self.state.is_empty() {
            options = options.states(self.state.iter().copied());
        }
        let shown = options.build_options(self.table.to_build_options()).show(&grammar, view);
        let shown = shown.map_err(|error| match error {
            ShowError::Build(error) => load::refusal(error),
            _ => Failure::new(error),
        })?;
        let mut out = BufWriter::new(io::stdout().lock());
        write!(out, "{shown}").and_then(|()| out.flush()).map_err(Failure::Output)?;
        Ok(Status::Success)
    }
}
