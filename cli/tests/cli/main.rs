//! Tests that run the `spinney` command as a user would: one binary, and a module for each theme.

mod batches;
mod bench;
mod check;
mod classify;
mod compile;
mod conflicts;
mod display;
mod encodings;
mod formats;
mod fuzz;
mod generate;
mod limits;
mod manuals;
mod messages;
mod options;
mod pages;
mod pictures;
mod random_grammars;
mod recovery;
mod report;
mod show;
mod streams;
mod support;
mod trace;
