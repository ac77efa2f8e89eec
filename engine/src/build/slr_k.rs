//! SLR(k) decisions, after DeRemer, "Simple LR(k) Grammars" (1971).
//!
//! A reduction can succeed only before FOLLOW_k of its left side, and a shift only before FIRST_k of
//! the rest of one of its items and what follows that. Each cell with several actions gets a trie over
//! those strings, which goes only as deep as two actions share a prefix.

use std::collections::BTreeMap;

use super::prefixes::{Prefix, Prefixes};
use super::resolve::Actions;
use super::{Automaton, BuildError};
use crate::grammar::bits::BitRow;
use crate::runtime::TerminalId;
use crate::runtime::tables::{Branch, Verdict};

#[derive(Debug, Default)]
pub(crate) struct Tries {
    /// Each cell as its state and the branch of its terminal, in order.
    pub(crate) roots: Vec<(usize, Branch)>,
    pub(crate) nodes: Vec<Vec<Branch>>,
    /// The most tokens that a decision looks at.
    pub(crate) depth: usize,
}

/// A cell in which k tokens are not enough.
#[derive(Debug)]
pub(crate) struct Doubt {
    pub(crate) state: usize,
    pub(crate) lookahead: Vec<TerminalId>,
    /// The actions that allow it, as indices among those of the cell: a shift first, then reductions.
    pub(crate) actions: Vec<usize>,
}

/// The tries for all conflicts of an automaton, or the first doubt.
pub(crate) fn build(
    automaton: &Automaton<'_>,
    k: usize,
) -> Result<Result<Tries, Doubt>, BuildError> {
    let prefixes = Prefixes::new(automaton.grammar, automaton.options.max_lookahead_steps);
    let mut builder = Builder { k, prefixes, tries: Tries::default(), forks: Vec::new() };
    let mut actions = Actions::new(automaton.grammar);
    for state in automaton.kept.iter().map(|&state| state as usize) {
        automaton.load_actions(state, &mut actions);
        for terminal in actions.contested().map(TerminalId::new) {
            let rivals = builder.rivals(automaton, state, &actions, terminal)?;
            let root = builder.branch(terminal, rivals, 0);
            builder.tries.roots.push((state, root));
            if let Some(doubt) = builder.grow(state)? {
                return Ok(Err(doubt));
            }
        }
    }
    Ok(Ok(builder.tries))
}

/// An action of the cell, and the tokens seen so far as a prefix of what it allows.
type Rival = (usize, Prefix);

/// A node that is still to be filled.
struct Fork {
    node: usize,
    /// The terminal that leads to it, and how many come before that one.
    terminal: TerminalId,
    depth: usize,
    rivals: Vec<Rival>,
    /// How many prefixes there were when it was found.
    prefix_count: usize,
}

struct Builder<'g> {
    k: usize,
    prefixes: Prefixes<'g>,
    tries: Tries,
    forks: Vec<Fork>,
}

impl Builder<'_> {
    /// The actions of a cell that its terminal can follow.
    fn rivals(
        &mut self,
        automaton: &Automaton<'_>,
        state: usize,
        actions: &Actions,
        terminal: TerminalId,
    ) -> Result<Vec<Rival>, BuildError> {
        let Automaton { grammar, lr0, states, .. } = automaton;
        self.prefixes.truncate(0);
        let mut empty = Vec::new();
        if actions.shifts.has(terminal.index()) {
            empty.push(self.prefixes.at(lr0.items_before(states.core(state), terminal.into()))?);
        }
        for rule in actions.reductions_on(terminal.index()) {
            empty.push(self.prefixes.after(grammar.lhs(rule))?);
        }
        let allows = |&(_, prefix): &Rival| self.prefixes.next(prefix).any(|next| next == terminal);
        Ok(empty.into_iter().enumerate().filter(allows).collect())
    }

    fn branch(&mut self, terminal: TerminalId, rivals: Vec<Rival>, depth: usize) -> Branch {
        self.tries.depth = self.tries.depth.max(depth + 1);
        if rivals.len() < 2 {
            // Where no action can succeed, any leads to the error.
            let action = rivals.first().map_or(0, |&(action, _)| action);
            return Branch::new(terminal, Verdict::Take(action));
        }
        let (node, prefix_count) = (self.tries.nodes.len(), self.prefixes.len());
        self.tries.nodes.push(Vec::new());
        self.forks.push(Fork { node, terminal, depth, rivals, prefix_count });
        Branch::new(terminal, Verdict::Look(node))
    }

    /// Fills the open nodes depth first, which soon finds a doubt if there is one.
    fn grow(&mut self, state: usize) -> Result<Option<Doubt>, BuildError> {
        let mut path = Vec::new();
        while let Some(Fork { node, terminal, depth, rivals, prefix_count }) = self.forks.pop() {
            path.truncate(depth);
            path.push(terminal);
            if path.len() >= self.k {
                let actions = rivals.into_iter().map(|(action, _)| action).collect();
                return Ok(Some(Doubt { state, lookahead: path, actions }));
            }
            self.prefixes.truncate(prefix_count);
            let mut by_terminal = BTreeMap::<_, Vec<Rival>>::new();
            for (action, prefix) in rivals {
                let longer = self.prefixes.extend(prefix, terminal)?;
                for next in self.prefixes.next(longer) {
                    by_terminal.entry(next).or_default().push((action, longer));
                }
            }
            let branches = by_terminal.into_iter();
            self.tries.nodes[node] =
                branches.map(|(next, rivals)| self.branch(next, rivals, depth + 1)).collect();
        }
        Ok(None)
    }
}
