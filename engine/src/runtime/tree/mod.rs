//! Parse trees.

mod cursor;
mod node;
mod pieces;
mod sexp;
mod store;
mod weave;

use alloc::sync::Arc;
use core::fmt;

pub use cursor::Cursor;
pub use node::{Flaw, Node, Visit};
pub use pieces::Piece;
pub(crate) use store::{Label, Store};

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

    /// With the flaws of `outline`, which is this tree or the forest that it is from.
    pub(crate) fn with_flaws_of(self, outline: &Store) -> Self {
        if outline.flaws.is_empty() {
            return self;
        }
        Self { store: Arc::new(outline.flaws.woven_into(&self.store.records)), ..self }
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
