//! Builds automata from a grammar, and packs them into [`Tables`](crate::Tables).
//!
//! The work runs on the current rayon pool, and its result is the same for any number of threads.
//!
//! ```
//! use spinney::build::{Automaton, BuildOptions};
//! use spinney::grammar::{Grammar, TableKind};
//!
//! let grammar = Grammar::read("sum.y", "%% sum: sum '+' sum | 'n' ;")?;
//! let automaton = Automaton::build(&grammar, &BuildOptions::default().table(TableKind::Lr1))?;
//! assert_eq!(automaton.conflict_counts().shift_reduce, 1);
//!
//! let forest = spinney::Parser::new(&automaton.tables()?).parse_forest("n+n+n")?;
//! assert_eq!(forest.count().to_u64(), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod budget;
mod canonical;
mod error;
mod expectations;
mod flow;
mod frontier;
mod idle_precedence;
mod ielr;
mod interner;
mod item_sets;
pub(crate) mod items;
mod lalr;
pub(crate) mod ll1;
mod lr0;
mod options;
mod pack;
mod prefixes;
mod propagation;
pub(crate) mod resolve;
pub(crate) mod scanner;
mod slr;
pub(crate) mod slr_k;
mod states;
#[cfg(test)]
mod tests;

pub use automaton::{Automaton, ConflictCounts};
pub use budget::{Progress, Stage};
pub use error::{BuildError, BuildErrorKind};
pub(crate) use item_sets::ItemSets;
pub use options::BuildOptions;
pub(crate) use prefixes::{Prefix, Prefixes};
pub(crate) use resolve::Actions;
