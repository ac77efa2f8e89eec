//! The states within some transitions of one state, nearest first.

use rustc_hash::FxHashSet;

use crate::report::describe::Describer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub(super) fn moved(self, layer: usize, distance: usize) -> usize {
        if self == Self::Forward { layer + distance } else { layer - distance }
    }
}

pub(super) struct Reach {
    /// Each with its distance, from the centre on.
    pub(super) states: Vec<(usize, usize)>,
    /// Each of those that has neighbours for which there was no room, with them.
    pub(super) left_out: Vec<(usize, Vec<usize>)>,
}

impl Reach {
    /// Takes up to `room` states beside the centre.
    pub(super) fn find(
        describer: &Describer<'_>,
        centre: usize,
        direction: Direction,
        radius: usize,
        room: usize,
    ) -> Self {
        let mut reach = Self { states: vec![(centre, 0)], left_out: Vec::new() };
        let mut seen = FxHashSet::from_iter([centre]);
        let mut next = 0;
        while let Some(&(state, distance)) = reach.states.get(next).filter(|it| it.1 < radius) {
            next += 1;
            let mut others = neighbours(describer, state, direction);
            others.retain(|other| !seen.contains(other));
            let rest = others.split_off(others.len().min(room - reach.taken()));
            seen.extend(&others);
            reach.states.extend(others.into_iter().map(|other| (other, distance + 1)));
            reach.left_out.extend((!rest.is_empty()).then_some((state, rest)));
        }
        reach
    }

    pub(super) fn nearer_than(&self, radius: usize) -> FxHashSet<usize> {
        let near = self.states.iter().filter(|&&(_, distance)| distance < radius);
        near.map(|&(state, _)| state).collect()
    }

    /// How much room it has used.
    pub(super) fn taken(&self) -> usize {
        self.states.len() - 1
    }
}

/// Successors by a shift that is in conflict come first, so that they are the last to be left out.
fn neighbours(describer: &Describer<'_>, state: usize, direction: Direction) -> Vec<usize> {
    if direction == Direction::Backward {
        return predecessors(describer, state);
    }
    let cells = describer.cells(state);
    let conflicts = cells.iter().filter(|cell| cell.is_conflict());
    let contested: Vec<_> = conflicts.map(|cell| cell.terminal.into()).collect();
    let mut transitions = describer.transitions(state);
    transitions.sort_by_key(|&(symbol, target)| (!contested.contains(&symbol), target));
    transitions.into_iter().map(|(_, target)| target).collect()
}

fn predecessors(describer: &Describer<'_>, state: usize) -> Vec<usize> {
    let (automaton, target) = (describer.automaton, describer.state(state) as u32);
    let all = 0..automaton.state_count();
    // The first test is cheap, and the second knows of precedence.
    all.filter(|&other| automaton.states.targets[describer.state(other)].contains(&target))
        .filter(|&other| describer.transitions(other).iter().any(|&(_, to)| to == state))
        .collect()
}
