//! Proves that tables are safe to run, whoever wrote the file.
//!
//! The drivers check nothing as they go. They rely on every number being in range, on each step
//! being one of a derivation, and on coming to the next token. What is proved here is just that, and
//! not that the tables accept every sentence of their rules.

mod automaton;
mod chains;
mod decisions;
mod graph;
mod ll;
mod rows;
mod rules;
mod scanner;

use automaton::Automaton;
use rows::Rows;
use rules::Rules;

use super::error::Checked;
use crate::runtime::tables::TableData;

/// Each check relies on those before it.
pub(super) fn check(data: &TableData) -> Checked {
    let rules = Rules::check(data)?;
    let rows = Rows::check(data)?;
    Automaton::check(data, &rules, &rows)?;
    decisions::check(data, &rows)?;
    ll::check(data, &rules)?;
    let terminal_count = data.vocabulary.terminal_count();
    data.scanner.iter().try_for_each(|table| scanner::check(table, terminal_count))
}
