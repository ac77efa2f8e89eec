//! A generalized LR parser engine.
//!
//! It builds LR tables in parallel, parses at deterministic speed wherever the grammar allows, and
//! forks over a graph-structured stack where it does not.
//!
//! ```
//! use spinney::{Parser, Tables, grammar::Grammar};
//!
//! let grammar = Grammar::read("sum.y", "%token N /[0-9]+/ %skip / +/ %% e: e '+' e | N ;")?;
//! let mut parser = Parser::new(&Tables::build(&grammar)?);
//!
//! assert_eq!(parser.parse("1 + 2")?.to_string(), r#"(e (e "1") "+" (e "2"))"#);
//! assert_eq!(parser.parse_forest("1 + 2 + 3 + 4")?.count().to_u64(), Some(5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![cfg_attr(not(feature = "grammar"), no_std)]
// Without the layers above, part of each layer has no caller.
#![cfg_attr(
    not(all(feature = "codegen", feature = "fuzz", feature = "report")),
    allow(dead_code, unused_imports)
)]
#![warn(missing_debug_implementations)]

extern crate alloc;

#[cfg(feature = "analysis")]
pub mod analysis;
#[cfg(feature = "build")]
pub mod build;
#[cfg(feature = "codegen")]
pub mod codegen;
#[cfg(feature = "grammar")]
pub mod encoding;
#[cfg(feature = "fuzz")]
pub mod fuzz;
#[cfg(feature = "grammar")]
pub mod grammar;
#[cfg(feature = "report")]
pub mod report;
mod runtime;

#[doc(hidden)]
pub use runtime::generated;
pub use runtime::{
    ActionError, Actions, Ambiguity, Checkpoint, Children, ChildrenIter, Choice, Cursor, Driver,
    Forest, Input, IntoInput, Lexed, Lexing, Node, NonterminalId, ParseError, ParseErrorKind,
    Parser, Piece, Position, Profile, PushParser, Reading, RuleId, Span, Symbol, Tables,
    TerminalId, Token, Tree, TreeCount, Visit,
};
pub use runtime::{Edit, Fix, Flaw, Method, Recovered, Recovery, Remedy};
pub use runtime::{Limit, LoadError, LoadErrorKind};
