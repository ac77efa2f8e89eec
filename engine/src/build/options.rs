//! What a caller can ask of a build.

use std::sync::Arc;

use super::budget::{Budget, Progress};
use crate::grammar::{Grammar, TableKind};
use crate::runtime::Lexing;

/// How to build an [`Automaton`](super::Automaton). By default, as the grammar says.
#[derive(Clone, Debug)]
pub struct BuildOptions {
    pub(crate) table: Option<TableKind>,
    pub(crate) lexing: Option<Lexing>,
    pub(crate) precedence: bool,
    pub(crate) compact: Option<bool>,
    pub(crate) lookahead: usize,
    pub(crate) max_lookahead_steps: u64,
    pub(crate) max_dfa_states: usize,
    pub(crate) max_empty_nodes: usize,
    pub(crate) unit_nodes: bool,
    /// For each rule whether it is hidden, in place of what the grammar and `unit_nodes` say.
    pub(crate) hidden_rules: Option<Vec<bool>>,
    pub(crate) budget: Budget,
}

impl BuildOptions {
    /// The default of [`Self::max_states`].
    pub const DEFAULT_MAX_STATES: usize = 10_000_000;
    /// The default of [`Self::max_memory`]: 4 GiB.
    pub const DEFAULT_MAX_MEMORY: u64 = 4 << 30;
    /// The default of [`Self::max_lookahead_steps`].
    pub const DEFAULT_MAX_LOOKAHEAD_STEPS: u64 = 20_000_000;
    /// The default of [`Self::max_dfa_states`].
    pub const DEFAULT_MAX_DFA_STATES: usize = 250_000;
    /// The default of [`Self::max_empty_nodes`].
    pub const DEFAULT_MAX_EMPTY_NODES: usize = 100_000;

    /// Builds this kind of table, and not the one that `%define lr.type` names, or LALR(1).
    #[must_use]
    pub fn table(self, kind: TableKind) -> Self {
        Self { table: Some(kind), ..self }
    }

    /// Scans text in this way, and not in the one that `%define lexing` names.
    #[must_use]
    pub fn lexing(self, lexing: Lexing) -> Self {
        Self { lexing: Some(lexing), ..self }
    }

    /// With `false`, precedence declarations and `%dprec` settle nothing.
    #[must_use]
    pub fn precedence(self, precedence: bool) -> Self {
        Self { precedence, ..self }
    }

    /// With more than 1, the tables settle each conflict by looking at up to this many tokens, as
    /// SLR(k) does. If that is not enough for one of them, there are no tables.
    #[must_use]
    pub fn lookahead(self, lookahead: usize) -> Self {
        Self { lookahead, ..self }
    }

    /// Gives up on lookahead of more than one token after this many steps, of one item each.
    #[must_use]
    pub fn max_lookahead_steps(self, max_lookahead_steps: u64) -> Self {
        Self { max_lookahead_steps, ..self }
    }

    /// With `false`, a rule of one symbol leaves no node in a tree and calls no action: the symbol
    /// stands in its place. That makes for leaner trees and faster actions.
    #[must_use]
    pub fn unit_nodes(self, unit_nodes: bool) -> Self {
        Self { unit_nodes, ..self }
    }

    /// Chooses small tables or full rows. Both parse alike. By default the rows are full, which is
    /// faster, as long as they fit a processor's cache.
    #[must_use]
    pub fn compact(self, compact: bool) -> Self {
        Self { compact: Some(compact), ..self }
    }

    /// Refuses an automaton with more states than this, counted before precedence.
    #[must_use]
    pub fn max_states(self, max_states: usize) -> Self {
        Self { budget: Budget { max_states, ..self.budget }, ..self }
    }

    /// Refuses to go on once the automaton and its tables hold more bytes than this.
    #[must_use]
    pub fn max_memory(self, max_memory: u64) -> Self {
        Self { budget: Budget { max_memory, ..self.budget }, ..self }
    }

    /// Refuses token patterns whose automaton has more states than this, or than 2²³. Each stage of
    /// building it may take 256 bytes for each state allowed.
    #[must_use]
    pub fn max_dfa_states(self, max_dfa_states: usize) -> Self {
        Self { max_dfa_states, ..self }
    }

    /// Refuses tables for a grammar in which a tree of the empty string has more nodes than this.
    /// A parser builds such a tree in one step, and it can double with each rule.
    #[must_use]
    pub fn max_empty_nodes(self, max_empty_nodes: usize) -> Self {
        Self { max_empty_nodes, ..self }
    }

    /// Calls `report` every few thousand states.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { budget: Budget { on_progress: Some(Arc::new(report)), ..self.budget }, ..self }
    }

    /// The default options, with the limits of these.
    pub(crate) fn only_limits(&self) -> Self {
        let Self { max_lookahead_steps, max_dfa_states, max_empty_nodes, .. } = *self;
        let budget = self.budget.clone();
        Self { max_lookahead_steps, max_dfa_states, max_empty_nodes, budget, ..Self::default() }
    }

    pub(crate) fn lexing_of(&self, grammar: &Grammar) -> Lexing {
        self.lexing.unwrap_or(grammar.settings.lexing)
    }
}

impl Default for BuildOptions {
    fn default() -> Self {
        let (max_states, max_memory) = (Self::DEFAULT_MAX_STATES, Self::DEFAULT_MAX_MEMORY);
        let budget = Budget { max_states, max_memory, on_progress: None };
        Self {
            table: None,
            lexing: None,
            precedence: true,
            compact: None,
            unit_nodes: true,
            hidden_rules: None,
            lookahead: 1,
            max_lookahead_steps: Self::DEFAULT_MAX_LOOKAHEAD_STEPS,
            max_dfa_states: Self::DEFAULT_MAX_DFA_STATES,
            max_empty_nodes: Self::DEFAULT_MAX_EMPTY_NODES,
            budget,
        }
    }
}
