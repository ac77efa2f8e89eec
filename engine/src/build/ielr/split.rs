//! Walks the automaton again with the lookaheads that annotations care about. A transition joins a
//! state of its core that picks the same winners, or else gets a new one.

use super::inadequacy::{Annotation, Winner};
use crate::build::BuildError;
use crate::build::budget::Budget;
use crate::build::flow::Flow;
use crate::build::lr0::Lr0;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitRow, empty_row};
use crate::grammar::jagged::Jagged;

/// The core and the transitions of each state. The first states are the cores themselves.
pub(super) fn split(
    grammar: &Grammar,
    lr0: &Lr0,
    flows: &[Flow],
    annotations: &[Vec<Annotation>],
    budget: &Budget,
) -> Result<(Vec<u32>, Jagged<u32>), BuildError> {
    let mut splitter = Splitter::new(grammar, lr0, flows, annotations);
    let mut state = 0;
    while state < splitter.states.len() {
        for transition in 0..splitter.states[state].targets.len() {
            splitter.follow_and_spread(state, transition);
        }
        budget.check_states(splitter.states.len())?;
        budget.check_memory(splitter.bytes)?;
        state += 1;
    }
    let mut targets = Jagged::default();
    splitter.states.iter().for_each(|state| targets.push(state.targets.iter().copied()));
    Ok((splitter.states.iter().map(|state| state.core).collect(), targets))
}

struct Splitter<'a> {
    lr0: &'a Lr0,
    flows: &'a [Flow],
    annotations: &'a [Vec<Annotation>],
    /// For each core, the lookaheads that its annotations ask about, in the shape of a state's.
    filters: Vec<Vec<u64>>,
    states: Vec<State>,
    /// The words in a row of terminals.
    width: usize,
    /// The lookaheads that the transition at hand brings.
    incoming: Vec<u64>,
    bytes: usize,
}

struct State {
    core: u32,
    targets: Vec<u32>,
    /// A row for each kernel item. Empty if the core has no annotation.
    lookaheads: Vec<u64>,
    /// Whether some transition has brought it lookaheads yet.
    is_entered: bool,
    /// The states of one core form a ring.
    next_of_core: usize,
}

impl<'a> Splitter<'a> {
    fn new(
        grammar: &Grammar,
        lr0: &'a Lr0,
        flows: &'a [Flow],
        annotations: &'a [Vec<Annotation>],
    ) -> Self {
        let width = empty_row(grammar.terminals.len()).len();
        let filter = |(kernel, annotations): (&[_], &Vec<Annotation>)| {
            let mut filter = vec![0; if annotations.is_empty() { 0 } else { kernel.len() * width }];
            for annotation in annotations {
                let rows = annotation.items().map(|item| item as usize * width);
                rows.for_each(|row| filter[row..].insert(annotation.terminal));
            }
            filter
        };
        let filters: Vec<Vec<u64>> = lr0.kernels.iter().zip(annotations).map(filter).collect();
        let states = filters.iter().enumerate().map(|(core, filter)| State {
            core: core as u32,
            targets: lr0.targets[core].to_vec(),
            lookaheads: vec![0; filter.len()],
            is_entered: false,
            next_of_core: core,
        });
        let states = states.collect();
        Self { lr0, flows, annotations, filters, states, width, incoming: Vec::new(), bytes: 0 }
    }

    /// Follows one transition. If its target thereby gains lookaheads, follows again, depth first,
    /// the transitions that have been followed from there.
    fn follow_and_spread(&mut self, state: usize, transition: usize) {
        let mut path = Vec::from_iter(self.follow(state, transition).map(|grown| (grown, 0)));
        while let Some((state, transition)) = path.pop() {
            let target = self.states[state].targets.get(transition);
            if target.is_some_and(|&target| self.states[target as usize].is_entered) {
                path.push((state, transition + 1));
                path.extend(self.follow(state, transition).map(|grown| (grown, 0)));
            }
        }
    }

    /// Points a transition at a state that suits it. Gives that state if it had been entered before
    /// and has gained lookaheads.
    fn follow(&mut self, state: usize, transition: usize) -> Option<usize> {
        let old_target = self.states[state].targets[transition] as usize;
        let core = self.states[old_target].core as usize;
        if self.annotations[core].is_empty() {
            self.states[old_target].is_entered = true;
            return None;
        }
        self.carry(state, transition, core);
        let target = self.compatible_state(old_target);
        self.states[state].targets[transition] = target as u32;
        let State { lookaheads, is_entered, .. } = &mut self.states[target];
        let grows = lookaheads.iter().zip(&self.incoming).any(|(old, new)| new & !old != 0);
        lookaheads.unite(&self.incoming);
        (std::mem::replace(is_entered, true) && grows).then_some(target)
    }

    /// Works out `incoming` for a transition to `target_core`.
    fn carry(&mut self, state: usize, transition: usize, target_core: usize) {
        let State { core, lookaheads, .. } = &self.states[state];
        let (flow, width) = (&self.flows[*core as usize], self.width);
        let own = |item: u32| lookaheads.get(item as usize * width..).unwrap_or_default();
        let filter = &self.filters[target_core];
        self.incoming.clear();
        self.incoming.resize(filter.len(), 0);
        for (row, &origin) in self.incoming.chunks_mut(width).zip(&flow.successors[transition]) {
            match (origin as usize).checked_sub(self.lr0.kernels[*core as usize].len()) {
                None => row.unite(own(origin)),
                Some(source) => {
                    row.unite(&flow.spontaneous[source]);
                    flow.propagated[source].iter().for_each(|&item| row.unite(own(item)));
                }
            }
        }
        self.incoming.intersect(filter);
    }

    /// The first state in the ring from `first` on that can take `incoming`, or else a new one.
    fn compatible_state(&mut self, first: usize) -> usize {
        let mut candidate = first;
        while !self.can_take_incoming(&self.states[candidate]) {
            if self.states[candidate].next_of_core == first {
                self.add_copy(first, candidate);
            }
            candidate = self.states[candidate].next_of_core;
        }
        candidate
    }

    fn can_take_incoming(&self, state: &State) -> bool {
        let agrees = |annotation: &Annotation| {
            let winners = self
                .winner(annotation, &self.incoming)
                .zip(self.winner(annotation, &state.lookaheads));
            winners.is_none_or(|(new, old)| new == old)
        };
        !state.is_entered || self.annotations[state.core as usize].iter().all(agrees)
    }

    #[inline]
    fn winner(&self, annotation: &Annotation, lookaheads: &[u64]) -> Option<Winner> {
        annotation.winner(|item| lookaheads[item as usize * self.width..].has(annotation.terminal))
    }

    /// Puts a state like `original`, but not yet entered, into the ring after `last`.
    fn add_copy(&mut self, original: usize, last: usize) {
        let State { core, targets, lookaheads, .. } = &self.states[original];
        let (core, targets, lookaheads) = (*core, targets.clone(), vec![0; lookaheads.len()]);
        self.bytes += size_of::<State>() + size_of_val(&targets[..]) + size_of_val(&lookaheads[..]);
        self.states[last].next_of_core = self.states.len();
        self.states.push(State {
            core,
            targets,
            lookaheads,
            is_entered: false,
            next_of_core: original,
        });
    }
}
