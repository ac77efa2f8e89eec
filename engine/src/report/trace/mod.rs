//! A parse, step by step.
//!
//! The drivers fuse and share their steps, and hold no hook for a tracer. So the real parser runs
//! first and gives a *script* of tokens and recovery, which is then played on a table with
//! the automaton's own states.

mod line;
mod prediction;
mod recorder;
pub(crate) mod recording;
mod script;
mod tell_ll;
mod tell_lr;
mod write;

use std::fmt;

use prediction::{Prediction, Predictor};
use recorder::Recorder;
use recording::Recording;
use script::Script;
use script::Word;

use super::TextFormat;
use crate::build::{Automaton, BuildError};
use crate::runtime::driver::Strategy;
use crate::runtime::tables::Ll;
use crate::runtime::{Driver, Method, ParseError};
use crate::runtime::{Input, Lexing, Parser, Recovery, Tables};

/// Traces the parses of one automaton.
///
/// ```
/// use spinney::build::{Automaton, BuildOptions};
/// use spinney::report::{TextFormat, Tracer};
/// use spinney::{Parser, grammar::Grammar};
///
/// let grammar = Grammar::read("sum.y", "%% e: e '+' 'n' | 'n' ;")?;
/// let automaton = Automaton::build(&grammar, &BuildOptions::default())?;
/// let mut parser = Parser::new(&automaton.tables()?);
///
/// let trace = Tracer::new(&automaton)?.trace(&mut parser, "n+n", None)?;
/// assert!(trace.display(TextFormat::Text).to_string().ends_with("accept\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tracer {
    plain: Tables,
    max_steps: u64,
}

/// The steps of one parse.
#[derive(Clone, Debug)]
pub struct Trace {
    plain: Tables,
    driver: Driver,
    tokens: Vec<Word>,
    /// The beginning of each token's text.
    texts: Vec<String>,
    errors: Vec<ParseError>,
    steps: Steps,
}

#[derive(Clone, Debug)]
enum Steps {
    Lr(Recording),
    Ll(Prediction),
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
    pub const DEFAULT_MAX_STEPS: u64 = 1_000_000;

    /// A tracer whose states have the numbers of `automaton`.
    pub fn new(automaton: &Automaton<'_>) -> Result<Self, BuildError> {
        Ok(Self { plain: automaton.plain_tables()?, max_steps: Self::DEFAULT_MAX_STEPS })
    }

    /// Cuts a trace short after about this many steps.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// What `parser`, which has the tables of this automaton, does with `input`. Without `recovery`
    /// the trace ends at the first error.
    pub fn trace<'i>(
        &self,
        parser: &mut Parser,
        input: impl Into<Input<'i>>,
        recovery: Option<Recovery<'_>>,
    ) -> Result<Trace, TraceError> {
        let input = input.into();
        self.check(parser, input)?;
        let panics = recovery.as_ref().is_none_or(|recovery| recovery.method == Method::Panic);
        let script = Script::new(parser, input, recovery);
        // The other methods run on the LR table, and what they pop is on no predictive stack.
        let predicts = parser.driver == Driver::Ll && (panics || script.surrenders.is_empty());
        let (driver, steps) = match &self.plain.0.ll {
            Ll::Table(table) if predicts => {
                let start = self.plain.0.starts[parser.start].symbol;
                (
                    Driver::Ll,
                    Steps::Ll(Predictor::new(table, &script, self.step_limit()).run(start)),
                )
            }
            _ => {
                let driver = if forks(parser) { Driver::Glr } else { Driver::Lr };
                (driver, Steps::Lr(self.play(parser, &script)))
            }
        };
        let Script { tokens, errors, .. } = script;
        let texts = tokens.iter().map(|word| line::clip(input.slice(word.span))).collect();
        Ok(Trace { plain: self.plain.clone(), driver, tokens, texts, errors, steps })
    }

    /// The same as data. The `ll` driver is recorded as GLR, which makes the same reductions.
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
        Recorder::new(&self.plain.0, script, forks(parser), self.step_limit()).run(parser.start)
    }

    fn step_limit(&self) -> usize {
        self.max_steps.try_into().unwrap_or(usize::MAX)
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

fn forks(parser: &Parser) -> bool {
    parser.strategy() != Strategy::Deterministic
}

impl Trace {
    /// The driver whose steps these are, which is never [`Driver::Auto`]. A predictive parse is
    /// traced as GLR if its recovery has popped the stack of the LR table.
    pub fn driver(&self) -> Driver {
        self.driver
    }

    /// Whether it has stayed within [`Tracer::max_steps`].
    pub fn is_complete(&self) -> bool {
        match &self.steps {
            Steps::Lr(it) => it.steps.last().is_none_or(|it| it.action != recording::Action::Cut),
            Steps::Ll(it) => it.steps.last().is_none_or(|it| it.action != prediction::Action::Cut),
        }
    }

    /// The table of stack, input and action. As JSON it is an object with the tokens and the steps.
    pub fn display(&self, format: TextFormat) -> impl fmt::Display {
        write::Written(self, format)
    }

    fn forks(&self) -> bool {
        self.driver == Driver::Glr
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
