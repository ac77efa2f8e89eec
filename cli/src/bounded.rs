//! Reads a file or standard input, and never much more of it than a limit allows.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use spinney::{Limit, LoadErrorKind, Tables};

use crate::limits::{self, SizeLimit};

/// Enough to tell a table file by its label.
const HEAD_BYTES: u64 = 64;

/// With no `path`, standard input.
pub(crate) fn read(path: Option<&Path>, limit: SizeLimit) -> io::Result<Vec<u8>> {
    let Some(path) = path else { return read_from(io::stdin().lock(), 0, limit) };
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    read_from(file, length, limit)
}

/// `length` is what the source claims to hold. A pipe or a device claims 0, and may never end.
fn read_from(mut source: impl Read, length: u64, limit: SizeLimit) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let head = source.by_ref().take(HEAD_BYTES).read_to_end(&mut bytes)? as u64;
    // A table file stands in place of a grammar, but its size was limited when it was built.
    let is_exempt = limit.limit == Limit::GrammarSize && is_table_file(&bytes);
    let most = if is_exempt { u64::MAX } else { limit.bytes };
    // A terminal would wait for a second end of input.
    if head == HEAD_BYTES && length <= most {
        bytes.try_reserve_exact(usize::try_from(length).unwrap_or(usize::MAX))?;
        source.take(most).read_to_end(&mut bytes)?;
    }
    if length.max(bytes.len() as u64) > most {
        let help = limits::help(limit.limit).unwrap_or_default();
        return Err(io::Error::other(format!("it passes the limit of {most} bytes; {help}")));
    }
    Ok(bytes)
}

fn is_table_file(head: &[u8]) -> bool {
    !Tables::from_bytes(head).is_err_and(|error| error.kind() == LoadErrorKind::NotATableFile)
}
