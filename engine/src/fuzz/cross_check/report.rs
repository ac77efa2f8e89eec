//! The result of a cross-check.

use std::fmt;

use super::Finding;
use crate::grammar::TableKind;

/// What a cross-check found, and how far it looked. It prints as a page for reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// One for each cause, the gravest first.
    pub findings: Vec<Finding>,
    /// The seed of the random cases.
    pub seed: u64,
    /// The kinds of table on which the `lr` driver was checked.
    pub tables: Vec<TableKind>,
    /// Whether IELR(1) was also held against canonical LR(1), which is done where that is small.
    pub compared_with_canonical: bool,
    /// How many inputs were checked, near misses among them.
    pub sentences: u64,
    /// How many tokens those had.
    pub tokens: u64,
    /// Every sentence of up to this many tokens was among them.
    pub exhaustive_up_to: Option<usize>,
    /// The language is finite, and all of it was among them.
    pub is_exhaustive: bool,
    /// The rules that were used, of those that a sentence without `error` can use.
    pub rules: Coverage,
    /// The cells of the first table that the driver read, of those with an action. Precedence and
    /// conflicts put some out of reach.
    pub actions: Coverage,
    /// The tables have no conflict even without precedence, so no sentence is lost or ambiguous.
    pub is_proved: bool,
}

/// A part of a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The part.
    pub covered: usize,
    /// The whole.
    pub total: usize,
}

impl Report {
    /// Whether it found nothing but sentences lost to a declared precedence.
    pub fn is_clean(&self) -> bool {
        self.findings.iter().all(Finding::is_intended)
    }

    /// The last lines of the page: what was checked, and what that proves.
    pub fn summary(&self) -> impl fmt::Display {
        Summary(self)
    }

    fn write_summary(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { seed, sentences, tokens, rules, actions, .. } = self;
        let tables: Vec<_> = self.tables.iter().map(TableKind::to_string).collect();
        let canonical = if self.compared_with_canonical { "; ielr against lr1" } else { "" };
        writeln!(out, "checked   lr on {} against glr{canonical}", tables.join(" and "))?;
        write!(out, "inputs    {sentences} with {tokens} tokens, from seed {seed}")?;
        if let Some(length) = self.exhaustive_up_to {
            write!(out, "; every sentence of up to {length} tokens")?;
        }
        writeln!(out, "\ncoverage  {rules} rules, {actions} actions")?;
        let intended = self.findings.iter().filter(|finding| finding.is_intended()).count();
        write!(
            out,
            "findings  {}, and {intended} from precedence",
            self.findings.len() - intended
        )?;
        let conclusion = match (self.is_proved, self.is_exhaustive) {
            _ if !self.is_clean() => return Ok(()),
            (true, _) => {
                "The tables have no conflict, which proves that no sentence is lost or ambiguous."
            }
            (_, true) => {
                "The language is finite and every sentence was tried, so there is no more to find."
            }
            _ => {
                "To find nothing proves nothing: the rules have conflicts, and not every sentence was tried."
            }
        };
        write!(out, "\n{conclusion}")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (intended, others): (Vec<_>, Vec<_>) =
            self.findings.iter().partition(|it| it.is_intended());
        others.iter().try_for_each(|finding| writeln!(out, "{finding}\n"))?;
        if !intended.is_empty() {
            writeln!(out, "Lost to a declared precedence, which is usually meant:\n")?;
            intended.iter().try_for_each(|finding| writeln!(out, "{finding}\n"))?;
        }
        self.write_summary(out)
    }
}

struct Summary<'r>(&'r Report);

impl fmt::Display for Summary<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_summary(out)
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {}", self.covered, self.total)
    }
}
