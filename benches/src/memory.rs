//! Peak memory: how far a contestant's first run raises the resident set.
//!
//! That counts C's allocations and Rust's alike, and leaves out the input and the tables. It needs
//! Linux with glibc.

use std::ffi::c_int;
use std::fs;
use std::hint::black_box;

use anyhow::{Context, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::race::Contestant;

/// From this size on, glibc maps a block of its own in a fresh process.
const FRESH_THRESHOLD: c_int = 128 << 10;
/// As large blocks are freed, it raises the threshold up to this.
const SETTLED_THRESHOLD: c_int = 32 << 20;
/// A large block that still comes from the heap.
const LARGE_BLOCK: usize = FRESH_THRESHOLD as usize / 2;

/// Runs the contestant, and gives bytes. It must not have run yet, or it would have its buffers.
pub fn peak(contestant: &mut dyn Contestant) -> Result<u64> {
    let plugs = plug_holes();
    reset_allocator(FRESH_THRESHOLD);
    fs::write("/proc/self/clear_refs", "5").context("cannot reset the peak resident set")?;
    let before = status_bytes("VmRSS:")?;
    contestant.run()?;
    let rise = status_bytes("VmHWM:")?.saturating_sub(before);
    drop(black_box(plugs));
    reset_allocator(SETTLED_THRESHOLD);
    Ok(contestant.own_peak().unwrap_or(rise))
}

/// Threads for a contestant. Each may inherit the heap of one that has ended, with free pages that
/// `malloc_trim` does not reach. They go back when the thread itself frees a block.
pub fn thread_pool(threads: usize) -> Result<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    reset_allocator(FRESH_THRESHOLD);
    pool.broadcast(|_| merge_freed_blocks());
    reset_allocator(SETTLED_THRESHOLD);
    Ok(pool)
}

/// Has glibc merge the small blocks that a run has freed. It puts that off until a large one is
/// asked for, which would be on the next contestant's clock.
pub fn merge_freed_blocks() {
    drop(black_box(Vec::<u8>::with_capacity(LARGE_BLOCK)));
}

/// Takes up the heap's large free blocks, in which a growing array would be copied and count twice.
#[expect(unsafe_code)]
fn plug_holes() -> Vec<Vec<u8>> {
    // SAFETY: `mallinfo2` has no preconditions.
    let free_bytes = unsafe { libc::mallinfo2() }.fordblks;
    (0..free_bytes / LARGE_BLOCK).map(|_| Vec::with_capacity(LARGE_BLOCK)).collect()
}

/// Makes a run independent of those before it. Pages that they have freed would be reused without
/// being counted, and the threshold decides whether a growing array is copied.
#[expect(unsafe_code)]
fn reset_allocator(threshold: c_int) {
    // SAFETY: neither function has preconditions.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, threshold);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * threshold);
        libc::malloc_trim(0);
    }
}

fn status_bytes(field: &str) -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    let line = line.with_context(|| format!("/proc/self/status has no {field}"))?;
    Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}
