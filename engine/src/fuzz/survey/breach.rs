//! How a check tells that the engine is wrong.

use std::error::Error;

use crate::fuzz::{Finding, FindingKind};

/// A law that does not hold.
pub(super) struct Breach {
    /// It names no part of the grammar, so it stays the same while that is shrunk.
    pub(super) law: String,
    pub(super) explanation: String,
    pub(super) tokens: Vec<String>,
}

impl Breach {
    pub(super) fn new(law: impl Into<String>, explanation: impl Into<String>) -> Self {
        Self { law: law.into(), explanation: explanation.into(), tokens: Vec::new() }
    }

    pub(super) fn of_finding(finding: Finding) -> Self {
        let law = match finding.kind {
            FindingKind::EngineFault => "the drivers agree",
            _ => "a table without conflicts has no finding",
        };
        Self { law: law.to_owned(), explanation: finding.to_string(), tokens: finding.tokens }
    }
}

/// A small grammar is far below every limit.
impl<E: Error> From<E> for Breach {
    fn from(error: E) -> Self {
        Self::new("a small grammar has tables", error.to_string())
    }
}
