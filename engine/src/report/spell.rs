//! Rules, items and sets as a reader sees them, not yet escaped.

use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{RuleId, TerminalId};

/// `sum: sum '+' term`, or `list: %empty`.
pub(crate) fn rule(grammar: &Grammar, rule: RuleId) -> String {
    let names: Vec<_> = grammar.rhs(rule).iter().map(|&symbol| grammar.name(symbol)).collect();
    let body = if names.is_empty() { "%empty".to_owned() } else { names.join(" ") };
    format!("{}: {body}", grammar.name(grammar.lhs(rule)))
}

/// `sum: sum • '+' term`, or `list: •`.
pub(crate) fn item(grammar: &Grammar, rule: RuleId, dot: usize) -> String {
    let mut names: Vec<_> = grammar.rhs(rule).iter().map(|&symbol| grammar.name(symbol)).collect();
    names.insert(dot, "•");
    format!("{}: {}", grammar.name(grammar.lhs(rule)), names.join(" "))
}

/// The names of the terminals in a row of bits.
pub(crate) fn names<'a>(grammar: &'a Grammar, row: &'a [u64]) -> impl Iterator<Item = &'a str> {
    row.ones().map(|terminal| grammar.name(TerminalId::new(terminal)))
}

/// The same, apart by blanks.
pub(crate) fn terminals(grammar: &Grammar, row: &[u64]) -> String {
    names(grammar, row).collect::<Vec<_>>().join(" ")
}

/// As it begins a title.
pub(crate) fn table_kind(kind: TableKind) -> &'static str {
    match kind {
        TableKind::Lr0 => "LR(0)",
        TableKind::Slr => "SLR(1)",
        TableKind::Lalr => "LALR(1)",
        TableKind::Ielr => "IELR(1)",
        TableKind::Lr1 => "Canonical LR(1)",
    }
}
