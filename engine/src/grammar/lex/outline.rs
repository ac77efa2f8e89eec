//! A lexer file with its patterns compiled and its actions still text, and what both readers share.

use super::cursor::{Cursor, Flaw};
use super::dialect::{Dialect, is_name, sees_reference};
use super::pattern::Pattern;
use crate::runtime::Span;

/// Each start condition has an automaton of its own.
const MOST_CONDITIONS: usize = 1000;

pub(super) struct Outline<'s> {
    pub(super) dialect: Dialect,
    /// Begins with the initial one.
    pub(super) conditions: Vec<Condition<'s>>,
    pub(super) rules: Vec<Rule<'s>>,
    /// The code in which macros and functions may be defined.
    pub(super) code: Vec<&'s str>,
    /// Code that runs before any match.
    pub(super) preludes: Vec<(&'s str, Span)>,
    /// Whether a character that no rule matches is passed over.
    pub(super) has_default_rule: bool,
    /// The `%%` before the rules.
    pub(super) heading: Span,
    /// The conditions of each open `<...>{`, with those of the scopes around it.
    scopes: Vec<(Vec<usize>, Span)>,
}

pub(super) struct Condition<'s> {
    pub(super) name: &'s str,
    pub(super) is_exclusive: bool,
    pub(super) span: Span,
}

pub(super) struct Rule<'s> {
    /// Empty if it names none.
    pub(super) conditions: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub(super) pattern: Option<Pattern>,
    /// `None` for `|`, which stands for the next rule's.
    pub(super) action: Option<&'s str>,
    /// Of the pattern.
    pub(super) span: Span,
}

impl<'s> Outline<'s> {
    pub(super) fn new(dialect: Dialect) -> Self {
        let name = if dialect == Dialect::Flex { "INITIAL" } else { "YYINITIAL" };
        Self {
            dialect,
            conditions: vec![Condition { name, is_exclusive: false, span: Span::default() }],
            rules: Vec::new(),
            code: Vec::new(),
            preludes: Vec::new(),
            has_default_rule: dialect == Dialect::Flex,
            heading: Span::default(),
            scopes: Vec::new(),
        }
    }

    pub(super) fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|it| it.name == name).or((name == "0").then_some(0))
    }

    /// Declares the conditions that the rest of the line names.
    pub(super) fn declare(
        &mut self,
        cursor: &mut Cursor<'s>,
        is_exclusive: bool,
    ) -> Result<(), Flaw> {
        loop {
            while cursor.skip_blanks() || cursor.eat(",") || cursor.skip_comment() {}
            let start = cursor.at;
            let name = cursor.take_while(is_name);
            if name.is_empty() {
                return Ok(());
            }
            if self.conditions.len() == MOST_CONDITIONS {
                let message = format!("the limit is {MOST_CONDITIONS} start conditions");
                return Err(cursor.flaw(start, message));
            }
            if self.condition(name).is_none() {
                self.conditions.push(Condition {
                    name,
                    is_exclusive,
                    span: cursor.span_since(start),
                });
            }
        }
    }

    pub(super) fn is_in_scope(&self) -> bool {
        !self.scopes.is_empty()
    }

    /// Reads what stands before a pattern, and gives the rule's conditions. `None` if a scope was
    /// opened or closed instead.
    pub(super) fn rule_prefix(
        &mut self,
        cursor: &mut Cursor<'s>,
    ) -> Result<Option<Vec<usize>>, Flaw> {
        if self.is_in_scope() && cursor.eat("}") {
            self.scopes.pop();
            return Ok(None);
        }
        let start = cursor.at;
        let mut conditions = self.scopes.last().map(|scope| scope.0.clone()).unwrap_or_default();
        if !cursor.sees("<<EOF>>") && cursor.eat("<") {
            self.list_conditions(cursor, &mut conditions)?;
            let span = cursor.span_since(start);
            cursor.take_while(char::is_whitespace);
            if self.dialect == Dialect::JFlex {
                cursor.skip_layout();
            }
            if !sees_reference(*cursor, self.dialect) && cursor.eat("{") {
                self.scopes.push((conditions, span));
                return Ok(None);
            }
        }
        Ok(Some(conditions))
    }

    /// Checks that the rules have not ended too soon.
    pub(super) fn finish(self) -> Result<Self, Flaw> {
        let (span, message) = match (self.scopes.last(), self.rules.last()) {
            (Some(&(_, span)), _) => (span, "this scope is never closed"),
            (_, Some(&Rule { action: None, span, .. })) => (span, "no rule follows this one's `|`"),
            _ => return Ok(self),
        };
        Err(Flaw { span, message: message.to_owned() })
    }

    fn list_conditions(&self, cursor: &mut Cursor<'s>, list: &mut Vec<usize>) -> Result<(), Flaw> {
        loop {
            cursor.skip_layout();
            let start = cursor.at;
            if cursor.eat("*") {
                list.extend(0..self.conditions.len());
            } else {
                let name = cursor.take_while(is_name);
                let unknown = || cursor.flaw(start, format!("`{name}` is not a start condition"));
                list.push(self.condition(name).ok_or_else(unknown)?);
            }
            list.sort_unstable();
            list.dedup();
            cursor.skip_layout();
            if !cursor.eat(",") {
                return cursor.expect(">");
            }
        }
    }
}
