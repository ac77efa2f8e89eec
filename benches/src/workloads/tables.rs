//! Real grammars to tables. The quick runs take smaller grammars.

use std::rc::Rc;

use anyhow::Result;
use spinney::grammar::TableKind;

use crate::inputs::grammars;
use crate::peers::builders::{Bison, Clock, Library, number_after, unfinished};
use crate::peers::command::SpinneyCommand;
use crate::race::Bound::{MemoryBelow, SpeedAtLeast};
use crate::race::{Fact, Race, Scale};

pub fn lalr(scale: Scale) -> Result<Race> {
    let (name, path) = grammars::fetch(scale.pick("postgresql", "php"))?;
    let mut race = Race::new(format!("{name}'s grammar to an LALR(1) table"), None);
    race.enter("spinney", Library::new(&path, TableKind::Lalr, 1)?);
    race.enter("spinney, 2 threads", Library::new(&path, TableKind::Lalr, 2)?);
    let states = |output: &str| Ok(Fact::new("states", number_after(output, "\"states\":")?));
    let arguments = ["check".into(), "--json".into(), path.display().to_string()];
    race.enter(
        "spinney check",
        SpinneyCommand::new(arguments, Rc::new(tempfile::tempdir()?), states)?,
    );
    race.enter("bison's phases", Bison::new(&path, "lalr", Clock::TablePhases)?);
    race.enter("bison", Bison::new(&path, "lalr", Clock::WholeProcess)?);
    race.target("T1", "spinney", SpeedAtLeast(5.0), "bison's phases");
    race.target("T1", "spinney check", SpeedAtLeast(20.0), "bison");
    Ok(race)
}

pub fn ielr(scale: Scale) -> Result<Race> {
    let (name, path) = grammars::fetch(scale.pick("postgresql", "php"))?;
    let mut race = Race::new(format!("{name}'s grammar to an IELR(1) table"), None);
    race.enter("spinney", Library::new(&path, TableKind::Ielr, 1)?);
    race.enter("bison's phases", Bison::new(&path, "ielr", Clock::TablePhases)?);
    race.target("T2", "spinney", SpeedAtLeast(5.0), "bison's phases");
    Ok(race)
}

pub fn canonical(scale: Scale) -> Result<Race> {
    let (name, path) = grammars::fetch(scale.pick("php", "bash"))?;
    let mut race = Race::new(format!("{name}'s grammar to a canonical LR(1) table"), None);
    race.enter("spinney", Library::new(&path, TableKind::Lr1, 1)?);
    race.enter("bison", Bison::new(&path, "canonical-lr", Clock::Once)?);
    race.target("T3", "spinney", SpeedAtLeast(100.0), "bison");
    Ok(race)
}

pub fn huge_canonical(scale: Scale) -> Result<Race> {
    let (name, path) = grammars::fetch(scale.pick("postgresql", "php"))?;
    let mut race = Race::new(format!("{name}'s grammar to a canonical LR(1) table"), None);
    let spinney = |threads| Library::new(&path, TableKind::Lr1, threads);
    race.enter("spinney", spinney(1)?);
    race.enter("spinney, 2 threads", spinney(2)?);
    let clock = Clock::OnceUntil(15, Box::new(spinney(1)?));
    race.enter("bison, stopped", Bison::new(&path, "canonical-lr", clock)?);
    race.expected.push(unfinished());
    race.target("T4", "spinney", SpeedAtLeast(10.0), "bison, stopped");
    race.target("T4", "spinney", MemoryBelow(8_000_000_000), "bison, stopped");
    race.target("T5", "spinney, 2 threads", SpeedAtLeast(1.6), "spinney");
    Ok(race)
}
