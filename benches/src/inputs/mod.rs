//! The inputs. The generated ones are seeded, so every run sees the same bytes.

pub mod c;
pub mod expression;
pub mod grammars;
pub mod json;
pub mod sql;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Runs one of the corpus's download scripts, and gives the path that it prints.
fn run_tool(name: &str, arguments: &[&str]) -> Result<PathBuf> {
    let tool = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus/tools").join(name);
    let output = Command::new(tool).args(arguments).stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {name}"))?;
    ensure!(output.status.success(), "{name} failed");
    Ok(str::from_utf8(&output.stdout)?.trim_end().into())
}
