//! JSON to a tree. From text the scanner decides the race; from tokens, the driver.

use std::rc::Rc;

use anyhow::Result;
use spinney::{Driver, Forest, Recovery};

use crate::inputs;
use crate::peers::bison::{self, Bison};
use crate::peers::spinney::{Recovering, Sentence, ToTree, hashes};
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Race, Scale, Size};

const GRAMMAR: &str = include_str!("../../../corpus/grammars/json.y");

pub fn text(scale: Scale) -> Result<Race> {
    let json = Rc::new(Sentence::of_text(GRAMMAR, generate(scale))?);
    let bytes = json.text.len() as f64;
    let (megabytes, density) = (bytes / 1e6, bytes / json.token_count() as f64);
    let title = format!("{megabytes:.1} MB of JSON to a tree, {density:.1} bytes a token");
    let mut race = Race::new(title, Some(Size::Bytes(json.text.len())));

    race.enter("spinney lr", ToTree::new(&json, Driver::Lr));
    race.enter("spinney glr", ToTree::new(&json, Driver::Glr));
    let describe = |forest: &Forest| hashes(&forest.preferred_tree());
    race.enter("spinney recover", Recovering::new(&json, Driver::Glr, Recovery::repair, describe));
    race.enter("bison+re2c", Bison::new(&bison::JSON_TEXT_LALR_FULL, &json)?);
    race.enter("bison+re2c lean", Bison::new(&bison::JSON_TEXT_LALR_LEAN, &json)?);
    race.enter("bison glr+re2c", Bison::new(&bison::JSON_TEXT_GLR_FULL, &json)?);

    race.target("floor", "spinney lr", SpeedAtLeast(0.8), "bison+re2c");
    race.target("floor", "spinney lr", SpeedAtLeast(0.8), "bison+re2c lean");
    race.target("P1", "spinney lr", SpeedAtLeast(1.1), "bison+re2c");
    race.target("P4", "spinney glr", SpeedAtLeast(0.95), "spinney lr");
    race.target("R1", "spinney recover", SpeedAtLeast(0.97), "spinney glr");
    Ok(race)
}

pub fn tokens(scale: Scale) -> Result<Race> {
    let json = Rc::new(Sentence::of_tokens(GRAMMAR, generate(scale))?);
    let count = json.token_count();
    let mut race =
        Race::new(format!("{count} tokens of JSON to a tree"), Some(Size::Tokens(count)));

    race.enter("spinney lr", ToTree::new(&json, Driver::Lr));
    race.enter("spinney glr", ToTree::new(&json, Driver::Glr));
    race.enter("bison", Bison::new(&bison::JSON_TOKENS_LALR_FULL, &json)?);
    race.enter("bison lean", Bison::new(&bison::JSON_TOKENS_LALR_LEAN, &json)?);
    race.enter("bison glr", Bison::new(&bison::JSON_TOKENS_GLR_FULL, &json)?);
    race.enter("bison glr lean", Bison::new(&bison::JSON_TOKENS_GLR_LEAN, &json)?);

    race.target("P4", "spinney glr", SpeedAtLeast(0.95), "spinney lr");
    race.target("P4", "spinney glr", SpeedAtLeast(2.0), "bison glr");
    Ok(race)
}

fn generate(scale: Scale) -> String {
    inputs::json::generate(scale.pick(10_000_000, 200_000))
}
