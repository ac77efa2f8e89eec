//! What is known of the conflicts that have one cause.

use std::fmt;

use super::Example;
use crate::analysis::{ConflictItem, ConflictKind};
use crate::runtime::TerminalId;

/// Conflicts with one cause: two competing actions, in some states and on some terminals.
#[derive(Clone, Debug)]
pub struct Explanation<'g> {
    pub(super) kind: ExplanationKind,
    pub(super) actions: ConflictKind,
    pub(super) conflict_count: usize,
    pub(super) states: Vec<usize>,
    pub(super) terminals: Vec<TerminalId>,
    pub(super) items: Vec<ConflictItem<'g>>,
    pub(super) examples: Vec<Example<'g>>,
    pub(super) remedy: String,
    pub(super) is_expected: bool,
}

/// Why a table has a conflict. It displays as a name such as `state-merge`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ExplanationKind {
    /// One sentence has a derivation for each action.
    Ambiguous,
    /// No sentence has, so later tokens always decide.
    Lookahead,
    /// One token does not decide, and the search ended before it knew whether more would.
    Undecided,
    /// The table confuses contexts that canonical LR(1) keeps apart.
    StateMerge,
}

impl<'g> Explanation<'g> {
    /// Which case it is.
    pub fn kind(&self) -> ExplanationKind {
        self.kind
    }

    /// What competes: a shift and a reduction, or two reductions.
    pub fn conflict_kind(&self) -> ConflictKind {
        self.actions
    }

    /// In how many cells of the table, each a state and a terminal, the two actions compete.
    pub fn conflict_count(&self) -> usize {
        self.conflict_count
    }

    /// The states that have these conflicts, in rising order.
    pub fn states(&self) -> &[usize] {
        &self.states
    }

    /// The terminals on which one of those states has them, in rising order.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals
    }

    /// The rules that compete, those that shift first. A rule that is reduced has its dot at the end.
    pub fn items(&self) -> &[ConflictItem<'g>] {
        &self.items
    }

    /// An example for each action, in the order of [`Self::items`]. Those of an ambiguity have the
    /// same tokens. Others agree up to the conflict, unless it comes from merging states.
    ///
    /// One is missing if no sentence was found, as when precedence lets none take that action.
    pub fn examples(&self) -> &[Example<'g>] {
        &self.examples
    }

    /// What to do about it, as a clause in lower case.
    pub fn remedy(&self) -> &str {
        &self.remedy
    }

    /// Whether a `%expect` or `%expect-rr` that is met covers it.
    pub fn is_expected(&self) -> bool {
        self.is_expected
    }
}

impl fmt::Display for ExplanationKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Ambiguous => "ambiguous",
            Self::Lookahead => "lookahead",
            Self::Undecided => "undecided",
            Self::StateMerge => "state-merge",
        })
    }
}
