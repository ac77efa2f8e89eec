//! From a grammar's path to its tables, the same way for every command.

use std::path::PathBuf;

use spinney::Tables;
use spinney::build::{Automaton, BuildError, BuildErrorKind};
use spinney::grammar::Grammar;

use crate::explain::Rejection;
use crate::message::Message;
use crate::options::TableOptions;
use crate::source::{ReadError, Source};
use crate::status::{Failure, Status};

/// The grammar that a command works on.
#[derive(clap::Args)]
pub(crate) struct GrammarFile {
    /// The grammar file; `-` is standard input
    #[arg(id = "grammar", value_name = "GRAMMAR")]
    pub(crate) path: PathBuf,
}

impl GrammarFile {
    /// Reads the grammar and prints its warnings.
    pub(crate) fn read(&self) -> Result<Grammar, Failure> {
        let source = Source::read(&self.path).map_err(|error| match error {
            ReadError::Unreadable(cause) => Failure::new(cause),
            ReadError::Undecodable { source, offset } => {
                Failure::Explained(Rejection::undecodable(&source, offset).explain(&source))
            }
        })?;
        let grammar = Grammar::read(&source.name, &source.text)
            .map_err(|error| Failure::Explained(Message::diagnostics(error.diagnostics())))?;
        Message::diagnostics(grammar.warnings()).print();
        Ok(grammar)
    }
}

pub(crate) fn automaton<'g>(
    grammar: &'g Grammar,
    options: &TableOptions,
) -> Result<Automaton<'g>, Failure> {
    Automaton::build(grammar, &options.to_build_options()).map_err(refusal)
}

pub(crate) fn tables(automaton: &Automaton<'_>) -> Result<Tables, Failure> {
    automaton.tables().map_err(refusal)
}

/// Names the flag that raises the limit, if there is one.
pub(crate) fn refusal(error: BuildError) -> Failure {
    Failure::new(match error.kind() {
        BuildErrorKind::StateLimit => format!("{error}; `--max-states` raises it"),
        BuildErrorKind::MemoryLimit => format!("{error}; `--max-memory` raises it"),
        _ => error.to_string(),
    })
}

/// Prints an error for each `%expect` and `%expect-rr` that the automaton misses.
pub(crate) fn check_expectations(automaton: &Automaton<'_>) -> Status {
    let missed = automaton.missed_expectations();
    Message::diagnostics(&missed).print();
    if missed.is_empty() { Status::Success } else { Status::Negative }
}
