//! Generates and compiles the parsers that race.

mod bison;
#[cfg(feature = "generators")]
mod generators;
mod postgresql;

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=bison");
    bison::list_variants(&out)?;
    // Clippy links nothing, so it needs no C and no download.
    if !cfg!(clippy) {
        postgresql::write_grammars(&out)?;
        bison::build(&out)?;
    }
    #[cfg(feature = "generators")]
    generators::generate(&out)?;
    Ok(())
}

/// Gives what the command prints.
fn run(command: &mut Command) -> Result<String> {
    let tool = command.get_program().display().to_string();
    let output =
        command.output().with_context(|| format!("cannot run {tool}; benches/run installs it"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{messages}");
    Ok(String::from_utf8(output.stdout)?)
}
