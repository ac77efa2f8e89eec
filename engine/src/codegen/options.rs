//! What a caller can ask of the generator.

use crate::build::BuildOptions;

/// How to generate a parser. By default, as the grammar says.
#[derive(Clone, Debug)]
pub struct CodegenOptions {
    pub(super) tables: BuildOptions,
    pub(super) views: bool,
    pub(super) name: Option<String>,
}

impl CodegenOptions {
    /// Builds the tables with these options.
    #[must_use]
    pub fn build_options(self, tables: BuildOptions) -> Self {
        Self { tables, ..self }
    }

    /// With `false`, a grammar without Rust actions gets no typed views of its trees.
    #[must_use]
    pub fn views(self, views: bool) -> Self {
        Self { views, ..self }
    }

    /// The name by which [`include_parser!`](crate::include_parser) finds what
    /// [`build`](Self::build) writes. By default that of the grammar's file, without its extension
    /// and with `_` for each `-` and `.`.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }
}

impl Default for CodegenOptions {
    fn default() -> Self {
        Self { tables: BuildOptions::default(), views: true, name: None }
    }
}
