//! LALR(1) lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
//! (1982).
//!
//! It takes a graph of states over the cores, so it also finds the lookaheads of an automaton whose
//! states have been split.

use rayon::prelude::*;

use super::items::Item;
use super::lr0::Lr0;
use super::states::States;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow};
use crate::grammar::jagged::Jagged;
use crate::grammar::relation::Relation;
use crate::runtime::{NonterminalId, RuleId};

pub(super) fn build(grammar: &Grammar, lr0: &Lr0) -> States {
    with_lookaheads(grammar, lr0, lr0.cores(), lr0.targets.clone())
}

/// The states with these cores and transitions, each reduction with all that can follow it there.
pub(super) fn with_lookaheads(
    grammar: &Grammar,
    lr0: &Lr0,
    cores: Vec<u32>,
    targets: Jagged<u32>,
) -> States {
    let lookaheads = Gotos::new(grammar, lr0, &cores, &targets).lookaheads();
    States::new(lr0, cores, targets, &lookaheads)
}

/// The transitions on nonterminals, numbered by state and then by symbol.
struct Gotos<'a> {
    grammar: &'a Grammar,
    lr0: &'a Lr0,
    cores: &'a [u32],
    targets: &'a Jagged<u32>,
    /// For each state the number of its first goto, and the total.
    first_goto: Vec<u32>,
    /// For each state the number of its first reduction, and the total.
    first_reduction: Vec<u32>,
    /// For each item, whether a nonterminal follows its dot, and only nullable symbols follow that.
    is_at_tail: Vec<bool>,
}

/// The pairs of two relations, as found from some of the states.
#[derive(Default)]
struct Pairs {
    /// `(p, B)` *includes* `(q, A)` if `A: β B γ`, `γ` is nullable, and `β` leads from `q` to `p`.
    includes: Vec<(u32, u32)>,
    /// A reduction of `A: ω` in `p` *looks back* to `(q, A)` if `ω` leads from `q` to `p`.
    lookback: Vec<(u32, u32)>,
    /// For the state at hand, the index of its transition on each symbol.
    ranks: Vec<u32>,
    /// For each rule the last walk through its middle: many origins lead into the same one.
    shortcuts: Vec<Option<Shortcut>>,
}

/// From the state after a rule's first symbol to its next item that is at the tail or complete.
#[derive(Clone, Copy)]
struct Shortcut {
    from: u32,
    to: (u32, Item),
}

impl<'a> Gotos<'a> {
    fn new(grammar: &'a Grammar, lr0: &'a Lr0, cores: &'a [u32], targets: &'a Jagged<u32>) -> Self {
        let running_total = |count: &dyn Fn(usize) -> usize| {
            let totals = cores.iter().scan(0, |total, &core| {
                *total += count(core as usize) as u32;
                Some(*total)
            });
            [0].into_iter().chain(totals).collect()
        };
        let first_goto = running_total(&|core| lr0.targets[core].len() - lr0.first_goto(core));
        let first_reduction = running_total(&|core| lr0.reductions[core].len());
        let mut is_at_tail = vec![false; lr0.items.len()];
        for (id, rule) in grammar.rules().zip(&grammar.rules) {
            let last_solid = rule.rhs.iter().rposition(|&symbol| !grammar.derives_empty(symbol));
            for (dot, symbol) in rule.rhs.iter().enumerate().skip(last_solid.unwrap_or(0)) {
                is_at_tail[lr0.items.first(id).index() + dot] = symbol.nonterminal().is_some();
            }
        }
        Self { grammar, lr0, cores, targets, first_goto, first_reduction, is_at_tail }
    }

    /// The numbers of a state's gotos.
    fn of(&self, state: usize) -> std::ops::Range<usize> {
        self.first_goto[state] as usize..self.first_goto[state + 1] as usize
    }

    /// For each reduction of each state, the terminals that can follow it.
    fn lookaheads(&self) -> BitMatrix {
        let (mut follows, pairs) = rayon::join(|| self.read_sets(), || self.relate());
        let includes: Vec<_> = pairs.iter().flat_map(|pairs| &pairs.includes).copied().collect();
        Relation::new(self.count(), &includes).close(&mut follows);

        let reductions = self.first_reduction[self.cores.len()] as usize;
        let mut lookaheads = BitMatrix::new(reductions, self.grammar.terminals.len());
        for &(reduction, goto) in pairs.iter().flat_map(|pairs| &pairs.lookback) {
            lookaheads[reduction as usize].unite(&follows[goto as usize]);
        }
        lookaheads
    }

