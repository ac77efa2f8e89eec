//! What a state does on one terminal, and what precedence had to do with it.

use smallvec::SmallVec;

use crate::build::Actions;
use crate::build::resolve::{Verdict, outranks, verdict};
use crate::grammar::bits::BitRow;
use crate::grammar::{Associativity, Grammar};
use crate::runtime::{RuleId, TerminalId};

/// One cell of the ACTION table.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) terminal: TerminalId,
    /// What precedence has left, in Yacc's order of preference. None, if `%nonassoc` made an error.
    pub(crate) actions: SmallVec<[Action; 2]>,
    pub(crate) decisions: Vec<Decision>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    /// To the state with this number.
    Shift(usize),
    Reduce(RuleId),
}

/// What precedence made of reducing `rule` on `terminal`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decision {
    pub(crate) terminal: TerminalId,
    pub(crate) rule: RuleId,
    pub(crate) outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The rule met the shift.
    Weighed(Verdict),
    /// It lost to this rule, as it can in Happy.
    Outranked(RuleId),
}

impl Cell {
    pub(crate) fn is_conflict(&self) -> bool {
        self.actions.len() > 1
    }

    /// `shift/reduce` or `reduce/reduce`, if it is a conflict.
    pub(crate) fn conflict(&self) -> Option<&'static str> {
        match self.actions[..] {
            [] | [_] => None,
            [Action::Shift(_), ..] => Some("shift/reduce"),
            _ => Some("reduce/reduce"),
        }
    }

    /// As tables have it: `s4`, `r2`, `s4/r2` or `err`.
    pub(crate) fn code(&self) -> String {
        let code = |action: &Action| match action {
            Action::Shift(state) => format!("s{state}"),
            Action::Reduce(rule) => format!("r{}", rule.index()),
        };
        match &self.actions[..] {
            [] => "err".to_owned(),
            [action] => code(action),
            actions => actions.iter().map(code).collect::<Vec<_>>().join("/"),
        }
    }
}

impl Decision {
    /// Retraces [`Actions::apply_precedence`] on one terminal, from the `bare` actions before it.
    pub(super) fn all(grammar: &Grammar, bare: &Actions, terminal: TerminalId) -> Vec<Self> {
        let (mut decisions, mut left) = (Vec::new(), Vec::new());
        let mut shifts = bare.shifts.has(terminal.index());
        let own = grammar.terminals[terminal.index()].precedence;
        for rule in bare.reductions_on(terminal.index()) {
            let verdict = verdict(grammar.rules[rule.index()].precedence, own).filter(|_| shifts);
            decisions.extend(verdict.map(|it| Self {
                terminal,
                rule,
                outcome: Outcome::Weighed(it),
            }));
            shifts &= matches!(verdict, None | Some(Verdict::Shift));
            left.extend(matches!(verdict, None | Some(Verdict::Reduce)).then_some(rule));
        }
        for &rule in left.iter().filter(|_| grammar.settings.ranks_reductions) {
            let winner = left.iter().find(|&&winner| outranks(grammar, winner, rule));
            let outcome = winner.copied().map(Outcome::Outranked);
            decisions.extend(outcome.map(|outcome| Self { terminal, rule, outcome }));
        }
        decisions
    }

    /// `shift`, `reduce` or `error`.
    pub(crate) fn choice(&self) -> &'static str {
        match self.outcome {
            Outcome::Weighed(Verdict::Shift) => "shift",
            Outcome::Weighed(Verdict::Reduce) | Outcome::Outranked(_) => "reduce",
            Outcome::Weighed(Verdict::Error) => "error",
        }
    }

    /// What was chosen over what, and why: `reduce by rule 1, not shift: '+' is %left`.
    pub(crate) fn explain(&self, grammar: &Grammar) -> String {
        let rule = self.rule.index();
        let choice = match self.outcome {
            Outcome::Weighed(Verdict::Shift) => format!("shift, not reduce by rule {rule}"),
            Outcome::Weighed(Verdict::Reduce) => format!("reduce by rule {rule}, not shift"),
            Outcome::Weighed(Verdict::Error) => format!("neither shift nor reduce by rule {rule}"),
            Outcome::Outranked(winner) => format!("reduce by rule {}, not {rule}", winner.index()),
        };
        format!("{choice}: {}", self.reason(grammar))
    }

    fn reason(&self, grammar: &Grammar) -> String {
        let (rule, name) = (self.rule.index(), grammar.name(self.terminal));
        let of_rule = grammar.rules[rule].precedence;
        if of_rule.is_some_and(|it| it.associativity == Associativity::Yielding) {
            return format!("rule {rule} has %shift");
        }
        let level = grammar.terminals[self.terminal.index()].precedence.map(|it| it.level);
        match (self.outcome, level == of_rule.map(|it| it.level)) {
            (Outcome::Outranked(winner), _) => format!("rule {} binds tighter", winner.index()),
            (Outcome::Weighed(Verdict::Shift), false) => format!("{name} binds tighter"),
            (Outcome::Weighed(Verdict::Reduce), false) => {
                format!("the rule binds tighter than {name}")
            }
            (Outcome::Weighed(Verdict::Shift), true) => format!("{name} is %right"),
            (Outcome::Weighed(Verdict::Reduce), true) => format!("{name} is %left"),
            (Outcome::Weighed(Verdict::Error), _) => format!("{name} is %nonassoc"),
        }
    }
}
