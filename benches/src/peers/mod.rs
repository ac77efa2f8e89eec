//! The contestants, one file a tool.

pub mod bison;
pub mod builders;
pub mod fuzzer;
mod process;
pub mod spinney;
pub mod tree_sitter;
