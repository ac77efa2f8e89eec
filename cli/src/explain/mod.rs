//! Messages that point into an input.

mod ambiguity;
mod excerpt;
mod rejection;

pub(crate) use ambiguity::ambiguities;
pub(crate) use rejection::Rejection;
