//! How many tokens a second are cross-checked.

use std::fs;
use std::rc::Rc;

use anyhow::Result;
use spinney::grammar::Grammar;

use crate::inputs::grammars;
use crate::peers::fuzzer::{CrossCheck, GlrAlone};
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Race, Scale, Size};

/// Conflicts are left in this grammar, so GLR forks.
pub fn gawk(scale: Scale) -> Result<Race> {
    race("gawk", scale.pick(80_000, 2_000))
}

/// Precedence settles all conflicts of this one, so GLR is as fast as it gets.
pub fn php(scale: Scale) -> Result<Race> {
    race("php", scale.pick(600_000, 2_000))
}

fn race(name: &str, cases: u64) -> Result<Race> {
    let (_, path) = grammars::fetch(name)?;
    let grammar = Rc::new(Grammar::read(name, &fs::read_to_string(path)?)?);
    let inputs = CrossCheck::new(&grammar, cases, 1)?.inputs()?;
    let size = Size::Tokens(inputs.iter().map(Vec::len).sum());
    let mut race = Race::new(format!("{cases} cases of {name}'s grammar"), Some(size));
    race.enter("fuzz", CrossCheck::new(&grammar, cases, 1)?);
    race.enter("fuzz, 2 threads", CrossCheck::new(&grammar, cases, 2)?);
    race.enter("glr alone", GlrAlone::new(&grammar, inputs)?);
    race.target("F1", "fuzz", SpeedAtLeast(0.2), "glr alone");
    race.target("F2", "fuzz, 2 threads", SpeedAtLeast(1.8), "fuzz");
    Ok(race)
}
