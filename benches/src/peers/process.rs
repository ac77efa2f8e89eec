//! Runs a command as a contestant's turn.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

pub const NO_DEADLINE: Duration = Duration::from_secs(3600);
/// The file that takes a command's output, even if it is stopped.
pub const LOG: &str = "log";

/// What one run of a command came to.
#[derive(Clone)]
pub struct Run {
    pub time: Duration,
    /// Its peak resident set in bytes.
    pub peak: u64,
    /// Standard output and error, or `None` if it was stopped at the deadline.
    pub output: Option<String>,
}

/// Runs `arguments` with its files in `folder`.
///
/// GNU time takes the peak, as a child of this process would inherit this one's.
pub fn run(arguments: &[&str], folder: &Path, deadline: Duration) -> Result<Run> {
    const TIMED_OUT: i32 = 124;
    let (log, peak) = (folder.join(LOG), folder.join("peak"));
    let file = File::create(&log)?;
    let mut command = Command::new("time");
    command.args(["--quiet", "--format=%M", "--output=peak", "timeout"]);
    command.arg(deadline.as_secs_f64().to_string()).args(arguments).current_dir(folder);
    command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file).env("LC_ALL", "C");

    let start = Instant::now();
    let status = command.status().context("cannot run GNU time")?;
    let (time, output) = (start.elapsed(), fs::read_to_string(log)?);
    let peak = fs::read_to_string(peak)?.trim().parse::<u64>()? * 1024;
    match status.code() {
        Some(0) => Ok(Run { time, peak, output: Some(output) }),
        Some(TIMED_OUT) => Ok(Run { time, peak, output: None }),
        _ => bail!("{} failed:\n{output}", arguments.join(" ")),
    }
}
