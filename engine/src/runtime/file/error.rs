//! Why a table file does not load.

use core::fmt;

/// Why some bytes gave no [`Tables`](crate::Tables).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(Cause);

/// What is wrong with a table file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoadErrorKind {
    /// The bytes do not begin with the label of a table file.
    NotATableFile,
    /// The file ends too early.
    Truncated,
    /// The file is not as Spinney wrote it.
    Damaged,
    /// The file needs a later release of Spinney.
    Newer,
    /// The file was written on a machine of the other byte order.
    ByteOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    NoLabel,
    /// `whole` is not known if the file ends within its header.
    Truncated {
        length: usize,
        whole: Option<u64>,
    },
    Damaged(&'static str),
    Version {
        found: u32,
        known: u32,
    },
    UnknownSection(u64),
    ByteOrder,
}

impl LoadError {
    /// What is wrong.
    pub fn kind(&self) -> LoadErrorKind {
        match self.0 {
            Cause::NoLabel => LoadErrorKind::NotATableFile,
            Cause::Truncated { .. } => LoadErrorKind::Truncated,
            Cause::Damaged(_) => LoadErrorKind::Damaged,
            Cause::Version { .. } | Cause::UnknownSection(_) => LoadErrorKind::Newer,
            Cause::ByteOrder => LoadErrorKind::ByteOrder,
        }
    }
}

impl From<Cause> for LoadError {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NEWER: &str = "the table file is newer than this release of Spinney";
        match self.0 {
            Cause::NoLabel => formatter.write_str("this is not a table file: it lacks the label"),
            Cause::Truncated { length, whole: Some(whole) } => {
                write!(formatter, "the table file is truncated: it has {length} of {whole} bytes")
            }
            Cause::Truncated { whole: None, .. } => {
                formatter.write_str("the table file is truncated: it ends within its header")
            }
            Cause::Damaged(flaw) => write!(formatter, "the table file is damaged: {flaw}"),
            Cause::Version { found, known } => {
                write!(formatter, "{NEWER}: its format version is {found}, not {known}")
            }
            Cause::UnknownSection(tag) => {
                write!(formatter, "{NEWER}: it has a section with the unknown tag {tag}")
            }
            Cause::ByteOrder => formatter.write_str(
                "the table file was written on a machine of the other byte order; \
                 compile the grammar on one like this",
            ),
        }
    }
}

impl core::error::Error for LoadError {}

/// The outcome of one check.
pub(super) type Checked<T = ()> = Result<T, Cause>;

/// Fails with `flaw` as the damage, unless the condition holds.
#[inline]
pub(super) fn ensure(holds: bool, flaw: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(Cause::Damaged(flaw)) }
}
