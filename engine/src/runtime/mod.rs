//! Everything that a parse needs once the tables exist.
//!
//! An [`Input`] yields batches of tokens, a driver turns them into shifts and reductions, and a
//! sink records those as a [`Tree`]. What is ambiguous stays packed beside it, in a [`Forest`].

mod actions;
mod arena;
mod array;
mod cancel;
mod derived;
pub(crate) mod driver;
mod error;
pub(crate) mod express;
mod file;
mod fix;
mod flow;
mod forest;
pub mod generated;
mod ids;
mod input;
mod limits;
mod marks;
pub(crate) mod packed;
mod parser;
mod reading;
mod recovery;
pub(crate) mod scanner;
#[cfg(feature = "serde")]
pub(crate) mod serialize;
pub(crate) mod sink;
mod span;
pub(crate) mod tables;
pub(crate) mod tally;
pub(crate) mod token;
mod tree;

pub use actions::{ActionError, Actions, Children, ChildrenIter, Choice};
pub use error::{ParseError, ParseErrorKind};
pub use file::{LoadError, LoadErrorKind};
pub use fix::{Edit, Fix, Method};
pub use forest::{Ambiguity, Forest, TreeCount};
pub(crate) use ids::define_id;
pub use ids::{NonterminalId, RuleId, Symbol, TerminalId};
pub use input::{Input, IntoInput, Lexed};
pub use limits::Limit;
pub use parser::{Checkpoint, Driver, Parser, Profile, PushParser};
pub(crate) use reading::Alternative;
pub use reading::Reading;
pub use recovery::{Recovered, Recovery, Remedy};
pub use scanner::Lexing;
pub use span::{Position, Span};
pub use tables::Tables;
pub use token::Token;
pub(crate) use tree::Label;
pub use tree::{Cursor, Flaw, Node, Piece, Tree, Visit};
