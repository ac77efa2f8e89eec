//! What is wrong with one input, before it is shrunk and put into words.

use super::{Cause, FindingKind};
use crate::analysis::sentences::Move;
use crate::fuzz::runner::Verdict;
use crate::fuzz::walker::Choice;
use crate::grammar::TableKind;
use crate::runtime::RuleId;

#[derive(Clone, Debug)]
pub(super) struct Symptom {
    pub(super) key: Key,
    /// The table that goes wrong, and the one that it is held against.
    pub(super) tables: [TableKind; 2],
    pub(super) blame: Option<Blame>,
    /// For an engine fault, what the two parsers say.
    pub(super) verdicts: Option<[Verdict; 2]>,
}

/// Symptoms with one key have one cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pub(super) kind: FindingKind,
    pub(super) cause: Option<Cause>,
    pub(super) site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Site {
    /// Two actions, in whichever states and on whichever terminals they meet. Sorted.
    Actions([Choice; 2]),
    /// The levels of precedence of a rule and of a terminal.
    Levels([u32; 2]),
    /// Two parsers that should have agreed.
    Parsers([&'static str; 2]),
    Unknown,
}

/// The step at which a parse goes wrong or can go two ways.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blame {
    /// The kind of table whose state it is.
    pub(super) table: TableKind,
    /// The action that the driver does not take.
    pub(super) other: Move,
    /// What it takes, unless the cell is an error.
    pub(super) taken: Option<Choice>,
    /// The rule whose precedence removed `other`.
    pub(super) ruled_by: Option<RuleId>,
    /// How many tokens have been shifted.
    pub(super) position: usize,
}

impl Blame {
    pub(super) fn site(&self) -> Site {
        let mut actions = [self.taken.unwrap_or(self.ruled_by), self.other.reduces];
        actions.sort_unstable();
        Site::Actions(actions)
    }
}
