//! Strategies for property tests with proptest. They need the feature `proptest`.

mod grammars;

pub use grammars::grammars;
