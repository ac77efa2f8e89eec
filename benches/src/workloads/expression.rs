//! Expression tokens to a tree, where most reductions are by unit rules.

use std::rc::Rc;

use anyhow::Result;
use spinney::Driver;

use crate::inputs;
use crate::peers::bison::{self, Bison};
use crate::peers::spinney::{Sentence, ToTree};
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Race, Scale, Size};

const GRAMMAR: &str = include_str!("../../grammars/expression.y");

pub fn tokens(scale: Scale) -> Result<Race> {
    let text = inputs::expression::generate(scale.pick(500_000, 10_000));
    let input = Rc::new(Sentence::of_tokens(GRAMMAR, text)?);
    let count = input.token_count();
    let title = format!("{count} tokens to a tree, with ten levels of precedence");
    let mut race = Race::new(title, Some(Size::Tokens(count)));

    race.enter("spinney lr", ToTree::new(&input, Driver::Lr));
    race.enter("spinney glr", ToTree::new(&input, Driver::Glr));
    race.enter("bison", Bison::new(&bison::EXPRESSION_TOKENS_LALR_FULL, &input)?);
    race.enter("bison lean", Bison::new(&bison::EXPRESSION_TOKENS_LALR_LEAN, &input)?);
    race.enter("bison glr", Bison::new(&bison::EXPRESSION_TOKENS_GLR_FULL, &input)?);
    race.enter("bison glr lean", Bison::new(&bison::EXPRESSION_TOKENS_GLR_LEAN, &input)?);

    race.target("P3", "spinney lr", SpeedAtLeast(2.5), "bison");
    race.target("P4", "spinney glr", SpeedAtLeast(0.95), "spinney lr");
    race.target("P4", "spinney glr", SpeedAtLeast(2.0), "bison glr");
    Ok(race)
}
