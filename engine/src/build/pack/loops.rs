//! Finds out whether reductions could follow one another for ever.
//!
//! A parser that reduces for ever either comes back to the same stack, and then a nonterminal
//! derives itself, or piles up empty symbols, and then the grammar has hidden left recursion.

use crate::grammar::Grammar;
use crate::grammar::relation::Relation;
use crate::runtime::Symbol;

pub(super) struct Loops {
    pub(super) may_loop: bool,
    /// For each rule, whether it is a step in some derivation of its left side from itself.
    pub(super) is_cyclic: Vec<bool>,
}

/// A nonterminal in a rule with only nullable symbols before it.
struct Corner {
    rule: usize,
    edge: (u32, u32),
    is_hidden: bool,
    /// Only nullable symbols follow it too.
    stands_alone: bool,
}

impl Loops {
    pub(super) fn find(grammar: &Grammar) -> Self {
        let corners = corners(grammar);
        let mut may_loop = on_cycles(grammar, corners.iter()).any(|corner| corner.is_hidden);
        let mut is_cyclic = vec![false; grammar.rules.len()];
        for corner in on_cycles(grammar, corners.iter().filter(|corner| corner.stands_alone)) {
            (is_cyclic[corner.rule], may_loop) = (true, true);
        }
        Self { may_loop, is_cyclic }
    }
}

fn corners(grammar: &Grammar) -> Vec<Corner> {
    let is_solid = |&symbol: &Symbol| !grammar.derives_empty(symbol);
    let mut corners = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let first_solid = rule.rhs.iter().position(is_solid).unwrap_or(rule.rhs.len());
        let last_solid = rule.rhs.iter().rposition(is_solid).unwrap_or(0);
        for (dot, symbol) in rule.rhs.iter().enumerate().take(first_solid + 1) {
            corners.extend(symbol.nonterminal().map(|corner| Corner {
                rule: index,
                edge: (rule.lhs.0, corner.0),
                is_hidden: dot > 0,
                stands_alone: dot >= last_solid,
            }));
        }
    }
    corners
}

fn on_cycles<'c>(
    grammar: &Grammar,
    corners: impl Iterator<Item = &'c Corner> + Clone,
) -> impl Iterator<Item = &'c Corner> {
    let edges: Vec<_> = corners.clone().map(|corner| corner.edge).collect();
    let component = Relation::new(grammar.nonterminals.len(), &edges).component_indices();
    corners.filter(move |corner| {
        component[corner.edge.0 as usize] == component[corner.edge.1 as usize]
    })
}
