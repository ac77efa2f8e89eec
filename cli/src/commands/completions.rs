//! `spinney completions`: a script that teaches a shell the commands and their flags.

use std::io::{self, Write};

use clap_complete::Shell;

use crate::status::{Failure, Status};

const EXAMPLES: &str = "Examples:
  spinney completions bash > ~/.local/share/bash-completion/completions/spinney
  spinney completions fish > ~/.config/fish/completions/spinney.fish";

/// Print a script of completions for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Completions {
    /// The shell that is to read it
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(&self, mut program: clap::Command) -> Result<Status, Failure> {
        // The generator panics where a write fails, which one to memory never does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "spinney", &mut script);
        io::stdout().write_all(&script).map_err(Failure::Output)?;
        Ok(Status::Success)
    }
}