    /// For each goto, the terminals that can be shifted after it with only empty reductions between.
    fn read_sets(&self) -> BitMatrix {
        let mut sets = BitMatrix::new(self.count(), self.grammar.terminals.len());
        let mut reads = Vec::new();
        for (goto, _, target) in (0..self.cores.len()).flat_map(|state| self.leaving(state)) {
            sets[goto].unite(&self.lr0.shifts[self.cores[target] as usize]);
            let nullable =
                self.leaving(target).filter(|&(_, next, _)| self.grammar.is_nullable(next));
            reads.extend(nullable.map(|(next, ..)| (goto as u32, next as u32)));
        }
        Relation::new(self.count(), &reads).close(&mut sets);
        sets
    }

    fn count(&self) -> usize {
        self.first_goto[self.cores.len()] as usize
    }

    /// The number, symbol and target of each goto of a state.
    fn leaving(&self, state: usize) -> impl Iterator<Item = (usize, NonterminalId, usize)> {
        let (gotos, targets) = (self.of(state), &self.targets[state]);
        let targets = &targets[targets.len() - gotos.len()..];
        gotos.zip(targets).filter_map(|(goto, &target)| {
            let symbol = self.lr0.symbol(self.cores[target as usize]);
            Some((goto, symbol.nonterminal()?, target as usize))
        })
    }

    fn relate(&self) -> Vec<Pairs> {
        let states = (0..self.cores.len()).into_par_iter().with_min_len(64);
        let found = states.fold(Pairs::default, |mut pairs, state| {
            if !self.of(state).is_empty() {
                self.relate_from(state, &mut pairs);
            }
            pairs
        });
        found.collect()
    }

    fn relate_from(&self, state: usize, pairs: &mut Pairs) {
        pairs.ranks.resize(self.lr0.items.symbol_count(), 0);
        pairs.shortcuts.resize(self.grammar.rules.len(), None);
        for (rank, &target) in (0..).zip(&self.lr0.targets[self.cores[state] as usize]) {
            pairs.ranks[self.lr0.symbol_number(target)] = rank;
        }
        for (goto, lhs, _) in self.leaving(state) {
            for &rule in &self.grammar.rules_of[lhs.index()] {
                self.trace(state, goto as u32, rule, pairs);
            }
        }
    }

    /// Follows the right side of `rule` from `origin`, which has `goto` on its left side.
    #[inline]
    fn trace(&self, origin: usize, goto: u32, rule: RuleId, pairs: &mut Pairs) {
        let items = &self.lr0.items;
        let first = items.first(rule);
        let (mut state, mut item) = (origin, first);
        while let Some(symbol) = items.next(item) {
            let rank = match state == origin {
                true => pairs.ranks[items.number(symbol)] as usize,
                false => self.lr0.rank(self.cores[state] as usize, symbol),
            };
            let targets = &self.targets[state];
            if self.is_at_tail[item.index()] {
                let from_end = (targets.len() - rank) as u32;
                pairs.includes.push((self.first_goto[state + 1] - from_end, goto));
            }
            (state, item) = (targets[rank] as usize, item.advanced());
            if item == first.advanced() && items.next(item).is_some() {
                (state, item) = self.skip_to_tail(state, item, &mut pairs.shortcuts[rule.index()]);
            }
        }
        let mut reduction = self.first_reduction[state];
        if self.first_reduction[state + 1] - reduction > 1 {
            let rules = &self.lr0.reductions[self.cores[state] as usize];
            reduction += rules.partition_point(|&other| other < rule) as u32;
        }
        pairs.lookback.push((reduction, goto));
    }

    #[inline]
    fn skip_to_tail(
        &self,
        from: usize,
        mut item: Item,
        last: &mut Option<Shortcut>,
    ) -> (usize, Item) {
        let known = last.filter(|shortcut| shortcut.from as usize == from);
        let shortcut = last.insert(known.unwrap_or_else(|| {
            let mut state = from;
            while let Some(symbol) = self.lr0.items.next(item)
                && !self.is_at_tail[item.index()]
            {
                state =
                    self.targets[state][self.lr0.rank(self.cores[state] as usize, symbol)] as usize;
                item = item.advanced();
            }
            Shortcut { from: from as u32, to: (state as u32, item) }
        }));
        (shortcut.to.0 as usize, shortcut.to.1)
    }
}
