//! The flags that every command which parses inputs takes.

use std::path::PathBuf;

use crate::load::GrammarFile;
use crate::options::{InputOptions, StartOptions, TableOptions};
use crate::source;
use crate::status::Failure;

/// What inputs are parsed with. The grammar is an argument, so this must stand before them.
#[derive(clap::Args)]
pub(crate) struct Setup {
    #[command(flatten)]
    pub(crate) grammar: GrammarFile,

    #[command(flatten)]
    pub(crate) input: InputOptions,

    #[command(flatten)]
    pub(crate) start: StartOptions,

    #[command(flatten)]
    pub(crate) table: TableOptions,
}

impl Setup {
    /// Fails if standard input is more than one of the grammar, its lexer and `inputs`.
    pub(crate) fn check_standard_input(&self, inputs: &[PathBuf]) -> Result<(), Failure> {
        let paths = self.grammar.paths().chain(inputs);
        if paths.filter(|path| source::is_standard_input(path)).count() > 1 {
            return Err(Failure::new("standard input can be read only once: name a file"));
        }
        Ok(())
    }
}
