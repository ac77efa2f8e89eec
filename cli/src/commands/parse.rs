//! `spinney parse`: inputs to trees.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use spinney::grammar::Grammar;
use spinney::report::Tracer;
use spinney::{Forest, Parser, Tables, Tree};

use crate::batch::{self, Output};
use crate::draw::{Notation, ParsePictures};
use crate::explain::{self, Rejection};
use crate::load::{self, Loaded};
use crate::message::{Message, printable_name};
use crate::options::DriverOptions;
use crate::print::json::Subject;
use crate::print::{guarded, json, outline};
use crate::recover::{Outcome, RecoveryOptions};
use crate::setup::Setup;
use crate::source::{self, ReadError, Source};
use crate::status::{Failure, Status};
use crate::trace::TraceOptions;

/// Parse files in parallel, and print the results in the order given
///
/// A table file from `spinney compile` can stand in place of the grammar.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '1 + 2 * 3' | spinney parse corpus/grammars/calculator.y")]
pub(crate) struct Parse {
    /// What to print for each input
    #[arg(long, value_enum, default_value_t = Format::Tree)]
    format: Format,

    /// Print every tree of an ambiguous input, the preferred one first
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    trace: TraceOptions,

    #[command(flatten)]
    setup: Setup,

    /// The files to parse; `-` is standard input
    #[arg(value_name = "INPUT", default_value = source::STANDARD_INPUT)]
    inputs: Vec<PathBuf>,

    #[command(flatten)]
    driver: DriverOptions,

    #[command(flatten)]
    recovery: RecoveryOptions,

    #[command(flatten)]
    pictures: ParsePictures,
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
    /// A picture of the tree, or of the forest if there are several, for Graphviz
    Dot,
    /// The same picture, laid out
    Svg,
    /// Nothing: build the tree, and answer by the exit status
    None,
}

impl Format {
    fn notation(self) -> Option<Notation> {
        match self {
            Self::Dot => Some(Notation::Dot),
            Self::Svg => Some(Notation::Svg),
            _ => None,
        }
    }
}

