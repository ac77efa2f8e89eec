//! What a caller can ask to be shown, and why that may fail.

use std::fmt;

use crate::build::{BuildError, BuildOptions};
use crate::report::TextFormat;

/// What [`ShowOptions::show`] shows. A state has the same number in every view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Nullable, FIRST and FOLLOW of each nonterminal.
    Sets,
    /// The items of each state with their lookaheads, and its actions.
    States,
    /// Which lookaheads arise spontaneously and which are propagated, and from where.
    Lookaheads,
    /// The canonical LR(1) states that each state stands for. This builds that automaton too.
    Merges,
    /// The ACTION and GOTO table, with its conflicts and what precedence decided.
    Table,
    /// The LL(1) table, with its conflicts.
    Ll1Table,
    /// The transitions between the states.
    Automaton,
}

/// How to show a [`View`]. By default as aligned text, in full, and for the grammar's own table.
#[derive(Clone, Debug)]
pub struct ShowOptions {
    pub(super) format: TextFormat,
    pub(super) build: BuildOptions,
    pub(super) states: Option<Vec<usize>>,
    pub(super) closure: bool,
}

impl ShowOptions {
    /// Text and Markdown have a legend. CSV is one table and nothing else.
    #[must_use]
    pub fn format(self, format: TextFormat) -> Self {
        Self { format, ..self }
    }

    /// Shows the automaton that these options build.
    #[must_use]
    pub fn build_options(self, build: BuildOptions) -> Self {
        Self { build, ..self }
    }

    /// Shows only these states, in rising order. A view without states is the same either way.
    #[must_use]
    pub fn states(self, states: impl IntoIterator<Item = usize>) -> Self {
        Self { states: Some(states.into_iter().collect()), ..self }
    }

    /// With `false`, [`View::States`] lists only kernel items.
    #[must_use]
    pub fn closure(self, closure: bool) -> Self {
        Self { closure, ..self }
    }
}

impl Default for ShowOptions {
    fn default() -> Self {
        Self {
            format: TextFormat::Text,
            build: BuildOptions::default(),
            states: None,
            closure: true,
        }
    }
}

/// Why a [`View`] cannot be shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShowError {
    /// An automaton could not be built.
    Build(BuildError),
    /// A state was asked for that the automaton lacks.
    #[non_exhaustive]
    NoSuchState {
        /// The number that was asked for.
        state: usize,
        /// How many states there are.
        count: usize,
    },
}

impl From<BuildError> for ShowError {
    fn from(error: BuildError) -> Self {
        Self::Build(error)
    }
}

impl fmt::Display for ShowError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(error) => error.fmt(out),
            Self::NoSuchState { state, count } => {
                write!(out, "there is no state {state}: the states are 0 to {}", count - 1)
            }
        }
    }
}

impl std::error::Error for ShowError {}
