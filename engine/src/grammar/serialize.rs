//! `Serialize` for the faults of a grammar.

use serde::ser::{Serialize, Serializer};

use super::diagnostic::{Diagnostic, GrammarError};
use crate::runtime::serialize::fields;

/// The sequence of its diagnostics.
impl Serialize for GrammarError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.diagnostics().serialize(serializer)
    }
}

/// `severity`, `message`, `help`, `span` and `position`.
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fields!(serializer, "Diagnostic", {
            severity: format_args!("{:?}", self.severity()),
            message: self.message(),
            help: self.help(),
            span: self.span(),
            position: self.position(),
        })
    }
}
