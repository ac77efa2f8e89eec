//! Settles one state's conflicts by precedence, as Bison does.
//!
//! Reductions meet the shifts in the order of their rules. So a shift that has lost to one rule is
//! not there for a later one, and that rule keeps its lookahead.

use std::cmp::Ordering;

use crate::grammar::bits::{BitRow, empty_row, ones};
use crate::grammar::{Associativity, Grammar, Precedence};
use crate::runtime::{RuleId, Symbol};

/// The actions of one state on terminals. One value serves for state after state.
#[derive(Clone, Debug)]
pub(crate) struct Actions {
    pub(crate) shifts: Box<[u64]>,
    /// The terminals that `%nonassoc` has made errors, whatever else the state would do on them.
    pub(crate) errors: Box<[u64]>,
    rules: Vec<RuleId>,
    /// A row for each of `rules`.
    lookaheads: Vec<u64>,
    overlap: Box<[u64]>,
}

/// What precedence makes of a shift and a reduction on one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Shift,
    Reduce,
    Error,
}

/// `None` if the conflict stays.
pub(crate) fn verdict(rule: Option<Precedence>, terminal: Option<Precedence>) -> Option<Verdict> {
    if rule?.associativity == Associativity::Yielding {
        return Some(Verdict::Shift);
    }
    let (rule, terminal) = (rule?, terminal?);
    match (terminal.level.cmp(&rule.level), terminal.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
        (Ordering::Equal, Associativity::Nonassociative) => Some(Verdict::Error),
        (Ordering::Equal, Associativity::Undeclared | Associativity::Yielding) => None,
    }
}

/// Happy's way between two reductions: any rule beats one with `%shift`, and one of lower
/// precedence.
pub(crate) fn outranks(grammar: &Grammar, winner: RuleId, loser: RuleId) -> bool {
    let yields = |it: Precedence| it.associativity == Associativity::Yielding;
    match [winner, loser].map(|rule| grammar.rules[rule.index()].precedence) {
        [high, Some(low)] if yields(low) => !high.is_some_and(yields),
        [Some(high), Some(low)] => high.level > low.level,
        _ => false,
    }
}

impl Actions {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let row = || empty_row(grammar.terminals.len());
        let (rules, lookaheads) = (Vec::new(), Vec::new());
        Self { shifts: row(), errors: row(), rules, lookaheads, overlap: row() }
    }

    /// Takes the actions of a state as they are before precedence.
    #[inline]
    pub(crate) fn load<'a>(
        &mut self,
        shifts: &[u64],
        rules: &[RuleId],
        lookaheads: impl Iterator<Item = &'a [u64]>,
    ) {
        self.shifts.copy_from_slice(shifts);
        self.errors.fill(0);
        rules.clone_into(&mut self.rules);
        self.lookaheads.clear();
        lookaheads.for_each(|row| self.lookaheads.extend_from_slice(row));
    }

    pub(crate) fn apply_precedence(&mut self, grammar: &Grammar) {
        let rows = self.lookaheads.chunks_exact_mut(self.shifts.len());
        for (rule, lookaheads) in self.rules.iter().zip(rows) {
            let precedence = grammar.rules[rule.index()].precedence;
            if precedence.is_none() || !lookaheads.meets(&self.shifts) {
                continue;
            }
            self.overlap.copy_from_slice(lookaheads);
            self.overlap.intersect(&self.shifts);
            for terminal in self.overlap.ones() {
                match verdict(precedence, grammar.terminals[terminal].precedence) {
                    Some(Verdict::Shift) => lookaheads.remove(terminal),
                    Some(Verdict::Reduce) => self.shifts.remove(terminal),
                    Some(Verdict::Error) => {
                        lookaheads.remove(terminal);
                        self.shifts.remove(terminal);
                        self.errors.insert(terminal);
                    }
                    None => {}
                }
            }
        }
        if grammar.settings.ranks_reductions {
            self.rank_reductions(grammar);
        }
    }

    /// Takes from each rule the lookaheads that it shares with one that outranks it.
    fn rank_reductions(&mut self, grammar: &Grammar) {
        let width = self.shifts.len();
        for winner in 0..self.rules.len() {
            for loser in 0..self.rules.len() {
                if outranks(grammar, self.rules[winner], self.rules[loser]) {
                    for word in 0..width {
                        self.lookaheads[loser * width + word] &=
                            !self.lookaheads[winner * width + word];
                    }
                }
            }
        }
    }

    /// Whether the state's transition on `symbol` is left.
    #[inline]
    pub(crate) fn follows(&self, symbol: Symbol) -> bool {
        symbol.terminal().is_none_or(|terminal| self.shifts.has(terminal.index()))
    }

    /// Each rule with its lookaheads, which may hold terminals that are in `errors`.
    #[inline]
    pub(crate) fn reductions(&self) -> impl ExactSizeIterator<Item = (RuleId, &[u64])> {
        self.rules.iter().copied().zip(self.lookaheads.chunks_exact(self.shifts.len()))
    }

    /// The rules that are reduced on a terminal, in order.
    pub(crate) fn reductions_on(&self, terminal: usize) -> impl Iterator<Item = RuleId> {
        let is_allowed = !self.errors.has(terminal);
        let reductions = self.reductions().filter(move |(_, row)| is_allowed && row.has(terminal));
        reductions.map(|(rule, _)| rule)
    }

    /// The terminals that have several actions.
    #[inline]
    pub(crate) fn contested(&self) -> impl Iterator<Item = usize> {
        ones(self.shifts.iter().enumerate().map(|(word, &shifts)| {
            let (mut taken, mut contested) = (shifts, 0);
            for (_, lookaheads) in self.reductions() {
                contested |= taken & lookaheads[word];
                taken |= lookaheads[word];
            }
            contested & !self.errors[word]
        }))
    }

    /// One shift/reduce conflict for each terminal that has both, and one reduce/reduce conflict for
    /// each reduction on a terminal beyond the first.
    pub(crate) fn count_conflicts(&self) -> (usize, usize) {
        let (mut shift_reduce, mut reduce_reduce) = (0, 0);
        for (word, &shifts) in self.shifts.iter().enumerate() {
            let mut reduced = 0;
            for (_, lookaheads) in self.reductions() {
                reduce_reduce += (reduced & lookaheads[word]).count_ones() as usize;
                reduced |= lookaheads[word];
            }
            shift_reduce += (shifts & reduced).count_ones() as usize;
        }
        (shift_reduce, reduce_reduce)
    }
}
