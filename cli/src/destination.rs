//! The file that `-o` names.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::source::{self, plain_cause};
use crate::status::Failure;

/// Fails if `output` is one of the files that are read.
pub(crate) fn check<'p>(
    output: &Path,
    mut sources: impl Iterator<Item = &'p PathBuf>,
) -> Result<(), Failure> {
    let Ok(output) = output.canonicalize() else { return Ok(()) };
    match sources.find(|path| path.canonicalize().is_ok_and(|it| it == output)) {
        Some(path) => Err(Failure::new(format!("`-o` would overwrite {}", path.display()))),
        None => Ok(()),
    }
}

/// `-` is standard output.
pub(crate) fn write(output: &Path, content: &[u8]) -> Result<(), Failure> {
    if source::is_standard_input(output) {
        let mut out = io::stdout().lock();
        return out.write_all(content).and_then(|()| out.flush()).map_err(Failure::Output);
    }
    replace(output, content).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "no such folder".to_owned(),
            _ => plain_cause(&error),
        };
        Failure::new(format!("cannot write {}: {cause}", output.display()))
    })
}

/// Whatever happens, a file at `path` holds either all that it held or all of `content`.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // A device or a pipe is to stay one, and so is a link.
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, content);
    }
    let mut file = AtomicWriteFile::open(path.canonicalize().unwrap_or_else(|_| path.to_owned()))?;
    file.write_all(content)?;
    file.commit()
}
