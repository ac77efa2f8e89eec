//! Strategies for property tests with proptest. They need the feature `proptest`.
