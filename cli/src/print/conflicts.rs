//! Explanations of conflicts, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};
use spinney::analysis::{ConflictItem, DerivationNode, Example, Explanation, ExplanationKind};
use spinney::grammar::Grammar;
use spinney::{NonterminalId, Symbol};

use crate::message::printable_name;

/// Text lists so many states, terminals or rules that shift, and counts the rest.
const MOST_LISTED: usize = 6;

pub(crate) struct Conflicts<'a> {
    pub(crate) grammar: &'a Grammar,
    /// The name of the grammar's file.
    pub(crate) file: &'a str,
}

impl Conflicts<'_> {
    /// One that `%expect` covers gets only its rules and sentences.
    pub(crate) fn write_text(&self, out: &mut impl Write, it: &Explanation<'_>) -> io::Result<()> {
        writeln!(out, "\n{}", printable_name(&self.title(it)))?;
        let mut rows = self.rule_rows(it);
        rows.extend(self.example_rows(it));
        if !it.is_expected() {
            rows.push(("remedy", it.remedy().to_owned()));
        }
        rows.iter()
            .try_for_each(|(label, text)| writeln!(out, "  {label:<9}{}", printable_name(text)))
    }

    pub(crate) fn to_json(&self, it: &Explanation<'_>) -> Value {
        json!({
            "kind": it.kind().to_string(),
            "conflict_kind": it.conflict_kind().to_string(),
            "expected": it.is_expected(),
            "count": it.conflict_count(),
            "states": it.states(),
            "terminals": self.names(it.terminals()),
            "items": Value::from_iter(it.items().iter().map(|item| self.item_json(item))),
            "examples": Value::from_iter(it.examples().iter().map(|it| self.example_json(it))),
            "remedy": it.remedy(),
        })
    }

    fn title(&self, it: &Explanation<'_>) -> String {
        let case = match it.kind() {
            ExplanationKind::Ambiguous => "ambiguous",
            ExplanationKind::Lookahead => "needs more lookahead",
            ExplanationKind::StateMerge => "only from merging states",
            _ => "needs more lookahead, or is ambiguous",
        };
        let states: Vec<_> = it.states().iter().map(usize::to_string).collect();
        format!(
            "{case}: {}{} on {} in state{} {}",
            if it.is_expected() { "expected " } else { "" },
            it.conflict_kind(),
            list(&self.names(it.terminals())),
            if states.len() == 1 { "" } else { "s" },
            list(&states),
        )
    }

    fn rule_rows(&self, it: &Explanation<'_>) -> Vec<(&'static str, String)> {
        let Some((last, rivals)) = it.items().split_last() else { return Vec::new() };
        let shown = rivals.iter().take(MOST_LISTED).chain([last]);
        let width = shown.clone().map(|item| item.to_string().chars().count()).fold(0, usize::max);
        let row = |item: &ConflictItem<'_>| {
            (
                self.action(item),
                format!("{:width$}  {}:{}", item.to_string(), self.file, item.line()),
            )
        };
        let mut rows: Vec<_> = shown.map(row).collect();
        if rivals.len() > MOST_LISTED {
            rows.insert(MOST_LISTED, ("shift", format!("and {} more", rivals.len() - MOST_LISTED)));
        }
        rows
    }

    fn example_rows(&self, it: &Explanation<'_>) -> Vec<(&'static str, String)> {
        let mut rows = Vec::new();
        for (index, example) in it.examples().iter().enumerate() {
            if index == 0 || it.kind() != ExplanationKind::Ambiguous {
                let (form, tokens) = (example.form(), example.tokens().split_at(example.dot()));
                if !it.is_expected() {
                    rows.push(("example", self.dotted(&form.0, &form.1)));
                }
                rows.push(("tokens", self.dotted(tokens.0, tokens.1)));
            }
            if !it.is_expected() {
                let label =
                    if self.action(&example.item()) == "shift" { "shifted" } else { "reduced" };
                rows.push((label, self.brackets(example.derivation())));
            }
        }
        if it.examples().len() < 2 {
            let actions =
                if it.examples().is_empty() { "either action" } else { "the other action" };
            rows.push(("note", format!("no sentence was found that takes {actions}")));
        }
        rows
    }

    /// A derivation as `[e: [e: e '+' e •] '+' e]`. The middle of a run of unit rules is left out.
    fn brackets(&self, nodes: &[DerivationNode]) -> String {
        let is_unit = |node: &DerivationNode| {
            node.dot.is_none() && node.rule.is_some_and(|rule| self.grammar.rhs(rule).len() == 1)
        };
        // For each node that is open: how many children come before its dot, and what closes it.
        let (mut text, mut open) = (String::new(), Vec::<(Option<usize>, &str)>::new());
        let close = |text: &mut String, (dot, end): (Option<usize>, &str)| {
            text.extend([if dot == Some(0) { " •" } else { "" }, end]);
        };
        for (index, node) in nodes.iter().enumerate() {
            open.drain(node.depth..).rev().for_each(|each| close(&mut text, each));
            if let Some((dot, _)) = open.last_mut() {
                text.push_str(if *dot == Some(0) { " •" } else { "" });
                *dot = dot.and_then(|left| left.checked_sub(1));
            }
            let name = self.grammar.name(node.symbol);
            if node.rule.is_none() {
                text.extend([" ", name]);
            } else if index == 0 && node.symbol == NonterminalId::ACCEPT.into() {
                open.push((node.dot, ""));
            } else if index > 0
                && is_unit(node)
                && is_unit(&nodes[index - 1])
                && nodes[index + 1].rule.is_some()
            {
                text.push_str(if text.ends_with(" …") { "" } else { " …" });
                open.push((None, ""));
            } else {
                text.extend([" [", name, ":"]);
                open.push((node.dot, "]"));
            }
        }
        open.into_iter().rev().for_each(|each| close(&mut text, each));
        text.trim_start().to_owned()
    }

    fn item_json(&self, item: &ConflictItem<'_>) -> Value {
        json!({
            "action": self.action(item),
            "rule": item.rule().index(),
            "dot": item.dot(),
            "text": item.to_string(),
            "line": item.line(),
        })
    }

    fn example_json(&self, example: &Example<'_>) -> Value {
        let node = |node: &DerivationNode| {
            let (symbol, rule) = (self.grammar.name(node.symbol), node.rule.map(|it| it.index()));
            json!({ "symbol": symbol, "depth": node.depth, "rule": rule, "dot": node.dot })
        };
        let (before, after) = example.form();
        json!({
            "item": self.item_json(&example.item()),
            "start": self.grammar.name(example.start()),
            "tokens": self.names(example.tokens()),
            "dot": example.dot(),
            "form": [self.names(&before), self.names(&after)],
            "derivation": Value::from_iter(example.derivation().iter().map(node)),
        })
    }

    fn action(&self, item: &ConflictItem<'_>) -> &'static str {
        if item.dot() < self.grammar.rhs(item.rule()).len() { "shift" } else { "reduce" }
    }

    fn dotted<S: Into<Symbol> + Copy>(&self, before: &[S], after: &[S]) -> String {
        [self.names(before), vec!["•"], self.names(after)].concat().join(" ")
    }

    fn names<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.grammar.name(symbol)).collect()
    }
}

fn list(words: &[impl AsRef<str>]) -> String {
    let listed = Vec::from_iter(words.iter().take(MOST_LISTED).map(AsRef::as_ref)).join(", ");
    match words.len().saturating_sub(MOST_LISTED) {
        0 => listed,
        more => format!("{listed} and {more} more"),
    }
}
