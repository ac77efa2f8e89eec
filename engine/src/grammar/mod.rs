//! Grammars: the model, its sets, and one reader a format.

pub(crate) mod bits;
pub(crate) mod jagged;
mod model;
pub(crate) mod relation;

pub(crate) use model::{Associativity, Precedence, TokenRule};
pub use model::{Grammar, TableKind};
