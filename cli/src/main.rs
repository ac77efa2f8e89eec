//! The `spinney` command.
//!
//! Results go to standard output and messages to standard error. Each command is one file under
//! [`commands`]; the other modules are what commands share.

mod batch;
mod bounded;
mod commands;
mod draw;
mod explain;
mod limits;
mod load;
mod message;
mod options;
mod print;
mod progress;
mod recover;
mod source;
mod status;
mod trace;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::Command;
use status::{Failure, Status};

const EXAMPLES: &str = "Examples:
  spinney parse corpus/grammars/json.y corpus/samples/package.json
  spinney check corpus/grammars/c.y
  spinney show corpus/grammars/calculator.y table";

/// Parse with any context-free grammar, at deterministic speed wherever the grammar allows.
#[derive(Parser)]
#[command(name = "spinney", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// The number of threads [default: one for each core]
    #[arg(long, short, global = true, value_name = "N", display_order = 100)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

fn main() -> ExitCode {
    Arguments::try_parse().map_or_else(answer, run).unwrap_or_else(Failure::report).into()
}

/// Prints the help, the version or what is wrong with the call.
fn answer(reply: clap::Error) -> Result<Status, Failure> {
    let printed = reply.print();
    if reply.use_stderr() {
        return Ok(Status::Trouble);
    }
    printed.map(|()| Status::Success).map_err(Failure::Output)
}

fn run(arguments: Arguments) -> Result<Status, Failure> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.jobs.map_or(0, usize::from))
        .build_global()
        .map_err(|error| Failure::new(format!("cannot start threads: {error}")))?;
    arguments.command.run(Arguments::command)
}
