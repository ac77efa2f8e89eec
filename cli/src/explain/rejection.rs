//! Why an input has no tree.

use std::ops::Range;

use annotate_snippets::{Group, Level};
use spinney::{Fix, ParseError, ParseErrorKind, Position, Tables};

use super::excerpt::excerpt;
use crate::message::{Message, printable};
use crate::source::Source;
use crate::status::Status;

/// A longer list of terminals goes below the excerpt instead of beside the mark.
const LONGEST_LABEL: usize = 50;
const NOTE_WIDTH: usize = 80;
const ENCODING_HELP: &str =
    "save the file as UTF-8, or name its encoding, as with `--encoding latin1`";
/// In characters. A longer word is not looked up among the names of terminals.
const LONGEST_NAME: usize = 200;
const TOKENS_HELP: &str = "with `--tokens`, the input is read as terminals' names";

/// An error in an input, with terminals spelled as the grammar spells them.
pub(crate) struct Rejection<'t> {
    pub(crate) status: Status,
    pub(crate) cause: String,
    pub(crate) span: Range<usize>,
    pub(crate) position: Position,
    pub(crate) found: Option<&'t str>,
    /// Sorted by name.
    pub(crate) expected: Vec<&'t str>,
    pub(crate) fix: Option<&'t Fix>,
    help: Option<&'static str>,
}

impl<'t> Rejection<'t> {
    pub(crate) fn new(tables: &'t Tables, source: &Source, error: &'t ParseError) -> Self {
        let mut expected: Vec<_> = error.expected().iter().map(|&each| tables.name(each)).collect();
        expected.sort_unstable();
        let (status, help) = match error.kind() {
            ParseErrorKind::Limit => (Status::Trouble, error.limit().and_then(crate::limits::help)),
            ParseErrorKind::LexerRule => (Status::Trouble, None),
            ParseErrorKind::NeedsGlr => {
                (Status::Trouble, Some("`--driver glr` follows every token"))
            }
            ParseErrorKind::NoPatterns => (Status::Trouble, Some(TOKENS_HELP)),
            ParseErrorKind::UnknownCharacter => {
                let rest = source.text[error.span().range().start..].chars().take(LONGEST_NAME);
                let word: String = rest.take_while(|each| !each.is_whitespace()).collect();
                let is_a_name = tables.terminal(&word).is_some();
                (Status::Negative, is_a_name.then_some(TOKENS_HELP))
            }
            ParseErrorKind::EndlessReduction => {
                (Status::Negative, Some("`--driver glr` parses with any grammar"))
            }
            _ => (Status::Negative, None),
        };
        Self {
            status,
            cause: error.headline().to_string(),
            span: error.span().range(),
            position: error.position(),
            found: error.found().map(|found| tables.name(found)),
            expected,
            fix: error.fix(),
            help,
        }
    }

    /// For a source whose bytes have no sure text at `offset`.
    pub(crate) fn undecodable(source: &Source, offset: usize, cause: String) -> Self {
        Self {
            status: Status::Negative,
            cause,
            span: offset..offset + source.text[offset..].chars().next().map_or(0, char::len_utf8),
            position: Position::of(&source.text, offset),
            found: None,
            expected: Vec::new(),
            fix: None,
            help: Some(ENCODING_HELP),
        }
    }

    pub(crate) fn explain(&self, source: &Source) -> Message {
        let (label, note) = match self.expectation() {
            Some(long) if long.chars().count() > LONGEST_LABEL => (None, Some(wrap(&long))),
            short => (short, None),
        };
        let note = note.map(|note| Level::NOTE.no_name().message(note));
        let helps = self.fix.map(|fix| printable(&fix.to_string())).into_iter();
        let helps = helps.chain(self.help.map(Into::into)).map(|help| Level::HELP.message(help));
        let notes = note.into_iter().chain(helps);
        let title = Group::with_title(Level::ERROR.primary_title(printable(&self.cause)));
        let [place, text] =
            excerpt(Level::ERROR, source, self.span.clone(), self.position, label, notes);
        Message::render(&[title, place, text])
    }

    /// Such as "expected '(', NAME or the end of input".
    fn expectation(&self) -> Option<String> {
        let (end, mut names): (Vec<_>, Vec<_>) =
            self.expected.iter().copied().partition(|&name| name == "$end");
        names.extend(end.iter().map(|_| "the end of input"));
        let list = match names.split_last()? {
            (only, []) => (*only).to_owned(),
            (last, others) => format!("{} or {last}", others.join(", ")),
        };
        Some(printable(&format!("expected {list}")))
    }
}

/// Breaks a list into lines after its commas.
fn wrap(list: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in list.split_inclusive(", ") {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() <= NOTE_WIDTH => line.push_str(item),
            _ => lines.push(item.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}
