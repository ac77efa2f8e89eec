//! The grammars of real programs.

use std::path::PathBuf;

use anyhow::Result;

/// The name again, and the path of its file. The first call downloads it.
pub fn fetch(name: &str) -> Result<(&str, PathBuf)> {
    Ok((name, super::run_tool("fetch-grammars", &[name])?.join(format!("{name}.y"))))
}
