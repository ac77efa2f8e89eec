//! Collects the diagnostics of one reading, so that a faulty grammar gets all its errors at once.

use std::sync::Arc;

use super::diagnostic::{Diagnostic, GrammarError, Severity, Source};
use super::draft::DEEPEST_NESTING;
use crate::runtime::{Limit, Span};

/// More diagnostics than this are counted, not listed.
const MOST_LISTED: usize = 500;
/// A suggestion compares a word with every name, so errors get none after so many pairs of bytes.
const MOST_COMPARISONS: usize = 20_000_000;
/// Comparing takes quadratic time, and nobody types a longer name.
const LONGEST_COMPARED: usize = 80;

pub(crate) struct Reporter {
    source: Arc<Source>,
    diagnostics: Vec<Diagnostic>,
    comparisons: usize,
    /// How deep groups may nest in this reading.
    pub(crate) max_nesting: usize,
    limit: Option<Limit>,
}

impl Reporter {
    pub(crate) fn new(name: &str, text: &str) -> Self {
        let source = Arc::new(Source { name: name.to_owned(), text: text.to_owned() });
        Self {
            source,
            diagnostics: Vec::new(),
            comparisons: 0,
            max_nesting: DEEPEST_NESTING,
            limit: None,
        }
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub(crate) fn error(&mut self, span: Span, message: impl AsRef<str>) -> &mut Diagnostic {
        self.add(Severity::Error, span, message.as_ref())
    }

    /// An error that a higher limit would spare.
    pub(crate) fn passed(&mut self, limit: Limit, span: Span, message: impl AsRef<str>) {
        self.limit = Some(limit);
        self.error(span, message);
    }

    pub(crate) fn warning(&mut self, span: Span, message: impl AsRef<str>) -> &mut Diagnostic {
        self.add(Severity::Warning, span, message.as_ref())
    }

    /// Warns of the typographic character at `offset`.
    pub(crate) fn lookalike(&mut self, offset: usize, message: &str) {
        let character = self.source.text.get(offset..).and_then(|rest| rest.chars().next());
        let end = offset + character.map_or(0, char::len_utf8);
        self.warning(Span::new(offset as u32, end as u32), message).name_lookalike();
    }

    pub(crate) fn add(&mut self, severity: Severity, span: Span, message: &str) -> &mut Diagnostic {
        let index = self.diagnostics.len();
        self.diagnostics.push(Diagnostic::new(&self.source, severity, span, message));
        &mut self.diagnostics[index]
    }

    /// Adds "did you mean" to the latest diagnostic if `word` is a likely slip for one of `names`,
    /// and returns that name: the nearest, and of those the first.
    pub(crate) fn suggest<'n>(
        &mut self,
        word: &str,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Option<&'n str> {
        if self.comparisons > MOST_COMPARISONS || word.len() > LONGEST_COMPARED {
            return None;
        }
        let (word, tolerance) = (word.to_lowercase(), word.chars().count() / 3);
        let (_, name) = (names.into_iter())
            .inspect(|name| self.comparisons += (name.len() + 1) * (word.len() + 1))
            .filter(|name| name.len() <= LONGEST_COMPARED)
            .map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name))
            .filter(|&(distance, _)| distance <= tolerance)
            .min_by_key(|&(distance, _)| distance)?;
        self.diagnostics.last_mut()?.advise(&format!("did you mean `{name}`?"));
        Some(name)
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }

    /// Fails if an error has been reported.
    pub(crate) fn checkpoint(&mut self) -> Result<(), GrammarError> {
        if self.has_errors() {
            return Err(self.failure());
        }
        Ok(())
    }

    /// Gives up. An error must have been reported.
    pub(crate) fn failure(&mut self) -> GrammarError {
        GrammarError { diagnostics: self.take(), limit: self.limit }
    }

    /// Hands over what has been reported: errors first, each kind in the order of the file.
    pub(crate) fn take(&mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| (diagnostic.severity(), diagnostic.span().start));
        if let [next, _, ..] = self.diagnostics.get(MOST_LISTED..).unwrap_or_default() {
            let (severity, span) = (next.severity(), next.span());
            let message = format!("{} more are not listed", self.diagnostics.len() - MOST_LISTED);
            self.diagnostics.truncate(MOST_LISTED);
            self.add(severity, span, &message);
        }
        let errors = self.diagnostics.iter_mut().filter(|it| it.severity() == Severity::Error);
        errors.for_each(Diagnostic::name_lookalike);
        std::mem::take(&mut self.diagnostics)
    }
}
