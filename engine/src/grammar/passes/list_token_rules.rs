//! Lists all that the scanner looks for, in order of priority: literals, then patterns.

use regex_syntax::hir::Hir;
use rustc_hash::FxHashMap;

use super::assign_modes::{Assignment, Uses};
use super::bnf::Bnf;
use crate::grammar::lexicon::{Lexicon, Mode, ModeChange, Outcome, TokenRule};
use crate::grammar::line_ends;
use crate::grammar::reporter::Reporter;
use crate::runtime::{Lexing, NonterminalId, TerminalId};

/// `patterns` has a rule for each pattern of the draft.
pub(super) fn run(
    bnf: &Bnf,
    patterns: Vec<TokenRule>,
    assignment: &Assignment<'_>,
    lexing: Lexing,
    reporter: &mut Reporter,
) -> Lexicon {
    let mut rules = literals(bnf, &patterns, assignment, lexing, reporter);
    let mut patterns: Vec<_> = patterns.into_iter().zip(&assignment.patterns).collect();
    patterns.sort_by_key(|(_, uses)| !uses.is_literal);
    rules.extend(patterns);

    let mut changes = rules.iter().flat_map(|(_, uses)| uses.iter()).flat_map(|(_, it)| it);
    let has_stack = changes.any(|change| matches!(change, ModeChange::Push(_)));
    let modes = assignment.modes.iter().map(|mode| {
        let ending = if has_stack { Outcome::Close(mode.text.to_owned()) } else { Outcome::Skip };
        Mode { rules: Vec::new(), ending: ending.into() }
    });
    let mut lexicon = Lexicon { rules: Vec::new(), modes: modes.collect() };
    for (rule, uses) in &rules {
        for (mode, changes) in uses.iter() {
            let mut rule = rule.clone();
            rule.action.changes = changes.to_vec();
            lexicon.modes[mode as usize].rules.push(lexicon.rules.len());
            lexicon.rules.push(rule);
        }
    }
    line_ends::widen(lexicon)
}

fn literals<'a>(
    bnf: &Bnf,
    patterns: &[TokenRule],
    assignment: &'a Assignment<'_>,
    lexing: Lexing,
    reporter: &mut Reporter,
) -> Vec<(TokenRule, &'a Uses)> {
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
            let uses = &assignment.literals[index];
            rules.push((TokenRule::plain(pattern, Some(id)), uses));
            let winners = uses.iter().map(|(mode, _)| *owners.entry((mode, text)).or_insert(index));
            let owner = winners.max().unwrap_or(index);
            if owner != index && is_used[index] && lexing == Lexing::Plain {
                let owner = &bnf.terminals[owner];
                let message = format!("`{name}` is never scanned: `{}` has its text", owner.name);
                reporter.warning(span, message).relate(owner.span, "this one wins");
            }
        } else if is_used[index] && warns {
            reporter.warning(span, format!("`{name}` has no pattern, so no text is scanned as it"));
        }
    }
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
