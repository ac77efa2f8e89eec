//! Builds the scanner's table from the grammar's patterns.

mod fold;
mod product;

use super::BuildError;
use super::error::Cause;
use crate::grammar::Grammar;
use crate::runtime::scanner::ScannerTable;

pub(super) fn build(grammar: &Grammar) -> Result<Option<ScannerTable>, BuildError> {
    if grammar.token_rules.is_empty() {
        return Ok(None);
    }
    if grammar.terminals.len() > usize::from(u16::MAX) {
        return Err(Cause::TooManyTerminals.into());
    }
    Ok(Some(fold::fold(&product::build(&grammar.token_rules)?)))
}
