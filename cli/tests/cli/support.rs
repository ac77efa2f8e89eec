//! A scratch folder to run the command in.

use std::fs::File;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Ambiguous sums, with patterns.
const SUMS: &str = "%token NUMBER /[0-9]+/\n%skip /\\s+/\n%%\ne: e '+' e | '(' e ')' | NUMBER ;\n";
/// Infinitely many trees for `x`.
const CYCLE: &str = "%%\ns: s | 'x' ;\n";

/// A temporary folder that starts with `sums.y` and `cycle.y`.
pub(crate) struct Folder(TempDir);

/// What a run left behind.
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap()).with("sums.y", SUMS).with("cycle.y", CYCLE)
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    pub(crate) fn path(&self) -> &std::path::Path {
        self.0.path()
    }

    /// The command with `arguments`, which blanks keep apart, and `stdin` on standard input.
    pub(crate) fn command(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Command {
        let stdin_path = self.0.path().join("stdin");
        std::fs::write(&stdin_path, stdin).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_spinney"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.stdin(File::open(stdin_path).unwrap());
        command
    }

    pub(crate) fn run(&self, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments, stdin))
    }
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The exit status and the results.
    pub(crate) fn answer(&self) -> (i32, &str) {
        (self.status, &self.stdout)
    }

    pub(crate) fn json(&self) -> Value {
        assert_eq!(self.stdout.lines().count(), 1, "{}{}", self.stdout, self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_says(&self, text: &str) {
        assert!(self.stderr.contains(text), "`{text}` is not in:\n{}", self.stderr);
    }
}
