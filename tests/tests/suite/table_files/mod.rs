//! Table files: those of version 1, what survives the round trip, and what is refused.

mod damage;
mod round_trip;
mod version_1;

/// A file of `tests/fixtures/tables-1`.
macro_rules! fixture {
    ($name:literal) => {
        spinney::include_tables!(concat!("../../../fixtures/tables-1/", $name, ".tables"))
    };
}
use fixture;
