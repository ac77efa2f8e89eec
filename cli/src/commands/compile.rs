//! `spinney compile`: a grammar to a table file.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::load::{self, GrammarFile};
use crate::options::TableOptions;
use crate::source::{self, plain_cause};
use crate::status::{Failure, Status};

/// Write a grammar's tables to a file, which loads without being built again
#[derive(clap::Args)]
#[command(after_help = "Example:\n  spinney compile corpus/grammars/json.y -o json.tables")]
pub(crate) struct Compile {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The file to write; `-` is standard output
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
        self.write(&load::tables(&automaton)?.to_bytes())?;
        Ok(Status::Success)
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
