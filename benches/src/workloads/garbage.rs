//! Recovery from input that is nothing like JSON, with no limit on errors. Time should be linear.

use std::rc::Rc;

use anyhow::Result;
use spinney::{Driver, Forest, Recovery};

use crate::peers::spinney::{Recovering, Sentence};
use crate::race::Bound::{MemoryBelow, TimeAtMost};
use crate::race::{Fact, Race, Scale};

const GRAMMAR: &str = include_str!("../../../corpus/grammars/json.y");
const METHODS: [(&str, Method); 3] =
    [("repair", Recovery::repair), ("panic", Recovery::panic), ("error", Recovery::error_token)];

type Method = fn() -> Recovery<'static>;

pub fn open_brackets(scale: Scale) -> Result<Race> {
    tenfold("'[' that are never closed", |size| "[".repeat(size), scale)
}

pub fn close_brackets(scale: Scale) -> Result<Race> {
    tenfold("']' that were never opened", |size| "]".repeat(size), scale)
}

pub fn random_bytes(scale: Scale) -> Result<Race> {
    let generate = |size| {
        let mut random = fastrand::Rng::with_seed(1);
        (0..size).map(|_| char::from(random.u8(..))).collect()
    };
    tenfold("random bytes, read as Latin-1", generate, scale)
}

fn tenfold(what: &str, generate: fn(usize) -> String, scale: Scale) -> Result<Race> {
    let mut race = Race::new(format!("recovery from {what}"), None);
    let [small, large] = scale.pick([200_000, 2_000_000], [20_000, 200_000]);
    for size in [small, large] {
        let garbage = Rc::new(Sentence::of_text(GRAMMAR, generate(size))?);
        let fact = format!("bytes in the tree of {size}");
        race.expected.push(Fact::new(&fact, garbage.text.trim_matches(is_blank).len()));
        for (method, recovery) in METHODS {
            let fact = fact.clone();
            let bytes = move |forest: &Forest| {
                vec![Fact::new(&fact, forest.preferred_tree().root().text().len())]
            };
            let contestant = Recovering::new(&garbage, Driver::Glr, recovery, bytes);
            race.enter(&format!("{method} {size}"), contestant);
        }
    }
    for (method, _) in METHODS {
        let [small, large] = [small, large].map(|size| format!("{method} {size}"));
        race.target("R2", &large, TimeAtMost(15.0), &small);
        race.target("R2", &large, MemoryBelow(500_000_000), &small);
    }
    Ok(race)
}

fn is_blank(character: char) -> bool {
    " \t\n\r".contains(character)
}
