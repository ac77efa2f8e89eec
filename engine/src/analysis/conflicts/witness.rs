//! Makes an [`Example`] of the events of a search, if the table allows each of its steps.

use super::atlas::Atlas;
use super::search::Effort;
use super::trial::Event;
use super::{DerivationNode, Example};
use crate::analysis::ConflictItem;
use crate::build::items::Item;
use crate::grammar::Grammar;
use crate::runtime::{Symbol, TerminalId};

/// A derivation with more nodes than this explains nothing.
const MOST_NODES: usize = 50_000;

/// A whole derivation that takes one action of a conflict.
pub(super) struct Witness<'w> {
    pub(super) item: Item,
    /// The states at the conflict, from the top down to the first.
    pub(super) stack: &'w [u32],
    /// What happens from the conflict on.
    pub(super) events: &'w [Event],
}

impl Witness<'_> {
    /// The example that shows the top `depth` symbols of the stack and the first `shown` events.
    ///
    /// `None` if the table forbids a step. A search does not look into the yields of leaves, where
    /// precedence may have removed one.
    pub(super) fn to_example<'g>(
        &self,
        atlas: &Atlas<'_, 'g>,
        (depth, shown): (usize, usize),
        effort: &mut Effort,
    ) -> Option<Example<'g>> {
        let leaves = self.stack.iter().rev().skip(1).map(|&state| Event::Leaf(atlas.symbol(state)));
        let before: Vec<_> = leaves.collect();
        let head = spell_out(atlas, &before, effort)?;
        let steps = [&head[..], &spell_out(atlas, self.events, effort)?].concat();
        let mut tokens = tokens_of(&steps);
        let Some(&Event::Reduce(accept)) = steps.last() else { return None };
        if !is_allowed(atlas, &steps[..steps.len() - 1], &tokens) {
            return None;
        }
        let [ref selector @ .., Symbol::Nonterminal(start), _] = *atlas.grammar.rhs(accept) else {
            return None;
        };
        tokens.drain(..selector.len());
        while tokens.pop_if(|token| *token == TerminalId::END).is_some() {}
        let position = (tokens_of(&head).len() - selector.len()).min(tokens.len());
        let item = ConflictItem::new(atlas.automaton, self.item);
        let postorder = [&before[before.len() - depth..], &self.events[..shown]].concat();
        let derivation = to_preorder(atlas.grammar, &postorder, depth, item.dot());
        let is_input = !tokens.contains(&TerminalId::END);
        is_input.then_some(Example { item, start, tokens, position, derivation })
    }
}

/// Replaces each leaf that is a nonterminal with its shortest derivation.
fn spell_out(atlas: &Atlas<'_, '_>, events: &[Event], effort: &mut Effort) -> Option<Vec<Event>> {
    let (mut steps, mut pending) = (Vec::new(), Vec::from_iter(events.iter().rev().copied()));
    while let Some(event) = pending.pop().filter(|_| steps.len() <= MOST_NODES) {
        if let Event::Leaf(Symbol::Nonterminal(nonterminal)) = event {
            let rule = atlas.yields.shortest_rule(nonterminal)?;
            pending.push(Event::Reduce(rule));
            pending.extend(atlas.grammar.rhs(rule).iter().rev().copied().map(Event::Leaf));
        } else {
            steps.push(event);
        }
    }
    effort.steps += steps.len() as u64;
    (steps.len() <= MOST_NODES).then_some(steps)
}

fn tokens_of(steps: &[Event]) -> Vec<TerminalId> {
    let token = |step: &Event| match step {
        Event::Leaf(symbol) => symbol.terminal(),
        Event::Reduce(_) => None,
    };
    steps.iter().filter_map(token).collect()
}

/// Whether the table has each of these shifts and reductions.
fn is_allowed(atlas: &Atlas<'_, '_>, steps: &[Event], tokens: &[TerminalId]) -> bool {
    let (mut states, mut position) = (vec![0], 0);
    steps.iter().all(|&step| {
        let (state, next) = (states[states.len() - 1], tokens[position]);
        let (is_allowed, symbol) = match step {
            Event::Leaf(symbol) => {
                position += 1;
                (atlas.shifts(state, next), symbol)
            }
            Event::Reduce(rule) => {
                states.truncate(states.len() - atlas.grammar.rhs(rule).len());
                (atlas.reduces(state, rule, next), atlas.grammar.lhs(rule).into())
            }
        };
        states.push(atlas.target(states[states.len() - 1], symbol));
        is_allowed
    })
}

/// The event at the index `conflict` is the shift or the reduction that competes.
fn to_preorder(
    grammar: &Grammar,
    postorder: &[Event],
    conflict: usize,
    dot: usize,
) -> Vec<DerivationNode> {
    let (mut roots, mut children) = (Vec::new(), Vec::new());
    for (index, event) in postorder.iter().enumerate() {
        let count = if let &Event::Reduce(rule) = event { grammar.rhs(rule).len() } else { 0 };
        children.push(roots.split_off(roots.len() - count));
        roots.push(index);
    }
    let owner = match postorder[conflict] {
        Event::Reduce(_) => Some(conflict),
        Event::Leaf(_) => children.iter().position(|children| children.contains(&conflict)),
    };
    let (mut nodes, mut pending) = (Vec::new(), vec![(postorder.len() - 1, 0)]);
    while let Some((index, depth)) = pending.pop() {
        let (symbol, rule) = match postorder[index] {
            Event::Leaf(symbol) => (symbol, None),
            Event::Reduce(rule) => (grammar.lhs(rule).into(), Some(rule)),
        };
        nodes.push(DerivationNode {
            symbol,
            depth,
            rule,
            dot: (owner == Some(index)).then_some(dot),
        });
        pending.extend(children[index].iter().rev().map(|&child| (child, depth + 1)));
    }
    nodes
}
