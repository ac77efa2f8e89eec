//! Where the lookaheads of an item come from: Aho, Lam, Sethi and Ullman, "Compilers: Principles,
//! Techniques, and Tools", second edition, section 4.7.5.

use std::collections::BTreeMap;

use super::selection::Selection;
use crate::build::items::Item;
use crate::grammar::TableKind;
use crate::grammar::bits::{BitRow, empty_row};
use crate::report::describe::{Describer, StateItem};
use crate::runtime::NonterminalId;

/// Some of an item's lookaheads, and the states that give them in one way.
pub(super) struct Origin {
    pub(super) how: How,
    /// `None` stands for all that precedence has made unreachable.
    pub(super) states: Vec<Option<usize>>,
    pub(super) terminals: Box<[u64]>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum How {
    /// The `$end` of the first item.
    Initial,
    Spontaneous,
    /// From this kernel item.
    Propagated(Item),
    /// FOLLOW of the left side, in SLR(1).
    Follow,
    /// Every terminal, in LR(0).
    Any,
}

pub(super) struct Origins<'s, 'a> {
    describer: &'s Describer<'a>,
    /// For each chosen state those that lead to it, all numbered as before precedence.
    predecessors: Vec<Vec<u32>>,
}

impl<'s, 'a> Origins<'s, 'a> {
    pub(super) fn new(selection: &'s Selection<'a>) -> Self {
        let (describer, states) = (&selection.describer, &selection.describer.automaton.states);
        let mut is_chosen = vec![false; states.len()];
        selection.numbers.iter().for_each(|&number| is_chosen[describer.state(number)] = true);
        let mut predecessors = vec![Vec::new(); states.len()];
        for (state, targets) in (0..).zip(states.targets.iter()) {
            let chosen = targets.iter().filter(|&&target| is_chosen[target as usize]);
            chosen.for_each(|&target| predecessors[target as usize].push(state));
        }
        Self { describer, predecessors }
    }

    /// The items that have lookaheads, of the kernel and of empty rules, each with its origins.
    pub(super) fn of(&self, number: usize) -> Vec<(StateItem<'s>, Vec<Origin>)> {
        let grammar = self.describer.automaton.grammar;
        let closure = self.describer.closure(number).into_iter();
        let empty = closure.filter(|item| grammar.rhs(item.rule).is_empty());
        let items = self.describer.kernel(number).into_iter().chain(empty);
        items.filter_map(|item| Some((item, self.of_item(number, &item)?))).collect()
    }

    fn of_item(&self, number: usize, item: &StateItem<'_>) -> Option<Vec<Origin>> {
        let automaton = self.describer.automaton;
        let (grammar, state) = (automaton.grammar, self.describer.state(number));
        let only = |how, terminals| Some(vec![Origin { how, states: Vec::new(), terminals }]);
        let is_added = grammar.lhs(item.rule) == NonterminalId::ACCEPT;
        let own = Item::new(automaton.lr0.items.first(item.rule).index() + item.dot);
        match automaton.kind() {
            TableKind::Lr0 if is_added || item.dot < grammar.rhs(item.rule).len() => None,
            TableKind::Lr0 => only(How::Any, self.describer.terminals(number)),
            TableKind::Slr => only(How::Follow, item.lookaheads?.into()),
            _ if is_added && item.dot == 0 => only(How::Initial, item.lookaheads?.into()),
            _ if item.dot == 0 => Some(self.gather(&[state as u32], own)),
            _ => item.lookaheads.map(|_| self.gather(&self.predecessors[state], own.retreated())),
        }
    }

    /// What `item` has in each of `states`, grouped so that a thousand like states make one origin.
    fn gather(&self, states: &[u32], item: Item) -> Vec<Origin> {
        let (grammar, sets) = (self.describer.automaton.grammar, self.describer.item_sets());
        let mut origins = BTreeMap::new();
        let mut add = |how: How, state: usize, terminals: &[u64]| {
            let key = (how, (how == How::Spontaneous).then(|| terminals.to_vec()));
            let origin = origins.entry(key).or_insert_with(|| Origin {
                how,
                states: Vec::new(),
                terminals: empty_row(grammar.terminals.len()),
            });
            origin.terminals.unite(terminals);
            let number = self.describer.number(state);
            if number.is_some() || !origin.states.contains(&None) {
                origin.states.push(number);
            }
        };
        for state in states.iter().map(|&state| state as usize) {
            let supply = sets.supply(state, item);
            if supply.spontaneous.count() > 0 {
                add(How::Spontaneous, state, &supply.spontaneous);
            }
            for source in supply.propagated {
                add(How::Propagated(source), state, sets.of(state, source));
            }
        }
        let mut origins: Vec<_> = origins.into_values().collect();
        origins.sort_by_key(|origin| (origin.how != How::Spontaneous, origin.states[0]));
        origins
    }
}
