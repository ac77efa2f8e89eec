//! Packs the names and rules of a grammar.

use super::loops::Loops;
use super::rows::Style;
use crate::build::Automaton;
use crate::grammar::Grammar;
use crate::runtime::tables::{RuleInfo, Vocabulary};
use crate::runtime::{NonterminalId, Symbol, TerminalId};

pub(super) fn pack(automaton: &Automaton<'_>, loops: &Loops, style: Style) -> Vocabulary {
    let Automaton { grammar, options, .. } = automaton;
    let Grammar { terminals, nonterminals, rules, .. } = grammar;
    let spellings = spellings(grammar);
    let literals = terminals.iter().map(|terminal| terminal.literal.as_deref().unwrap_or(""));
    let infos = rules.iter().enumerate().map(|(index, rule)| {
        let is_hidden = style == Style::Fast && is_hidden(automaton, index);
        RuleInfo {
            lhs: rule.lhs,
            length: rule.rhs.len() as u32,
            dynamic_precedence: if options.precedence { rule.dynamic_precedence } else { 0 },
            flags: u32::from(is_hidden) * RuleInfo::HIDDEN
                + u32::from(loops.is_cyclic[index]) * RuleInfo::CYCLIC,
        }
    });
    let number = |symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => terminal.0,
        Symbol::Nonterminal(nonterminal) => terminals.len() as u32 + nonterminal.0,
    };
    Vocabulary {
        terminal_names: terminals.iter().map(|terminal| terminal.name.bytes()).collect(),
        literals: literals.map(str::bytes).collect(),
        nonterminal_names: nonterminals.iter().map(|symbol| symbol.name.bytes()).collect(),
        spellings: spellings.iter().map(|(spelling, _)| spelling.bytes()).collect(),
        spelled: spellings.iter().map(|&(_, terminal)| terminal).collect(),
        rules: infos.collect(),
        right_sides: rules.iter().map(|rule| rule.rhs.iter().map(number)).collect(),
    }
}

fn is_hidden(automaton: &Automaton<'_>, rule: usize) -> bool {
    let Automaton { grammar, options, .. } = automaton;
    if let Some(hidden) = &options.hidden_rules {
        return hidden[rule];
    }
    let is_helper = |symbol: NonterminalId| grammar.nonterminals[symbol.index()].is_helper;
    let is_unit =
        matches!(grammar.rules[rule].rhs[..], [only] if !only.nonterminal().is_some_and(is_helper));
    is_helper(grammar.rules[rule].lhs) || (is_unit && !options.unit_nodes)
}

/// Sorted. A literal without its quotes gives way to a terminal of that name, unless that is one
/// which no input holds.
fn spellings(grammar: &Grammar) -> Vec<(&str, TerminalId)> {
    let mut spellings = Vec::new();
    for (id, terminal) in (0..).map(TerminalId).zip(&grammar.terminals) {
        let is_reserved = id <= TerminalId::ERROR;
        let names = [&terminal.name].into_iter().chain(&terminal.aliases);
        spellings.extend(names.map(|name| (name.as_str(), (is_reserved, false), id)));
        spellings.extend(terminal.literal.as_deref().map(|text| (text, (is_reserved, true), id)));
    }
    spellings.sort_unstable();
    spellings.dedup_by_key(|&mut (spelling, ..)| spelling);
    spellings.into_iter().map(|(spelling, _, id)| (spelling, id)).collect()
}
