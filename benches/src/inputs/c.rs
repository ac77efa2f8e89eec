//! Real C.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

const FETCH_SQLITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus/tools/fetch-sqlite");

/// SQLite's amalgamation, preprocessed. The first call downloads it.
pub fn sqlite() -> Result<String> {
    let output = Command::new(FETCH_SQLITE).stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {FETCH_SQLITE}"))?;
    ensure!(output.status.success(), "{FETCH_SQLITE} failed");
    let path = str::from_utf8(&output.stdout)?.trim_end();
    fs::read_to_string(path).with_context(|| format!("cannot read {path}"))
}

/// The text up to the first `}` that starts a line, is alone on it, and follows `bytes`.
pub fn first_functions(text: &str, bytes: usize) -> &str {
    const END: &str = "\n}\n";
    let end = text.match_indices(END).find(|&(offset, _)| offset >= bytes);
    end.map_or(text, |(offset, _)| &text[..offset + END.len()])
}
