//! Peak memory: how far one run raises the resident set of a fresh process.
//!
//! That counts C's allocations and Rust's alike, and leaves out the input and the tables. It needs
//! Linux with glibc.

use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::race::{Contestant, Scale};

/// Starts this program again to call [`peak_here`]. Gives bytes.
pub fn peak_in_child(workload: &str, contestant: &str, scale: Scale) -> Result<u64> {
    let output = Command::new(env::current_exe()?)
        .args([workload, "--peak-of", contestant])
        .args(scale.pick(None, Some("--quick")))
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "cannot measure the memory of {contestant}");
    Ok(str::from_utf8(&output.stdout)?.trim().parse()?)
}

/// The contestant must not have run yet, or it would have its buffers already.
pub fn peak_here(mut contestant: Box<dyn Contestant>) -> Result<u64> {
    release_free_memory();
    fs::write("/proc/self/clear_refs", "5").context("cannot reset the peak resident set")?;
    let before = status_bytes("VmRSS:")?;
    contestant.run()?;
    Ok(status_bytes("VmHWM:")?.saturating_sub(before))
}

/// Pages that the set-up has freed would otherwise be reused without being counted.
#[expect(unsafe_code)]
fn release_free_memory() {
    // SAFETY: `malloc_trim` has no preconditions.
    unsafe { libc::malloc_trim(0) };
}

fn status_bytes(field: &str) -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    let line = line.with_context(|| format!("/proc/self/status has no {field}"))?;
    Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}
