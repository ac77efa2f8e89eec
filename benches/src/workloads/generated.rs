//! Enters the contestants that are generated as Rust, which the feature `generators` builds.

use std::rc::Rc;

use anyhow::Result;

use super::ambiguous::{Family, SUMS, TRIPLES};
use super::trees::enter_both;
use crate::arena::{Full, Lean};
use crate::languages::Source;
use crate::languages::expression::Expression;
use crate::languages::json::Json;
use crate::peers::rustemo::{self, Rustemo, Sample};
use crate::peers::spinney::Sentence;
use crate::peers::{generated, lalrpop};
use crate::race::Bound::{MemoryAtMost, SpeedAtLeast};
use crate::race::{Race, Role, Work};

/// The size at which rustemo's trees are counted.
const SAMPLE_SIZE: usize = 9;

macro_rules! enter_lalrpop {
    ($name:ident, $language:ty, $tables:ident, $ascent:ident) => {
        pub fn $name<T: Source<Language = $language>>(race: &mut Race, source: &T) {
            let [tables, ascent] =
                ["tables", "ascent"].map(|it| format!("lalrpop {it}{}", T::SUFFIX));
            let lean = lalrpop::$tables::<Lean>(source.clone());
            enter_both(race, Role::Peer, &tables, lean, lalrpop::$tables::<Full>(source.clone()));
            let lean = lalrpop::$ascent::<Lean>(source.clone());
            enter_both(race, Role::Peer, &ascent, lean, lalrpop::$ascent::<Full>(source.clone()));
        }
    };
}
enter_lalrpop!(lalrpop_json, Json, json_tables, json_ascent);
enter_lalrpop!(lalrpop_expression, Expression, expression_tables, expression_ascent);

/// Must follow the peers.
pub fn spinney_json(race: &mut Race, json: &Rc<Sentence>) {
    enter_both(race, Role::Ours, "spinney generated", generated::lean(json), generated::full(json));
    race.target_over_peers("P2", "spinney generated", 1.5);
}

pub fn rustemo_json(race: &mut Race, json: &Rc<Sentence>) {
    race.enter_as(Role::Peer, "rustemo", Work::Other, rustemo::json(json));
}

pub fn sums(race: Race, size: usize) -> Result<Race> {
    with_rustemo(race, &SUMS, size, rustemo::sums, 25.0)
}

pub fn triples(race: Race, size: usize) -> Result<Race> {
    with_rustemo(race, &TRIPLES, size, rustemo::triples, 300.0)
}

fn with_rustemo(
    mut race: Race,
    family: &Family,
    size: usize,
    parser: fn(&Rc<Sentence>, Sample) -> Rustemo,
    factor: f64,
) -> Result<Race> {
    let trees = family.trees(SAMPLE_SIZE);
    let sample = Sample { text: family.input(SAMPLE_SIZE)?.text, fact: trees.name.clone() };
    race.expected.push(trees);
    let [ours, theirs] = ["spinney", "rustemo"].map(|tool| family.name(tool, size));
    race.enter(&theirs, parser(&Rc::new(family.input(size)?), sample));
    race.target("P6", &ours, SpeedAtLeast(factor), &theirs);
    race.target("P6", &ours, MemoryAtMost(0.2), &theirs);
    Ok(race)
}
