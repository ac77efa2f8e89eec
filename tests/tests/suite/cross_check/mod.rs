//! `cross_check` finds what is there, and all that it finds is true.

mod bison_table;
mod known;
mod random;
mod real;
mod runs;

use spinney::fuzz::{FuzzOptions, Report, cross_check};
use spinney::grammar::Grammar;

fn check(grammar: &Grammar, cases: u64) -> Report {
    cross_check(grammar, &FuzzOptions::default().cases(cases)).unwrap()
}
