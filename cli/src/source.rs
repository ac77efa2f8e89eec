//! Reading grammars and inputs from files and from standard input.

use std::io;
use std::path::Path;

use crate::bounded;
use crate::limits::SizeLimit;

/// The path that means standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

/// A text, with the name that messages call it by.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Why a path gave no text.
pub(crate) enum ReadError {
    /// It gave no bytes either. Holds a sentence that says why.
    Unreadable(String),
    /// The bytes are not UTF-8. `source` has replacement characters, the first at `offset`.
    Undecodable { source: Source, offset: usize },
}

impl Source {
    pub(crate) fn read(path: &Path, limit: SizeLimit) -> Result<Self, ReadError> {
        Self::decode(path, bytes_of(path, limit).map_err(ReadError::Unreadable)?)
    }

    /// The text of the bytes that `path` gave.
    pub(crate) fn decode(path: &Path, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let name = name_of(path);
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => Err(ReadError::Undecodable {
                source: Self { name, text: String::from_utf8_lossy(error.as_bytes()).into_owned() },
                offset: error.utf8_error().valid_up_to(),
            }),
        }
    }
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
