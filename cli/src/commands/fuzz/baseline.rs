//! `--baseline`: the findings that a project has accepted.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use spinney::fuzz::{Finding, Report};

use super::store::{self, Content, Record};
use crate::status::Failure;

pub(super) struct Baseline {
    pub(super) path: PathBuf,
    /// Whether this run's findings are to take the place of the entries.
    pub(super) is_updated: bool,
    entries: Entries,
}

#[derive(Default, Serialize, Deserialize)]
struct Entries {
    accepted: Vec<Record>,
}

impl Content for Entries {
    const LABEL: &str = "spinney-baseline";
}

impl Baseline {
    /// Only a file that is to be updated may be missing.
    pub(super) fn open(path: &Path, is_updated: bool) -> Result<Self, Failure> {
        let entries = match path.try_exists() {
            Ok(false) if is_updated => Entries::default(),
            Ok(false) => {
                let path = path.display();
                return Err(Failure::new(format!(
                    "there is no baseline {path}; `--update-baseline` writes one"
                )));
            }
            _ => store::read(path)?,
        };
        Ok(Self { path: path.to_owned(), is_updated, entries })
    }

    /// These are replayed, so that whether an entry is seen again does not hang on the budget.
    pub(super) fn witnesses(&self) -> impl Iterator<Item = &[String]> {
        self.entries.accepted.iter().map(|entry| &entry.tokens[..])
    }

    pub(super) fn accepts(&self, finding: &Finding) -> bool {
        self.is_updated || self.entries.accepted.iter().any(|entry| entry.id == finding.id)
    }

    /// The ids of the entries that `report` does not have.
    pub(super) fn unseen(&self, report: &Report) -> Vec<&str> {
        let ids = self.entries.accepted.iter().map(|entry| entry.id.as_str());
        ids.filter(|&id| report.findings.iter().all(|finding| finding.id != id)).collect()
    }

    /// Writes the file, if that was asked for. Entries are sorted, so that its diffs are small.
    pub(super) fn update(&self, report: &Report) -> Result<(), Failure> {
        if !self.is_updated {
            return Ok(());
        }
        let findings = report.findings.iter().filter(|finding| !finding.is_intended());
        let mut accepted: Vec<_> = findings.map(Record::from).collect();
        accepted.sort_by(|left, right| left.id.cmp(&right.id));
        store::write(&self.path, &Entries { accepted })
    }
}
