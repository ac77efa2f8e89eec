//! The automaton as a list of its transitions.

use std::fmt;

use super::document::Document;
use super::json;
use super::selection::Selection;
use crate::report::TextFormat;
use crate::report::text_table::Columns;
use crate::runtime::Symbol;

const LEGEND: &[[&str; 2]] = &[
    ["from, to", "states; the parser begins in state 0, and accepts in the one after $end"],
    ["shift", "taken when the terminal is read, unless precedence has removed it from this list"],
    ["goto", "taken when a rule of the nonterminal has been reduced"],
];

pub(super) fn write(document: &mut Document<'_>, selection: &Selection<'_>) -> fmt::Result {
    let Selection { grammar, describer, numbers } = selection;
    let kind = |symbol: Symbol| if symbol.terminal().is_some() { "shift" } else { "goto" };
    if document.format() == TextFormat::Json {
        let transitions = numbers.iter().flat_map(|&from| {
            describer.transitions(from).into_iter().map(move |(symbol, to)| {
                json::object([
                    ("from", from.to_string()),
                    ("symbol", json::name(grammar, symbol)),
                    ("to", to.to_string()),
                    ("kind", json::string(kind(symbol))),
                ])
            })
        });
        return document.json(&selection.json_head(), "transitions", transitions);
    }
    document.begin(&selection.title("automaton"), LEGEND)?;
    let columns = Columns::new(["from", "symbol", "to", "kind"]).align_right(0).align_right(2);
    document.table_of_states(&columns, numbers, |from| {
        let row = |(symbol, to): (Symbol, usize)| {
            vec![from.to_string(), grammar.name(symbol).into(), to.to_string(), kind(symbol).into()]
        };
        describer.transitions(from).into_iter().map(row).collect()
    })
}
