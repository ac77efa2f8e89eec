//! `spinney compile`: a grammar to a table file or to Rust source.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use spinney::codegen::CodegenOptions;
use spinney::grammar::Grammar;

use crate::load::{self, GrammarFile};
use crate::message::Message;
use crate::options::TableOptions;
use crate::source::{self, plain_cause};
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
                self.write(self.source(&grammar)?.as_bytes())?
            }
            _ => self.write(&load::tables(&automaton)?.to_bytes())?,
        }
        Ok(Status::Success)
    }

    fn source(&self, grammar: &Grammar) -> Result<String, Failure> {
        let options = CodegenOptions::default().tables(self.table.to_build_options());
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
        let Ok(output) = self.output.canonicalize() else { return Ok(()) };
        match self.grammar.paths().find(|path| path.canonicalize().is_ok_and(|it| it == output)) {
            Some(path) => Err(Failure::new(format!("`-o` would overwrite {}", path.display()))),
            None => Ok(()),
        }
    }

    fn write(&self, content: &[u8]) -> Result<(), Failure> {
        if source::is_standard_input(&self.output) {
            let mut out = io::stdout().lock();
            return out.write_all(content).and_then(|()| out.flush()).map_err(Failure::Output);
        }
        replace(&self.output, content).map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::NotFound => "no such folder".to_owned(),
                _ => plain_cause(&error),
            };
            Failure::new(format!("cannot write {}: {cause}", self.output.display()))
        })
    }
}

/// Whatever happens, a file at `path` holds either all that it held or all of `content`.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // A device or a pipe is to stay one, and so is a link.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, content);
    }
    let mut file = AtomicWriteFile::open(path.canonicalize().unwrap_or_else(|_| path.to_owned()))?;
    file.write_all(content)?;
    file.commit()
}
