//! Finds the precedence declarations that settle nothing.

use super::Automaton;
use super::resolve::{Actions, outranks, verdict};
use crate::grammar::bits::{BitRow, empty_row, ones};
use crate::grammar::{Diagnostic, Severity};
use crate::runtime::RuleId;

impl Automaton<'_> {
    /// A warning for each terminal whose declared precedence settles no conflict, neither as that of
    /// a lookahead nor as that of a rule. There are none if precedence is ignored.
    pub fn idle_precedence(&self) -> Vec<Diagnostic> {
        if !self.options.precedence {
            return Vec::new();
        }
        let (grammar, used) = (self.grammar, self.used_precedence());
        let idle = grammar.terminals.iter().enumerate().filter(|&(index, _)| !used.has(index));
        let mut idle: Vec<_> =
            idle.filter_map(|(_, it)| Some((it.precedence_span?, &it.name))).collect();
        idle.sort_by_key(|(span, _)| span.start);
        let warn = |(span, name)| {
            let message = format!("the precedence of `{name}` settles no conflict");
            grammar.diagnostic(Severity::Warning, span, &message)
        };
        idle.into_iter().map(warn).collect()
    }

    fn used_precedence(&self) -> Box<[u64]> {
        let grammar = self.grammar;
        let (mut used, mut actions) = (empty_row(grammar.terminals.len()), Actions::new(grammar));
        let is_ranked = |rule: &RuleId| grammar.rules[rule.index()].precedence.is_some();
        for state in 0..self.states.len() {
            if self.lr0.reductions[self.states.core(state)].iter().any(is_ranked) {
                self.load_bare_actions(state, &mut actions);
                for (rule, lookaheads) in actions.reductions() {
                    self.note_uses(rule, lookaheads, &actions, &mut used);
                }
            }
        }
        used
    }

    /// Adds the terminals whose precedence decides between one reduction and the other `actions`.
    fn note_uses(&self, id: RuleId, lookaheads: &[u64], actions: &Actions, used: &mut [u64]) {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[id.index()]);
        let mut decides = grammar.settings.ranks_reductions
            && actions.reductions().any(|(other, row)| {
                row.meets(lookaheads)
                    && (outranks(grammar, id, other) || outranks(grammar, other, id))
            });
        for terminal in
            ones(lookaheads.iter().zip(&actions.shifts).map(|(own, shifts)| own & shifts))
        {
            if verdict(rule.precedence, grammar.terminals[terminal].precedence).is_some() {
                used.insert(terminal);
                decides = true;
            }
        }
        if let Some(terminal) = rule.ranked_by.filter(|_| decides) {
            used.insert(terminal.index());
        }
    }
}
