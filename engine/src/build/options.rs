//! What a caller can ask of a build.

use crate::grammar::TableKind;

/// How to build an [`Automaton`](super::Automaton). By default, as the grammar says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuildOptions {
    pub(crate) table: Option<TableKind>,
    pub(crate) precedence: bool,
}

impl BuildOptions {
    /// Builds this kind of table, and not the one that `%define lr.type` names, or LALR(1).
    #[must_use]
    pub fn table(self, kind: TableKind) -> Self {
        Self { table: Some(kind), ..self }
    }

    /// With `false`, precedence declarations settle no conflict.
    #[must_use]
    pub fn precedence(self, precedence: bool) -> Self {
        Self { precedence, ..self }
    }
}

impl Default for BuildOptions {
    fn default() -> Self {
        Self { table: None, precedence: true }
    }
}
