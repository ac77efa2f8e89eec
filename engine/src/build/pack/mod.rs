//! Packs an automaton into the flat arrays that drivers read.

mod chains;
mod compact;
mod decisions;
mod dense;
mod empty_trees;
mod loops;
mod rows;
mod vocabulary;

use std::sync::Arc;

use loops::Loops;
use rows::{Rows, Style};

use super::{Automaton, BuildError, BuildOptions, ll1, scanner};
use crate::Tables;
use crate::grammar::Grammar;
use crate::runtime::tables::{Lists, Ll, RuleInfo, Table, TableData};
use crate::runtime::{Lexing, RuleId};

impl Tables {
    /// The tables that the grammar asks for. [`Automaton`] gives more choice, and the conflicts.
    pub fn build(grammar: &Grammar) -> Result<Self, BuildError> {
        Automaton::build(grammar, &BuildOptions::default())?.tables()
    }
}

impl Automaton<'_> {
    /// Packs it for a [`Parser`](crate::Parser), together with a scanner for the grammar's patterns.
    pub fn tables(&self) -> Result<Tables, BuildError> {
        self.pack(Style::Fast)
    }

    /// Tables for looking into a parse: a [`State`](crate::runtime::tables::State) is the number
    /// that users see, each step is one of the textbook's, and helpers leave nodes. No scanner.
    pub(crate) fn plain_tables(&self) -> Result<Tables, BuildError> {
        self.pack(Style::Plain)
    }

    fn pack(&self, style: Style) -> Result<Tables, BuildError> {
        let grammar = self.grammar;
        empty_trees::check(grammar, self.options.max_empty_nodes)?;
        let loops = Loops::find(grammar);
        // The start symbol must not be reduced before it is known where its readings end.
        let is_forked = self.options.lexing_of(grammar) == Lexing::Ambiguous;
        let rows = Rows::new(self, loops.may_loop || is_forked, style);
        let vocabulary = vocabulary::pack(self, &loops, style);
        let scanner =
            || if style == Style::Fast { scanner::build(grammar, &self.options) } else { Ok(None) };
        let (packed, scanner) = rayon::join(|| pack(&rows, &vocabulary.rules), scanner);
        let (table, chains) = packed?;
        let settings = &grammar.settings;
        Ok(Tables(Arc::new(TableData {
            has_ranks: vocabulary.rules.iter().any(|rule| rule.dynamic_precedence != 0),
            vocabulary,
            table,
            conflicts: rows.conflicts.slices().iter().map(|list| list.iter().copied()).collect(),
            chains,
            decisions: decisions::pack(&rows)?,
            ll: ll1::first_conflict(grammar)
                .map_or_else(|| Ll::Table(ll1::table(grammar)), Ll::Conflict),
            starts: rows.starts(),
            scanner: scanner?,
            may_loop: loops.may_loop,
            prefers_lr: settings.expected_shift_reduce.is_some() && !settings.glr,
        })))
    }
}

/// The table, and the rules of its chains.
fn pack(rows: &Rows<'_>, rules: &[RuleInfo]) -> Result<(Table, Lists<RuleId>), BuildError> {
    if rows.is_compact {
        Ok((Table::Compact(compact::pack(rows)?), Lists::default()))
    } else {
        dense::pack(rows, rules).map(|(table, chains)| (Table::Dense(table), chains))
    }
}
