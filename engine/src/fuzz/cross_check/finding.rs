//! What a cross-check finds, as users see it.

use std::fmt;

use crate::grammar::TableKind;
use crate::runtime::RuleId;

/// One cause of trouble, with a short input that shows it. It prints as a few lines for reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: FindingKind,
    /// Why a sentence is lost. `None` for the other kinds.
    pub cause: Option<Cause>,
    /// Names the cause in the grammar's own words, so it lasts while other parts are edited.
    pub id: String,
    /// The witness, as the grammar spells its terminals. [`Input::names`](crate::Input::names) reads them.
    pub tokens: Vec<String>,
    /// The table that shows it.
    pub table: TableKind,
    /// The state of that table in which the parse goes wrong or forks, where there is one.
    pub state: Option<usize>,
    /// What happens there, in a sentence.
    pub explanation: String,
    /// The rules at fault.
    pub rules: Vec<Culprit>,
    /// What each of the parsers, or of the readings, makes of the witness.
    pub outcomes: Vec<Outcome>,
    /// What to do about it.
    pub remedy: String,
}

/// The kinds of [`Finding`]. They print as `engine-fault`, `lost`, `table-mismatch` and `ambiguous`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// Spinney contradicts itself.
    EngineFault,
    /// The rules derive the sentence, and the `lr` driver rejects it.
    Lost,
    /// Two kinds of table accept the sentence, and build different trees.
    TableMismatch,
    /// More than one tree is left after precedence.
    Ambiguous,
}

/// Why a sentence is lost. They print as `state-merge`, `default-resolution` and `precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// Canonical LR(1) accepts it.
    StateMerge,
    /// The driver settles a conflict the other way.
    DefaultResolution,
    /// A declaration has taken away an action that it needs.
    Precedence,
}

/// A rule that takes part in a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Culprit {
    /// The rule.
    pub rule: RuleId,
    /// The rule with a dot where the parser stands in it.
    pub item: String,
    /// The name of the grammar's file.
    pub file: String,
    /// Its line there.
    pub line: usize,
}

/// What one parser makes of a witness.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The table and the driver.
    pub parser: String,
    /// A tree, or the error.
    pub result: String,
}

impl Finding {
    /// Whether it is a sentence lost to a declared precedence, which is usually meant: `a < b < c`.
    pub fn is_intended(&self) -> bool {
        self.cause == Some(Cause::Precedence)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = self.cause.map(|cause| format!(" ({cause})")).unwrap_or_default();
        let tokens =
            if self.tokens.is_empty() { "the empty input".into() } else { self.tokens.join(" ") };
        writeln!(out, "{}{cause}: {tokens}\n  {}", self.kind, self.explanation)?;
        for Culprit { item, file, line, .. } in &self.rules {
            writeln!(out, "    {file}:{line}: {item}")?;
        }
        let width = self.outcomes.iter().map(|outcome| outcome.parser.len()).max().unwrap_or(0);
        for Outcome { parser, result } in &self.outcomes {
            writeln!(out, "  {parser:width$} | {result}")?;
        }
        write!(out, "  remedy: {}", self.remedy)
    }
}

impl fmt::Display for FindingKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::EngineFault => "engine-fault",
            Self::Lost => "lost",
            Self::TableMismatch => "table-mismatch",
            Self::Ambiguous => "ambiguous",
        })
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::StateMerge => "state-merge",
            Self::DefaultResolution => "default-resolution",
            Self::Precedence => "precedence",
        })
    }
}
