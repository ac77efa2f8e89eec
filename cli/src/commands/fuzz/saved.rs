//! `--save`: a folder with one file for each finding. No file in it is ever deleted.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};

use spinney::fuzz::{Finding, Report};
use spinney::grammar::Grammar;

use super::store::{self, Content, Record};
use crate::status::Failure;

const EXTENSION: &str = "finding";

pub(super) struct Saved {
    folder: PathBuf,
    /// In the order of their names.
    files: Vec<File>,
}

struct File {
    path: PathBuf,
    record: Record,
    /// A token of the witness that the grammar does not have.
    unknown: Option<String>,
}

impl Content for Record {
    const LABEL: &str = "spinney-finding";
}

impl Saved {
    /// Makes the folder if it is missing.
    pub(super) fn open(folder: &Path, grammar: &Grammar) -> Result<Self, Failure> {
        let list = || -> std::io::Result<Vec<_>> {
            fs::create_dir_all(folder)?;
            fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
        };
        let mut paths = list().map_err(|error| store::failure("save to", folder, &error))?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        paths.sort_unstable();
        let files = paths.into_iter().map(|path| {
            let record: Record = store::read(&path)?;
            let unknown = super::terminals(grammar, &record.tokens).err().map(str::to_owned);
            Ok(File { path, record, unknown })
        });
        Ok(Self { folder: folder.to_owned(), files: files.collect::<Result<_, Failure>>()? })
    }

    pub(super) fn witnesses(&self) -> impl Iterator<Item = &[String]> {
        self.replayed().map(|file| &file.record.tokens[..])
    }

    /// The files that were replayed, and whose finding `report` does not have.
    pub(super) fn gone(&self, report: &Report) -> Vec<&Path> {
        let is_gone = |file: &&File| report.findings.iter().all(|it| it.id != file.record.id);
        self.replayed().filter(is_gone).map(|file| file.path.as_path()).collect()
    }

    /// The files that cannot be replayed, each with a token that the grammar lacks.
    pub(super) fn stale(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.files.iter().filter_map(|file| Some((file.path.as_path(), file.unknown.as_deref()?)))
    }

    /// Replays come first, so a witness differs from the saved one only where it is better.
    pub(super) fn keep(&self, report: &Report) -> Result<(), Failure> {
        report.findings.iter().try_for_each(|finding| {
            let record = Record::from(finding);
            match self.replayed().find(|file| file.record.id == record.id) {
                Some(file) if file.record == record => Ok(()),
                Some(file) => store::write(&file.path, &record),
                None => store::write(&self.free_path(finding), &record),
            }
        })
    }

    fn replayed(&self) -> impl Iterator<Item = &File> {
        self.files.iter().filter(|file| file.unknown.is_none())
    }

    /// Named after the id, so that the folders of several shards can be merged.
    fn free_path(&self, finding: &Finding) -> PathBuf {
        let mut hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&finding.id) as u32;
        loop {
            let path = self.folder.join(format!("{}-{hash:08x}.{EXTENSION}", finding.kind));
            if !path.exists() {
                return path;
            }
            hash = hash.wrapping_add(1);
        }
    }
}
