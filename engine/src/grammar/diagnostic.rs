//! Errors and warnings about a grammar file, and how they are shown.
//!
//! A diagnostic shares the file's text, so it can be displayed on its own. Whatever it quotes is
//! made harmless first: no control character of a file or its name reaches a terminal.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::typography::Lookalike;
use crate::runtime::{Limit, Position, Span};

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// Why a grammar could not be read.
///
/// It displays as all its diagnostics; `{:#}` adds ANSI colour.
#[derive(Clone, Debug)]
pub struct GrammarError {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) limit: Option<Limit>,
}

/// An error or a warning at a place in a grammar file.
///
/// It displays as its message, its place and a marked excerpt; `{:#}` adds ANSI colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    source: Arc<Source>,
    severity: Severity,
    message: String,
    span: Span,
    related: Option<(Span, &'static str)>,
    help: Option<String>,
}

/// Whether a diagnostic keeps a grammar from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The grammar is faulty.
    Error,
    /// The grammar works, but may not do what its author meant.
    Warning,
}

/// A file that spans point into.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl GrammarError {
    /// The errors in the order of the file, then any warnings. There is at least one error.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The limit of [`ReadOptions`](super::ReadOptions) that the grammar has passed, if any.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line and without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to put it right, if that is known.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The bytes at fault, in the file's text as UTF-8. For a lexer's file, that is the text with
    /// LF for its line ends, and without a byte order mark or page breaks.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The line and column at which the span starts.
    pub fn position(&self) -> Position {
        let (text, span) = self.source.as_shown(self.span);
        // It passes over a mark itself, and must not take a second for the first.
        Position::of(&self.source.text, span.start + self.source.text.len() - text.len())
    }

    pub(crate) fn new(source: &Arc<Source>, severity: Severity, span: Span, message: &str) -> Self {
        let (source, message) = (Arc::clone(source), printable(message));
        Self { source, severity, message, span, related: None, help: None }
    }

    pub(crate) fn advise(&mut self, help: &str) -> &mut Self {
        self.help = Some(printable(help));
        self
    }

    /// Names the first typographic character in the marked text or just after it, if there is one.
    pub(super) fn name_lookalike(&mut self) {
        const FURTHEST: usize = 200;
        let Range { start, end } = self.span.range();
        let rest = self.source.text.get(start..).unwrap_or_default();
        let is_mark = |at, character| start + at == 0 && character == BYTE_ORDER_MARK;
        let near = rest.char_indices().take(FURTHEST).take_while(|&(at, _)| start + at <= end);
        let mut near = near.filter(|&(at, character)| !is_mark(at, character));
        if let Some(lookalike) = near.find_map(|(_, character)| Lookalike::of(character)) {
            self.message = format!("{}: {lookalike}", self.message);
            let other = self.help.take().map(|help| format!("; or {help}")).unwrap_or_default();
            self.help = Some(lookalike.advice() + &other);
        }
    }

    /// Marks a second place, such as an earlier declaration.
    pub(crate) fn relate(&mut self, span: Span, label: &'static str) -> &mut Self {
        self.related = Some((span, label));
        self
    }
}

impl Source {
    /// The text and a span as an editor shows them: no byte order mark, and no place inside a CRLF.
    fn as_shown(&self, span: Span) -> (&str, Range<usize>) {
        let text = self.text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&self.text);
        let shift = |offset: u32| (offset as usize).saturating_sub(self.text.len() - text.len());
        let start = shift(span.start);
        let splits_line_end = text[..start].ends_with('\r') && text[start..].starts_with('\n');
        (text, start - usize::from(splits_line_end)..shift(span.end))
    }

    fn excerpt(&self, span: Span) -> Excerpt {
        let (text, span) = self.as_shown(span);
        let start = text[..span.start].rfind(['\n', '\r']).map_or(0, |index| index + 1);
        let end = text[start..].find(['\n', '\r']).map_or(text.len(), |length| start + length);
        let shown = |offset: usize| printable(&text[start..offset.min(end)]).len();
        Excerpt {
            number: Position::of(text, start).line,
            line: printable(&text[start..end]),
            marked: shown(span.start)..shown(span.end),
        }
    }
}

/// The line on which a span starts, made printable.
struct Excerpt {
    number: usize,
    line: String,
    marked: Range<usize>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = annotate_snippets::Group::with_title(level.primary_title(&self.message));
        let primary = (self.span, AnnotationKind::Primary, None);
        let related = self.related.map(|(span, text)| (span, AnnotationKind::Context, Some(text)));
        for (span, kind, label) in [primary].into_iter().chain(related) {
            let Excerpt { number, line, marked } = self.source.excerpt(span);
            let snippet = Snippet::source(line).line_start(number);
            let snippet = snippet.path(printable(&self.source.name));
            group = group.element(snippet.annotation(kind.span(marked).label(label)));
        }
        let group = group.elements(self.help().map(|help| Level::HELP.message(help)));
        let renderer = if f.alternate() { Renderer::styled() } else { Renderer::plain() };
        f.write_str(&renderer.render(&[group]))
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            if index > 0 {
                f.write_str("\n\n")?;
            }
            diagnostic.fmt(f)?;
        }
        Ok(())
    }
}

impl std::error::Error for GrammarError {}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Replaces what would steer a terminal or reorder a line, one character for one, so that columns
/// stay right.
fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let replace = |character| match character {
        '\t' => character,
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or('\u{fffd}'),
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => character,
    };
    text.chars().map(replace).collect()
}
