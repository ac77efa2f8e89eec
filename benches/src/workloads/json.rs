//! JSON to a tree. From text the scanner decides the race; from tokens, the driver.

use std::rc::Rc;

use anyhow::Result;
use spinney::{Driver, Forest, Recovery};

use super::trees::{enter_bison, enter_both, enter_lrpar, enter_spinney, target_both};
use crate::arena::{Full, Lean};
use crate::inputs;
use crate::languages::json::{Json, Text};
use crate::languages::{Scanned, Source};
use crate::peers::lean::JsonRules;
use crate::peers::spinney::{Recovering, Sentence, hashes};
use crate::peers::tree_sitter::{TreeSitter, json_hash};
use crate::peers::{bison, by_hand, scanners};
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Race, Role, Scale, Size, Work};

/// Its lists are EBNF, and so have no nodes in Spinney's tree, as they have none in the peers'.
pub const GRAMMAR: &str = include_str!("../../../corpus/grammars/json.y");
pub const PLAIN_GRAMMAR: &str = include_str!("../../grammars/json.y");

pub fn text(scale: Scale) -> Result<Race> {
    let json = Rc::new(Sentence::of_text(GRAMMAR, generate(scale))?);
    let mut race = from_text("generated JSON", &json)?;
    let describe = |forest: &Forest| hashes(&forest.preferred_tree());
    race.enter("spinney recover", Recovering::new(&json, Driver::Glr, Recovery::repair, describe));
    race.target("R1", "spinney recover", SpeedAtLeast(0.97), &Work::Full.by("spinney glr"));
    Ok(race)
}

/// rustemo runs only here: on the larger input it would take longer than all the others together.
pub fn real(_: Scale) -> Result<Race> {
    let json = Rc::new(Sentence::of_text(GRAMMAR, inputs::json::cargo_metadata()?)?);
    #[cfg_attr(not(feature = "generators"), expect(unused_mut))]
    let mut race = from_text("JSON from cargo metadata", &json)?;
    #[cfg(feature = "generators")]
    super::generated::rustemo_json(&mut race, &json);
    Ok(race)
}

pub fn tokens(scale: Scale) -> Result<Race> {
    let json = Rc::new(Sentence::of_tokens(GRAMMAR, generate(scale))?);
    let count = json.token_count();
    let mut race =
        Race::new(format!("{count} tokens of JSON to a tree"), Some(Size::Tokens(count)));

    enter_spinney::<JsonRules>(&mut race, PLAIN_GRAMMAR, &json)?;
    let lalr = [&bison::JSON_TOKENS_LALR_LEAN, &bison::JSON_TOKENS_LALR_FULL];
    enter_bison(&mut race, "bison", lalr, &json)?;
    let glr = [&bison::JSON_TOKENS_GLR_LEAN, &bison::JSON_TOKENS_GLR_FULL];
    enter_bison(&mut race, "bison glr", glr, &json)?;
    enter_rust(&mut race, &Scanned::new(&json)?)?;
    target_both(&mut race, "P4", "spinney glr", 2.0, "bison glr");
    Ok(race)
}

fn from_text(what: &str, json: &Rc<Sentence>) -> Result<Race> {
    let bytes = json.text.len() as f64;
    let (megabytes, density) = (bytes / 1e6, bytes / json.token_count() as f64);
    let title = format!("{megabytes:.1} MB of {what} to a tree, {density:.1} bytes a token");
    let mut race = Race::new(title, Some(Size::Bytes(json.text.len())));

    enter_spinney::<JsonRules>(&mut race, PLAIN_GRAMMAR, json)?;
    for (tool, variants) in [
        ("bison+re2c", [&bison::JSON_RE2C_LALR_LEAN, &bison::JSON_RE2C_LALR_FULL]),
        ("bison+flex", [&bison::JSON_FLEX_LALR_LEAN, &bison::JSON_FLEX_LALR_FULL]),
        ("bison glr+re2c", [&bison::JSON_RE2C_GLR_LEAN, &bison::JSON_RE2C_GLR_FULL]),
    ] {
        enter_bison(&mut race, tool, variants, json)?;
    }
    enter_rust(&mut race, &Text(json.clone()))?;
    let parser = TreeSitter::new(&tree_sitter_json::LANGUAGE.into(), json.text.clone(), json_hash)?;
    race.enter_as(Role::Peer, "tree-sitter", Work::Other, parser);
    race.target_over_peers("P1", "spinney lr", 1.1);
    #[cfg(feature = "generators")]
    super::generated::spinney_json(&mut race, json);
    enter_scanners(&mut race, json)?;
    Ok(race)
}

fn enter_rust<T: Source<Language = Json>>(race: &mut Race, source: &T) -> Result<()> {
    #[cfg(feature = "generators")]
    super::generated::lalrpop_json(race, source);
    enter_lrpar(race, PLAIN_GRAMMAR, source)?;
    let (lean, full) =
        (by_hand::json::<Lean>(source.clone()), by_hand::json::<Full>(source.clone()));
    enter_both(race, Role::Limit, &format!("by hand{}", T::SUFFIX), lean, full);
    Ok(())
}

fn enter_scanners(race: &mut Race, json: &Rc<Sentence>) -> Result<()> {
    race.enter_as(Role::Limit, "spinney's scanner alone", Work::Other, scanners::spinney(json));
    for (tool, variant) in
        [("re2c alone", &bison::JSON_RE2C_LALR_SCAN), ("flex alone", &bison::JSON_FLEX_LALR_SCAN)]
    {
        race.enter_as(Role::Limit, tool, Work::Other, scanners::in_c(variant, json)?);
    }
    race.enter_as(Role::Limit, "logos alone", Work::Other, scanners::of_source(Text(json.clone())));
    Ok(())
}

fn generate(scale: Scale) -> String {
    inputs::json::generate(scale.pick(10_000_000, 200_000))
}
