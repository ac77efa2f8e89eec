//! The `spinney` command.
//!
//! Results go to standard output and messages to standard error. Each command is one file under
//! [`commands`]; the other modules are what commands share.

mod batch;
mod bounded;
mod commands;
mod destination;
mod draw;
mod explain;
mod limits;
mod load;
mod message;
mod options;
mod print;
mod progress;
mod recover;
mod setup;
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The words of each call of `spinney` in the examples of a command's help.
    fn calls(command: &clap::Command) -> Vec<Vec<String>> {
        let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let lines: Vec<_> = help.lines().skip(1).map(|line| shlex::split(line).unwrap()).collect();
        let calls = lines.iter().flat_map(|words| words.split(|word| word == "|" || word == ">"));
        calls.filter(|call| call.first().is_some_and(|it| it == "spinney")).map(Vec::from).collect()
    }

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        let program = Arguments::command();
        for command in program.get_subcommands() {
            let name = command.get_name();
            assert!(calls(command).iter().any(|call| call[1] == name), "`{name}` has no example");
        }
        for call in program.get_subcommands().chain([&program]).flat_map(calls) {
            if let Err(error) = Arguments::try_parse_from(&call) {
                panic!("{}: {error}", call.join(" "));
            }
        }
    }
}
