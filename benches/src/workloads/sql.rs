//! Tokens of PostgreSQL's grammar to a tree. Its tables outgrow the processor's nearer caches.

use std::rc::Rc;

use anyhow::Result;

use super::trees::{enter_bison, enter_spinney};
use crate::inputs::sql;
use crate::peers::bison;
use crate::peers::lean::AnyRules;
use crate::race::{Race, Scale, Size};

pub fn tokens(scale: Scale) -> Result<Race> {
    let rules = sql::rules()?;
    let input = Rc::new(sql::generate(&rules, scale.pick(1_000_000, 20_000))?);
    let (count, megabytes) = (input.token_count(), input.tables.size_in_bytes() as f64 / 1e6);
    let title =
        format!("{count} tokens of generated SQL to a tree, by {megabytes:.1} MB of tables");
    let mut race = Race::new(title, Some(Size::Tokens(count)));

    enter_spinney::<AnyRules>(&mut race, &rules, &input)?;
    let variants = [&bison::POSTGRESQL_TOKENS_LALR_LEAN, &bison::POSTGRESQL_TOKENS_LALR_FULL];
    enter_bison(&mut race, "bison", variants, &input)?;
    race.target_over_peers("L1", "spinney lr", 1.0);
    Ok(race)
}
