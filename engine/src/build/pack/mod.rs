//! Packs an automaton into the flat arrays that drivers read.

mod chains;
mod dense;
mod loops;
mod rows;
mod vocabulary;

use std::sync::Arc;

use loops::Loops;
use rows::Rows;

use super::{Automaton, BuildError, BuildOptions, scanner};
use crate::Tables;
use crate::grammar::Grammar;
use crate::runtime::tables::TableData;

impl Tables {
    /// The tables that the grammar asks for. [`Automaton`] gives more choice, and the conflicts.
    pub fn build(grammar: &Grammar) -> Result<Self, BuildError> {
        Automaton::build(grammar, &BuildOptions::default())?.tables()
    }
}

impl Automaton<'_> {
    /// Packs it for a [`Parser`](crate::Parser), together with a scanner for the grammar's patterns.
    pub fn tables(&self) -> Result<Tables, BuildError> {
        let grammar = self.grammar;
        let loops = Loops::find(grammar);
        let rows = Rows::new(self, loops.may_loop);
        let (packed, scanner) = rayon::join(|| dense::pack(&rows), || scanner::build(grammar));
        let dense::Packed { table, conflicts, chains, starts } = packed?;
        let settings = &grammar.settings;
        Ok(Tables(Arc::new(TableData {
            vocabulary: vocabulary::pack(grammar, &loops),
            table,
            conflicts,
            chains,
            starts,
            scanner: scanner?,
            may_loop: loops.may_loop,
            prefers_lr: settings.expected_shift_reduce.is_some() && !settings.glr,
        })))
    }
}
