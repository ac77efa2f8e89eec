//! Lists all that the scanner looks for, in order of priority: literals, then patterns.

use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

use super::bnf::Bnf;
use crate::grammar::lexicon::TokenRule;
use crate::grammar::reporter::Reporter;
use crate::runtime::{NonterminalId, TerminalId};

pub(super) fn run(bnf: &Bnf, patterns: Vec<TokenRule>, reporter: &mut Reporter) -> Vec<TokenRule> {
    let mut has_pattern = vec![false; bnf.terminals.len()];
    patterns.iter().filter_map(TokenRule::terminal).for_each(|id| has_pattern[id.index()] = true);
    let is_used = used_terminals(bnf);
    // Without any pattern the grammar is meant for a lexer of its own, and nothing is amiss.
    let warns = !patterns.is_empty();

    let mut rules = Vec::new();
    let mut owners = FxHashMap::default();
    for (index, terminal) in bnf.terminals.iter().enumerate().filter(|&(at, _)| !has_pattern[at]) {
        let (id, name, span) = (TerminalId::new(index), &terminal.name, terminal.span);
        if let Some(text) = terminal.literal.as_deref().filter(|text| !text.is_empty()) {
            let pattern = Hir::literal(text.as_bytes());
            rules.push(TokenRule::plain(pattern, Some(id)));
            let owner = *owners.entry(text).or_insert(index);
            if owner != index && is_used[index] {
                let owner = &bnf.terminals[owner];
                let message = format!("`{name}` is never scanned: `{}` has its text", owner.name);
                reporter.warning(span, message).relate(owner.span, "this one wins");
            }
        } else if is_used[index] && warns {
            reporter.warning(span, format!("`{name}` has no pattern, so no text is scanned as it"));
        }
    }
    rules.extend(patterns);
    rules
}

/// For each terminal, whether a rule expects it in the text.
fn used_terminals(bnf: &Bnf) -> Vec<bool> {
    let mut is_used = vec![false; bnf.terminals.len()];
    let written = bnf.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT);
    for terminal in written.flat_map(|rule| &rule.rhs).filter_map(|symbol| symbol.terminal()) {
        is_used[terminal.index()] = !matches!(terminal, TerminalId::END | TerminalId::ERROR);
    }
    is_used
}
