//! The references that Spinney is compared with.
//!
//! Nothing here depends on the engine or borrows its algorithms. Each answer is worked out straight
//! from its definition, slowly and with plain recursion, so this suits only small grammars and inputs
//! of a dozen tokens.

mod chart;
mod derivation;
mod grammar;
mod longest_match;
mod lookahead;
mod prefix;
mod tokenisation;

pub use chart::{Chart, Count, Part};
pub use derivation::Derivation;
pub use grammar::{Associativity, Level, PlainGrammar, Rule, Symbol};
pub use longest_match::Patterns;
pub use lookahead::{Lookaheads, Strings};
pub use prefix::{Rejection, rejection};
pub use tokenisation::{Change, PlainLexer, TokenRule, Tokens};

/// Runs the Rust in the manual. The engine cannot, since its package holds no such files.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/embedding.md")]
    mod embedding {}
}
