//! Where an input goes wrong: at the first token after which no sentence can follow.

use std::collections::BTreeSet;

use crate::chart::Chart;
use crate::grammar::{PlainGrammar, Symbol};

/// The place of a syntax error, and what could have stood there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The index of the token at fault, or the length of the input if that ends too soon.
    pub index: usize,
    /// The terminals that some sentence has there. `None` is the end of the input.
    pub expected: BTreeSet<Option<usize>>,
}

/// Why `tokens` is no sentence of a reduced grammar, or `None` if it is one.
pub fn rejection(grammar: &PlainGrammar, tokens: &[usize]) -> Option<Rejection> {
    if Chart::new(grammar, tokens).accepts() {
        return None;
    }
    let index = (0..tokens.len()).take_while(|&last| is_prefix(grammar, &tokens[..=last])).count();
    let prefix = &tokens[..index];
    let mut expected: BTreeSet<_> = (0..grammar.terminal_count)
        .filter(|&next| is_prefix(grammar, &[prefix, &[next]].concat()))
        .map(Some)
        .collect();
    if Chart::new(grammar, prefix).accepts() {
        expected.insert(None);
    }
    Some(Rejection { index, expected })
}

/// Whether a sentence begins with `tokens`, of which there is at least one.
///
/// A symbol *covers* from `start` if it derives something that begins with `tokens[start..]`. The
/// last token covers itself, and a rule covers if some symbols on its right lead exactly up to one
/// that covers. Those after it derive something or other, since the grammar is reduced.
fn is_prefix(grammar: &PlainGrammar, tokens: &[usize]) -> bool {
    let chart = Chart::new(grammar, tokens);
    let last = tokens.len() - 1;
    let mut covers = BTreeSet::from([(Symbol::Terminal(tokens[last]), last)]);
    loop {
        let known = covers.len();
        for start in (0..=last).rev() {
            for rule in &grammar.rules {
                let covers_at = |(place, &symbol): (usize, &Symbol)| {
                    let ends = chart.ends(&rule.rhs[..place], start);
                    ends.into_iter().any(|end| covers.contains(&(symbol, end)))
                };
                if rule.rhs.iter().enumerate().any(covers_at) {
                    covers.insert((Symbol::Nonterminal(rule.lhs), start));
                }
            }
        }
        if covers.len() == known {
            return covers.contains(&(PlainGrammar::START, 0));
        }
    }
}
