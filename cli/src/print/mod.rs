//! The formats of results. Each streams, and none recurses.

pub(crate) mod classes;
pub(crate) mod json;
pub(crate) mod outline;
