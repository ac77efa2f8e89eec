//! The formats of results. Each streams, and none recurses.

pub(crate) mod classes;
pub(crate) mod conflicts;
mod guard;
pub(crate) mod json;
pub(crate) mod outline;

pub(crate) use guard::guarded;

use spinney::Flaw;

fn flaw_name(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::Missing => "missing",
        Flaw::Skipped => "skipped",
        _ => "broken",
    }
}
