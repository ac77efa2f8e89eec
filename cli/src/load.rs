//! From a grammar's path to its tables, the same way for every command.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use spinney::build::{Automaton, BuildError, BuildErrorKind};
use spinney::encoding::Encoding;
use spinney::grammar::{Format, Grammar, GrammarError, ReadOptions};
use spinney::{LoadErrorKind, Tables};

use crate::limits::{self, ReadLimits};
use crate::message::Message;
use crate::options::TableOptions;
use crate::source;
use crate::status::{Failure, Status};

/// The grammar that a command works on.
#[derive(clap::Args)]
// clap leaves the group of a struct with a flattened field empty, and `fuzz` asks whether it is given.
#[group(args = ["grammar", "from", "lexer", "encoding"])]
pub(crate) struct GrammarFile {
    /// The grammar file; `-` is standard input
    #[arg(id = "grammar", value_name = "GRAMMAR")]
    pub(crate) path: PathBuf,

    /// The grammar's format [default: told from its extension and its text]
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub(crate) from: Option<Format>,

    /// Take the tokens from a flex or JFlex file
    #[arg(long, value_name = "FILE")]
    lexer: Option<PathBuf>,

    /// The encoding of inputs, and of a grammar that is not UTF-8 or UTF-16, such as latin1
    #[arg(long, value_name = "LABEL")]
    pub(crate) encoding: Option<Encoding>,

    #[command(flatten)]
    limits: ReadLimits,
}

/// What a command that needs only tables can work on.
pub(crate) enum Loaded {
    Grammar(Box<Grammar>),
    Tables(Tables),
}

impl GrammarFile {
    pub(crate) fn new(
        path: PathBuf,
        from: Option<Format>,
        encoding: Option<Encoding>,
        limits: ReadLimits,
    ) -> Self {
        Self { path, from, lexer: None, encoding, limits }
    }

    /// Every file that is read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.path].into_iter().chain(&self.lexer)
    }

    /// Reads the grammar and prints its warnings.
    pub(crate) fn read(&self) -> Result<Grammar, Failure> {
        match self.read_any()? {
            Loaded::Grammar(grammar) => Ok(*grammar),
            Loaded::Tables(_) => Err(Failure::new(format!(
                "{} is a table file, and this command needs the grammar itself",
                source::name_of(&self.path)
            ))),
        }
    }

    /// Reads a table file if the label says that it is one, and else a grammar.
    pub(crate) fn read_any(&self) -> Result<Loaded, Failure> {
        let bytes = source::bytes_of(&self.path, self.limits.file()).map_err(Failure::new)?;
        match Tables::from_bytes(&bytes) {
            Ok(tables) => Ok(Loaded::Tables(tables)),
            Err(error) if error.kind() == LoadErrorKind::NotATableFile => {
                Ok(Loaded::Grammar(Box::new(self.read_grammar(&bytes)?)))
            }
            Err(error) => Err(Failure::new(format!("{}: {error}", source::name_of(&self.path)))),
        }
    }

    /// For a table file: fails if a flag says how to read the grammar or to build its table.
    pub(crate) fn refuse_build_flags(&self, options: &TableOptions) -> Result<(), Failure> {
        let own = self.from.map(|_| "--from").or(self.lexer.as_ref().map(|_| "--lexer"));
        let Some(flag) = own.or(options.first_flag()) else { return Ok(()) };
        Err(Failure::new(format!(
            "`{flag}` cannot apply to {}, which is a table file; give it to `spinney compile`",
            source::name_of(&self.path)
        )))
    }

    fn read_grammar(&self, bytes: &[u8]) -> Result<Grammar, Failure> {
        let name = source::name_of(&self.path);
        let options =
            self.from.into_iter().fold(self.limits.to_read_options(), ReadOptions::format);
        let mut grammar = self.decode(&name, bytes, |text| options.read(&name, text))?;
        if let Some(path) = &self.lexer {
            let name = source::name_of(path);
            let bytes = source::bytes_of(path, self.limits.file()).map_err(Failure::new)?;
            grammar = self.decode(&name, &bytes, |text| grammar.clone().with_lexer(&name, text))?;
        }
        Message::diagnostics(grammar.warnings()).print();
        Ok(grammar)
    }

    fn decode(
        &self,
        name: &str,
        bytes: &[u8],
        read: impl Fn(&str) -> Result<Grammar, GrammarError>,
    ) -> Result<Grammar, Failure> {
        Grammar::read_encoded(name, bytes, self.encoding, read).map_err(|error| faults(&error))
    }
}

fn faults(error: &GrammarError) -> Failure {
    let message = Message::diagnostics(error.diagnostics());
    let help = error.limit().and_then(limits::help);
    Failure::Explained(help.into_iter().fold(message, Message::with_help))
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
    Failure::new(advice(&error))
}

/// The text of a [`refusal`].
pub(crate) fn advice(error: &BuildError) -> String {
    match error.kind() {
        BuildErrorKind::StateLimit => format!("{error}; `--max-states` raises it"),
        BuildErrorKind::MemoryLimit => format!("{error}; `--max-memory` raises it"),
        BuildErrorKind::LookaheadStepLimit => format!("{error}; `--max-lookahead-steps` raises it"),
        BuildErrorKind::DfaStateLimit => format!("{error}; `--max-dfa-states` raises it"),
        BuildErrorKind::EmptyNodeLimit => format!("{error}; `--max-empty-nodes` raises it"),
        BuildErrorKind::TooLittleLookahead => {
            format!("{error}; without `--lookahead`, the glr driver follows every action")
        }
        _ => error.to_string(),
    }
}

/// Prints an error for each `%expect` and `%expect-rr` that the automaton misses.
pub(crate) fn check_expectations(automaton: &Automaton<'_>) -> Status {
    let missed = automaton.missed_expectations();
    Message::diagnostics(&missed).print();
    if missed.is_empty() { Status::Success } else { Status::Negative }
}

/// Offers whichever formats the library can read, and their other names.
pub(crate) fn formats() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| PossibleValue::new(format.to_string()));
    let others = ["yacc", "bnf"].map(|name| PossibleValue::new(name).hide(true));
    PossibleValuesParser::new(names.chain(others)).try_map(|name| name.parse::<Format>())
}
