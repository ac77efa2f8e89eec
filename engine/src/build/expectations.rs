//! Holds the conflicts that precedence has left against `%expect`.

use rayon::prelude::*;

use super::Automaton;
use super::resolve::Actions;
use crate::grammar::bits::BitRow;
use crate::grammar::{Diagnostic, Severity};
use crate::runtime::{RuleId, Span};

impl Automaton<'_> {
    /// An error for each `%expect` and `%expect-rr` that the conflicts do not meet.
    ///
    /// As in Bison, to give one of the two is to expect no conflict of the other kind.
    pub fn missed_expectations(&self) -> Vec<Diagnostic> {
        let (settings, counts) = (&self.grammar.settings, self.conflict_counts());
        let expected = [settings.expected_shift_reduce, settings.expected_reduce_reduce];
        let mut missed = Vec::new();
        if expected != [None; 2] {
            let found = [counts.shift_reduce, counts.reduce_reduce];
            missed.extend(self.compare(found, expected, "", settings.expectation_span));
        }
        for (id, rule) in self.grammar.rules().zip(&self.grammar.rules) {
            if rule.expected_conflicts != [None; 2] {
                let (found, expected) = (self.conflicts_of(id), rule.expected_conflicts);
                missed.extend(self.compare(found, expected, " of this rule", rule.span));
            }
        }
        missed
    }

    fn compare(
        &self,
        found: [usize; 2],
        expected: [Option<usize>; 2],
        scope: &str,
        span: Span,
    ) -> impl Iterator<Item = Diagnostic> {
        let expected = expected.map(|count| count.unwrap_or(0));
        let kinds = ["shift/reduce", "reduce/reduce"].into_iter().zip(found).zip(expected);
        kinds.filter(|&((_, found), expected)| found != expected).map(
            move |((kind, found), expected)| {
                let message =
                    format!("{kind} conflicts{scope}: {found} found, {expected} expected");
                self.grammar.diagnostic(Severity::Error, span, &message)
            },
        )
    }

    /// How often a reduction of `rule` meets a shift, and how often another reduction.
    fn conflicts_of(&self, rule: RuleId) -> [usize; 2] {
        let states = self.kept.par_iter().map(|&state| state as usize);
        let states =
            states.filter(|&state| self.lr0.reductions[self.states.core(state)].contains(&rule));
        let count = |actions: &mut Actions, state| {
            self.load_actions(state, actions);
            let own = actions.reductions().filter(|&(reduced, _)| reduced == rule);
            own.flat_map(|(_, lookaheads)| lookaheads.ones()).fold(
                [0, 0],
                |[shifts, others], terminal| {
                    let reductions =
                        actions.reductions().filter(|(_, row)| row.has(terminal)).count();
                    [shifts + usize::from(actions.shifts.has(terminal)), others + reductions - 1]
                },
            )
        };
        let counts = states.map_init(|| Actions::new(self.grammar), count);
        counts.reduce(|| [0, 0], |a, b| [a[0] + b[0], a[1] + b[1]])
    }
}
