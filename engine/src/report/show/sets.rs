//! Nullable, FIRST and FOLLOW.

use std::fmt;

use super::document::Document;
use super::json;
use crate::grammar::Grammar;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, spell};

const LEGEND: &[[&str; 2]] = &[
    ["nullable", "it can derive the empty string; books then put ε in FIRST"],
    ["FIRST", "the terminals that can begin what it derives"],
    ["FOLLOW", "the terminals that can come right after it"],
    ["$end", "the end of the input"],
];

pub(super) fn write(document: &mut Document<'_>, grammar: &Grammar) -> fmt::Result {
    // `$accept` is no part of what the author wrote.
    let nonterminals = grammar.nonterminals().skip(1);
    let (first, follow) = (&grammar.sets.first, &grammar.sets.follow);
    if document.format() == TextFormat::Json {
        let sets = nonterminals.map(|it| {
            json::object([
                ("nonterminal", json::name(grammar, it)),
                ("nullable", grammar.is_nullable(it).to_string()),
                ("first", json::terminals(grammar, &first[it.index()])),
                ("follow", json::terminals(grammar, &follow[it.index()])),
            ])
        });
        return document.json(&[], "sets", sets);
    }
    let rows = nonterminals.map(|it| {
        vec![
            grammar.name(it).to_owned(),
            if grammar.is_nullable(it) { "yes" } else { "no" }.to_owned(),
            spell::terminals(grammar, &first[it.index()]),
            spell::terminals(grammar, &follow[it.index()]),
        ]
    });
    document.begin("Nullable, FIRST and FOLLOW", LEGEND)?;
    let columns = Columns::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]);
    document.table(&columns, &rows.collect::<Vec<_>>())
}
