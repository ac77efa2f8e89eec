//! Grammars: the model, its sets, and one reader a format.
//!
//! A reader turns text into a format-neutral draft, and the passes turn that into a [`Grammar`].

pub(crate) mod bits;
pub mod builder;
mod cup;
mod diagnostic;
mod draft;
mod format;
mod happy;
pub(crate) mod jagged;
mod lex;
pub(crate) mod lexicon;
pub(crate) mod line_ends;
mod model;
pub(crate) mod outline;
mod passes;
pub(crate) mod program;
mod read;
pub(crate) mod relation;
mod reporter;
mod saved;
#[cfg(feature = "serde")]
mod serialize;
mod stream;
mod table_kind;
mod textbook;
mod typography;
mod yacc;

pub use diagnostic::{Diagnostic, GrammarError, Severity};
pub use format::{Format, UnknownFormat};
pub use model::Grammar;
pub(crate) use model::{Associativity, Precedence};
pub use read::ReadOptions;
pub use table_kind::{TableKind, UnknownTableKind};
pub(crate) use yacc::rust_pieces;
