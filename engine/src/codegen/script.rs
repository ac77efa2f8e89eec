//! The dealings of a build script with cargo and with files.

use std::path::{Path, PathBuf};

use super::error::Cause;
use super::{CodegenError, CodegenOptions};
use crate::grammar::{Diagnostic, Grammar};

/// Generates the parser for the grammar at `path`: [`CodegenOptions::build`] with the defaults.
///
/// # Errors
///
/// If the grammar is faulty, or a file cannot be read or written.
pub fn build(path: impl AsRef<Path>) -> Result<(), CodegenError> {
    CodegenOptions::default().build(path)
}

impl CodegenOptions {
    /// For a build script: writes the parser for the grammar at `path` where
    /// [`include_parser!`](crate::include_parser) finds it. Cargo is told of any warnings, and to
    /// run the script again when the grammar changes.
    ///
    /// # Errors
    ///
    /// If the grammar is faulty, or a file cannot be read or written.
    pub fn build(&self, path: impl AsRef<Path>) -> Result<(), CodegenError> {
        let path = path.as_ref();
        let folder = std::env::var_os("OUT_DIR").ok_or(CodegenError(Cause::NoBuildScript))?;
        let file = path.to_string_lossy();
        tell_cargo("rerun-if-changed", &file);
        let bytes = std::fs::read(path);
        let bytes = bytes.map_err(|error| CodegenError(Cause::Read(path.to_owned(), error)))?;
        let grammar = Grammar::read_bytes(&file, &bytes)?;
        grammar.warnings().iter().for_each(|warning| warn(&file, warning));
        let generated = self.generate(&grammar)?;
        generated.warnings.iter().for_each(|warning| warn(&file, warning));

        let stem =
            || path.file_stem().unwrap_or_default().to_string_lossy().replace(['-', '.'], "_");
        let output = PathBuf::from(folder).join(self.name.clone().unwrap_or_else(stem) + ".rs");
        std::fs::write(&output, generated.source)
            .map_err(|error| CodegenError(Cause::Write(output, error)))
    }
}

fn warn(file: &str, warning: &Diagnostic) {
    let (place, message) = (warning.position(), warning.message());
    let help = warning.help().map(|help| format!("; {help}")).unwrap_or_default();
    tell_cargo("warning", &format!("{file}:{}:{}: {message}{help}", place.line, place.column));
}

/// Cargo reads one instruction a line.
fn tell_cargo(key: &str, value: &str) {
    println!("cargo::{key}={}", value.replace(['\n', '\r'], " "));
}
