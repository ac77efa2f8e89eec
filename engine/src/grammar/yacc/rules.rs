//! Reads one definition: a left side and its alternatives, with actions and EBNF.

use super::cursor::Cursor;
use super::directive::Directive;
use super::lexer::Kind;
use crate::grammar::draft::{Action, Alternative, Code, Definition, Element, Repetition, Term};
use crate::runtime::Span;

/// The cursor stands at the identifier of the left side.
pub(super) fn definition<'s>(cursor: &mut Cursor<'s, '_>) -> Definition<'s> {
    let lhs = cursor.take_name();
    let binding = cursor.eat_binding();
    if !cursor.eat(Kind::Colon) {
        cursor.expected(&format!("`:` after `{}`", lhs.spelling));
    }
    let mut alternatives = Vec::new();
    loop {
        alternatives.push(alternative(cursor, 0));
        // In Yacc a `|` continues the definition even after a semicolon.
        while cursor.eat(Kind::Semicolon) {}
        if !cursor.eat(Kind::Bar) {
            return Definition { lhs, binding, alternatives };
        }
    }
}

/// Reads an alternative that stands within `depth` groups.
fn alternative<'s>(cursor: &mut Cursor<'s, '_>, depth: usize) -> Alternative<'s> {
    let (opener, start) = (cursor.previous_span(), cursor.span().start);
    let mut reader = AlternativeReader {
        cursor,
        depth,
        read: Alternative::default(),
        action_binding: None,
        empty: None,
    };
    while !reader.at_end() {
        reader.step();
    }
    let AlternativeReader { mut read, empty, .. } = reader;
    if let Some(span) = empty.filter(|_| !read.elements.is_empty()) {
        cursor.reporter.error(span, "`%empty` stands in a rule that is not empty");
    }
    // With nothing written, the `:` or `|` before it is the best place to point at.
    let last = cursor.previous_span();
    read.span = if last == opener { opener } else { Span::new(start, last.end) };
    read
}

struct AlternativeReader<'c, 's, 'r> {
    cursor: &'c mut Cursor<'s, 'r>,
    depth: usize,
    /// Its action is the latest one, which becomes a mid-rule action if anything follows.
    read: Alternative<'s>,
    action_binding: Option<Code<'s>>,
    /// Where `%empty` stands.
    empty: Option<Span>,
}

impl<'s> AlternativeReader<'_, 's, '_> {
    fn at_end(&self) -> bool {
        match self.cursor.peek() {
            Kind::Bar => true,
            Kind::CloseParenthesis => self.depth > 0,
            _ => ends_definition(self.cursor),
        }
    }

    fn step(&mut self) {
        match self.cursor.peek() {
            Kind::Identifier | Kind::Character | Kind::String | Kind::OpenParenthesis => {
                self.element();
            }
            Kind::Code | Kind::Predicate | Kind::Tag => self.action(),
            // The first Yacc wrote `= { ... }` for an action.
            Kind::Equals => {
                self.cursor.skip();
                self.action();
            }
            Kind::Directive(directive) => self.directive(directive),
            _ => {
                self.cursor.expected("a symbol, an action, `|` or `;`");
                self.cursor.skip();
            }
        }
    }

    fn element(&mut self) {
        self.demote_action();
        let start = self.cursor.span().start;
        let term = match self.cursor.peek() {
            Kind::OpenParenthesis => Term::Group(self.group()),
            _ => Term::Symbol(self.cursor.take_name()),
        };
        let binding = self.cursor.eat_binding();
        let repetition = self.repetition();
        let binding = binding.or_else(|| self.cursor.eat_binding());
        let span = Span::new(start, self.cursor.previous_span().end);
        self.read.elements.push(Element { term, repetition, binding, span });
    }

    fn repetition(&mut self) -> Option<Repetition> {
        let Kind::Repetition(repetition) = self.cursor.peek() else { return None };
        self.cursor.skip();
        while let Kind::Repetition(_) = self.cursor.peek() {
            let span = self.cursor.span();
            let error = self.cursor.reporter.error(span, "one repetition follows another");
            error.advise("if both are meant, use parentheses: `(item+)?`");
            self.cursor.skip();
        }
        Some(repetition)
    }

