//! What the fuzz targets check. Each check takes any bytes, and panics if the engine is at fault.
//!
//! Nothing here knows of libFuzzer, so an ordinary test can replay what it has found.

mod corpus;
mod drivers;
mod idle;
mod outcome;
mod plain;
mod readers;
mod recovery;
mod rich;
mod scanner;
mod tables;

pub use corpus::corpus;
pub use drivers::drivers;
pub use readers::{cup, happy, lexer, textbook, yacc};
pub use recovery::recovery;
pub use scanner::scanner;
pub use tables::tables;

/// A check. It tells how far the bytes got.
pub type Check = fn(&[u8]) -> Reach;

/// Every check, by the name of its target.
pub const CHECKS: &[(&str, Check)] = &[
    ("corpus", corpus),
    ("cup", cup),
    ("drivers", drivers),
    ("happy", happy),
    ("lexer", lexer),
    ("recovery", recovery),
    ("scanner", scanner),
    ("tables", tables),
    ("textbook", textbook),
    ("yacc", yacc),
];

/// How far some bytes got. Tests use it to show that a check does not pass for lack of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// They gave no tables.
    Refused,
    /// There were tables, which accepted no input.
    Built,
    /// An input was accepted.
    Accepted,
}

impl Reach {
    fn of_tables(has_accepted: bool) -> Self {
        if has_accepted { Self::Accepted } else { Self::Built }
    }
}

/// Builds tables on the calling thread from now on, so that an input always has the same coverage.
pub fn stay_on_this_thread() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("nothing has been built yet");
}
