//! Each rule with its code read, and with the symbols that the code can see.

use rustc_hash::FxHashMap;

use super::Faults;
use super::references::{Code, Target};
use crate::codegen::names::{Namespace, snake_case};
use crate::grammar::Grammar;
use crate::grammar::program::{Part, Role, Semantics};
use crate::runtime::{NonterminalId, RuleId, Span, Symbol};

pub(super) struct Step<'g> {
    pub(super) rule: RuleId,
    pub(super) lhs: NonterminalId,
    pub(super) span: Span,
    /// For its functions: `expr_2` is the second rule of `expr`.
    pub(super) name: String,
    pub(super) semantics: &'g Semantics,
    /// Those of its parts.
    pub(super) symbols: &'g [Symbol],
    pub(super) action: Option<Code>,
    pub(super) predicate: Option<Code>,
}

/// One for each rule but those of `$accept`, in order.
pub(super) fn read<'g>(grammar: &'g Grammar, faults: &mut Faults) -> Vec<Step<'g>> {
    // What stands before each nonterminal somewhere. A mid-rule action has only one place.
    let mut before = FxHashMap::default();
    for rhs in grammar.rules().map(|rule| grammar.rhs(rule)) {
        before.extend(rhs.iter().enumerate().map(|(position, &it)| (it, &rhs[..position])));
    }
    let mut scope = Namespace::default();
    let step = |rule: RuleId| {
        let (lhs, span) = (grammar.lhs(rule), grammar.rules[rule.index()].span);
        let semantics = grammar.rules[rule.index()].semantics.as_deref()?;
        let (symbols, word) = match semantics.role {
            Role::Named => (grammar.rhs(rule), snake_case(grammar.name(lhs))),
            Role::Midrule => (before[&lhs.into()], format!("midrule{}", lhs.index())),
            _ => (grammar.rhs(rule), format!("group{}", lhs.index())),
        };
        let symbols = &symbols[symbols.len() - Part::width(&semantics.parts)..];
        let number = grammar.rules_of[lhs.index()].partition_point(|&other| other <= rule);
        let name = scope.claim(&format!("{word}_{number}"));
        let mut read = |span| Code::read(span, semantics, grammar.name(lhs), faults);
        let (action, predicate) = (semantics.action.map(&mut read), semantics.predicate.map(read));
        let step = Step { rule, lhs, span, name, semantics, symbols, action, predicate };
        step.check_predicate(faults);
        Some(step)
    };
    grammar.rules().filter_map(step).collect()
}

impl Step<'_> {
    pub(super) fn role(&self) -> Role {
        self.semantics.role
    }

    pub(super) fn part(&self, index: usize) -> &Part {
        &self.semantics.parts[index]
    }

    /// A predicate is asked before the actions of its parts have been run, and knows only a span.
    fn check_predicate(&self, faults: &mut Faults) {
        let is_one_token = self.role() != Role::Midrule
            && self.semantics.parts.len() == 1
            && matches!(self.symbols, [Symbol::Terminal(_)]);
        for &(span, target) in self.predicate.iter().flat_map(|code| &code.references) {
            if self.role() == Role::NextItem {
                let message = "a predicate under `*` or `+` can use only the parameters";
                faults.add(span, message).advise("give the group a rule of its own");
            } else if target != Target::OwnSpan && (!is_one_token || target == Target::OwnValue) {
                let help = "it can use the parameters, `@$`, and in a rule of one token also `$1`";
                faults.add(span, "a predicate is asked before this is known").advise(help);
            }
        }
    }
}
