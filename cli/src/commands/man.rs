//! `spinney man`: the help as manual pages.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap_mangen::roff::{Roff, roman};

use crate::status::{Failure, Status};

const EXAMPLES: &str = "Examples:
  spinney man parse | man -l -
  spinney man --output ~/.local/share/man/man1";

const STATUSES: [[&str; 2]; 3] = [
    ["0", "Success."],
    ["1", "A rejected input, a missed %expect or a finding."],
    ["2", "A wrong call, a faulty grammar, a file that fails or a limit passed."],
];

/// Print a manual page, or write all of them to a folder
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Man {
    /// The command whose page is printed [default: the page of spinney itself]
    command: Option<String>,

    /// Write spinney.1 and a page for each command to this folder
    #[arg(long, short, value_name = "FOLDER", conflicts_with = "command")]
    output: Option<PathBuf>,
}

impl Man {
    pub(crate) fn run(&self, program: clap::Command) -> Result<Status, Failure> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        if let Some(folder) = &self.output {
            write_all(&program, folder).map_err(|error| {
                Failure::new(format!("cannot write to {}: {error}", folder.display()))
            })?;
            return Ok(Status::Success);
        }
        let command = self.command.as_ref().map_or(Ok(&program), |name| find(&program, name))?;
        page(command).and_then(|page| io::stdout().write_all(&page)).map_err(Failure::Output)?;
        Ok(Status::Success)
    }
}

fn find<'p>(program: &'p clap::Command, name: &str) -> Result<&'p clap::Command, Failure> {
    program.find_subcommand(name).ok_or_else(|| {
        let names: Vec<_> = program.get_subcommands().map(clap::Command::get_name).collect();
        Failure::new(format!("there is no command `{name}`; the commands are {}", names.join(", ")))
    })
}

fn write_all(program: &clap::Command, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    [program].into_iter().chain(program.get_subcommands()).try_for_each(|command| {
        let name = command.get_display_name().unwrap_or(command.get_name());
        fs::write(folder.join(format!("{name}.1")), page(command)?)
    })
}

fn page(command: &clap::Command) -> io::Result<Vec<u8>> {
    let source = concat!("spinney ", env!("CARGO_PKG_VERSION"));
    let (man, mut page) = (clap_mangen::Man::new(command.clone()).source(source), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }
    last_sections(command).to_writer(&mut page)?;
    Ok(page)
}

/// The generator would run the examples together, under the heading `EXTRA`.
fn last_sections(command: &clap::Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["EXIT STATUS"]);
    for [status, meaning] in STATUSES {
        roff.control("TP", []).text([roman(status)]).text([roman(meaning)]);
    }
    roff.control("SH", ["EXAMPLES"]).control("nf", []);
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for example in help.lines().skip(1) {
        roff.text([roman(example.trim_start())]);
    }
    roff.control("fi", []);
    roff
}
