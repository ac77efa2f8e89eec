//! The commands. Each is a file with its options and a `run` method, and is listed here.

mod check;
mod classify;
mod compile;
mod fuzz;
mod generate;
mod parse;

use crate::status::{Failure, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Parse(parse::Parse),
    Check(check::Check),
    Classify(classify::Classify),
    Generate(generate::Generate),
    Fuzz(fuzz::Fuzz),
    Compile(compile::Compile),
}

impl Command {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        match self {
            Self::Parse(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Classify(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Fuzz(command) => command.run(),
            Self::Compile(command) => command.run(),
        }
    }
}
