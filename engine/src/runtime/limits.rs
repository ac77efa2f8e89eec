//! How large a parse may grow.

/// Which limit a parse or the reading of a grammar has passed. For a build, the kind of its error
/// tells that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Parser::max_input_size`](super::Parser::max_input_size).
    InputSize,
    /// [`Parser::max_tree_nodes`](super::Parser::max_tree_nodes).
    TreeNodes,
    /// [`Parser::max_forest_nodes`](super::Parser::max_forest_nodes).
    ForestNodes,
    /// [`Recovery::max_errors`](super::Recovery::max_errors).
    Errors,
    /// The stacks of modes at one offset under ambiguous lexing. It is fixed.
    ModeStacks,
    /// `ReadOptions::max_size`.
    GrammarSize,
    /// `ReadOptions::max_nesting`.
    Nesting,
}

/// The most stacks of modes at one offset. Under ambiguous lexing they can double with each token.
pub(crate) const STACK_LIMIT: usize = 256;

/// The adjustable limits of one parser.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) input: u32,
    pub(crate) tree_nodes: u32,
    pub(crate) forest_nodes: u32,
}

impl Limits {
    pub(crate) const DEFAULT: Self =
        Self { input: 1 << 30, tree_nodes: 200_000_000, forest_nodes: 200_000_000 };

    /// Nodes are counted between steps, so their 32-bit ids need room above the limit.
    pub(crate) fn nodes(wanted: usize) -> u32 {
        wanted.min(1 << 30) as u32
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
