//! Typed views of the trees of a grammar without Rust actions.

use super::writer::Writer;
use crate::grammar::Grammar;
use crate::runtime::Tables;

/// Adds items to a module that has `Parser`, `tables` and `terminals`.
pub(super) fn emit(_: &Grammar, _: &Tables, _: &mut Writer) {}
