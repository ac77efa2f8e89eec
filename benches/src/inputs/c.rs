//! Real C.

use std::fs;

use anyhow::{Context, Result};

/// SQLite's amalgamation, preprocessed. The first call downloads it.
pub fn sqlite() -> Result<String> {
    let path = super::run_tool("fetch-sqlite", &[])?;
    fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}

/// The text up to the first `}` that starts a line, is alone on it, and follows `bytes`.
pub fn first_functions(text: &str, bytes: usize) -> &str {
    const END: &str = "\n}\n";
    let end = text.match_indices(END).find(|&(offset, _)| offset >= bytes);
    end.map_or(text, |(offset, _)| &text[..offset + END.len()])
}
