//! Why a sound grammar gave no table.

use std::fmt;

/// Why a sound grammar gave no table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError(pub(crate) Cause);

/// The kinds of [`BuildError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BuildErrorKind {
    /// It passed [`BuildOptions::max_states`](super::BuildOptions::max_states).
    StateLimit,
    /// It passed [`BuildOptions::max_memory`](super::BuildOptions::max_memory).
    MemoryLimit,
    /// It passed [`BuildOptions::max_dfa_states`](super::BuildOptions::max_dfa_states).
    DfaStateLimit,
    /// It passed [`BuildOptions::max_empty_nodes`](super::BuildOptions::max_empty_nodes).
    EmptyNodeLimit,
    /// The token patterns need a larger automaton than any setting allows.
    ScannerLimit,
    /// The result would not fit the format of the tables.
    FormatLimit,
    /// It passed [`BuildOptions::max_lookahead_steps`](super::BuildOptions::max_lookahead_steps).
    LookaheadStepLimit,
    /// [`BuildOptions::lookahead`](super::BuildOptions::lookahead) does not settle a conflict.
    TooLittleLookahead,
    /// The lexer has a rule that the chosen [`Lexing`](crate::Lexing) cannot follow.
    LexerRule,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    States(usize),
    Memory(u64),
    Steps(u64),
    DfaStates(usize),
    /// The memory that so many states may take.
    DfaBytes {
        states: usize,
        bytes: usize,
    },
    EmptyTree {
        symbol: String,
        limit: usize,
    },
    /// Several actions of a state allow these terminals.
    Doubt {
        state: usize,
        lookahead: Vec<String>,
    },
    /// With the reason that regex-automata gave.
    Scanner(String),
    /// The packed table has more cells than a cell can number.
    TableTooLarge,
    TooManyTerminals,
    EmptyMatches,
}

impl BuildError {
    /// What went wrong.
    pub fn kind(&self) -> BuildErrorKind {
        match self.0 {
            Cause::States(_) => BuildErrorKind::StateLimit,
            Cause::Memory(_) => BuildErrorKind::MemoryLimit,
            Cause::Steps(_) => BuildErrorKind::LookaheadStepLimit,
            Cause::DfaStates(_) | Cause::DfaBytes { .. } => BuildErrorKind::DfaStateLimit,
            Cause::EmptyTree { .. } => BuildErrorKind::EmptyNodeLimit,
            Cause::Doubt { .. } => BuildErrorKind::TooLittleLookahead,
            Cause::EmptyMatches => BuildErrorKind::LexerRule,
            Cause::Scanner(_) => BuildErrorKind::ScannerLimit,
            Cause::TableTooLarge | Cause::TooManyTerminals => BuildErrorKind::FormatLimit,
        }
    }
}

impl From<Cause> for BuildError {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::States(limit) => write!(out, "the automaton passes the limit of {limit} states"),
            Cause::Memory(limit) => {
                write!(out, "the build passes the memory limit of {limit} bytes")
            }
            Cause::Steps(limit) => write!(out, "the lookahead passes the limit of {limit} steps"),
            Cause::DfaStates(limit) => {
                write!(out, "the token patterns pass the limit of {limit} DFA states")
            }
            Cause::DfaBytes { states, bytes } => write!(
                out,
                "the token patterns pass the {bytes} bytes that go with the limit of {states} DFA states"
            ),
            Cause::EmptyTree { symbol, limit } => write!(
                out,
                "a tree of `{symbol}` for the empty string passes the limit of {limit} nodes"
            ),
            Cause::Doubt { state, lookahead } => {
                let (k, names) = (lookahead.len(), lookahead.join(" "));
                write!(out, "{k} tokens do not settle the conflict on {names} in state {state}")
            }
            Cause::Scanner(reason) => {
                write!(out, "the token patterns need too large an automaton: {reason}")
            }
            Cause::EmptyMatches => out.write_str(
                "ambiguous lexing cannot follow a rule that matches the empty text, or that gives \
                 a token or changes the mode at the end of the input",
            ),
            Cause::TableTooLarge => out.write_str("the table has too many cells to number"),
            Cause::TooManyTerminals => {
                write!(out, "a scanner tells at most {} terminals apart", u16::MAX)
            }
        }
    }
}

impl std::error::Error for BuildError {}
