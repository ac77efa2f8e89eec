//! The states that a view is about.

use super::json;
use crate::build::Automaton;
use crate::grammar::{Grammar, TableKind};
use crate::report::describe::Describer;
use crate::report::spell;

pub(super) struct Selection<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) describer: Describer<'a>,
    /// In rising order.
    pub(super) numbers: Vec<usize>,
}

impl<'a> Selection<'a> {
    pub(super) fn new(automaton: &'a Automaton<'a>, chosen: Option<&[usize]>) -> Self {
        let mut numbers = chosen.map_or_else(|| (0..automaton.state_count()).collect(), Vec::from);
        numbers.sort_unstable();
        numbers.dedup();
        Self { grammar: automaton.grammar, describer: Describer::new(automaton), numbers }
    }

    pub(super) fn kind(&self) -> TableKind {
        self.describer.automaton.kind()
    }

    /// `LALR(1) table: 11 states, no conflicts`, for the subject `table`.
    pub(super) fn title(&self, subject: &str) -> String {
        let kind = spell::table_kind(self.kind());
        let automaton = self.describer.automaton;
        let counts = automaton.conflict_counts();
        let conflicts = match (counts.shift_reduce, counts.reduce_reduce) {
            (0, 0) => "no conflicts".to_owned(),
            (shift, reduce) => format!("{shift} shift/reduce and {reduce} reduce/reduce conflicts"),
        };
        format!("{kind} {subject}: {} states, {conflicts}", automaton.state_count())
    }

    /// The fields with which the JSON of each view begins.
    pub(super) fn json_head(&self) -> Vec<(&'static str, String)> {
        let counts = self.describer.automaton.conflict_counts();
        vec![
            ("table", json::string(&self.kind().to_string())),
            ("state_count", self.describer.automaton.state_count().to_string()),
            ("shift_reduce", counts.shift_reduce.to_string()),
            ("reduce_reduce", counts.reduce_reduce.to_string()),
            ("rules", json::rules(self.grammar)),
        ]
    }
}
