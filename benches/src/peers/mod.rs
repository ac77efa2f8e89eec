//! The contestants, one file a tool.

pub mod bison;
pub mod builders;
pub mod by_hand;
pub mod command;
pub mod explainers;
pub mod fuzzer;
#[cfg(feature = "generators")]
pub mod generated;
#[cfg(feature = "generators")]
pub mod lalrpop;
pub mod lean;
pub mod lrpar;
mod process;
#[cfg(feature = "generators")]
pub mod rustemo;
pub mod scanners;
pub mod spinney;
pub mod tree_sitter;
