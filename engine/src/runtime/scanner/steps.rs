//! Counts the bytes that this thread's scanners read, for the tests that hold them to linear time.

use core::cell::Cell;

extern crate std;

std::thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

pub(super) fn add(count: usize) {
    STEPS.set(STEPS.get() + count);
}

/// The steps that `work` takes.
pub(crate) fn of(work: impl FnOnce()) -> usize {
    STEPS.set(0);
    work();
    STEPS.get()
}
