//! Nullable, FIRST and FOLLOW, each with a number of row operations that is linear in the size of
//! the grammar.

use super::bnf::Bnf;
use crate::grammar::bits::{BitMatrix, BitRow, empty_row};
use crate::grammar::model::Sets;
use crate::grammar::relation::Relation;
use crate::grammar::reporter::Reporter;
use crate::runtime::Symbol;

/// The most pairs of a nonterminal and a terminal: 256 MiB for each of FIRST and FOLLOW.
const MOST_PAIRS: u64 = 1 << 31;

pub(super) fn check_size(bnf: &Bnf, reporter: &mut Reporter) {
    let (rows, columns) = (bnf.nonterminals.len(), bnf.terminals.len());
    if rows as u64 * columns as u64 > MOST_PAIRS {
        let message = format!(
            "the grammar is too large: {rows} nonterminals times {columns} terminals \
             is over the limit of {MOST_PAIRS}"
        );
        reporter.error(bnf.rules[0].span, message);
    }
}

pub(super) fn run(bnf: &Bnf) -> Sets {
    let nullable = bnf.deriving(|rule| rule.rhs.iter().all(|symbol| symbol.terminal().is_none()));
    let first = first(bnf, &nullable);
    let follow = follow(bnf, &nullable, &first);
    Sets { nullable, first, follow }
}

fn first(bnf: &Bnf, nullable: &[bool]) -> BitMatrix {
    let mut first = BitMatrix::new(bnf.nonterminals.len(), bnf.terminals.len());
    let mut begins_with = Vec::new();
    for rule in &bnf.rules {
        for &symbol in &rule.rhs {
            match symbol {
                Symbol::Terminal(terminal) => first[rule.lhs.index()].insert(terminal.index()),
                Symbol::Nonterminal(nonterminal) => begins_with.push((rule.lhs.0, nonterminal.0)),
            }
            if !symbol.nonterminal().is_some_and(|nonterminal| nullable[nonterminal.index()]) {
                break;
            }
        }
    }
    Relation::new(bnf.nonterminals.len(), &begins_with).close(&mut first);
    first
}

fn follow(bnf: &Bnf, nullable: &[bool], first: &BitMatrix) -> BitMatrix {
    let mut follow = BitMatrix::new(bnf.nonterminals.len(), bnf.terminals.len());
    let mut ends = Vec::new();
    // FIRST of what stands to the right of the symbol at hand.
    let mut rest = empty_row(bnf.terminals.len());
    for rule in &bnf.rules {
        rest.fill(0);
        let mut rest_is_nullable = true;
        for &symbol in rule.rhs.iter().rev() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                follow[nonterminal.index()].unite(&rest);
                if rest_is_nullable {
                    ends.push((nonterminal.0, rule.lhs.0));
                }
            }
            if !symbol.nonterminal().is_some_and(|nonterminal| nullable[nonterminal.index()]) {
                rest.fill(0);
                rest_is_nullable = false;
            }
            match symbol {
                Symbol::Terminal(terminal) => rest[..].insert(terminal.index()),
                Symbol::Nonterminal(nonterminal) => rest.unite(&first[nonterminal.index()]),
            }
        }
    }
    Relation::new(bnf.nonterminals.len(), &ends).close(&mut follow);
    follow
}
