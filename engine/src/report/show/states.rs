//! Each state with its items and its actions.

use std::collections::BTreeMap;
use std::fmt;

use super::document::{Document, Row};
use super::json;
use super::merges::Merges;
use super::selection::Selection;
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::report::cell::{Action, Cell};
use crate::report::describe::StateItem;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, spell};

/// A larger set of lookaheads is not spelled twice in a row.
const MOST_REPEATED: usize = 12;
/// A row of actions takes no more terminals once their names have this many bytes.
const FULL_ROW: usize = 40;

pub(super) fn write(
    document: &mut Document<'_>,
    selection: &Selection<'_>,
    merges: Option<&Merges<'_>>,
    has_closure: bool,
) -> fmt::Result {
    let states = States { selection, merges, has_closure };
    let mut numbers = selection.numbers.iter().copied();
    match document.format() {
        TextFormat::Json => {
            document.json(&selection.json_head(), "states", numbers.map(|it| states.json(it)))
        }
        TextFormat::Csv => {
            let columns = Columns::new(["state", "part", "rule", "item", "lookaheads"]);
            document.table_of_states(&columns, &selection.numbers, |it| states.records(it))
        }
        _ => {
            document.begin(&selection.title("states"), &legend(selection.kind()))?;
            numbers.try_for_each(|number| states.write(document, number))
        }
    }
}

fn legend(kind: TableKind) -> [[&'static str; 2]; 8] {
    let lookaheads = match kind {
        TableKind::Lr0 => "none in LR(0): a rule that has been read is reduced whatever comes next",
        TableKind::Slr => "FOLLOW of the left side: a rule that has been read is reduced on these",
        _ => "what can follow the rule here; once it has been read, it is reduced on these",
    };
    [
        ["item", "a rule that the parser may be in, read as far as the dot"],
        ["kernel", "the items that the parser arrives with; it begins in state 0"],
        ["closure", "the rules of each nonterminal after a dot, which may begin here"],
        ["lookaheads", lookaheads],
        ["shift", "read the token, and push a state"],
        ["reduce", "pop a state for each symbol of the rule, then go on by its left side"],
        ["conflict", "several actions: the lr driver takes the first, and glr takes all"],
        ["$end", "the end of the input; $accept is added to every grammar to read it"],
    ]
}

struct States<'s, 'a, 'c> {
    selection: &'s Selection<'a>,
    merges: Option<&'s Merges<'c>>,
    has_closure: bool,
}

impl States<'_, '_, '_> {
    fn write(&self, document: &mut Document<'_>, number: usize) -> fmt::Result {
        let has_conflict = self.selection.describer.has_conflict(number);
        let mark = if has_conflict { ", with a conflict" } else { "" };
        document.heading(&format!("State {number}{mark}"))?;
        if let Some(merged @ [_, _, ..]) = self.merges.map(|merges| merges.of(number)) {
            let merged = merged.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
            document.paragraph(&format!("It merges the canonical LR(1) states {merged}."))?;
        }
        let columns = Columns::new(["part", "rule", "item", "lookaheads"]).align_right(1);
        document.table(&columns, &self.item_rows(number))?;
        document.table(&Columns::new(["on", "action"]), &self.action_rows(number))
    }

    fn closure(&self, number: usize) -> Vec<StateItem<'_>> {
        if self.has_closure { self.selection.describer.closure(number) } else { Vec::new() }
    }

    fn items(&self, number: usize) -> impl Iterator<Item = (&'static str, StateItem<'_>)> {
        let kernel = self.selection.describer.kernel(number).into_iter().map(|it| ("kernel", it));
        kernel.chain(self.closure(number).into_iter().map(|it| ("closure", it)))
    }

    fn item_rows(&self, number: usize) -> Vec<Row> {
        let (grammar, mut above) = (self.selection.grammar, None);
        let rows = self.items(number).map(|(part, item)| {
            let is_repeated = std::mem::replace(&mut above, item.lookaheads) == item.lookaheads;
            let lookaheads = match item.lookaheads.unwrap_or_default() {
                row if is_repeated && row.count() > MOST_REPEATED => "(as above)".to_owned(),
                row => spell::terminals(grammar, row),
            };
            vec![part.into(), item.rule.index().to_string(), item.text(grammar), lookaheads]
        });
        rows.collect()
    }

    fn records(&self, number: usize) -> Vec<Row> {
        let grammar = self.selection.grammar;
        let rows = self.items(number).map(|(part, item)| {
            let lookaheads = spell::terminals(grammar, item.lookaheads.unwrap_or_default());
            let rule = item.rule.index().to_string();
            vec![number.to_string(), part.into(), rule, item.text(grammar), lookaheads]
        });
        rows.collect()
    }

    /// Terminals on which the same rule is reduced without ado share a row.
    fn action_rows(&self, number: usize) -> Vec<Row> {
        let Selection { grammar, describer, .. } = self.selection;
        let (mut rows, mut shared) = (Vec::<Row>::new(), BTreeMap::new());
        for cell in describer.cells(number) {
            let name = grammar.name(cell.terminal);
            if let ([Action::Reduce(rule)], []) = (&cell.actions[..], &cell.decisions[..]) {
                let row = shared.entry(*rule).or_insert(rows.len());
                if let Some(row) = rows.get_mut(*row).filter(|row| row[0].len() < FULL_ROW) {
                    row[0].extend([" ", name]);
                    continue;
                }
                *row = rows.len();
            }
            rows.push(vec![name.to_owned(), actions(grammar, &cell)]);
        }
        let goto = |(lhs, target)| vec![grammar.name(lhs).into(), format!("go to state {target}")];
        rows.extend(describer.gotos(number).map(goto));
        rows.extend(describer.accepts(number).then(|| vec![String::new(), "accept".into()]));
        rows
    }

    fn json(&self, number: usize) -> String {
        let Selection { grammar, describer, .. } = self.selection;
        let items = |items: Vec<_>| json::array(items.iter().map(|it| json::item(grammar, it)));
        let mut fields = vec![("state", number.to_string())];
        fields.push(("kernel", items(describer.kernel(number))));
        fields.extend(self.has_closure.then(|| ("closure", items(self.closure(number)))));
        fields.extend(self.merges.map(|merges| ("merges", json::array(merges.of(number)))));
        fields.extend(json::row_fields(describer, number));
        json::object(fields)
    }
}

fn actions(grammar: &Grammar, cell: &Cell) -> String {
    let actions = cell.actions.iter().map(|&action| match action {
        Action::Shift(target) => format!("shift to state {target}"),
        Action::Reduce(it) => {
            format!("reduce by rule {} ({})", it.index(), spell::rule(grammar, it))
        }
    });
    let actions: Vec<_> = actions.collect();
    let text = if actions.is_empty() { "error".to_owned() } else { actions.join(", or ") };
    note(grammar, cell).into_iter().fold(text, |text, note| format!("{text} [{note}]"))
}

/// Why a cell has several actions, or no longer has them.
pub(super) fn note(grammar: &Grammar, cell: &Cell) -> Option<String> {
    let conflict = cell.conflict().map(|kind| format!("{kind} conflict"));
    let decisions = cell.decisions.iter().map(|decision| decision.explain(grammar));
    conflict.into_iter().chain(decisions).reduce(|one, other| format!("{one}; {other}"))
}
