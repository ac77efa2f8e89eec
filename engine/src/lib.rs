//! A generalized LR parser engine.

#![cfg_attr(not(feature = "grammar"), no_std)]

extern crate alloc;

#[cfg(feature = "grammar")]
pub mod grammar;
mod runtime;

pub use runtime::{NonterminalId, Position, RuleId, Span, StateId, Symbol, TerminalId};
