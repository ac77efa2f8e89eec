//! Generated parsers, compiled and run.

mod actions;
mod corpus;
mod faults;
