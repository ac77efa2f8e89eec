//! One step in words. Its stack and input are cut to a fixed width, so a trace grows linearly.

use std::fmt::Display;

use super::Trace;
use super::script::Origin;
use crate::report::escape;
use crate::runtime::{RuleId, Symbol, TerminalId};

/// In characters.
const STACK_WIDTH: usize = 44;
const INPUT_WIDTH: usize = 28;
const WORD_WIDTH: usize = 24;

pub(super) struct Line {
    pub(super) token: usize,
    /// The states of the heads, in a parse that forks.
    pub(super) heads: String,
    pub(super) stack: String,
    pub(super) deed: Deed,
}

/// An action, for a reader and for a script.
pub(super) struct Deed {
    pub(super) name: &'static str,
    pub(super) text: String,
    /// Each with its value as JSON.
    pub(super) fields: Vec<(&'static str, String)>,
}

impl Deed {
    pub(super) fn new(name: &'static str, text: impl Into<String>) -> Self {
        Self { name, text: text.into(), fields: Vec::new() }
    }

    pub(super) fn with(mut self, field: &'static str, json: impl Display) -> Self {
        self.fields.push((field, json.to_string()));
        self
    }

    pub(super) fn cut() -> Self {
        Self::new("cut", "the trace stops here, at its limit of steps")
    }
}

/// What all drivers word alike.
impl Trace {
    pub(super) fn name(&self, symbol: impl Into<Symbol>) -> String {
        clip(self.plain.name(symbol))
    }

    pub(super) fn by_rule(&self, name: &'static str, rule: RuleId, rest: &str) -> Deed {
        let text = self.plain.rule_text(rule).to_string();
        let deed = Deed::new(name, format!("{name} {text}{rest}"));
        deed.with("rule", rule.index()).with("rule_text", escape::json(&text))
    }

    /// A token's terminal, and its text if that says more.
    pub(super) fn token(&self, index: usize) -> String {
        let (word, text) = (self.tokens[index], &self.texts[index]);
        let is_literal = self.plain.0.vocabulary.literal(word.terminal) == Some(text);
        match self.terminal(index) {
            name if is_literal || text.is_empty() || *text == name => name,
            name if word.terminal == TerminalId::ERROR => name,
            name => format!("{name} \"{text}\""),
        }
    }

    pub(super) fn error(&self, index: Option<usize>) -> Deed {
        let text = match index {
            Some(index) => format!("error: {}", self.errors[index].headline()),
            None => "error, too soon after the last to be reported".into(),
        };
        Deed::new("error", text)
    }

    pub(super) fn insert(&self, token: usize) -> Deed {
        Deed::new("insert", format!("recover: insert {}", self.token(token)))
    }

    pub(super) fn discard(&self, token: usize) -> Deed {
        Deed::new("discard", format!("recover: discard {}", self.token(token)))
    }

    /// The rest of the input. A token that recovery inserts shows only once it has been.
    pub(super) fn input(&self, line: &Line) -> String {
        let is_inserted = !matches!(line.deed.name, "insert" | "error" | "give-up");
        let shows = |&index: &usize| {
            self.tokens[index].origin != Origin::Inserted || (index == line.token && is_inserted)
        };
        let rest = (line.token..self.tokens.len()).filter(shows);
        within(INPUT_WIDTH, rest.map(|index| self.terminal(index))).join(" ")
    }

    fn terminal(&self, index: usize) -> String {
        match self.tokens[index].terminal {
            TerminalId::ERROR => format!("?\"{}\"", self.texts[index]),
            terminal => self.name(terminal),
        }
    }
}

/// A stack with its top on the right.
pub(super) fn stack(from_the_top: impl Iterator<Item = String>) -> String {
    let mut parts = within(STACK_WIDTH, from_the_top);
    parts.reverse();
    parts.join(" ")
}

/// The first of `parts` and as many more as fit, with `…` for the others.
pub(super) fn within(width: usize, parts: impl Iterator<Item = String>) -> Vec<String> {
    let (mut kept, mut used) = (Vec::new(), 0);
    for part in parts {
        used += part.chars().count() + 1;
        if used > width && !kept.is_empty() {
            kept.push("…".into());
            break;
        }
        kept.push(part);
    }
    kept
}

pub(super) fn clip(text: &str) -> String {
    match text.char_indices().nth(WORD_WIDTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
