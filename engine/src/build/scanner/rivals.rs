//! Builds the table that contextual and ambiguous lexing add to a scanner.

use super::product::Dfa;
use crate::build::error::Cause;
use crate::build::interner::Interner;
use crate::build::{BuildError, BuildOptions};
use crate::grammar::Grammar;
use crate::grammar::lexicon::{Cut, Lexicon, Mode, TokenRule};
use crate::runtime::scanner::table::{RivalTable, Transition};
use crate::runtime::{Lexing, TerminalId};

/// What `dfa` has matched is the index of one of `lists`.
pub(super) fn pack(
    grammar: &Grammar,
    options: &BuildOptions,
    dfa: &Dfa,
    lists: &Interner<u32>,
    outcomes: &[u16],
) -> Result<RivalTable, BuildError> {
    let is_ambiguous = options.lexing_of(grammar) == Lexing::Ambiguous;
    if is_ambiguous && !always_advances(&grammar.lexicon) {
        return Err(Cause::EmptyMatches.into());
    }
    let width = dfa.class_count as u32 + 1;
    let transitions = dfa.arrows.iter().map(|arrow| Transition {
        next: arrow.next * width,
        matched: arrow.matched,
        ..Transition::default()
    });
    let is_ranked = |terminal: &TerminalId| {
        grammar.settings.ranks_reductions
            || grammar.terminals[terminal.index()].precedence.is_some()
    };
    Ok(RivalTable {
        is_ambiguous,
        transitions: transitions.collect(),
        starts: dfa.starts.iter().map(|&state| state * width).collect(),
        lists: lists.slices().iter().map(|list| list.iter().copied()).collect(),
        outcomes: outcomes.iter().copied().collect(),
        ranked: grammar.terminals().filter(|_| options.precedence).filter(is_ranked).collect(),
    })
}

/// Whether every token and change of mode takes some text, which only a flex file can deny.
fn always_advances(lexicon: &Lexicon) -> bool {
    let takes_text = |rule: &TokenRule| {
        rule.pattern.properties().minimum_len() != Some(0) && rule.cut != Cut::Keep(0)
    };
    let just_ends =
        |mode: &Mode| mode.ending.terminal().is_none() && mode.ending.changes.is_empty();
    lexicon.rules.iter().all(takes_text) && lexicon.modes.iter().all(just_ends)
}
