//! The lookaheads of every item of a finished automaton, which itself keeps only those of reductions.
//!
//! They are handed along the transitions until none grows. Sets are interned, since the millions of
//! items of a canonical automaton have few that differ.

use std::collections::VecDeque;

use super::Automaton;
use super::flow::{self, Flow};
use super::interner::Interner;
use super::items::Item;
use crate::grammar::bits::{BitRow, empty_row};
use crate::runtime::{NonterminalId, TerminalId};

/// States are numbered as before precedence. As in books, the items of `$accept` have `$end`.
pub(crate) struct ItemSets<'a> {
    automaton: &'a Automaton<'a>,
    flows: Vec<Flow>,
    sets: Interner<u64>,
    /// For each state, the set of each origin of its flow.
    origins: Vec<u32>,
    /// For each state, where it begins in `origins`.
    firsts: Vec<usize>,
}

/// Where an item gets its lookaheads from, within its own state.
pub(crate) struct Supply {
    /// What arises in the closure, whatever lookaheads the kernel has.
    pub(crate) spontaneous: Box<[u64]>,
    /// The kernel items that hand it all of theirs.
    pub(crate) propagated: Vec<Item>,
}

impl<'a> ItemSets<'a> {
    pub(crate) fn new(automaton: &'a Automaton<'a>) -> Self {
        let Automaton { grammar, lr0, states, .. } = automaton;
        let flows = flow::flows(grammar, lr0);
        let (mut firsts, mut count) = (Vec::new(), 0);
        for core in states.cores.iter().map(|&core| core as usize) {
            firsts.push(count);
            count += lr0.kernels[core].len() + flows[core].spontaneous.len();
        }
        let (mut sets, mut row) = (Interner::default(), empty_row(grammar.terminals.len()));
        let mut origins = vec![sets.intern(&row); count];
        row.insert(TerminalId::END.index());
        origins[..lr0.kernels[0].len()].fill(sets.intern(&row));
        let mut item_sets = Self { automaton, flows, sets, origins, firsts };
        item_sets.propagate(&mut row);
        item_sets
    }

    /// The lookaheads of an item in the kernel or the closure of `state`.
    pub(crate) fn of(&self, state: usize, item: Item) -> &[u64] {
        let origin = self.origin(self.automaton.states.core(state), item);
        &self.sets[self.origins[self.firsts[state] + origin]]
    }

    /// How an item in the kernel or the closure of `state` comes by its lookaheads.
    pub(crate) fn supply(&self, state: usize, item: Item) -> Supply {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        let core = states.core(state);
        let (kernel, flow) = (&lr0.kernels[core], &self.flows[core]);
        let Some(source) = self.origin(core, item).checked_sub(kernel.len()) else {
            let spontaneous = empty_row(grammar.terminals.len());
            return Supply { spontaneous, propagated: vec![item] };
        };
        let mut spontaneous: Box<[u64]> = flow.spontaneous[source].into();
        let mut propagated: Vec<_> =
            flow.propagated[source].iter().map(|&index| kernel[index as usize]).collect();
        // Books have no `$end` in the first rule, and propagate it from that rule's item.
        let end = TerminalId::END.index();
        let is_before_start = grammar.lhs(lr0.items.rule(kernel[0])) == NonterminalId::ACCEPT
            && lr0.items.next(kernel[0]).is_some_and(|next| next.nonterminal().is_some());
        if is_before_start && spontaneous.has(end) {
            spontaneous.remove(end);
            propagated.insert(0, kernel[0]);
        }
        Supply { spontaneous, propagated }
    }

    fn origin(&self, core: usize, item: Item) -> usize {
        let (lr0, flow) = (&self.automaton.lr0, &self.flows[core]);
        if let Ok(index) = lr0.kernels[core].binary_search(&item) {
            return index;
        }
        let Some(symbol) = lr0.items.next(item) else {
            let rule = lr0.items.rule(item);
            return flow.reductions[lr0.reductions[core].partition_point(|&it| it < rule)] as usize;
        };
        let rank = lr0.rank(core, symbol);
        let kernel = &lr0.kernels[lr0.targets[core][rank] as usize];
        flow.successors[rank][kernel.partition_point(|&it| it <= item)] as usize
    }

    /// `row` is scratch.
    fn propagate(&mut self, row: &mut [u64]) {
        let states = &self.automaton.states;
        let mut queue: VecDeque<usize> = (0..states.len()).collect();
        let mut is_queued = vec![true; states.len()];
        while let Some(state) = queue.pop_front() {
            is_queued[state] = false;
            self.close(state, row);
            let successors = &self.flows[states.core(state)].successors;
            for (&target, origins) in states.targets[state].iter().zip(successors.iter()) {
                let target = target as usize;
                for (place, &origin) in (self.firsts[target]..).zip(origins) {
                    let given = self.origins[self.firsts[state] + origin as usize];
                    let united = unite(&mut self.sets, self.origins[place], given, row);
                    let has_grown = std::mem::replace(&mut self.origins[place], united) != united;
                    if has_grown && !std::mem::replace(&mut is_queued[target], true) {
                        queue.push_back(target);
                    }
                }
            }
        }
    }

    /// Brings the sources of a state up to date with its kernel.
    fn close(&mut self, state: usize, row: &mut [u64]) {
        let core = self.automaton.states.core(state);
        let (flow, first) = (&self.flows[core], self.firsts[state]);
        let places = first + self.automaton.lr0.kernels[core].len()..;
        for (source, place) in (0..flow.spontaneous.len()).zip(places) {
            row.copy_from_slice(&flow.spontaneous[source]);
            for &item in &flow.propagated[source] {
                row.unite(&self.sets[self.origins[first + item as usize]]);
            }
            self.origins[place] = self.sets.intern(row);
        }
    }
}

fn unite(sets: &mut Interner<u64>, own: u32, given: u32, row: &mut [u64]) -> u32 {
    if own == given {
        return own;
    }
    row.copy_from_slice(&sets[own]);
    row.unite(&sets[given]);
    if *row == sets[own] { own } else { sets.intern(row) }
}
