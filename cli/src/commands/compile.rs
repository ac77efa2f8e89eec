//! `spinney compile`: a grammar to a table file or to Rust source.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use spinney::codegen::CodegenOptions;
use spinney::grammar::Grammar;

use crate::destination;
use crate::load::{self, GrammarFile};
use crate::message::Message;
use crate::options::TableOptions;
use crate::source;
use crate::status::{Failure, Status};

/// Write a grammar's tables to a file that loads without a build, or its parser as Rust
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  spinney compile corpus/grammars/json.y -o json.tables\n  \
    spinney compile corpus/grammars/json.y -o json.rs")]
pub(crate) struct Compile {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The file to write: Rust source if it ends in `.rs`, and else tables; `-` is standard output
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    table: TableOptions,
}

impl Compile {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        self.check_output()?;
        let grammar = self.grammar.read()?;
        let automaton = load::automaton(&grammar, &self.table)?;
        // `%expect` describes the author's table, and says nothing of one that the user asks for.
        if self.table.are_default() && load::check_expectations(&automaton) != Status::Success {
            return Ok(Status::Negative);
        }
        match self.output.extension() {
            Some(extension) if extension == "rs" => {
                destination::write(&self.output, self.source(&grammar)?.as_bytes())?
            }
            _ => destination::write(&self.output, &load::tables(&automaton)?.to_bytes())?,
        }
        Ok(Status::Success)
    }

    fn source(&self, grammar: &Grammar) -> Result<String, Failure> {
        let options = CodegenOptions::default().build_options(self.table.to_build_options());
        let generated = options.generate(grammar).map_err(|error| match error.build_error() {
            Some(error) => Failure::new(load::advice(error)),
            None => Failure::Explained(Message::diagnostics(error.diagnostics())),
        })?;
        Message::diagnostics(&generated.warnings).print();
        Ok(generated.source)
    }

    fn check_output(&self) -> Result<(), Failure> {
        if source::is_standard_input(&self.output) {
            return match io::stdout().is_terminal() {
                true => Err(Failure::new("a table file is not text: name a file, or use a pipe")),
                false => Ok(()),
            };
        }
        destination::check(&self.output, self.grammar.paths())
    }
}