impl Parse {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        self.setup.check_standard_input(&self.inputs)?;
        self.pictures.check(self.format.notation(), self.all || self.inputs.len() > 1)?;
        if self.format.notation().is_some() {
            self.trace
                .refuse("prints text, which cannot stand in a picture: leave out `--format`")?;
        }
        let (start, (tables, tracer, grammar_status)) = match self.setup.grammar.read_any()? {
            Loaded::Grammar(grammar) => {
                (self.setup.start.symbol(&grammar)?, self.build_tables(&grammar)?)
            }
            Loaded::Tables(tables) => {
                self.setup.grammar.refuse_build_flags(&self.setup.table)?;
                self.trace
                    .refuse("needs the grammar itself: a table file has no textbook states")?;
                self.pictures.check_table_file()?;
                self.driver.check_tables(&tables)?;
                (self.setup.start.symbol_in(&tables)?, (tables, None, Status::Success))
            }
        };
        self.recovery.warn_if_futile(&tables);
        let parser = || self.driver.parser(&tables);
        let input_status = batch::run(
            &self.inputs,
            || start.and_then(|start| parser().start(start)).unwrap_or_else(parser),
            |parser, path, out| self.parse_file(&tables, tracer.as_ref(), parser, path, out),
        );
        Ok(input_status.map_err(Failure::Output)?.max(grammar_status))
    }

    fn build_tables(&self, grammar: &Grammar) -> Result<(Tables, Option<Tracer>, Status), Failure> {
        self.driver.check(grammar)?;
        let automaton = load::automaton(grammar, &self.setup.table)?;
        // `%expect` describes the author's table, and says nothing of one that the user asks for.
        let status = if self.setup.table.are_default() {
            load::check_expectations(&automaton)
        } else {
            Status::Success
        };
        let tables = load::tables(&automaton)?;
        let tracer = if self.pictures.wants_stack() {
            Some(self.trace.new_tracer(&automaton)?)
        } else {
            self.trace.tracer(&automaton, &tables, !self.setup.input.are_tokens())?
        };
        Ok((tables, tracer, status))
    }

    fn parse_file(
        &self,
        tables: &Tables,
        tracer: Option<&Tracer>,
        parser: &mut Parser,
        path: &Path,
        out: &mut Output,
    ) -> io::Result<Status> {
        match Source::read(path, self.setup.grammar.encoding, tables, self.driver.input_limit()) {
            Ok(source) => self.parse_source(tables, tracer, parser, path, &source, out),
            Err(ReadError::Undecodable { source, offset, cause }) => self.reject(
                tables,
                Subject { path, trace: None },
                &source,
                None,
                &[Rejection::undecodable(&source, offset, cause)],
                out,
            ),
            Err(ReadError::Unreadable(cause)) => {
                out.message(Message::error(cause))?;
                Ok(Status::Trouble)
            }
        }
    }

    fn parse_source(
        &self,
        tables: &Tables,
        tracer: Option<&Tracer>,
        parser: &mut Parser,
        path: &Path,
        source: &Source,
        out: &mut Output,
    ) -> io::Result<Status> {
        let (input, mut status) = (self.setup.input.input(&source.text), Status::Success);
        if let Some((tracer, notation)) = tracer.zip(self.format.notation()) {
            return self.pictures.stack(tracer, parser, input, notation, out);
        }
        let trace = tracer.map(|tracer| tracer.trace(parser, input, self.recovery.recovery()));
        let trace = trace.transpose().map_err(io::Error::other)?;
        if let Some(trace) = &trace {
            if self.format != Format::Json {
                self.trace.write(trace, (self.inputs.len() > 1).then_some(&source.name), out)?;
                write!(out, "{}", if self.format == Format::None { "" } else { "\n" })?;
            }
            status = self.trace.judge(trace, &source.name, self.driver.driver(), out)?;
        }
        let subject = Subject { path, trace: trace.as_ref() };
        Ok(status.max(match self.recovery.parse(parser, input) {
            Outcome { forest: Some(forest), errors, .. } if errors.is_empty() => {
                self.accept(tables, subject, source, &forest, out)?
            }
            outcome => self.report(tables, subject, source, &outcome, out)?,
        }))
    }

    fn accept(
        &self,
        tables: &Tables,
        subject: Subject<'_>,
        source: &Source,
        forest: &Forest<'_>,
        out: &mut Output,
    ) -> io::Result<Status> {
        match self.format {
            Format::Tree | Format::Sexp => self.for_each_tree(forest, |number, tree| {
                self.write_tree(source, self.all.then_some(number), tree, out)
            })?,
            Format::Json => {
                let accepted = json::Accepted::new(tables, subject, forest);
                self.for_each_tree(forest, |_, tree| {
                    guarded(&mut *out, |out| accepted.write(out, tree.root()))
                })?;
            }
            Format::Count => writeln!(out, "{}", forest.count())?,
            Format::Dot => return self.pictures.forest(forest, self.all, Notation::Dot, out),
            Format::Svg => return self.pictures.forest(forest, self.all, Notation::Svg, out),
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

    /// For the formats `tree` and `sexp`.
    fn write_tree(
        &self,
        source: &Source,
        number: Option<u64>,
        tree: &Tree<'_>,
        out: &mut Output,
    ) -> io::Result<()> {
        guarded(out, |out| {
            if self.format == Format::Sexp {
                return writeln!(out, "{tree}");
            }
            if self.inputs.len() > 1 || number.is_some() {
                outline::write_heading(out, &source.name, number)?;
            }
            outline::write(out, tree.root())
        })
    }

    /// For an outcome with errors.
    fn report(
        &self,
        tables: &Tables,
        subject: Subject<'_>,
        source: &Source,
        outcome: &Outcome<'_>,
        out: &mut Output,
    ) -> io::Result<Status> {
        let rejections: Vec<_> =
            outcome.errors.iter().map(|error| Rejection::new(tables, source, error)).collect();
        let status =
            self.reject(tables, subject, source, outcome.forest.as_ref(), &rejections, out)?;
        let Some(overflow) = &outcome.overflow else { return Ok(status) };
        out.message(Message::error(format!("{}:{overflow}", printable_name(&source.name))))?;
        Ok(Status::Trouble)
    }

    /// The errors come last, where a long tree does not push them off the screen.
    fn reject(
        &self,
        tables: &Tables,
        subject: Subject<'_>,
        source: &Source,
        recovered: Option<&Forest<'_>>,
        rejections: &[Rejection<'_>],
        out: &mut Output,
    ) -> io::Result<Status> {
        let mut status = Status::Negative;
        // After trouble alone it is not known whether the input has a tree, so there is no result.
        if rejections.iter().any(|rejection| rejection.status == Status::Negative) {
            let tree = recovered.map(Forest::preferred_tree);
            match (self.format, tree.as_ref()) {
                (Format::Tree | Format::Sexp, Some(tree)) => {
                    self.write_tree(source, None, tree, out)?
                }
                (Format::Json, tree) => guarded(&mut *out, |out| {
                    json::write_rejected(out, tables, subject, tree.map(Tree::root), rejections)
                })?,
                (Format::Dot, Some(tree)) => {
                    status = status.max(self.pictures.tree(tree, Notation::Dot, out)?)
                }
                (Format::Svg, Some(tree)) => {
                    status = status.max(self.pictures.tree(tree, Notation::Svg, out)?)
                }
                (Format::Count, _) => writeln!(out, "0")?,
                _ => {}
            }
        }
        rejections.iter().try_for_each(|rejection| out.message(rejection.explain(source)))?;
        Ok(rejections.iter().map(|rejection| rejection.status).fold(status, Status::max))
    }
}
