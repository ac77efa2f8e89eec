//! The pieces of JSON that several views share. Each function gives a whole value.

use std::fmt::Display;

use crate::grammar::Grammar;
use crate::report::cell::{Action, Cell, Decision};
use crate::report::describe::{Describer, StateItem};
pub(super) use crate::report::escape::json as string;
use crate::report::spell;
use crate::runtime::{RuleId, Symbol};

pub(super) fn array(values: impl IntoIterator<Item = impl ToString>) -> String {
    let values: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
    format!("[{}]", values.join(","))
}

pub(super) fn object<'k>(fields: impl IntoIterator<Item = (&'k str, String)>) -> String {
    let fields = fields.into_iter().map(|(key, value)| format!("{}:{value}", string(key)));
    format!("{{{}}}", fields.collect::<Vec<_>>().join(","))
}

pub(super) fn or_null(value: Option<impl Display>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}

pub(super) fn name(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    string(grammar.name(symbol))
}

pub(super) fn terminals(grammar: &Grammar, row: &[u64]) -> String {
    array(spell::names(grammar, row).map(string))
}

pub(super) fn rules(grammar: &Grammar) -> String {
    array(grammar.rules().map(|rule| {
        let rhs = array(grammar.rhs(rule).iter().map(|&symbol| name(grammar, symbol)));
        let lhs = name(grammar, grammar.lhs(rule));
        object([("rule", rule.index().to_string()), ("lhs", lhs), ("rhs", rhs)])
    }))
}

/// The fields that say which item is meant.
pub(super) fn item_fields(grammar: &Grammar, rule: RuleId, dot: usize) -> Vec<(&str, String)> {
    let text = string(&spell::item(grammar, rule, dot));
    vec![("rule", rule.index().to_string()), ("dot", dot.to_string()), ("text", text)]
}

pub(super) fn item(grammar: &Grammar, item: &StateItem<'_>) -> String {
    let mut fields = item_fields(grammar, item.rule, item.dot);
    fields.push(("lookaheads", lookaheads(grammar, item)));
    object(fields)
}

pub(super) fn lookaheads(grammar: &Grammar, item: &StateItem<'_>) -> String {
    or_null(item.lookaheads.map(|row| terminals(grammar, row)))
}

/// The fields that hold a state's row of the table.
pub(super) fn row_fields(describer: &Describer<'_>, number: usize) -> [(&'static str, String); 3] {
    let grammar = describer.automaton.grammar;
    let cells = describer.cells(number);
    let gotos =
        describer.gotos(number).map(|(lhs, target)| (grammar.name(lhs), target.to_string()));
    [
        ("accepts", describer.accepts(number).to_string()),
        ("actions", object(cells.iter().map(|it| (grammar.name(it.terminal), cell(grammar, it))))),
        ("gotos", object(gotos)),
    ]
}

/// Most cells are a plain shift or reduction, so a field without a value is left out.
fn cell(grammar: &Grammar, cell: &Cell) -> String {
    let (mut fields, mut rules) = (Vec::new(), Vec::new());
    for action in &cell.actions {
        match action {
            Action::Shift(target) => fields.push(("shift", target.to_string())),
            Action::Reduce(rule) => rules.push(rule.index()),
        }
    }
    fields.extend((!rules.is_empty()).then(|| ("reduce", array(rules))));
    fields.extend(cell.conflict().map(|kind| ("conflict", string(kind))));
    if !cell.decisions.is_empty() {
        fields.push(("precedence", array(cell.decisions.iter().map(|it| decision(grammar, it)))));
    }
    object(fields)
}

fn decision(grammar: &Grammar, decision: &Decision) -> String {
    object([
        ("rule", decision.rule.index().to_string()),
        ("choice", string(decision.choice())),
        ("reason", string(&decision.explain(grammar))),
    ])
}
