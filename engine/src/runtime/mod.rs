//! Everything that a parse needs once the tables exist.
//!
//! An [`Input`] yields batches of tokens, a driver turns them into shifts and reductions, and a
//! sink records those as a [`Tree`]. What is ambiguous stays packed beside it, in a [`Forest`].

mod arena;
pub(crate) mod driver;
mod error;
mod forest;
mod ids;
mod input;
pub(crate) mod packed;
mod parser;
pub(crate) mod scanner;
pub(crate) mod sink;
mod span;
pub(crate) mod tables;
pub(crate) mod token;
mod tree;

pub use error::{ErrorKind, ParseError};
pub use forest::{Ambiguity, Forest, TreeCount};
pub(crate) use ids::define_id;
pub use ids::{NonterminalId, RuleId, Symbol, TerminalId};
pub use input::Input;
pub use parser::{Driver, Parser};
pub use span::{Position, Span};
pub use tables::Tables;
pub use token::Token;
pub use tree::{Node, Tree, Visit};
