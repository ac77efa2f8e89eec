//! What follows from the rest of a table, and so is neither stored nor compared.

use alloc::boxed::Box;

use once_cell::race::OnceBox;

/// It is worked out when it first pays, and then shared by all threads.
#[derive(Debug)]
pub(crate) struct Derived<T>(OnceBox<T>);

impl<T> Derived<T> {
    /// `None` if it is not there yet, and does not pay now.
    #[inline]
    pub(crate) fn get(&self, pays: bool, work_out: impl FnOnce() -> T) -> Option<&T> {
        self.0.get().or_else(|| pays.then(|| self.0.get_or_init(|| Box::new(work_out()))))
    }
}

impl<T> Default for Derived<T> {
    fn default() -> Self {
        Self(OnceBox::new())
    }
}

impl<T> PartialEq for Derived<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Derived<T> {}
