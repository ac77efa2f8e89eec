//! Refuses a grammar whose empty derivations multiply.
//!
//! With `a0: a1 a1; a1: a2 a2; … a80: %empty`, a parser makes 2^80 reductions between two tokens,
//! and so does whatever tries a token or unfolds the forest. One check here spares all of those
//! loops a count of their own. It takes each symbol's largest empty tree, since conflicts decide
//! which is built. A way round a cycle counts as a leaf: no driver follows one.

use crate::build::BuildError;
use crate::build::error::Cause;
use crate::grammar::Grammar;
use crate::runtime::{NonterminalId, Symbol};

pub(super) fn check(grammar: &Grammar, limit: usize) -> Result<(), BuildError> {
    // 0 before a nonterminal is reached, and 1 while it is on the path.
    let mut sizes = vec![0_usize; grammar.nonterminals.len()];
    let nullable = grammar.nonterminals().filter(|&it| grammar.is_nullable(it));
    let mut pending: Vec<_> = nullable.map(Visit::Enter).collect();
    pending.reverse();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Enter(symbol) if sizes[symbol.index()] > 0 => {}
            Visit::Enter(symbol) => {
                sizes[symbol.index()] = 1;
                pending.push(Visit::Leave(symbol));
                pending.extend(empty_rules(grammar, symbol).flatten().map(Visit::Enter));
            }
            Visit::Leave(symbol) => {
                let trees = empty_rules(grammar, symbol)
                    .map(|rhs| rhs.map(|it| sizes[it.index()]).fold(1, usize::saturating_add));
                sizes[symbol.index()] = trees.max().unwrap_or(1);
                if sizes[symbol.index()] > limit {
                    let symbol = grammar.name(symbol).to_owned();
                    return Err(Cause::EmptyTree { symbol, limit }.into());
                }
            }
        }
    }
    Ok(())
}

enum Visit {
    Enter(NonterminalId),
    Leave(NonterminalId),
}

/// The right sides of `symbol` that can derive the empty string.
fn empty_rules(
    grammar: &Grammar,
    symbol: NonterminalId,
) -> impl Iterator<Item = impl Iterator<Item = NonterminalId>> {
    let sides = grammar.rules_of[symbol.index()].iter().map(|&rule| grammar.rhs(rule));
    let empty = sides.filter(|rhs| rhs.iter().all(|&it| grammar.derives_empty(it)));
    empty.map(|rhs| rhs.iter().copied().filter_map(Symbol::nonterminal))
}
