//! Parses the patterns, and refuses those that a scanner's DFA cannot run.

use std::borrow::Cow;

use regex_syntax::ast::{self, AssertionKind, Ast};
use regex_syntax::hir::Hir;

use super::resolve_names::Names;
use crate::grammar::draft::{Draft, Pattern};
use crate::grammar::lexicon::TokenRule;
use crate::grammar::reporter::Reporter;
use crate::grammar::typography::dash_in_range;
use crate::runtime::{Span, Symbol, TerminalId};

/// The token rules of the patterns that are sound, in the order of the draft.
pub(super) fn run(draft: &Draft<'_>, names: &Names<'_>, reporter: &mut Reporter) -> Vec<TokenRule> {
    let mut rules = Vec::new();
    for pattern in &draft.patterns {
        let name = pattern.terminal.as_ref();
        let terminal = name.and_then(|name| names.lookup.symbol(name)).and_then(Symbol::terminal);
        if let (Some(name), Some(TerminalId::END | TerminalId::ERROR)) = (name, terminal) {
            let message = format!("`{}` stands for no text, so it has no pattern", name.spelling);
            reporter.error(pattern.span, message);
        } else if let Some(hir) = compile(pattern, reporter) {
            rules.push(TokenRule::plain(hir, terminal));
        }
    }
    rules
}

fn compile(pattern: &Pattern<'_>, reporter: &mut Reporter) -> Option<Hir> {
    let hir = regex_syntax::parse(&pattern.regex).map_err(|error| {
        let (span, cause) = match &error {
            regex_syntax::Error::Parse(it) => (locate(pattern, it.span()), it.kind().to_string()),
            regex_syntax::Error::Translate(it) => {
                (locate(pattern, it.span()), it.kind().to_string())
            }
            _ => (pattern.span, error.to_string()),
        };
        reporter.error(span, format!("invalid pattern: {cause}"));
    });
    let hir = hir.ok()?;
    if let (Cow::Borrowed(_), Some(at)) = (&pattern.regex, dash_in_range(&pattern.regex)) {
        reporter.lookalike(pattern.span.start as usize + at, "this makes no range");
    }
    match hir.properties().minimum_len() {
        None => reporter.error(pattern.span, "this pattern has a class that matches no character"),
        Some(0) => reporter
            .error(pattern.span, "this pattern can match the empty string")
            .advise("a token needs at least one character; perhaps `+` should stand for a `*`"),
        Some(_) if hir.properties().look_set().contains_word_unicode() => reporter
            .error(word_boundary(pattern), "a pattern cannot have a Unicode word boundary")
            .advise(r"write `(?-u:\b)` for the boundary of an ASCII word"),
        Some(_) => return Some(hir),
    };
    None
}

/// Where a part of a pattern stands in the file. A pattern that a reader has rewritten has no
/// places of its own.
fn locate(pattern: &Pattern<'_>, part: &ast::Span) -> Span {
    let shift = |position: ast::Position| pattern.span.start + position.offset as u32;
    match pattern.regex {
        Cow::Borrowed(_) => Span::new(shift(part.start), shift(part.end)),
        Cow::Owned(_) => pattern.span,
    }
}

/// Where the first Unicode word boundary of a valid pattern stands.
fn word_boundary(pattern: &Pattern<'_>) -> Span {
    let finder = BoundaryFinder { is_unicode: true, outer: Vec::new() };
    let ast = ast::parse::Parser::new().parse(&pattern.regex).ok();
    let found = ast.and_then(|ast| ast::visit(&ast, finder).err());
    found.map_or(pattern.span, |part| locate(pattern, &part))
}

/// Follows the `u` flag through a pattern, and stops with the span of a boundary under it.
struct BoundaryFinder {
    is_unicode: bool,
    /// The flag outside each open group.
    outer: Vec<bool>,
}

impl ast::Visitor for BoundaryFinder {
    type Output = ();
    type Err = ast::Span;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ast::Span> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => {
                self.outer.push(self.is_unicode);
                group.flags()
            }
            Ast::Assertion(it) if !matches!(it.kind, StartLine | EndLine | StartText | EndText) => {
                return if self.is_unicode { Err(it.span) } else { Ok(()) };
            }
            _ => None,
        };
        let set = flags.and_then(|flags| flags.flag_state(ast::Flag::Unicode));
        self.is_unicode = set.unwrap_or(self.is_unicode);
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), ast::Span> {
        if let Ast::Group(_) = ast {
            self.is_unicode = self.outer.pop().unwrap_or(true);
        }
        Ok(())
    }

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }
}
