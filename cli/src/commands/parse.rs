//! `spinney parse`: inputs to trees.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use spinney::grammar::Grammar;
use spinney::{Forest, Parser, Tables, Tree};

use crate::batch::{self, Output};
use crate::explain::{self, Rejection};
use crate::load::{self, GrammarFile, Loaded};
use crate::message::Message;
use crate::options::{DriverOptions, InputOptions, StartOptions, TableOptions};
use crate::print::{json, outline};
use crate::source::{self, ReadError, Source};
use crate::status::{Failure, Status};

/// Parse files in parallel, and print the results in the order given
///
/// A table file from `spinney compile` can stand in place of the grammar.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '1 + 2 * 3' | spinney parse corpus/grammars/calculator.y")]
pub(crate) struct Parse {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The files to parse; `-` is standard input
    #[arg(value_name = "INPUT", default_value = source::STANDARD_INPUT)]
    inputs: Vec<PathBuf>,

    /// What to print for each input
    #[arg(long, value_enum, default_value_t = Format::Tree)]
    format: Format,

    /// Print every tree of an ambiguous input, the preferred one first
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    input: InputOptions,

    #[command(flatten)]
    start: StartOptions,

    #[command(flatten)]
    table: TableOptions,

    #[command(flatten)]
    driver: DriverOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// An indented tree, for reading
    Tree,
    /// The tree on one line, as an S-expression
    Sexp,
    /// One line of JSON, with spans, ambiguities and errors
    Json,
    /// The number of trees
    Count,
    /// Nothing: build the tree, and answer by the exit status
    None,
}

impl Parse {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        self.check_standard_input()?;
        let (start, (tables, grammar_status)) = match self.grammar.read_any()? {
            Loaded::Grammar(grammar) => {
                (self.start.symbol(&grammar)?, self.build_tables(&grammar)?)
            }
            Loaded::Tables(tables) => {
                self.grammar.refuse_build_flags(&self.table)?;
                self.driver.check_tables(&tables)?;
                (self.start.symbol_in(&tables)?, (tables, Status::Success))
            }
        };
        let parser = || self.driver.parser(&tables);
        let input_status = batch::run(
            &self.inputs,
            || start.and_then(|start| parser().start(start)).unwrap_or_else(parser),
            |parser, path, out| self.parse_file(&tables, parser, path, out),
        );
        Ok(input_status.map_err(Failure::Output)?.max(grammar_status))
    }

    fn check_standard_input(&self) -> Result<(), Failure> {
        let paths = self.inputs.iter().chain([&self.grammar.path]);
        if paths.filter(|path| source::is_standard_input(path)).count() > 1 {
            return Err(Failure::new("standard input can be read only once: name a file"));
        }
        Ok(())
    }

    fn build_tables(&self, grammar: &Grammar) -> Result<(Tables, Status), Failure> {
        self.driver.check(grammar)?;
        let automaton = load::automaton(grammar, &self.table)?;
        // `%expect` describes the author's table, and says nothing of one that the user asks for.
        let status = if self.table.are_default() {
            load::check_expectations(&automaton)
        } else {
            Status::Success
        };
        Ok((load::tables(&automaton)?, status))
    }

    fn parse_file(
        &self,
        tables: &Tables,
        parser: &mut Parser,
        path: &Path,
        out: &mut Output,
    ) -> io::Result<Status> {
        match Source::read(path, self.grammar.encoding, tables, self.driver.input_limit()) {
            Ok(source) => match parser.parse_forest(self.input.input(&source.text)) {
                Ok(forest) => self.accept(tables, path, &source, &forest, out),
                Err(error) => {
                    self.reject(path, &source, &Rejection::new(tables, &source, &error), out)
                }
            },
            Err(ReadError::Undecodable { source, offset, cause }) => {
                self.reject(path, &source, &Rejection::undecodable(&source, offset, cause), out)
            }
            Err(ReadError::Unreadable(cause)) => {
                out.message(Message::error(cause))?;
                Ok(Status::Trouble)
            }
        }
    }

    fn accept(
        &self,
        tables: &Tables,
        path: &Path,
        source: &Source,
        forest: &Forest<'_>,
        out: &mut Output,
    ) -> io::Result<Status> {
        match self.format {
            Format::Tree => {
                let is_one_of_many = self.inputs.len() > 1 || self.all;
                self.for_each_tree(forest, |number, tree| {
                    if is_one_of_many {
                        outline::write_heading(out, &source.name, self.all.then_some(number))?;
                    }
                    outline::write(out, tree.root())
                })?;
            }
            Format::Sexp => self.for_each_tree(forest, |_, tree| writeln!(out, "{tree}"))?,
            Format::Json => {
                let accepted = json::Accepted::new(tables, path, forest);
                self.for_each_tree(forest, |_, tree| accepted.write(out, tree.root()))?;
            }
            Format::Count => writeln!(out, "{}", forest.count())?,
            Format::None => drop(forest.preferred_tree()),
        }
        let hides_trees = matches!(self.format, Format::Tree | Format::Sexp) && !self.all;
        if hides_trees && forest.is_ambiguous() {
            out.message(explain::ambiguities(tables, source, forest))?;
        }
        Ok(Status::Success)
    }

    /// Passes on the trees to be printed, numbered from 1.
    fn for_each_tree(
        &self,
        forest: &Forest<'_>,
        mut print: impl FnMut(u64, &Tree<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.all {
            (1..).zip(forest.trees()).try_for_each(|(number, tree)| print(number, &tree))
        } else {
            print(1, &forest.preferred_tree())
        }
    }

    fn reject(
        &self,
        path: &Path,
        source: &Source,
        rejection: &Rejection<'_>,
        out: &mut Output,
    ) -> io::Result<Status> {
        // After trouble it is not known whether the input has a tree, so there is no result.
        if rejection.status == Status::Negative {
            match self.format {
                Format::Json => json::write_rejected(out, path, rejection)?,
                Format::Count => writeln!(out, "0")?,
                Format::Tree | Format::Sexp | Format::None => {}
            }
        }
        out.message(rejection.explain(source))?;
        Ok(rejection.status)
    }
}
