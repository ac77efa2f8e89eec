//! The ACTION and GOTO table, and a note on each cell that had several actions.

use std::fmt;

use super::document::{Document, Row};
use super::selection::Selection;
use super::{json, states};
use crate::grammar::bits::{BitRow, empty_row};
use crate::report::TextFormat;
use crate::report::cell::Cell;
use crate::report::text_table::Columns;
use crate::runtime::{Symbol, TerminalId};

const LEGEND: &[[&str; 2]] = &[
    ["ACTION", "the columns of terminals: what to do in the top state on the next token"],
    ["s4", "shift: read the token, and push state 4"],
    ["r2", "reduce by rule 2: pop a state for each symbol on its right side, then take a goto"],
    ["acc", "accept, once $end, the end of the input, has been shifted"],
    ["err, blank", "a syntax error; err is one that %nonassoc asked for"],
    ["s4/r2!", "a conflict: the lr driver takes the first action, and glr takes all"],
    ["r2*", "precedence has removed another action"],
    ["GOTO", "the columns of nonterminals: the state to push after a reduction to one"],
];

pub(super) fn write(document: &mut Document<'_>, selection: &Selection<'_>) -> fmt::Result {
    let Selection { grammar, describer, numbers } = selection;
    if document.format() == TextFormat::Json {
        let states = numbers.iter().map(|&number| {
            let row = json::row_fields(describer, number);
            json::object([("state", number.to_string())].into_iter().chain(row))
        });
        return document.json(&selection.json_head(), "states", states);
    }
    document.begin(&selection.title("table"), LEGEND)?;
    if document.is_for_reading() {
        document.rules(grammar)?;
        document.heading("ACTION and GOTO")?;
    }
    write_grid(document, selection)?;
    if document.is_for_reading() { write_notes(document, selection) } else { Ok(()) }
}

fn write_grid(document: &mut Document<'_>, selection: &Selection<'_>) -> fmt::Result {
    let Selection { grammar, describer, numbers } = selection;
    let symbols = used_symbols(selection);
    let first_goto = 1 + symbols.partition_point(|symbol| symbol.terminal().is_some());
    let is_ruled = document.format() == TextFormat::Text && first_goto <= symbols.len();
    let ruled = |mut row: Row| {
        row.splice(first_goto..first_goto, is_ruled.then(|| "│".to_owned()));
        row
    };
    let titles = ["state"].into_iter().chain(symbols.iter().map(|&symbol| grammar.name(symbol)));
    let columns = Columns::new(ruled(titles.map(str::to_owned).collect())).align_right(0);
    let column = |symbol: Symbol| 1 + symbols.partition_point(|&other| other < symbol);
    document.table_of_states(&columns, numbers, |number| {
        let mut row = vec![String::new(); 1 + symbols.len()];
        row[0] = number.to_string();
        for cell in describer.cells(number) {
            row[column(cell.terminal.into())] = marked(&cell);
        }
        for (nonterminal, target) in describer.gotos(number) {
            row[column(nonterminal.into())] = target.to_string();
        }
        if describer.accepts(number) {
            row[column(TerminalId::END.into())] = "acc".to_owned();
        }
        vec![ruled(row)]
    })
}

/// `$end`, and the other symbols whose columns are not blank.
fn used_symbols(selection: &Selection<'_>) -> Vec<Symbol> {
    let items = &selection.describer.automaton.lr0.items;
    let mut used = empty_row(items.symbol_count());
    used.insert(TerminalId::END.index());
    for &number in &selection.numbers {
        used.unite(&selection.describer.terminals(number));
        let gotos = selection.describer.gotos(number);
        gotos.for_each(|(nonterminal, _)| used.insert(items.number(nonterminal.into())));
    }
    used.ones().map(|number| items.symbol(number)).collect()
}

fn marked(cell: &Cell) -> String {
    let mut text = cell.code();
    text.extend(cell.is_conflict().then_some('!'));
    text.extend((!cell.decisions.is_empty()).then_some('*'));
    text
}

fn write_notes(document: &mut Document<'_>, selection: &Selection<'_>) -> fmt::Result {
    let Selection { grammar, describer, numbers } = selection;
    let contested = numbers.iter().copied().filter(|&number| describer.is_contested(number));
    let contested: Vec<_> = contested.collect();
    if contested.is_empty() {
        return Ok(());
    }
    document.heading("Conflicts and precedence decisions")?;
    let columns = Columns::new(["state", "on", "cell", "why"]).align_right(0);
    document.table_of_states(&columns, &contested, |number| {
        let rows = describer.cells(number).into_iter().filter_map(|cell| {
            let (name, note) = (grammar.name(cell.terminal), states::note(grammar, &cell)?);
            Some(vec![number.to_string(), name.to_owned(), marked(&cell), note])
        });
        rows.collect()
    })
}
