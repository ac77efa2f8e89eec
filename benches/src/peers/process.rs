//! Runs a command as a contestant's turn.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};

/// What one run of a command came to.
#[derive(Clone)]
pub struct Run {
    pub time: Duration,
    /// Its peak resident set in bytes.
    pub peak: u64,
    /// Standard output and error, or `None` if it was stopped at the deadline.
    pub output: Option<String>,
}

/// Runs `arguments` under `timeout`, with its files in `folder`.
pub fn run(arguments: &[&str], folder: &Path, deadline: Duration) -> Result<Run> {
    const TIMED_OUT: i32 = 124;
    let log = folder.join("log");
    let file = File::create(&log)?;
    let mut command = Command::new("timeout");
    command.arg(deadline.as_secs_f64().to_string()).args(arguments).current_dir(folder);
    command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file).env("LC_ALL", "C");

    let start = Instant::now();
    let (status, peak) = wait(command.spawn().context("cannot run timeout")?.id());
    let (time, output) = (start.elapsed(), fs::read_to_string(log)?);
    match libc::WIFEXITED(status).then(|| libc::WEXITSTATUS(status)) {
        Some(0) => Ok(Run { time, peak, output: Some(output) }),
        Some(TIMED_OUT) => Ok(Run { time, peak, output: None }),
        _ => bail!("{} failed:\n{output}", arguments.join(" ")),
    }
}

/// The wait status, and the largest resident set of the child or of any that it waited for.
#[expect(unsafe_code)]
fn wait(child: u32) -> (i32, u64) {
    let mut status = -1;
    // SAFETY: `rusage` is plain numbers, and both pointers are valid for the call.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::wait4(child as libc::pid_t, &mut status, 0, &mut usage);
        usage
    };
    (status, usage.ru_maxrss as u64 * 1024)
}
