//! Builds the scanner's table from the grammar's token rules.

mod fold;
mod limit;
mod outcomes;
mod product;

use limit::Limit;
use outcomes::Outcomes;

use super::BuildError;
use super::budget::Budget;
use crate::grammar::Grammar;
use crate::grammar::lexicon::{Cut, Lexicon};
use crate::runtime::scanner::ScannerTable;

pub(crate) fn build(
    grammar: &Grammar,
    budget: &Budget,
) -> Result<Option<ScannerTable>, BuildError> {
    let Lexicon { rules, modes } = &grammar.lexicon;
    if rules.is_empty() {
        return Ok(None);
    }
    let mut outcomes = Outcomes::new(grammar.terminals.len())?;
    let of_rules = rules.iter().map(|rule| outcomes.number(&rule.action, rule.cut));
    let of_rules: Vec<u16> = of_rules.collect::<Result<_, _>>()?;
    let endings = modes.iter().map(|mode| outcomes.number(&mode.ending, Cut::Whole));
    let endings = endings.collect::<Result<_, _>>()?;

    let limit = Limit::within(budget);
    let dfa = product::build(&grammar.lexicon, &of_rules, limit)?;
    let folded = fold::fold(&dfa, outcomes.first_effect, limit)?;
    Ok(Some(ScannerTable {
        classes: dfa.classes.into(),
        class_count: dfa.class_count as u32,
        transitions: folded.transitions.into(),
        loops: folded.loops.into(),
        starts: folded.starts.into(),
        endings,
        first_effect: outcomes.first_effect,
        effects: outcomes.into_effects(),
    }))
}
