//! The LL(1) test and table.
//!
//! The helper for `a*` or `a+` is left-recursive, which suits LR. Here it is read as the loop that it
//! stands for: one of its rules that do not begin with itself, and then the others any number of times.

use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow, empty_row};
use crate::runtime::tables::{Instruction, LlConflict, LlTable, Prediction, Step};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// The first pair of alternatives that one terminal predicts, in the order of the nonterminals.
pub(crate) fn first_conflict(grammar: &Grammar) -> Option<LlConflict> {
    let among_entries = |lhs| conflict_among(grammar, alternatives(grammar, lhs, false));
    grammar.nonterminals().find_map(among_entries).or_else(|| {
        let exits = exits(grammar);
        grammar.nonterminals().find_map(|lhs| {
            let rounds = alternatives(grammar, lhs, true);
            let with_exit = |rule| {
                let terminal = first_shared(&predicted_by(grammar, rule), &exits[lhs.index()])?;
                Some(LlConflict { terminal, rules: [rule, rule] })
            };
            rounds.clone().find_map(with_exit).or_else(|| conflict_among(grammar, rounds))
        })
    })
}

/// The table of a grammar that has no conflict.
pub(super) fn table(grammar: &Grammar) -> LlTable {
    let mut choices: Vec<_> = grammar.nonterminals().map(|lhs| (lhs, false)).collect();
    let mut endings = vec![Instruction::Close; choices.len()];
    for lhs in grammar.nonterminals() {
        if alternatives(grammar, lhs, true).next().is_some() {
            endings[lhs.index()] = Instruction::Repeat(choices.len() as u32);
            choices.push((lhs, true));
        }
    }
    let (program, places) = program(grammar, &endings);
    let place = |rule: RuleId| places[rule.index()];
    let (mut predictions, mut defaults) = (Vec::new(), Vec::new());
    for &(lhs, repeats) in &choices {
        let (mut row, mut default) = (Vec::new(), if repeats { EXIT } else { LlTable::NO_PLACE });
        for rule in alternatives(grammar, lhs, repeats) {
            let (mut first, place) = (empty_row(grammar.terminals.len()), place(rule));
            if add_first(grammar, body(grammar, rule), &mut first) {
                default = place;
            }
            let terminals = first.ones().map(TerminalId::new);
            row.extend(terminals.map(|terminal| Prediction { terminal, place }));
        }
        row.sort_unstable_by_key(|prediction| prediction.terminal);
        predictions.push(row);
        defaults.push(default);
    }
    LlTable {
        program: program.into_iter().map(Step::new).collect(),
        predictions: predictions.into_iter().collect(),
        defaults: defaults.into(),
        follows: choices.iter().map(|&(lhs, _)| grammar.follow(lhs)).collect(),
        starts: alternatives(grammar, NonterminalId::ACCEPT, false).map(place).collect(),
    }
}

/// Whether a rule is one more round of a loop.
pub(crate) fn is_round(grammar: &Grammar, rule: RuleId) -> bool {
    let lhs = grammar.lhs(rule);
    grammar.nonterminals[lhs.index()].is_helper && grammar.rhs(rule).first() == Some(&lhs.into())
}

/// The place at which every loop ends.
const EXIT: u32 = 0;

/// The steps of all rules, and the place of each rule among them.
fn program(grammar: &Grammar, endings: &[Instruction]) -> (Vec<Instruction>, Vec<u32>) {
    let step = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => Instruction::Match(terminal),
        Symbol::Nonterminal(nonterminal) => Instruction::Open(nonterminal.0),
    };
    let (mut program, mut places) = (vec![Instruction::Close], Vec::new());
    for rule in grammar.rules() {
        places.push(program.len() as u32);
        match (grammar.lhs(rule), body(grammar, rule)) {
            (NonterminalId::ACCEPT, [.., start, _end]) => {
                program.extend([step(start), Instruction::Accept]);
            }
            (lhs, body) => {
                program.extend(body.iter().map(step));
                program.extend([Instruction::Reduce(rule), endings[lhs.index()]]);
            }
        }
    }
    (program, places)
}

/// The rules that `lhs` begins with, or those that it `repeats`.
pub(crate) fn alternatives(
    grammar: &Grammar,
    lhs: NonterminalId,
    repeats: bool,
) -> impl Iterator<Item = RuleId> + Clone {
    let rules = grammar.rules_of[lhs.index()].iter().copied();
    rules.filter(move |&rule| is_round(grammar, rule) == repeats)
}

/// What is still to be read when a rule is chosen.
fn body(grammar: &Grammar, rule: RuleId) -> &[Symbol] {
    &grammar.rhs(rule)[usize::from(is_round(grammar, rule))..]
}

fn conflict_among(
    grammar: &Grammar,
    rules: impl Iterator<Item = RuleId> + Clone,
) -> Option<LlConflict> {
    let mut taken = empty_row(grammar.terminals.len());
    for rule in rules.clone() {
        let predicted = predicted_by(grammar, rule);
        if let Some(terminal) = first_shared(&predicted, &taken) {
            let is_rival = |&rival: &RuleId| predicted_by(grammar, rival).has(terminal.index());
            return Some(LlConflict { terminal, rules: [rules.clone().find(is_rival)?, rule] });
        }
        taken.unite(&predicted);
    }
    None
}

pub(crate) fn predicted_by(grammar: &Grammar, rule: RuleId) -> Box<[u64]> {
    let mut row = empty_row(grammar.terminals.len());
    if add_first(grammar, body(grammar, rule), &mut row) {
        row.unite(&grammar.sets.follow[grammar.lhs(rule).index()]);
    }
    row
}

/// For each helper, FOLLOW without what only its own further rounds put there.
pub(crate) fn exits(grammar: &Grammar) -> BitMatrix {
    let mut exits = BitMatrix::new(grammar.nonterminals.len(), grammar.terminals.len());
    for rule in grammar.rules() {
        let mut rest = body(grammar, rule);
        while let [symbol, after @ ..] = rest {
            if let Symbol::Nonterminal(helper) = *symbol
                && grammar.nonterminals[helper.index()].is_helper
                && add_first(grammar, after, &mut exits[helper.index()])
            {
                exits[helper.index()].unite(&grammar.sets.follow[grammar.lhs(rule).index()]);
            }
            rest = after;
        }
    }
    exits
}

/// Adds FIRST of `symbols` to `row`, and tells whether they can be empty.
fn add_first(grammar: &Grammar, symbols: &[Symbol], row: &mut [u64]) -> bool {
    symbols.iter().all(|symbol| match *symbol {
        Symbol::Terminal(terminal) => {
            row.insert(terminal.index());
            false
        }
        Symbol::Nonterminal(nonterminal) => {
            row.unite(&grammar.sets.first[nonterminal.index()]);
            grammar.is_nullable(nonterminal)
        }
    })
}

fn first_shared(one: &[u64], other: &[u64]) -> Option<TerminalId> {
    one.ones().find(|&terminal| other.has(terminal)).map(TerminalId::new)
}
