//! The files that one run leaves for later ones: JSON objects with a label and a version.
//!
//! Every later release must open them. A new field needs no new version, as readers pass over
//! fields that they do not know.

use std::io::{self, Write};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use spinney::fuzz::Finding;

use crate::source::plain_cause;
use crate::status::Failure;

const VERSION: u64 = 1;

/// What a stored file holds beside its label and its version.
pub(super) trait Content: Serialize + DeserializeOwned {
    const LABEL: &str;
}

/// As much of a finding as a later run needs.
#[derive(PartialEq, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) id: String,
    pub(super) tokens: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Labelled<T> {
    format: String,
    version: u64,
    #[serde(flatten)]
    content: T,
}

impl From<&Finding> for Record {
    fn from(finding: &Finding) -> Self {
        Self { id: finding.id.clone(), tokens: finding.tokens.clone() }
    }
}

pub(super) fn read<T: Content>(path: &Path) -> Result<T, Failure> {
    let bytes = std::fs::read(path).map_err(|error| failure("read", path, &error))?;
    let refuse = |cause| Failure::new(format!("{} {cause}", path.display()));
    let damaged = |error| refuse(format!("is damaged, or is no {} file: {error}", T::LABEL));
    let header: Labelled<()> = serde_json::from_slice(&bytes).map_err(damaged)?;
    match header.version {
        _ if header.format != T::LABEL => {
            Err(refuse(format!("is a {} file, not a {} file", header.format, T::LABEL)))
        }
        VERSION => serde_json::from_slice(&bytes).map_err(damaged),
        0 => Err(refuse("is damaged: there is no format version 0".to_owned())),
        version => Err(refuse(format!(
            "has format version {version}, and this Spinney reads up to {VERSION}; upgrade it"
        ))),
    }
}

/// Whatever happens, `path` holds either all that it held or all of `content`.
pub(super) fn write<T: Content>(path: &Path, content: &T) -> Result<(), Failure> {
    let labelled = Labelled { format: T::LABEL.to_owned(), version: VERSION, content };
    let replace = || {
        // A link is to stay a link.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let mut file = atomic_write_file::AtomicWriteFile::open(target)?;
        file.write_all((serde_json::to_string_pretty(&labelled)? + "\n").as_bytes())?;
        file.commit()
    };
    replace().map_err(|error| failure("write", path, &error))
}

pub(super) fn failure(verb: &str, path: &Path, error: &io::Error) -> Failure {
    Failure::new(format!("cannot {verb} {}: {}", path.display(), plain_cause(error)))
}
