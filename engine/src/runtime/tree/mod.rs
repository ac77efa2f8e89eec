//! Parse trees.

mod cursor;
mod node;
mod pieces;
mod sexp;
mod store;

use alloc::sync::Arc;
use core::fmt;

pub use cursor::Cursor;
pub use node::{Node, Visit};
pub use pieces::Piece;
pub(crate) use store::{Label, NODE_LIMIT, Store};

use super::{Input, Tables};

/// One parse tree, which borrows its input. A clone shares the same memory.
///
/// It prints as an S-expression: `(sum (sum "n") "+" "n")`.
#[derive(Clone)]
pub struct Tree<'i> {
    pub(crate) tables: Tables,
    pub(crate) input: Input<'i>,
    pub(crate) store: Arc<Store>,
}

impl Tree<'_> {
    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        Node::root(self)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), formatter)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
