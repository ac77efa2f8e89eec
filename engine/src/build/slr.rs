//! The two kinds whose lookaheads do not depend on the state.

use super::lr0::Lr0;
use super::states::States;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow, empty_row};
use crate::runtime::{NonterminalId, Symbol};

/// SLR(1): a rule is reduced on FOLLOW of its left side.
pub(super) fn build(grammar: &Grammar, lr0: &Lr0) -> States {
    with_lookaheads(grammar, lr0, |lhs| &grammar.sets.follow[lhs.index()])
}

/// LR(0): a rule is reduced on every terminal that some rule has, `$end` among them.
pub(super) fn build_lr0(grammar: &Grammar, lr0: &Lr0) -> States {
    let mut used = empty_row(grammar.terminals.len());
    for rule in &grammar.rules {
        // No input holds the terminal that selects a start symbol.
        let selectors = usize::from(rule.lhs == NonterminalId::ACCEPT && rule.rhs.len() == 3);
        let terminals = rule.rhs[selectors..].iter().copied().filter_map(Symbol::terminal);
        terminals.for_each(|terminal| used.insert(terminal.index()));
    }
    with_lookaheads(grammar, lr0, |_| &used)
}

fn with_lookaheads<'a>(
    grammar: &Grammar,
    lr0: &Lr0,
    lookaheads: impl Fn(NonterminalId) -> &'a [u64],
) -> States {
    let reductions = lr0.reductions.values();
    let mut rows = BitMatrix::new(reductions.len(), grammar.terminals.len());
    for (row, rule) in reductions.iter().enumerate() {
        rows[row].unite(lookaheads(grammar.rules[rule.index()].lhs));
    }
    States::new(lr0, lr0.cores(), lr0.targets.clone(), &rows)
}
