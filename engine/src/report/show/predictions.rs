//! The LL(1) table, also of a grammar that is not LL(1).

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::document::{Document, Row};
use super::json;
use crate::build::ll1;
use crate::grammar::Grammar;
use crate::grammar::bits::BitRow;
use crate::report::TextFormat;
use crate::report::text_table::Columns;
use crate::runtime::{NonterminalId, RuleId, TerminalId};

const LEGEND: &[[&str; 2]] = &[
    ["row, column", "the nonterminal that is to be read, and the next token"],
    ["2", "use rule 2: the token can begin it, or it can be empty and the token can follow"],
    ["blank", "a syntax error"],
    ["2/3!", "a conflict: one token cannot choose, so the grammar is not LL(1)"],
    ["again, exit", "after a round of a * or +: the rule of one more round, or the end"],
    ["$end", "the end of the input"],
];

/// One row: the rules that a nonterminal begins with, or those that it `repeats`.
struct Choice {
    lhs: NonterminalId,
    repeats: bool,
    /// `None` leaves the loop.
    cells: BTreeMap<TerminalId, Vec<Option<RuleId>>>,
}

pub(super) fn write(document: &mut Document<'_>, grammar: &Grammar) -> fmt::Result {
    let choices = choices(grammar);
    let cells = || choices.iter().flat_map(|choice| &choice.cells);
    let conflicts = cells().filter(|(_, rules)| rules.len() > 1).count();
    if document.format() == TextFormat::Json {
        let head = [
            ("table", json::string("ll1")),
            ("conflicts", conflicts.to_string()),
            ("rules", json::rules(grammar)),
        ];
        return document.json(&head, "rows", choices.iter().map(|choice| choice.json(grammar)));
    }
    let title = match conflicts {
        0 => "LL(1) table: no conflicts".to_owned(),
        1 => "LL(1) table: 1 conflict".to_owned(),
        _ => format!("LL(1) table: {conflicts} conflicts"),
    };
    document.begin(&title, LEGEND)?;
    if document.is_for_reading() {
        document.rules(grammar)?;
        document.heading("Predictions")?;
    }
    let terminals: BTreeSet<_> = cells().map(|(&terminal, _)| terminal).collect();
    let titles = ["nonterminal"].into_iter().chain(terminals.iter().map(|&it| grammar.name(it)));
    let rows: Vec<_> = choices.iter().map(|choice| choice.row(grammar, &terminals)).collect();
    document.table(&Columns::new(titles), &rows)
}

fn choices(grammar: &Grammar) -> Vec<Choice> {
    let exits = ll1::exits(grammar);
    let all = grammar.nonterminals().skip(1).flat_map(|lhs| [(lhs, false), (lhs, true)]);
    let choices = all.filter_map(|(lhs, repeats)| {
        let mut rules = ll1::alternatives(grammar, lhs, repeats).peekable();
        rules.peek()?;
        let mut choice = Choice { lhs, repeats, cells: BTreeMap::new() };
        rules.for_each(|rule| choice.add(Some(rule), &ll1::predicted_by(grammar, rule)));
        if repeats {
            choice.add(None, &exits[lhs.index()]);
        }
        Some(choice)
    });
    choices.collect()
}

impl Choice {
    fn add(&mut self, rule: Option<RuleId>, terminals: &[u64]) {
        for terminal in terminals.ones().map(TerminalId::new) {
            self.cells.entry(terminal).or_default().push(rule);
        }
    }

    fn row(&self, grammar: &Grammar, terminals: &BTreeSet<TerminalId>) -> Row {
        let code = |rule: &Option<RuleId>| rule.map_or("exit".into(), |it| it.index().to_string());
        let cells = terminals.iter().map(|terminal| {
            let codes: Vec<_> = self.cells.get(terminal).into_iter().flatten().map(code).collect();
            codes.join("/") + if codes.len() > 1 { "!" } else { "" }
        });
        let name = grammar.name(self.lhs).to_owned() + if self.repeats { " again" } else { "" };
        [name].into_iter().chain(cells).collect()
    }

    fn json(&self, grammar: &Grammar) -> String {
        let cells = self.cells.iter().map(|(&terminal, rules)| {
            let rules = rules.iter().map(|rule| json::or_null(rule.map(RuleId::index)));
            (grammar.name(terminal), json::array(rules))
        });
        json::object([
            ("nonterminal", json::name(grammar, self.lhs)),
            ("again", self.repeats.to_string()),
            ("predictions", json::object(cells)),
        ])
    }
}
