//! Ends a parse from outside.

use alloc::sync::Arc;
use core::sync::atomic::{AtomicBool, Ordering};

/// The flag that a parse looks at, if it has one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancel(pub(crate) Option<Arc<AtomicBool>>);

impl Cancel {
    #[inline]
    pub(crate) fn is_set(&self) -> bool {
        self.0.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}
