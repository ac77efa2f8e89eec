//! Builds sentences to order: the shortest for a symbol, or one that takes a given action.
//!
//! The work is done on *forms*, strings of terminals and nonterminals. A form is that of `$accept`,
//! so it ends in `$end`, and [`Yields::trim`] makes an input of it once it is all terminals.

mod beginnings;
mod contexts;
mod paths;
mod yields;

pub(crate) use contexts::{Contexts, Move};
pub(crate) use paths::Paths;
pub(crate) use yields::{NEVER, Yields};
