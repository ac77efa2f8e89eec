//! Builds the scanner's table from the grammar's token rules.

mod fold;
mod limit;
mod outcomes;
mod product;
mod rivals;
#[cfg(test)]
mod tests;

use limit::Limit;
use outcomes::Outcomes;

use super::error::Cause;
use super::interner::Interner;
use super::{BuildError, BuildOptions};
use crate::grammar::Grammar;
use crate::grammar::lexicon::{Cut, Lexicon};
use crate::runtime::Lexing;
use crate::runtime::scanner::ScannerTable;
use crate::runtime::scanner::table::NO_MATCH;

pub(crate) fn build(
    grammar: &Grammar,
    options: &BuildOptions,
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

    let limit = Limit::within(options);
    let winner = |rules: &[u32]| rules.first().map_or(NO_MATCH, |&rule| of_rules[rule as usize]);
    let (dfa, rivals) = if options.lexing_of(grammar) == Lexing::Plain {
        (product::build(&grammar.lexicon, limit, &mut |rules| Ok(winner(rules)))?, None)
    } else {
        let mut lists = Interner::default();
        lists.intern(&[]);
        let dfa = product::build(&grammar.lexicon, limit, &mut |rules| {
            u16::try_from(lists.intern(rules))
                .map_err(|_| Cause::Scanner("they overlap in too many ways".to_owned()).into())
        })?;
        let rivals = rivals::pack(grammar, options, &dfa, &lists, &of_rules)?;
        (dfa.renamed(|list| winner(&lists[u32::from(list)])), Some(rivals))
    };
    // The dead state is none of the patterns'.
    limit.check_states(dfa.state_count() as usize - 1)?;
    let folded = fold::fold(&dfa, outcomes.first_effect, limit)?;
    Ok(Some(ScannerTable {
        aids: Default::default(),
        classes: dfa.classes.into(),
        class_count: dfa.class_count as u32,
        transitions: folded.transitions.into(),
        loops: folded.loops.into(),
        starts: folded.starts.into(),
        endings,
        first_effect: outcomes.first_effect,
        effects: outcomes.into_effects(),
        rivals,
    }))
}
