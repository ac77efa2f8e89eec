//! Small grammars drawn from bytes, with inputs on both sides of their language.
//!
//! Fixtures are such bytes, so a change to the order of the draws changes what they stand for.

use std::collections::BTreeSet;

use arbitrary::{Result, Unstructured};
use spinney_tests::{Associativity, Level, PlainGrammar, Rule, Symbol};

const TERMINALS: usize = 4;
const MOST_NONTERMINALS: usize = 6;
const LONGEST_INPUT: usize = 8;

pub(crate) fn grammar(bytes: &mut Unstructured<'_>) -> Result<PlainGrammar> {
    let nonterminals = bytes.int_in_range(1..=MOST_NONTERMINALS)?;
    let mut rules = Vec::new();
    for lhs in 0..nonterminals {
        for _ in 0..bytes.int_in_range(1..=3)? {
            rules.push(rule(bytes, lhs, nonterminals)?);
        }
    }
    Ok(PlainGrammar { terminal_count: TERMINALS, rules, levels: levels(bytes)? })
}

/// Sentences of a reduced grammar, and each again cut short and with one token inserted.
pub(crate) fn inputs(
    bytes: &mut Unstructured<'_>,
    grammar: &PlainGrammar,
) -> Result<BTreeSet<Vec<usize>>> {
    let mut inputs = BTreeSet::new();
    for _ in 0..bytes.int_in_range(1..=3)? {
        let mut sentence = grammar.sentence(&bytes.arbitrary::<[u8; 8]>()?);
        sentence.truncate(LONGEST_INPUT);
        let (head, tail) = sentence.split_at(bytes.int_in_range(0..=sentence.len())?);
        let longer = [head, &[terminal(bytes)?], tail].concat();
        inputs.extend([head.to_vec(), longer, sentence]);
    }
    Ok(inputs)
}

fn rule(bytes: &mut Unstructured<'_>, lhs: usize, nonterminals: usize) -> Result<Rule> {
    let mut rule = Rule::new(lhs, Vec::new());
    for _ in 0..bytes.int_in_range(0..=4)? {
        let index = bytes.int_in_range(0..=TERMINALS + nonterminals - 1)?;
        let nonterminal = index.checked_sub(TERMINALS);
        rule.rhs.push(nonterminal.map_or(Symbol::Terminal(index), Symbol::Nonterminal));
    }
    match bytes.int_in_range(0..=7)? {
        6 => rule.precedence = Some(terminal(bytes)?),
        7 => rule.dynamic_precedence = bytes.int_in_range(1..=2)?,
        _ => {}
    }
    Ok(rule)
}

fn levels(bytes: &mut Unstructured<'_>) -> Result<Vec<Level>> {
    use Associativity::{Left, Nonassociative, Right, Undeclared};
    let mut levels = Vec::new();
    for _ in 0..bytes.int_in_range(0..=3)? {
        let associativity = *bytes.choose(&[Left, Right, Nonassociative, Undeclared])?;
        levels.push(Level { associativity, terminals: Vec::new() });
    }
    for terminal in 0..TERMINALS {
        let place = bytes.int_in_range(0..=levels.len())?;
        if let Some(level) = levels.get_mut(place) {
            level.terminals.push(terminal);
        }
    }
    levels.retain(|level| !level.terminals.is_empty());
    Ok(levels)
}

fn terminal(bytes: &mut Unstructured<'_>) -> Result<usize> {
    bytes.int_in_range(0..=TERMINALS - 1)
}
