//! All trees of one input.
//!
//! A forest is a flat tree in which some nodes are left open, each pointing into the packed forest.
//! The choices in two open nodes are independent, and an input without ambiguity has none.

mod ambiguity;
mod count;
mod preference;
mod reachable;
mod trees;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

pub use ambiguity::Ambiguity;
pub use count::TreeCount;
use trees::Trees;

use super::error::Fault;
use super::reading::Alternative;
use super::tree::Store;
use super::{Input, ParseError, Tables, Tree};

const MOST_READINGS_IN_ERROR: usize = 256;

/// All trees of one input, each exactly once, in at most cubic space. A clone shares the memory.
#[derive(Clone)]
pub struct Forest<'i> {
    /// A real tree only if nothing is ambiguous.
    outline: Tree<'i>,
}

impl<'i> Forest<'i> {
    /// Whether it holds more than one tree.
    pub fn is_ambiguous(&self) -> bool {
        !self.outline.store.ambiguous.is_empty()
    }

    /// The exact number of trees.
    pub fn count(&self) -> TreeCount {
        count::count(&self.outline.store)
    }

    /// One tree, chosen from the root down. Among the readings of a node it takes the one with
    ///
    /// 1. the fewest uses of rules by which a nonterminal can derive itself, which leaves out every
    ///    cycle and matters only in a grammar that has one;
    /// 2. a `%dprec`, rather than none. A lower one has already lost to a higher;
    /// 3. the earliest rule;
    /// 4. the longest first child, then the longest second, and so on. So operators without a
    ///    precedence group to the left.
    pub fn preferred_tree(&self) -> Tree<'i> {
        Trees::new(self.outline.clone()).build()
    }

    /// Each tree once, built on demand, beginning with the preferred one.
    ///
    /// If there are infinitely many, it never ends, and may never come to a given one.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'i>> + use<'i> {
        Trees::new(self.outline.clone())
    }

    /// Each nonterminal that has several readings over one span: by start, and the longer first.
    pub fn ambiguities(&self) -> Vec<Ambiguity> {
        ambiguity::find_all(&self.outline.store, &self.outline.tables.0.vocabulary.rules)
    }

    pub(crate) fn new(tables: Tables, input: Input<'i>, store: Arc<Store>) -> Self {
        Self { outline: Tree { tables, input, store } }
    }

    /// The flat part, whose open nodes point into the packed forest.
    pub(crate) fn outline(&self) -> &Tree<'i> {
        &self.outline
    }

    /// Its only tree, or an error at the first ambiguity.
    pub(crate) fn into_tree(self) -> Result<Tree<'i>, ParseError> {
        let Tree { tables, input, store } = &self.outline;
        let Some(&node) = store.ambiguous.first() else { return Ok(self.outline) };
        let (packed, vocabulary) = (&store.packed, &tables.0.vocabulary);
        let alternatives =
            Alternative::list(packed, &vocabulary.rules, node, MOST_READINGS_IN_ERROR);
        let symbol = vocabulary.rules[alternatives[0].rule.index()].lhs;
        let fault = Fault::Ambiguous(symbol, packed.nodes[node].span);
        let readings = alternatives.iter().map(|it| it.to_reading(packed, vocabulary)).collect();
        Err(ParseError::new(fault, *input, tables).with_readings(readings))
    }
}

impl fmt::Debug for Forest<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Forest");
        fields
            .field("count", &self.count())
            .field("preferred_tree", &self.preferred_tree())
            .finish()
    }
}
