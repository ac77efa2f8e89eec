//! Joins a lexer's rules to a grammar's terminals, and warns of all that does not fit.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use super::action::{Actions, Exit, Meaning};
use super::dialect::Dialect;
use super::outline::{Outline, Rule};
use super::pattern::{Pattern, any_character, single_characters};
use crate::grammar::lexicon::{Action, Cut, Lexicon, Mode, ModeChange, Outcome, TokenRule};
use crate::grammar::model::Grammar;
use crate::grammar::reporter::Reporter;
use crate::runtime::{NonterminalId, Span, TerminalId};

const MOST_NAMES: usize = 20;

pub(super) fn run(outline: &Outline<'_>, grammar: &Grammar, reporter: &mut Reporter) -> Lexicon {
    let modes =
        vec![Mode { rules: Vec::new(), ending: Outcome::Skip.into() }; outline.conditions.len()];
    let line_ends = reporter.source().text.match_indices('\n').map(|(at, _)| at as u32).collect();
    let lexicon = Lexicon { rules: Vec::new(), modes };
    let actions = Actions::new(outline, grammar);
    let mut linker = Linker { outline, actions, reporter, line_ends, lexicon };
    linker.add_rules();
    linker.check_preludes();
    linker.check_conditions();
    linker.check_terminals(grammar);
    linker.lexicon
}

struct Linker<'a> {
    outline: &'a Outline<'a>,
    actions: Actions<'a>,
    reporter: &'a mut Reporter,
    line_ends: Vec<u32>,
    lexicon: Lexicon,
}

