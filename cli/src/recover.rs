//! How `parse` goes on after a syntax error.

use spinney::{Forest, Input, Limit, ParseError, Parser, Recovery, Tables};

use crate::message::Message;

#[derive(clap::Args)]
pub(crate) struct RecoveryOptions {
    /// How to go on after a syntax error
    #[arg(long, value_enum, value_name = "METHOD", default_value_t = MethodName::Repair)]
    recover: MethodName,

    /// Give up on an input with more errors than this
    #[arg(long, value_name = "N", default_value_t = Recovery::DEFAULT_MAX_ERRORS)]
    #[arg(help_heading = "Limits")]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..))]
    max_errors: usize,

    /// Fall back on panic mode when the search for one repair has taken this many steps
    #[arg(long, value_name = "N", default_value_t = Recovery::DEFAULT_MAX_STEPS)]
    #[arg(help_heading = "Limits")]
    max_repair_steps: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum MethodName {
    /// Insert and delete as few tokens as will do
    Repair,
    /// Give up on a nonterminal, and skip to a token that can follow it
    Panic,
    /// Follow the grammar's `error` rules, as Bison does
    ErrorToken,
    /// Stop at the first error
    None,
}

/// What has come of one input.
pub(crate) struct Outcome<'i> {
    /// There is always one if there is no error.
    pub(crate) forest: Option<Forest<'i>>,
    pub(crate) errors: Vec<ParseError>,
    /// Why the input was not read to its end, if it has too many errors.
    pub(crate) overflow: Option<String>,
}

impl RecoveryOptions {
    pub(crate) fn warn_if_futile(&self, tables: &Tables) {
        if self.recover == MethodName::ErrorToken && !tables.has_error_rules() {
            Message::warning(
                "the grammar has no `error` rule, so `--recover error-token` gives up on an input \
                 at its first error; `--recover repair` needs none",
            )
            .print();
        }
    }

    pub(crate) fn parse<'i>(&self, parser: &mut Parser, input: Input<'i>) -> Outcome<'i> {
        let (forest, mut errors) = match self.recovery() {
            Some(recovery) => {
                let recovered = parser.recover(input, recovery);
                (recovered.value, recovered.errors)
            }
            None => match parser.parse_forest(input) {
                Ok(forest) => (Some(forest), Vec::new()),
                Err(error) => (None, vec![error]),
            },
        };
        let most = self.max_errors;
        let overflow = errors.pop_if(|last| last.limit() == Some(Limit::Errors));
        let overflow = overflow.map(|error| {
            let (line, column) = (error.position().line, error.position().column);
            format!(
                "{line}:{column}: the errors pass the limit of {most}; `--max-errors` raises it"
            )
        });
        Outcome { forest, errors, overflow }
    }

    pub(crate) fn recovery(&self) -> Option<Recovery<'static>> {
        let recovery = match self.recover {
            MethodName::Repair => Recovery::repair(),
            MethodName::Panic => Recovery::panic(),
            MethodName::ErrorToken => Recovery::error_token(),
            MethodName::None => return None,
        };
        Some(recovery.max_errors(self.max_errors).max_steps(self.max_repair_steps))
    }
}
