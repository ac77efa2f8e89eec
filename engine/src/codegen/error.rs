//! Why no parser was generated.

use std::fmt;
use std::path::PathBuf;

use crate::build::BuildError;
use crate::grammar::{Diagnostic, GrammarError};

/// Why no parser was generated.
///
/// `Debug` shows what `Display` does, since that is what a build script's `main` prints.
pub struct CodegenError(pub(super) Cause);

pub(super) enum Cause {
    Grammar(Vec<Diagnostic>),
    Build(BuildError),
    Read(PathBuf, std::io::Error),
    Write(PathBuf, std::io::Error),
    NoBuildScript,
}

impl CodegenError {
    /// The faults in the grammar. Empty if the cause lies elsewhere.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            Cause::Grammar(diagnostics) => diagnostics,
            _ => &[],
        }
    }

    /// Why a sound grammar gave no tables, if that is the cause.
    pub fn build_error(&self) -> Option<&BuildError> {
        match &self.0 {
            Cause::Build(error) => Some(error),
            _ => None,
        }
    }

    pub(super) fn unless_empty(errors: Vec<Diagnostic>) -> Result<(), Self> {
        if errors.is_empty() { Ok(()) } else { Err(Self(Cause::Grammar(errors))) }
    }
}

impl From<GrammarError> for CodegenError {
    fn from(error: GrammarError) -> Self {
        Self(Cause::Grammar(error.diagnostics().to_vec()))
    }
}

impl From<BuildError> for CodegenError {
    fn from(error: BuildError) -> Self {
        Self(Cause::Build(error))
    }
}

impl fmt::Display for CodegenError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Grammar(diagnostics) => {
                out.write_str("the grammar is faulty")?;
                diagnostics.iter().try_for_each(|diagnostic| write!(out, "\n\n{diagnostic}"))
            }
            Cause::Build(error) => error.fmt(out),
            Cause::Read(path, error) => write!(out, "cannot read {}: {error}", path.display()),
            Cause::Write(path, error) => write!(out, "cannot write {}: {error}", path.display()),
            Cause::NoBuildScript => {
                out.write_str("OUT_DIR is not set: outside a build script, call `generate`")
            }
        }
    }
}

impl fmt::Debug for CodegenError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for CodegenError {}
