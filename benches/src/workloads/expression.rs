//! Expression tokens to a tree, where most reductions are by unit rules.

use std::rc::Rc;

use anyhow::Result;

use super::trees::{enter_bison, enter_both, enter_lrpar, enter_spinney, target_both};
use crate::arena::{Full, Lean};
use crate::inputs;
use crate::languages::Scanned;
use crate::peers::lean::ExpressionRules;
use crate::peers::spinney::Sentence;
use crate::peers::{bison, by_hand};
use crate::race::{Race, Role, Scale, Size};

const GRAMMAR: &str = include_str!("../../grammars/expression.y");

pub fn tokens(scale: Scale) -> Result<Race> {
    let text = inputs::expression::generate(scale.pick(500_000, 10_000));
    let input = Rc::new(Sentence::of_tokens(GRAMMAR, text)?);
    let (count, source) = (input.token_count(), Scanned::new(&input)?);
    let title = format!("{count} tokens to a tree, with ten levels of precedence");
    let mut race = Race::new(title, Some(Size::Tokens(count)));

    enter_spinney::<ExpressionRules>(&mut race, GRAMMAR, &input)?;
    let lalr = [&bison::EXPRESSION_TOKENS_LALR_LEAN, &bison::EXPRESSION_TOKENS_LALR_FULL];
    enter_bison(&mut race, "bison", lalr, &input)?;
    let glr = [&bison::EXPRESSION_TOKENS_GLR_LEAN, &bison::EXPRESSION_TOKENS_GLR_FULL];
    enter_bison(&mut race, "bison glr", glr, &input)?;
    #[cfg(feature = "generators")]
    super::generated::lalrpop_expression(&mut race, &source);
    enter_lrpar(&mut race, GRAMMAR, &source)?;
    let lean = by_hand::expression::<Lean>(source.clone());
    enter_both(&mut race, Role::Limit, "by hand", lean, by_hand::expression::<Full>(source));

    race.target_over_peers("P3", "spinney lr", 2.5);
    target_both(&mut race, "P4", "spinney glr", 2.0, "bison glr");
    Ok(race)
}
