//! The automaton, or the neighbourhood of one state. A state's layer is its distance from the first.

mod listing;
mod neighbourhood;

use std::collections::BTreeMap;

use super::error::Cause;
use super::graph::{Flow, Graph, Line, Node, Role, Stroke, Tone, clipped, counted};
use super::{PictureError, PictureOptions};
use crate::build::Automaton;
use crate::report::describe::Describer;
use crate::report::spell;
use crate::runtime::Symbol;
use listing::Detail;
use neighbourhood::{Direction, Reach};

const LONGEST_LABEL: usize = 24;

pub(super) fn draw(
    automaton: &Automaton<'_>,
    options: &PictureOptions,
) -> Result<Graph, PictureError> {
    let count = automaton.state_count();
    let most = options.max_nodes.unwrap_or(PictureOptions::DEFAULT_MAX_STATES);
    let mut drawing = Drawing {
        describer: Describer::new(automaton),
        graph: Graph { flow: Flow::Right, ..Graph::default() },
        nodes: BTreeMap::new(),
    };
    let kind = spell::table_kind(automaton.kind());
    drawing.graph.title = match options.state {
        None if count > most => return Err(PictureError(Cause::TooManyStates { count, most })),
        Some(state) if state >= count => {
            return Err(PictureError(Cause::NoSuchState { state, count }));
        }
        None => {
            drawing.add_all();
            format!("{kind} automaton: {}", counted(count, "state"))
        }
        Some(state) => {
            drawing.add_around(state, options.radius, most);
            let shown = drawing.nodes.len();
            format!("{kind} automaton around state {state}: {shown} of {count} states")
        }
    };
    Ok(drawing.graph)
}

struct Drawing<'a> {
    describer: Describer<'a>,
    graph: Graph,
    /// The node of each state that is drawn.
    nodes: BTreeMap<usize, usize>,
}

impl Drawing<'_> {
    fn add_all(&mut self) {
        let count = self.describer.automaton.state_count();
        let mut layers = vec![None; count];
        let reach = Reach::find(&self.describer, 0, Direction::Forward, count, count);
        reach.states.iter().for_each(|&(state, distance)| layers[state] = Some(distance));
        // `lr.keep-unreachable-state` leaves states that have no distance.
        for (state, layer) in layers.into_iter().enumerate() {
            self.add_state(state, layer.unwrap_or(0), Detail::Usual);
        }
        (0..count).for_each(|state| self.add_transitions(state, |_| true));
    }

    /// It draws only the transitions on the ways to and from the centre.
    fn add_around(&mut self, centre: usize, radius: usize, most: usize) {
        let find = |direction, room| Reach::find(&self.describer, centre, direction, radius, room);
        // Each side gets half the room, and whatever the other does not need.
        let room = most.saturating_sub(1);
        let after = find(Direction::Forward, room - find(Direction::Backward, room / 2).taken());
        let before = find(Direction::Backward, room - after.taken());
        let farthest = before.states.last().map_or(0, |&(_, distance)| distance);
        let middle = farthest + usize::from(!before.left_out.is_empty());
        self.add_state(centre, middle, Detail::Full);
        for (reach, direction) in [(&after, Direction::Forward), (&before, Direction::Backward)] {
            for &(state, distance) in &reach.states[1..] {
                if !self.nodes.contains_key(&state) {
                    self.add_state(state, direction.moved(middle, distance), Detail::Brief);
                }
            }
        }
        let (sources, targets) = (after.nearer_than(radius), before.nearer_than(radius));
        for state in Vec::from_iter(self.nodes.keys().copied()) {
            self.add_transitions(state, |to| sources.contains(&state) || targets.contains(&to));
        }
        self.add_remarks(&after, Direction::Forward);
        self.add_remarks(&before, Direction::Backward);
    }

    fn add_state(&mut self, state: usize, layer: usize, detail: Detail) {
        let role = match detail {
            _ if self.describer.has_conflict(state) && detail != Detail::Full => Role::Conflict,
            Detail::Full => Role::Focus,
            _ => Role::State,
        };
        let node = Node::new(role, layer, listing::lines(&self.describer, state, detail));
        self.nodes.insert(state, self.graph.add(node));
    }

    fn add_transitions(&mut self, state: usize, is_wanted: impl Fn(usize) -> bool) {
        let cells = self.describer.cells(state);
        for (symbol, target) in self.describer.transitions(state) {
            let Some(&node) = self.nodes.get(&target).filter(|_| is_wanted(target)) else {
                continue;
            };
            let mut conflicts = cells.iter().filter(|cell| cell.is_conflict());
            let is_contested = conflicts.any(|cell| Symbol::from(cell.terminal) == symbol);
            let stroke = if is_contested { Stroke::Alarm } else { Stroke::Plain };
            let label = clipped(self.describer.automaton.grammar.name(symbol), LONGEST_LABEL);
            self.graph.connect(self.nodes[&state], node, stroke, Some(&label));
        }
    }

    /// Says beside each state how many of its neighbours found no room.
    fn add_remarks(&mut self, reach: &Reach, direction: Direction) {
        for (state, others) in &reach.left_out {
            let count = others.iter().filter(|other| !self.nodes.contains_key(other)).count();
            if count == 0 {
                continue;
            }
            let node = self.nodes[state];
            let layer = direction.moved(self.graph.nodes[node].layer, 1);
            let lines = vec![Line::new(Tone::Faint, counted(count, "more state"))];
            let remark = self.graph.add(Node::new(Role::Remark, layer, lines));
            let (from, to) =
                if direction == Direction::Forward { (node, remark) } else { (remark, node) };
            self.graph.connect(from, to, Stroke::Faint, None);
        }
    }
}