impl Linker<'_> {
    fn add_rules(&mut self) {
        let mut endings = Vec::new();
        for sharing in self.outline.rules.split_inclusive(|rule| rule.action.is_some()) {
            let code = sharing.last().and_then(|rule| rule.action).unwrap_or_default();
            for rule in sharing {
                match &rule.pattern {
                    Some(pattern) => self.add_rule(rule, pattern, code),
                    None => {
                        endings.push((rule, self.action(self.actions.read(code, true), rule.span)))
                    }
                }
            }
        }
        // One that names its conditions wins over one that does not, and else the earlier does.
        endings.sort_by_key(|(rule, _)| rule.conditions.is_empty());
        for (rule, action) in endings.iter().rev() {
            for (index, mode) in self.lexicon.modes.iter_mut().enumerate() {
                if rule.conditions.is_empty() || rule.conditions.contains(&index) {
                    mode.ending = action.clone();
                }
            }
        }
        // In flex even a missing default rule outdoes an empty match.
        if self.outline.has_default_rule || self.outline.dialect == Dialect::Flex {
            let outcome = if self.outline.has_default_rule { Outcome::Skip } else { no_token() };
            let everywhere: Vec<_> = (0..self.lexicon.modes.len()).collect();
            self.push(&everywhere, any_character(), Cut::Whole, outcome.into());
        }
    }

    fn add_rule(&mut self, rule: &Rule<'_>, pattern: &Pattern, code: &str) {
        let whole = pattern.around(pattern.token.clone());
        let Some(cut) = pattern.cut else {
            let refusal = self.refuse(rule.span, "its trailing context has no certain start");
            return self.push(&rule.conditions, whole, Cut::Whole, refusal.into());
        };
        let meaning = self.actions.read(&format!("YY_USER_ACTION ;\n{code}"), false);
        if let Ok(Meaning { exit: Exit::FirstCharacter, changes }) = &meaning
            && let Some(class) = single_characters(&pattern.token)
        {
            for (character, terminal) in self.actions.names.characters.clone() {
                if class.iter().any(|range| (range.start()..=range.end()).contains(&character)) {
                    let action =
                        Action { outcome: Outcome::Token(terminal), changes: changes.clone() };
                    let token = Hir::literal(character.to_string().into_bytes());
                    self.push(&rule.conditions, pattern.around(token), cut, action);
                }
            }
            return self.push(&rule.conditions, whole, cut, no_token().into());
        }
        let action = self.action(meaning, rule.span);
        self.push(&rule.conditions, whole, cut, action);
    }

    fn push(&mut self, conditions: &[usize], pattern: Hir, cut: Cut, action: Action) {
        let Lexicon { rules, modes } = &mut self.lexicon;
        for (index, (mode, condition)) in modes.iter_mut().zip(&self.outline.conditions).enumerate()
        {
            if conditions.contains(&index) || conditions.is_empty() && !condition.is_exclusive {
                mode.rules.push(rules.len());
            }
        }
        rules.push(TokenRule { pattern, cut, action });
    }

    fn action(&mut self, meaning: Result<Meaning, String>, span: Span) -> Action {
        let Meaning { exit, changes } = match meaning {
            Ok(meaning) => meaning,
            Err(reason) => return self.refuse(span, &format!("its action {reason}")).into(),
        };
        let outcome = match exit {
            Exit::Skip => Outcome::Skip,
            Exit::Token(terminal) => Outcome::Token(terminal),
            Exit::End => Outcome::Stop,
            Exit::Failure => Outcome::Reject(format!("{} rejects this text", self.name(span))),
            Exit::FirstCharacter => {
                self.refuse(span, "its action returns the first of several characters")
            }
            Exit::StrayName(name) => {
                self.refuse(span, &format!("it returns `{name}`, which the grammar lacks"))
            }
            Exit::StrayCharacter(character) => {
                let fault = format!("returns {character:?}, which the grammar lacks");
                self.reporter.warning(span, format!("this rule {fault}"));
                Outcome::Reject(format!("{} {fault}", self.name(span)))
            }
        };
        Action { outcome, changes }
    }

    fn refuse(&mut self, span: Span, reason: &str) -> Outcome {
        let warning =
            self.reporter.warning(span, format!("this rule cannot be followed: {reason}"));
        warning.advise("an input in which it matches gets an error");
        Outcome::Refuse(format!("{} cannot be followed: {reason}", self.name(span)))
    }

    fn name(&self, span: Span) -> String {
        let source = self.reporter.source();
        let pattern = source.text[span.range()].lines().next().unwrap_or_default();
        let line = 1 + self.line_ends.partition_point(|&end| end < span.start);
        format!("the rule `{pattern}` at {}:{line}", source.name)
    }

    fn check_preludes(&mut self) {
        let idle = Ok(Meaning { exit: Exit::Skip, changes: Vec::new() });
        let implied = ("YY_USER_INIT", self.outline.heading);
        let mut preludes = self.outline.preludes.iter().chain([&implied]);
        if let Some(&(_, span)) = preludes.find(|it| self.actions.read(it.0, false) != idle) {
            let message = "code that runs before the rules may steer the lexer, and is ignored";
            self.reporter.warning(span, message);
        }
    }

    fn all_actions(&self) -> impl Iterator<Item = &Action> {
        let Lexicon { rules, modes } = &self.lexicon;
        rules.iter().map(|rule| &rule.action).chain(modes.iter().map(|mode| &mode.ending))
    }

    fn check_conditions(&mut self) {
        let changes: Vec<_> = self.all_actions().flat_map(|it| &it.changes).copied().collect();
        for (mode, condition) in (0..).zip(&self.outline.conditions).skip(1) {
            if !changes.contains(&ModeChange::Switch(mode))
                && !changes.contains(&ModeChange::Push(mode))
            {
                let message = format!("no rule that can be followed enters `{}`", condition.name);
                self.reporter.warning(condition.span, message);
            }
        }
    }

    fn check_terminals(&mut self, grammar: &Grammar) {
        let written = grammar.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT);
        let used = written.flat_map(|rule| &rule.rhs).filter_map(|symbol| symbol.terminal());
        let mut missing: BTreeSet<_> = used.filter(|&id| id > TerminalId::ERROR).collect();
        self.all_actions().filter_map(Action::terminal).for_each(|id| _ = missing.remove(&id));
        let mut names: Vec<_> =
            missing.iter().map(|&id| format!("`{}`", grammar.name(id))).collect();
        if names.len() > MOST_NAMES {
            names.splice(MOST_NAMES.., [format!("and {} more", missing.len() - MOST_NAMES)]);
        }
        if !names.is_empty() {
            let message =
                format!("the grammar uses tokens that the lexer never gives: {}", names.join(", "));
            self.reporter.warning(self.outline.heading, message);
        }
    }
}

fn no_token() -> Outcome {
    Outcome::Reject(String::new())
}
