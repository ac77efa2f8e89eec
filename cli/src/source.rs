//! Reading grammars and inputs from files and from standard input.

use std::borrow::Cow;
use std::io;
use std::path::Path;

use spinney::encoding::{Decoded, Encoding, decode};
use spinney::{Lexing, ParseErrorKind, Tables};

use crate::bounded;
use crate::limits::SizeLimit;

/// The path that means standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

/// UTF-16 and UTF-32 can be valid UTF-8, but then have a zero among so many bytes.
const WIDE_SAMPLE: usize = 4096;
const UNTOLD: &str = "the text is not valid UTF-8, and its encoding cannot be told";

/// A text, with the name that messages call it by.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Why a path gave no text.
pub(crate) enum ReadError {
    /// It gave no bytes either. Holds a sentence that says why.
    Unreadable(String),
    /// The bytes have no sure text from `offset` on. `source` has a character to mark there.
    Undecodable { source: Source, offset: usize, cause: String },
}

impl Source {
    /// Reads an input. Bytes of an unknown encoding may stand in text that `tables` skip.
    pub(crate) fn read(
        path: &Path,
        encoding: Option<Encoding>,
        tables: &Tables,
        limit: SizeLimit,
    ) -> Result<Self, ReadError> {
        let (name, bytes) = (name_of(path), bytes_of(path, limit).map_err(ReadError::Unreadable)?);
        // Plain UTF-8 is checked once, and keeps its buffer.
        let is_plain = encoding.is_none() && !bytes.iter().take(WIDE_SAMPLE).any(|&byte| byte == 0);
        let bytes = match is_plain {
            true => match String::from_utf8(bytes) {
                Ok(text) => return Ok(Self { name, text }),
                Err(error) => error.into_bytes(),
            },
            false => bytes,
        };
        let (text, fault) = match decode(&bytes, encoding) {
            Ok(decoded) => {
                let fault = guess_in_token(&decoded, tables).map(|at| (at, UNTOLD.to_owned()));
                match decoded.into_text() {
                    Cow::Owned(text) => (text, fault),
                    // The bytes are the text, and their buffer is kept.
                    Cow::Borrowed(_) => (String::from_utf8(bytes).unwrap_or_default(), fault),
                }
            }
            Err(error) => {
                let before = error.text_before();
                (format!("{before}\u{fffd}"), Some((before.len(), error.to_string())))
            }
        };
        let source = Self { name, text };
        match fault {
            None => Ok(source),
            Some((offset, cause)) => Err(ReadError::Undecodable { source, offset, cause }),
        }
    }
}

/// The first guessed character that is not known to be skipped.
fn guess_in_token(decoded: &Decoded<'_>, tables: &Tables) -> Option<usize> {
    let mut guesses = decoded.guesses();
    let mut tokens = tables.scan(decoded.text());
    while !guesses.is_empty() {
        let span = match tokens.next()? {
            Ok(token) => token.span.range(),
            // The parse will report the same fault, which is the earlier one.
            Err(error)
                if error.kind() != ParseErrorKind::NoPatterns
                    && tables.lexing() == Lexing::Plain =>
            {
                error.span().range()
            }
            Err(error) => error.span().range().start..usize::MAX,
        };
        guesses = &guesses[guesses.partition_point(|&guess| guess < span.start)..];
        if let Some(&guess) = guesses.first().filter(|guess| span.contains(guess)) {
            return Some(guess);
        }
    }
    None
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == STANDARD_INPUT
}

/// `Err` holds a sentence that says why there are none.
pub(crate) fn bytes_of(path: &Path, limit: SizeLimit) -> Result<Vec<u8>, String> {
    bounded::read(Some(path).filter(|path| !is_standard_input(path)), limit)
        .map_err(|error| format!("cannot read {}: {}", name_of(path), plain_cause(&error)))
}

pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub(crate) fn plain_cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
        _ => error.to_string(),
    }
}
