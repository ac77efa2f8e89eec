//! Grammars as people save them: in any encoding, and with any line ends.

use std::borrow::Cow;

use super::diagnostic::{BYTE_ORDER_MARK, GrammarError};
use super::model::Grammar;
use super::reporter::Reporter;
use crate::encoding::{Decoded, Encoding, decode};
use crate::runtime::Span;

const UNTOLD: &str = "the text is not valid UTF-8, and its encoding cannot be told";
const ADVICE: &str = "save the file as UTF-8, or name its encoding, as with `--encoding latin1`";

impl Grammar {
    /// As [`Self::read`], from the bytes of a file in UTF-8 or UTF-16. Other bytes, such as
    /// Latin-1, may stand in comments and code.
    ///
    /// ```
    /// use spinney::grammar::Grammar;
    ///
    /// assert!(Grammar::read_bytes("a.y", b"%% s: 'e' ; // caf\xe9").is_ok());
    /// assert!(Grammar::read_bytes("a.y", b"%% s: '\xe9' ;").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the grammar is faulty, or depends on bytes whose encoding cannot be told.
    pub fn read_bytes(name: &str, bytes: &[u8]) -> Result<Self, GrammarError> {
        Self::read_encoded(name, bytes, None, |text| Self::read(name, text))
    }

    /// Decodes a file for `read`, which may call [`ReadOptions::read`](super::ReadOptions::read) or
    /// [`Self::with_lexer`], and may itself be called several times. `fallback` is for a file
    /// that is neither UTF-8 nor UTF-16.
    ///
    /// # Errors
    ///
    /// If `read` fails, or its result depends on bytes whose encoding cannot be told.
    pub fn read_encoded(
        name: &str,
        bytes: &[u8],
        fallback: Option<Encoding>,
        read: impl Fn(&str) -> Result<Self, GrammarError>,
    ) -> Result<Self, GrammarError> {
        let fallback = fallback.filter(|it| !it.is_utf16() || bytes.contains(&0));
        let decoded = match decode(bytes, None) {
            Ok(plain) if plain.guesses().is_empty() => Ok(plain),
            untold => fallback.and_then(|it| decode(bytes, Some(it)).ok()).map_or(untold, Ok),
        };
        let decoded = decoded.map_err(|error| {
            let before = error.text_before();
            refusal(name, &format!("{before}\u{fffd}"), before.len(), &error.to_string())
        })?;
        let (text, outcome) = (decoded.text(), read(decoded.text()));
        let guess = match (&outcome, text.find('\0')) {
            (Err(_), Some(zero)) => {
                let message =
                    "the file is binary, or its encoding cannot be told: it has zero bytes";
                return Err(refusal(name, &text[..=zero], zero, message));
            }
            (Err(error), None) => guess_at_fault(&decoded, error),
            (Ok(grammar), _) => guess_that_matters(&decoded, grammar, read),
        };
        let Some(guess) = guess else { return outcome };
        let mut error = refusal(name, text, guess, UNTOLD);
        error.diagnostics.extend(outcome.err().into_iter().flat_map(|it| it.diagnostics));
        Err(error)
    }

    fn has_the_symbols_of(&self, other: &Self) -> bool {
        let patterns = self.lexicon.rules.iter().map(|rule| &rule.pattern);
        patterns.eq(other.lexicon.rules.iter().map(|rule| &rule.pattern))
            && (self.terminals().map(|id| self.name(id)))
                .eq(other.terminals().map(|id| other.name(id)))
            && (self.nonterminals().map(|id| self.name(id)))
                .eq(other.nonterminals().map(|id| other.name(id)))
    }
}

/// A grammar's text with LF for each lone CR, and without a final Ctrl-Z. No offset changes.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches('\x1a');
    if !text.contains('\r') {
        return text.into();
    }
    let lines: Vec<_> = text.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
    lines.join("\r\n").into()
}

/// In a lexer's file, what stands first and last on a line decides its meaning. So no mark, form
/// feed or CR is left there.
pub(super) fn tidy_lines(text: &str) -> String {
    let text = tidy(text.trim_start_matches(BYTE_ORDER_MARK)).replace("\r\n", "\n");
    text.split('\n').map(|line| line.trim_matches('\x0c')).collect::<Vec<_>>().join("\n")
}

/// The first guess without which the symbols or patterns would be others. To try it out serves
/// every format alike.
fn guess_that_matters(
    decoded: &Decoded<'_>,
    grammar: &Grammar,
    read: impl Fn(&str) -> Result<Grammar, GrammarError>,
) -> Option<usize> {
    let guesses = decoded.guesses();
    let harmless_up_to = |&last: &usize| {
        let is_blotted = |at| at <= last && guesses.binary_search(&at).is_ok();
        let blot = |(at, it)| if is_blotted(at) { char::REPLACEMENT_CHARACTER } else { it };
        let text: String = decoded.text().char_indices().map(blot).collect();
        read(&text).is_ok_and(|other| grammar.has_the_symbols_of(&other))
    };
    if guesses.last().is_none_or(harmless_up_to) {
        return None;
    }
    guesses.get(guesses.partition_point(harmless_up_to)).copied()
}

/// A guess within the text that the first error marks.
fn guess_at_fault(decoded: &Decoded<'_>, error: &GrammarError) -> Option<usize> {
    let marked = error.diagnostics.first()?.span().range();
    decoded.guesses().iter().copied().find(|guess| marked.contains(guess))
}

fn refusal(name: &str, text: &str, offset: usize, message: &str) -> GrammarError {
    let length = text[offset..].chars().next().map_or(0, char::len_utf8);
    let span = u32::try_from(offset + length).map(|end| Span::new(offset as u32, end));
    let mut reporter = Reporter::new(name, text);
    reporter.error(span.unwrap_or_default(), message).advise(ADVICE);
    reporter.failure()
}
