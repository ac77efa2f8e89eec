//! A place in the tokens of a file, and the small phrases that declarations and rules share.

use std::borrow::Cow;

use super::directive::Directive;
use super::lexer::{Kind, Token};
use super::literal::unescape;
use crate::grammar::draft::{Code, Name, NameKind};
use crate::grammar::reporter::Reporter;
use crate::runtime::Span;

pub(super) struct Cursor<'s, 'r> {
    pub(super) reporter: &'r mut Reporter,
    text: &'s str,
    tokens: Vec<Token>,
    /// Never past [`Kind::End`].
    at: usize,
    /// The token at which something else was last expected. One complaint about it is enough.
    blamed: Option<usize>,
}

impl<'s, 'r> Cursor<'s, 'r> {
    /// Reports unknown directives at once, and reads a misspelt one as what it was meant to be.
    pub(super) fn new(text: &'s str, mut tokens: Vec<Token>, reporter: &'r mut Reporter) -> Self {
        for token in tokens.iter_mut().filter(|it| it.kind == Kind::Directive(Directive::Unknown)) {
            let spelling = &text[token.span.range()];
            reporter.error(token.span, format!("unknown directive `{spelling}`"));
            if let Some(meant) = reporter.suggest(spelling, Directive::names()) {
                token.kind = Kind::Directive(Directive::named(meant));
            }
        }
        Self { reporter, text, tokens, at: 0, blamed: None }
    }

    pub(super) fn peek(&self) -> Kind {
        self.tokens[self.at].kind
    }

    pub(super) fn span(&self) -> Span {
        self.tokens[self.at].span
    }

    pub(super) fn spelling(&self) -> &'s str {
        &self.text[self.span().range()]
    }

    /// The span of the token last passed.
    pub(super) fn previous_span(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    /// Whether `name:` or `name[binding]:` comes next. That is all that ends a rule with no `;`.
    pub(super) fn at_definition(&self) -> bool {
        use Kind::{CloseBracket, Colon, Identifier, OpenBracket};
        let comes = |kinds: &[Kind]| {
            self.tokens[self.at..].iter().map(|it| &it.kind).take(kinds.len()).eq(kinds)
        };
        comes(&[Identifier, Colon])
            || comes(&[Identifier, OpenBracket, Identifier, CloseBracket, Colon])
    }

    pub(super) fn skip(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
    }

    /// Moves on to where a declaration or a definition can begin.
    pub(super) fn skip_statement(&mut self) {
        loop {
            match self.peek() {
                Kind::Directive(directive) if directive.fits_in_rule() => self.skip(),
                Kind::Directive(_) | Kind::Prologue | Kind::Semicolon => return,
                Kind::Separator | Kind::Epilogue | Kind::End => return,
                _ if self.at_definition() => return,
                _ => self.skip(),
            }
        }
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        if found {
            self.skip();
        }
        found
    }

    /// Passes the next token, and returns what stands between its delimiters.
    pub(super) fn take_code(&mut self) -> Code<'s> {
        let span = self.tokens[self.at].inner;
        self.skip();
        Code { text: &self.text[span.range()], span }
    }

    pub(super) fn eat_code(&mut self, kind: Kind) -> Option<Code<'s>> {
        let found = self.peek() == kind && !self.at_definition();
        found.then(|| self.take_code())
    }

    pub(super) fn expect_code(&mut self, kind: Kind, what: &str) -> Option<Code<'s>> {
        self.eat_code(kind).or_else(|| self.missing(what))
    }

    /// Passes the next token as the name of a symbol.
    pub(super) fn take_name(&mut self) -> Name<'s> {
        let Token { kind, mut span, inner } = self.tokens[self.at];
        let body = self.take_code().text;
        let kind = match kind {
            Kind::Identifier => NameKind::Identifier,
            Kind::Character => NameKind::Character(self.character(body, span)),
            _ => {
                // The name of `_("alias")` is `"alias"`.
                span = Span::new(inner.start - 1, inner.end + 1);
                NameKind::String(unescape(body, inner.start, self.reporter))
            }
        };
        Name { spelling: Cow::Borrowed(&self.text[span.range()]), kind, span }
    }

    pub(super) fn eat_name(&mut self) -> Option<Name<'s>> {
        let found = matches!(self.peek(), Kind::Identifier | Kind::Character | Kind::String);
        (found && !self.at_definition()).then(|| self.take_name())
    }

    pub(super) fn expect_name(&mut self) -> Option<Name<'s>> {
        self.eat_name().or_else(|| self.missing("a symbol"))
    }

    /// A decimal or hexadecimal number.
    pub(super) fn expect_number(&mut self) -> Option<u32> {
        let Code { text, span } = self.expect_code(Kind::Number, "a number")?;
        let hexadecimal = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
        let number = hexadecimal.map_or_else(|| text.parse(), |it| u32::from_str_radix(it, 16));
        if number.is_err() {
            self.reporter.error(span, format!("`{text}` is not a number from 0 to {}", u32::MAX));
        }
        number.ok()
    }

    /// An optional `[name]`.
    pub(super) fn eat_binding(&mut self) -> Option<Code<'s>> {
        if !self.eat(Kind::OpenBracket) {
            return None;
        }
        let binding = self.expect_code(Kind::Identifier, "a name for the value");
        if !self.eat(Kind::CloseBracket) {
            self.expected("`]`");
        }
        binding
    }

    /// Reports that the next token is not `what` it should be.
    pub(super) fn expected(&mut self, what: &str) {
        let found = match self.peek() {
            _ if self.blamed.replace(self.at) == Some(self.at) => return,
            Kind::Invalid | Kind::Directive(Directive::Unknown) => return,
            Kind::End if self.tokens[self.at.saturating_sub(1)].kind == Kind::Invalid => return,
            Kind::End => "the end of the file".to_owned(),
            Kind::Epilogue => "`%%`".to_owned(),
            Kind::Code | Kind::Predicate | Kind::Prologue => "code".to_owned(),
            Kind::Identifier if self.at_definition() => format!("a rule for `{}`", self.spelling()),
            _ => format!("`{}`", self.spelling()),
        };
        let is_pattern = self.peek() == Kind::Pattern;
        let error = self.reporter.error(self.span(), format!("expected {what}, found {found}"));
        if is_pattern {
            error
                .advise("a pattern belongs to a declaration: `%token NAME /.../` or `%skip /.../`");
        }
    }

    fn missing<T>(&mut self, what: &str) -> Option<T> {
        self.expected(what);
        None
    }

    fn character(&mut self, body: &str, span: Span) -> char {
        let text = unescape(body, span.start + 1, self.reporter);
        if text.chars().count() != 1 {
            let error = self.reporter.error(span, "single quotes hold exactly one character");
            if !text.is_empty() {
                error.advise(&format!("write `\"{body}\"` for a longer literal"));
            }
        }
        text.chars().next().unwrap_or_default()
    }
}
