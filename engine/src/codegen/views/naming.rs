//! The identifiers of the views: of their types, their fields and their alternatives.

use super::shape::{Alternative, Field, is_literal};
use crate::codegen::names::{self, Namespace};
use crate::grammar::Grammar;
use crate::runtime::generated::views::Step;
use crate::runtime::{NonterminalId, Symbol, TerminalId};

/// The methods that every view has.
const RESERVED: &[&str] = &["alternative", "cast", "clone", "node"];

/// An alternative without a label is named after so many of its symbols.
const MOST_SYMBOLS: usize = 4;

/// For each nonterminal, the names of its view and of the enum of its alternatives.
pub(super) fn types(grammar: &Grammar) -> Vec<[String; 2]> {
    let mut scope = Namespace::default();
    let mut types = vec![<[String; 2]>::default(); grammar.nonterminals.len()];
    for id in with_views(grammar) {
        types[id.index()][0] = scope.claim(&camel_case(grammar.name(id)));
    }
    for id in with_views(grammar) {
        let [view, alternatives] = &mut types[id.index()];
        *alternatives = scope.claim(&format!("{}Alternative", view.trim_end_matches('_')));
    }
    types
}

/// The nonterminals that have nodes.
pub(super) fn with_views(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> {
    grammar.nonterminals().skip(1).filter(|id| !grammar.nonterminals[id.index()].is_helper)
}

/// Labels choose first, then nonterminals, and literals last.
pub(super) fn fields(grammar: &Grammar, fields: &[Field<'_>]) -> Vec<String> {
    let mut order: Vec<_> = fields.iter().enumerate().collect();
    order.sort_by_key(|(_, Field { label, symbol, .. })| {
        (label.is_none(), symbol.terminal().is_some(), is_literal(grammar, *symbol))
    });
    let (mut scope, mut names) = (Namespace::without(RESERVED), vec![String::new(); fields.len()]);
    for (index, field) in order {
        let word = field.label.unwrap_or_else(|| word(grammar, field.symbol));
        names[index] = scope.claim(&names::snake_case(word));
    }
    names
}

/// Labels choose first.
pub(super) fn variants(grammar: &Grammar, alternatives: &[Alternative<'_>]) -> Vec<String> {
    let mut order: Vec<_> = alternatives.iter().enumerate().collect();
    order.sort_by_key(|(_, alternative)| alternative.label.is_none());
    let (mut scope, mut names) = (Namespace::default(), vec![String::new(); alternatives.len()]);
    for (index, Alternative { label, program, .. }) in order {
        let symbols = program.iter().filter_map(|step| match *step {
            Step::Terminal(index, _) => Some(TerminalId(index).into()),
            Step::Nonterminal(index, _) => Some(NonterminalId(index).into()),
            Step::Fork(_) | Step::Jump(_) => None,
        });
        let wish = match label {
            Some(label) => camel_case(label),
            None => symbols.take(MOST_SYMBOLS).map(|it| camel_case(word(grammar, it))).collect(),
        };
        names[index] = scope.claim(if wish.is_empty() { "Empty" } else { &wish });
    }
    names
}

fn word(grammar: &Grammar, symbol: Symbol) -> &str {
    symbol.terminal().map_or(grammar.name(symbol), |it| names::terminal_word(grammar, it))
}

/// `NameLikeThis`
fn camel_case(name: &str) -> String {
    let capitalize = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    names::snake_case(name).split('_').filter(|word| !word.is_empty()).map(capitalize).collect()
}
