//! Packs the names and rules of a grammar.

use super::loops::Loops;
use super::rows::Style;
use crate::grammar::Grammar;
use crate::runtime::tables::{RuleInfo, Vocabulary};
use crate::runtime::{Symbol, TerminalId};

pub(super) fn pack(grammar: &Grammar, loops: &Loops, style: Style) -> Vocabulary {
    let Grammar { terminals, nonterminals, rules, .. } = grammar;
    let spellings = spellings(grammar);
    let literals = terminals.iter().map(|terminal| terminal.literal.as_deref().unwrap_or(""));
    let infos = rules.iter().zip(&loops.is_cyclic).map(|(rule, &is_cyclic)| RuleInfo {
        lhs: rule.lhs,
        length: rule.rhs.len() as u32,
        dynamic_precedence: rule.dynamic_precedence,
        flags: u32::from(style == Style::Fast && nonterminals[rule.lhs.index()].is_helper)
            * RuleInfo::HELPER
            + u32::from(is_cyclic) * RuleInfo::CYCLIC,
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
