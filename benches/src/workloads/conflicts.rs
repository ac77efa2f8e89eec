//! Examples for the conflicts of real grammars. The quick runs stop Bison early.

use std::time::Duration;

use anyhow::Result;

use crate::inputs::grammars;
use crate::peers::explainers::{Counterexamples, Explainer, completeness};
use crate::race::Bound::{AsManyProofs, SpeedAtLeast};
use crate::race::{Race, Scale};

pub fn splint(scale: Scale) -> Result<Race> {
    race("splint-c", scale)
}

pub fn windres(scale: Scale) -> Result<Race> {
    race("windres", scale)
}

fn race(name: &str, scale: Scale) -> Result<Race> {
    let ((_, path), seconds) = (grammars::fetch(name)?, scale.pick(120, 3));
    let mut race =
        Race::new(format!("{name}'s conflicts, with Bison stopped at {seconds} s"), None);
    race.enter("spinney", Explainer::new(&path)?);
    race.enter("bison", Counterexamples::new(&path, Duration::from_secs(seconds))?);
    race.expected.push(completeness(true));
    race.target("C1", "spinney", SpeedAtLeast(10.0), "bison");
    race.target("C2", "spinney", AsManyProofs, "bison");
    Ok(race)
}
