//! Each kernel item with the origins of its lookaheads.

use std::fmt;

use super::document::{Document, Row};
use super::json;
use super::origins::{How, Origin, Origins};
use super::selection::Selection;
use crate::grammar::TableKind;
use crate::report::describe::StateItem;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, spell};
use crate::runtime::RuleId;

const PROPAGATION: &[[&str; 2]] = &[
    ["item", "a kernel item, or an empty rule, with the dot where the parser stands"],
    ["lookaheads", "terminals that can follow the rule; it is reduced only on those"],
    ["initial", "the first item has $end, the end of the input, as books give it to S' → • S"],
    [
        "spontaneous",
        "a rule of the state before has them after the left side, whatever comes later",
    ],
    [
        "propagated",
        "a kernel item of the state before hands on all its own: both rules can end together",
    ],
    ["from state", "where that happens; 'dropped' if precedence has made it unreachable"],
    ["in all", "the union, where there are several origins"],
];

const FOLLOW: &[[&str; 2]] = &[
    ["item", "a rule that has been read to its end"],
    ["follow", "SLR(1) reduces it on FOLLOW of its left side in every state; LALR(1) propagates"],
];

const ANY: &[[&str; 2]] = &[
    ["item", "a rule that has been read to its end"],
    ["any", "LR(0) does not look ahead, and reduces it on every terminal; LALR(1) propagates"],
];

pub(super) fn write(document: &mut Document<'_>, selection: &Selection<'_>) -> fmt::Result {
    let origins = Origins::new(selection);
    if document.format() == TextFormat::Json {
        let items = selection.numbers.iter().flat_map(|&number| {
            let items = origins.of(number).into_iter();
            items.map(move |(item, origins)| item_json(selection, number, &item, &origins))
        });
        return document.json(&selection.json_head(), "items", items);
    }
    let legend = match selection.kind() {
        TableKind::Lr0 => ANY,
        TableKind::Slr => FOLLOW,
        _ => PROPAGATION,
    };
    document.begin(&selection.title("lookaheads"), legend)?;
    let columns = Columns::new(["state", "item", "how", "from state", "from item", "lookaheads"]);
    let (by_item, has_totals) = (document.grouping(2), document.is_for_reading());
    document.table_of_states(&columns.align_right(0), &selection.numbers, |number| {
        let rows = origins.of(number).into_iter().flat_map(|(item, origins)| {
            let mut tails: Vec<_> = origins.iter().map(|it| cells(selection, it)).collect();
            if let Some(all) = item.lookaheads.filter(|_| has_totals && origins.len() > 1) {
                let all = spell::terminals(selection.grammar, all);
                tails.push(vec!["in all".to_owned(), String::new(), String::new(), all]);
            }
            let head = [number.to_string(), item.text(selection.grammar)];
            by_item(
                tails.into_iter().map(|tail| head.iter().cloned().chain(tail).collect()).collect(),
            )
        });
        rows.collect()
    })
}

fn cells(selection: &Selection<'_>, origin: &Origin) -> Row {
    let state = |state: &Option<usize>| state.map_or("dropped".to_owned(), |it| it.to_string());
    let item =
        source(selection, origin).map(|(rule, dot)| spell::item(selection.grammar, rule, dot));
    vec![
        name(origin.how).to_owned(),
        origin.states.iter().map(state).collect::<Vec<_>>().join(" "),
        item.unwrap_or_default(),
        spell::terminals(selection.grammar, &origin.terminals),
    ]
}

fn item_json(
    selection: &Selection<'_>,
    number: usize,
    item: &StateItem<'_>,
    origins: &[Origin],
) -> String {
    let grammar = selection.grammar;
    let origins = origins.iter().map(|origin| {
        let source = source(selection, origin);
        let source = source.map(|(rule, dot)| json::object(json::item_fields(grammar, rule, dot)));
        json::object([
            ("how", json::string(name(origin.how))),
            ("from_states", json::array(origin.states.iter().copied().map(json::or_null))),
            ("from_item", json::or_null(source)),
            ("lookaheads", json::terminals(grammar, &origin.terminals)),
        ])
    });
    let mut fields = vec![("state", number.to_string())];
    fields.extend(json::item_fields(grammar, item.rule, item.dot));
    fields.push(("lookaheads", json::lookaheads(grammar, item)));
    fields.push(("origins", json::array(origins)));
    json::object(fields)
}

/// The rule and the dot of the item that propagates.
fn source(selection: &Selection<'_>, origin: &Origin) -> Option<(RuleId, usize)> {
    let How::Propagated(item) = origin.how else { return None };
    let items = &selection.describer.automaton.lr0.items;
    Some((items.rule(item), items.dot(item)))
}

fn name(how: How) -> &'static str {
    match how {
        How::Initial => "initial",
        How::Spontaneous => "spontaneous",
        How::Propagated(_) => "propagated",
        How::Follow => "follow",
        How::Any => "any",
    }
}
