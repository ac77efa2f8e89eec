//! Strategies for property tests with proptest. They need the feature `proptest`.

mod grammars;
mod sentences;

pub use grammars::grammars;
pub use sentences::{sentences, texts};
