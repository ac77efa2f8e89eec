//! Nullable, FIRST and FOLLOW.

use std::fmt;

use super::document::{Document, Row};
use super::json;
use crate::grammar::Grammar;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, spell};

const TITLES: [&str; 4] = ["nonterminal", "nullable", "FIRST", "FOLLOW"];

/// Beside a FIRST set of more bytes than this, FOLLOW would be off the screen, so it goes below.
const LONG_SET: usize = 60;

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
    let rows: Vec<_> = rows.collect();
    document.begin("Nullable, FIRST and FOLLOW", LEGEND)?;
    if document.format() == TextFormat::Text && rows.iter().any(|row| row[2].len() > LONG_SET) {
        let stacked: Vec<_> = rows.iter().map(stack).flat_map(document.grouping(1)).collect();
        return document.table(&Columns::new([TITLES[0], "set", "value"]), &stacked);
    }
    document.table(&Columns::new(TITLES), &rows)
}

/// A row for each set.
fn stack(row: &Row) -> Vec<Row> {
    (1..TITLES.len()).map(|at| vec![row[0].clone(), TITLES[at].into(), row[at].clone()]).collect()
}