    fn group(&mut self) -> Vec<Alternative<'s>> {
        let opening = self.cursor.span();
        let most = self.cursor.reporter.max_nesting;
        if self.depth == most {
            let message = format!("groups nest deeper than the limit of {most}");
            self.cursor.reporter.passed(crate::Limit::Nesting, opening, message);
            skip_group(self.cursor);
            return Vec::new();
        }
        self.cursor.skip();
        let mut alternatives = vec![alternative(self.cursor, self.depth + 1)];
        while self.cursor.eat(Kind::Bar) {
            alternatives.push(alternative(self.cursor, self.depth + 1));
        }
        if !self.cursor.eat(Kind::CloseParenthesis) {
            self.cursor.reporter.error(opening, "the rule ends before the `)` that closes this");
        }
        alternatives
    }

    fn action(&mut self) {
        let value_type = self.cursor.eat_code(Kind::Tag);
        let is_predicate = self.cursor.peek() == Kind::Predicate;
        let kind = if is_predicate { Kind::Predicate } else { Kind::Code };
        let Some(code) = self.cursor.expect_code(kind, "an action in braces") else { return };
        self.demote_action();
        self.read.action = Some(Action { code, value_type, is_predicate });
        self.action_binding = self.cursor.eat_binding();
    }

    /// Makes the latest action a mid-rule action. As in Bison, it takes with it the conflicts that
    /// have been declared so far.
    fn demote_action(&mut self) {
        let Some(action) = self.read.action.take() else { return };
        let span = Span::new(action.code.span.start - 1, action.code.span.end + 1);
        let term = Term::Midrule(Box::new(Alternative {
            action: Some(action),
            expected_shift_reduce: self.read.expected_shift_reduce.take(),
            expected_reduce_reduce: self.read.expected_reduce_reduce.take(),
            span,
            ..Alternative::default()
        }));
        let binding = self.action_binding.take();
        self.read.elements.push(Element { term, repetition: None, binding, span });
    }

    fn directive(&mut self, directive: Directive) {
        let (span, spelling) = (self.cursor.span(), self.cursor.spelling());
        self.cursor.skip();
        let (cursor, read) = (&mut *self.cursor, &mut self.read);
        let count = |cursor: &mut Cursor<'_, '_>| cursor.expect_number().map(|it| it as usize);
        let is_repeated = match directive {
            Directive::Empty => self.empty.replace(span).is_some(),
            Directive::Prec => replace(&mut read.precedence, cursor.expect_name()),
            Directive::Merge => {
                replace(&mut read.merge, cursor.expect_code(Kind::Tag, "a `<function>`"))
            }
            Directive::Expect => replace(&mut read.expected_shift_reduce, count(cursor)),
            Directive::ExpectRr => replace(&mut read.expected_reduce_reduce, count(cursor)),
            Directive::Dprec => {
                let rank = cursor.expect_number();
                if rank == Some(0) {
                    cursor.reporter.error(cursor.previous_span(), "`%dprec` counts from 1");
                }
                std::mem::replace(&mut read.dynamic_precedence, rank.unwrap_or(0)) != 0
            }
            _ => false,
        };
        if is_repeated && !matches!(directive, Directive::Expect | Directive::ExpectRr) {
            cursor.reporter.error(span, format!("a rule can have only one `{spelling}`"));
        }
    }
}

/// Returns whether the slot was taken.
fn replace<T>(slot: &mut Option<T>, value: Option<T>) -> bool {
    std::mem::replace(slot, value).is_some()
}

fn ends_definition(cursor: &Cursor<'_, '_>) -> bool {
    match cursor.peek() {
        Kind::Semicolon | Kind::Separator | Kind::Prologue | Kind::Epilogue | Kind::End => true,
        Kind::Directive(directive) => !directive.fits_in_rule(),
        _ => cursor.at_definition(),
    }
}

/// Passes the group that opens at the cursor, without recursion.
fn skip_group(cursor: &mut Cursor<'_, '_>) {
    let mut open = 0_usize;
    while !ends_definition(cursor) {
        open += usize::from(cursor.peek() == Kind::OpenParenthesis);
        open -= usize::from(cursor.peek() == Kind::CloseParenthesis);
        cursor.skip();
        if open == 0 {
            return;
        }
    }
}
