//! Why some terminals have no text.

use std::fmt;

use crate::grammar::Grammar;
use crate::runtime::TerminalId;

/// Why some terminals have no text. Its message names those at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError {
    kind: TextErrorKind,
    index: usize,
    message: String,
}

/// The kinds of [`TextError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextErrorKind {
    /// A terminal has no pattern and no literal.
    NoPattern,
    /// Other rules win on all that a terminal's patterns match.
    Shadowed,
    /// No text was found in which a terminal stands at its place: it would fuse with the one before
    /// it, or the scanner cannot be brought into its mode.
    Misplaced,
}

impl TextError {
    /// What is wrong.
    pub fn kind(&self) -> TextErrorKind {
        self.kind
    }

    /// The index of the terminal at fault, or their number if the text cannot end.
    pub fn index(&self) -> usize {
        self.index
    }

    pub(super) fn unscanned(grammar: &Grammar, terminals: &[TerminalId], index: usize) -> Self {
        let (terminal, name) = (terminals[index], grammar.name(terminals[index]));
        if grammar.lexicon.rules.iter().any(|rule| rule.terminal() == Some(terminal)) {
            let message = format!("no text is scanned as `{name}`: other rules win on all of it");
            Self { kind: TextErrorKind::Shadowed, index, message }
        } else {
            Self {
                kind: TextErrorKind::NoPattern,
                index,
                message: format!("`{name}` has no pattern"),
            }
        }
    }

    pub(super) fn misplaced(grammar: &Grammar, terminals: &[TerminalId], index: usize) -> Self {
        let name = |terminal: &TerminalId| grammar.name(*terminal);
        let message = match (terminals[..index].last().map(name), terminals.get(index).map(name)) {
            (Some(left), Some(right)) => {
                format!("found no text in which `{right}` follows `{left}`")
            }
            (None, Some(first)) => format!("found no text that begins with `{first}`"),
            (Some(last), None) => format!("found no text that ends with `{last}`"),
            (None, None) => "found no text without a token".to_owned(),
        };
        Self { kind: TextErrorKind::Misplaced, index, message }
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for TextError {}
