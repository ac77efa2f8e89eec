//! The commands. Each is a file with its options and a `run` method, and is listed here.

mod bench;
mod check;
mod classify;
mod compile;
mod completions;
mod fuzz;
mod generate;
mod man;
mod parse;
mod report;
mod show;

use crate::status::{Failure, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Parse(parse::Parse),
    Check(check::Check),
    Classify(classify::Classify),
    Generate(generate::Generate),
    Fuzz(fuzz::Fuzz),
    Show(show::Show),
    Bench(bench::Bench),
    Report(report::Report),
    Compile(compile::Compile),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Command {
    /// `program` describes the whole command line, for the commands that document it.
    pub(crate) fn run(&self, program: fn() -> clap::Command) -> Result<Status, Failure> {
        match self {
            Self::Parse(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Classify(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Fuzz(command) => command.run(),
            Self::Show(command) => command.run(),
            Self::Bench(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Compile(command) => command.run(),
            Self::Completions(command) => command.run(program()),
            Self::Man(command) => command.run(program()),
        }
    }
}
