//! How time and memory grow when the input is ten times as large.

use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use spinney::{Driver, Forest};

use super::{c, json};
use crate::inputs;
use crate::peers::bison::{self, Bison};
use crate::peers::lean::{self, JsonRules};
use crate::peers::spinney::{Sentence, ToForest, ToTree};
use crate::race::Bound::{MemoryAtMost, TimeAtMost};
use crate::race::{Contestant, Fact, Race, Scale};

/// The most that ten times the input may cost.
const FACTOR: f64 = 12.0;

pub fn json(scale: Scale) -> Result<Race> {
    let bytes = scale.pick(10_000_000, 50_000);
    let title = format!("{:.2} MB of JSON to a tree, and ten times as much", bytes as f64 / 1e6);
    let mut race = Race::new(title, None);
    for times in [1, 10] {
        let input =
            Rc::new(Sentence::of_text(json::GRAMMAR, inputs::json::generate(times * bytes))?);
        let lean = lean::contestant::<JsonRules>(json::PLAIN_GRAMMAR, &input, Driver::Lr)?;
        enter(&mut race, "spinney, lean", times, lean);
        enter(&mut race, "spinney, full", times, ToTree::new(&input, Driver::Lr));
        enter(
            &mut race,
            "bison+re2c, full",
            times,
            Bison::new(&bison::JSON_RE2C_LALR_FULL, &input)?,
        );
    }
    targets(&mut race, "spinney, lean");
    targets(&mut race, "spinney, full");
    Ok(race)
}

pub fn c(scale: Scale) -> Result<Race> {
    let whole = inputs::c::sqlite()?;
    let text = scale.pick(whole.as_str(), inputs::c::first_functions(&whole, 100_000));
    let (length, megabytes) = (text.len(), text.len() as f64 / 1e6);
    let mut race = Race::new(format!("{megabytes:.1} MB of C to a forest, and ten copies"), None);
    for times in [1, 10] {
        let last_copy = move |forest: &Forest| {
            let ends = c::function_ends(forest).into_iter();
            c::functions(
                ends.filter_map(|end| end.checked_sub((times - 1) * length)).filter(|&end| end > 0),
            )
        };
        let input = Sentence::of_text(c::GRAMMAR, text.repeat(times))?;
        race.enter(&name("spinney", times), ToForest::new(input, last_copy));
    }
    targets(&mut race, "spinney");
    Ok(race)
}

fn enter(race: &mut Race, tool: &str, times: usize, contestant: impl Contestant + 'static) {
    race.enter(&name(tool, times), AtSize { times, contestant });
}

fn targets(race: &mut Race, tool: &str) {
    for bound in [TimeAtMost(FACTOR), MemoryAtMost(FACTOR)] {
        race.target("G1", &name(tool, 10), bound, &name(tool, 1));
    }
}

fn name(tool: &str, times: usize) -> String {
    format!("{tool}, {times}×")
}

/// Keeps the facts about inputs of different sizes apart.
struct AtSize<C> {
    times: usize,
    contestant: C,
}

impl<C: Contestant> Contestant for AtSize<C> {
    fn run(&mut self) -> Result<Duration> {
        self.contestant.run()
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let facts = self.contestant.facts()?.into_iter();
        Ok(facts
            .map(|fact| Fact::new(format!("{} at {}×", fact.name, self.times), fact.value))
            .collect())
    }
}
