//! LALR(1) lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
//! (1982).
//!
//! It takes a graph of states over the cores, so it also finds the lookaheads of an automaton whose
//! states have been split.

use std::ops::Range;

use rayon::prelude::*;

use super::interner::Interner;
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
    /// A reduction of `A: ω` in `p` *looks back* to `(q, A)` if `ω` leads from `q` to `p`. Each
    /// goto is paired with a whole list of `reductions`, since many gotos have the same.
    lookback: Vec<(u32, u32)>,
    reductions: Interner<u32>,
    /// For the state at hand, the index of its transition on each symbol.
    ranks: Vec<u32>,
    /// For each rule the last walk along it: many origins lead into the same one.
    walks: Vec<Option<Walk>>,
}

/// From the state after a rule's first symbol to its reduction.
#[derive(Clone)]
struct Walk {
    from: u32,
    /// Where the pairs that were found on the way stand in [`Pairs::includes`].
    includes: Range<usize>,
    reduction: u32,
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
    fn of(&self, state: usize) -> Range<usize> {
        self.first_goto[state] as usize..self.first_goto[state + 1] as usize
    }

    /// For each reduction of each state, the terminals that can follow it.
    fn lookaheads(&self) -> BitMatrix {
        let (mut follows, pairs) = rayon::join(|| self.read_sets(), || self.relate());
        let includes: Vec<_> = pairs.iter().flat_map(|pairs| &pairs.includes).copied().collect();
        Relation::new(self.count(), &includes).close(&mut follows);

        let reductions = self.first_reduction[self.cores.len()] as usize;
        let mut lookaheads = BitMatrix::new(reductions, self.grammar.terminals.len());
        for Pairs { lookback, reductions, .. } in &pairs {
            let mut shared = BitMatrix::new(reductions.len(), self.grammar.terminals.len());
            for &(list, goto) in lookback {
                shared[list as usize].unite(&follows[goto as usize]);
            }
            for (list, reductions) in reductions.slices().iter().enumerate() {
                reductions.iter().for_each(|&it| lookaheads[it as usize].unite(&shared[list]));
            }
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
        pairs.walks.resize(self.grammar.rules.len(), None);
        for (rank, &target) in (0..).zip(&self.lr0.targets[self.cores[state] as usize]) {
            pairs.ranks[self.lr0.symbol_number(target)] = rank;
        }
        let mut reductions = Vec::new();
        for (goto, lhs, _) in self.leaving(state) {
            let rules = self.grammar.rules_of[lhs.index()].iter();
            reductions.clear();
            reductions.extend(rules.map(|&rule| self.trace(state, goto as u32, rule, pairs)));
            pairs.lookback.push((pairs.reductions.intern(&reductions), goto as u32));
        }
    }

    /// Follows the right side of `rule` from `origin`, which has `goto` on its left side. Gives the
    /// number of the reduction at its end.
    #[inline]
    fn trace(&self, origin: usize, goto: u32, rule: RuleId, pairs: &mut Pairs) -> u32 {
        let Pairs { includes, ranks, walks, .. } = pairs;
        let first = self.lr0.items.first(rule);
        let Some(symbol) = self.lr0.items.next(first) else { return self.reduction(origin, rule) };
        let rank = ranks[self.lr0.items.number(symbol)] as usize;
        let from = self.step(origin, first, rank, |inner| includes.push((inner, goto)));
        if let Some(walk) = walks[rule.index()].as_ref().filter(|walk| walk.from == from) {
            walk.includes.clone().for_each(|index| includes.push((includes[index].0, goto)));
            return walk.reduction;
        }

        let (mut state, mut item, start) = (from as usize, first.advanced(), includes.len());
        while let Some(symbol) = self.lr0.items.next(item) {
            let rank = self.lr0.rank(self.cores[state] as usize, symbol);
            state = self.step(state, item, rank, |inner| includes.push((inner, goto))) as usize;
            item = item.advanced();
        }
        let reduction = self.reduction(state, rule);
        walks[rule.index()] = Some(Walk { from, includes: start..includes.len(), reduction });
        reduction
    }

    /// The target of transition `rank`, which moves the dot of `item`. If that is at the tail, the
    /// transition is a goto, and `include` gets its number.
    #[inline]
    fn step(&self, state: usize, item: Item, rank: usize, include: impl FnOnce(u32)) -> u32 {
        let targets = &self.targets[state];
        if self.is_at_tail[item.index()] {
            include(self.first_goto[state + 1] - (targets.len() - rank) as u32);
        }
        targets[rank]
    }

    fn reduction(&self, state: usize, rule: RuleId) -> u32 {
        let rules = &self.lr0.reductions[self.cores[state] as usize];
        self.first_reduction[state] + rules.partition_point(|&other| other < rule) as u32
    }
}
