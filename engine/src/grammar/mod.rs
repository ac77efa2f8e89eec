//! Grammars: the model, its sets, and one reader a format.
//!
//! A reader turns text into a format-neutral draft, and the passes turn that into a [`Grammar`].

pub(crate) mod bits;
mod diagnostic;
mod draft;
pub(crate) mod jagged;
mod model;
mod passes;
mod read;
pub(crate) mod relation;
mod reporter;
mod table_kind;
mod yacc;

pub use diagnostic::{Diagnostic, GrammarError, Severity};
pub use model::Grammar;
pub(crate) use model::{Associativity, Precedence, TokenRule};
pub use table_kind::{TableKind, UnknownTableKind};
