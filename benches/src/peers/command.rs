//! The whole process of the `spinney` command.

use std::path::Path;
use std::process::Command;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use super::process::{self, NO_DEADLINE, Run};
use crate::race::{Contestant, Fact};

pub struct SpinneyCommand {
    arguments: Vec<String>,
    folder: Rc<TempDir>,
    describe: fn(&str) -> Result<Fact>,
    last: Option<Run>,
}

impl SpinneyCommand {
    /// It runs in `folder`, and `describe` reads its output.
    pub fn new(
        arguments: impl IntoIterator<Item = String>,
        folder: Rc<TempDir>,
        describe: fn(&str) -> Result<Fact>,
    ) -> Result<Self> {
        let arguments = [build()?].into_iter().chain(arguments).collect();
        Ok(Self { arguments, folder, describe, last: None })
    }
}

impl Contestant for SpinneyCommand {
    fn run(&mut self) -> Result<Duration> {
        let arguments: Vec<_> = self.arguments.iter().map(String::as_str).collect();
        Ok(self.last.insert(process::run(&arguments, self.folder.path(), NO_DEADLINE)?).time)
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        self.run()?;
        let output = self.last.as_ref().and_then(|run| run.output.as_deref());
        Ok(vec![(self.describe)(output.unwrap_or_default())?])
    }

    fn own_peak(&self) -> Option<u64> {
        self.last.as_ref().map(|run| run.peak)
    }
}

/// Builds it in the profile of this program, and gives its path.
fn build() -> Result<String> {
    let (profile, folder) =
        if cfg!(debug_assertions) { ("dev", "debug") } else { ("release", "release") };
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "-p", "spinney-cli", "--target-dir", "target"]);
    cargo.args(["--profile", profile]).current_dir(&root);
    ensure!(cargo.status()?.success(), "cannot build the spinney command");
    Ok(root.join("target").join(folder).join("spinney").display().to_string())
}
