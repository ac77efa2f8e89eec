//! A parse, step by step.
//!
//! The drivers fuse and share their steps, and hold no hook for a tracer. So the real parser runs
//! first and gives a [script](script) of tokens and recovery, which is then played on a table with
//! the automaton's own states.

mod recorder;
pub(crate) mod recording;
mod round;
mod script;

use std::fmt;

use recorder::Recorder;
use recording::Recording;
use script::Script;
pub(crate) use script::{Origin, Word};

use crate::build::{Automaton, BuildError};
use crate::runtime::driver::Strategy;
use crate::runtime::{Input, Lexing, Parser, Recovery, Tables};

/// Traces the parses of one automaton.
#[derive(Clone, Debug)]
pub struct Tracer {
    plain: Tables,
    max_steps: usize,
}

/// Why a parse cannot be traced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceError {
    /// Under [`Lexing::Ambiguous`] a text has no one row of tokens.
    AmbiguousLexing,
    /// The parser's tables are those of another grammar.
    OtherGrammar,
}

impl Tracer {
    /// The default of [`Self::max_steps`].
    pub const DEFAULT_MAX_STEPS: usize = 1_000_000;

    /// A tracer whose states have the numbers of `automaton`.
    pub fn new(automaton: &Automaton<'_>) -> Result<Self, BuildError> {
        Ok(Self { plain: automaton.plain_tables()?, max_steps: Self::DEFAULT_MAX_STEPS })
    }

    /// Cuts a trace short after about this many steps.
    #[must_use]
    pub fn max_steps(self, max_steps: usize) -> Self {
        Self { max_steps, ..self }
    }

    /// What `parser`, which has the tables of this automaton, does with `input`. The `ll` driver is
    /// recorded as GLR, which makes the same reductions.
    pub(crate) fn record(
        &self,
        parser: &mut Parser,
        input: Input<'_>,
        recovery: Option<Recovery<'_>>,
    ) -> Result<Recording, TraceError> {
        self.check(parser, input)?;
        let script = Script::new(parser, input, recovery);
        Ok(self.play(parser, &script))
    }

    fn play(&self, parser: &Parser, script: &Script) -> Recording {
        let forks = parser.strategy() != Strategy::Deterministic;
        Recorder::new(&self.plain.0, script, forks, self.max_steps).run(parser.start)
    }

    fn check(&self, parser: &Parser, input: Input<'_>) -> Result<(), TraceError> {
        let (own, other) = (&self.plain.0.vocabulary, &parser.tables().0.vocabulary);
        if own.right_sides != other.right_sides || own.terminal_names != other.terminal_names {
            return Err(TraceError::OtherGrammar);
        }
        if parser.tables().lexing() == Lexing::Ambiguous && input.is_text() {
            return Err(TraceError::AmbiguousLexing);
        }
        Ok(())
    }
}

impl fmt::Display for TraceError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::AmbiguousLexing => {
                "a trace needs one row of tokens, and ambiguous lexing gives several"
            }
            Self::OtherGrammar => "the parser and the tracer have different grammars",
        })
    }
}

impl std::error::Error for TraceError {}
