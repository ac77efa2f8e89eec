//! Everything that a parse needs once the tables exist.

mod ids;
mod span;

pub use ids::{NonterminalId, RuleId, StateId, Symbol, TerminalId};
pub use span::{Position, Span};
