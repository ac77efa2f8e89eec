//! The steps of the `ll` driver in words.

use super::Trace;
use super::line::{self, Deed, Line};
use super::prediction::{Action, Goal, Prediction, Step};

pub(super) fn lines<'t>(trace: &'t Trace, parse: &'t Prediction) -> impl Iterator<Item = Line> {
    let name = |entry: usize| match parse.entries[entry].goal {
        Goal::Symbol(symbol) => trace.name(symbol),
        Goal::Rounds(lhs, _) => format!("{{more {}}}", trace.name(lhs)),
    };
    parse.steps.iter().map(move |&Step { token, top, action }| {
        let deed = match action {
            Action::Predict(rule) => trace.by_rule("predict", rule, ""),
            Action::Leave => Deed::new("leave", "leave the loop"),
            Action::Match => Deed::new("match", format!("match {}", trace.token(token))),
            Action::Accept => Deed::new("accept", "accept"),
            Action::Error(index) => trace.error(index),
            Action::Insert => trace.insert(token),
            Action::Discard => trace.discard(token),
            Action::GiveUp => Deed::new("give-up", format!("recover: pop {}", name(top))),
            Action::Cut => Deed::cut(),
        };
        let entries = std::iter::successors(Some(top), |&entry| parse.entries[entry].below);
        Line { token, heads: String::new(), stack: line::stack(entries.map(name)), deed }
    })
}
