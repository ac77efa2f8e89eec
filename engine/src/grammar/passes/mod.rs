//! From a [`Draft`] to a checked [`Grammar`], one pass a file.

mod assign_modes;
mod bnf;
mod compile_patterns;
mod compute_sets;
mod expand_rules;
mod keep_code;
mod list_token_rules;
mod remove_useless;
mod resolve_names;
mod symbol_table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::diagnostic::GrammarError;
use super::draft::Draft;
use super::jagged::Jagged;
use super::model::Grammar;
use super::reporter::Reporter;
use crate::runtime::RuleId;

/// Checks a draft. If the reader has reported errors, this adds those that it can find despite
/// them, and leaves out those that might only be their consequences.
pub(crate) fn check(draft: &Draft<'_>, mut reporter: Reporter) -> Result<Grammar, GrammarError> {
    let names = resolve_names::run(draft, &mut reporter);
    let rules_are_sound = !reporter.has_errors();
    let patterns = compile_patterns::run(draft, &names, &mut reporter);
    let modes = assign_modes::run(draft, &names, &mut reporter);
    if !rules_are_sound {
        return Err(reporter.failure());
    }

    let mut bnf = expand_rules::run(draft, names, &mut reporter);
    remove_useless::run(&mut bnf, &mut reporter);
    compute_sets::check_size(&bnf, &mut reporter);
    reporter.checkpoint()?;

    let lexicon =
        list_token_rules::run(&bnf, patterns, &modes, draft.settings.lexing, &mut reporter);
    let by_lhs: Vec<_> =
        bnf.rules.iter().enumerate().map(|(id, rule)| (rule.lhs.0, RuleId::new(id))).collect();
    Ok(Grammar {
        sets: compute_sets::run(&bnf),
        rules_of: Jagged::grouped(bnf.nonterminals.len(), &by_lhs),
        terminals: bnf.terminals,
        nonterminals: bnf.nonterminals,
        rules: bnf.rules,
        lexicon,
        settings: draft.settings.clone(),
        program: keep_code::is_rust(draft).then(|| keep_code::program(draft)),
        source: Arc::clone(reporter.source()),
        warnings: reporter.take(),
    })
}
