//! For each cell with several actions, a trie that picks one by the tokens that follow.

use bytemuck::{Pod, Zeroable};

use super::{Array, Lists, State};
use crate::runtime::TerminalId;

/// Empty unless the table was built with more than one token of lookahead.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Decisions {
    /// Sorted by state and terminal.
    pub(crate) roots: Array<Root>,
    /// The branches of each node, sorted by terminal.
    pub(crate) nodes: Lists<Branch>,
}

/// The branch that the first token takes in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Root {
    pub(crate) state: State,
    pub(crate) branch: Branch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Branch {
    pub(crate) terminal: TerminalId,
    /// A packed [`Verdict`], with its kind in the low bit.
    verdict: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// The action with this index among those of the cell.
    Take(usize),
    /// Look up the next token in this node.
    Look(usize),
}

impl Decisions {
    pub(crate) fn first(&self, state: State, terminal: TerminalId) -> Option<Verdict> {
        let key = |root: &Root| (root.state, root.branch.terminal);
        let index = self.roots.binary_search_by_key(&(state, terminal), key).ok()?;
        Some(self.roots[index].branch.verdict())
    }

    pub(crate) fn next(&self, node: usize, terminal: TerminalId) -> Option<Verdict> {
        let branches = &self.nodes[node];
        let index = branches.binary_search_by_key(&terminal, |branch| branch.terminal).ok()?;
        Some(branches[index].verdict())
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.roots.size_in_bytes() + self.nodes.size_in_bytes()
    }
}

impl Branch {
    pub(crate) fn new(terminal: TerminalId, verdict: Verdict) -> Self {
        let verdict = match verdict {
            Verdict::Take(action) => action << 1,
            Verdict::Look(node) => node << 1 | 1,
        };
        Self { terminal, verdict: verdict as u32 }
    }

    pub(crate) fn verdict(self) -> Verdict {
        let payload = self.verdict as usize >> 1;
        if self.verdict & 1 == 0 { Verdict::Take(payload) } else { Verdict::Look(payload) }
    }
}
