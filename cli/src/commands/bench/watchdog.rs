//! Ends a parse that takes too long.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Runs `work` with a flag that is set once `limit` has passed.
pub(super) fn within<T>(limit: Duration, work: impl FnOnce(Arc<AtomicBool>) -> T) -> T {
    let flag = Arc::new(AtomicBool::new(limit.is_zero()));
    let ((done, waiting), alarm) = (channel::<()>(), &flag);
    std::thread::scope(|scope| {
        // Without a thread to spare, the work just has no limit.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            if waiting.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
                alarm.store(true, Ordering::Relaxed);
            }
        });
        let outcome = work(Arc::clone(&flag));
        drop(done);
        outcome
    })
}
