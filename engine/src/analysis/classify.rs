//! Decides the classes, from the smallest up, and stops at the first that holds.
//!
//! LR(1) needs no canonical automaton. Merging states makes no shift/reduce conflict, so one in the
//! LALR(1) table rules it out. Otherwise IELR(1) decides, which has a conflict just where LR(1) has.

use std::collections::BTreeMap;

use super::{Class, ConflictKind, Obstacle};
use crate::build::{Actions, Automaton, BuildError, BuildOptions};
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::TerminalId;

/// The classes that a grammar is in, and what keeps it out of the others.
#[derive(Clone, Debug)]
pub struct Classification<'g> {
    obstacles: BTreeMap<Class, Obstacle<'g>>,
}

impl<'g> Classification<'g> {
    /// Decides every [`Class`]. It fails only if an automaton passes one of the `limits`.
    pub fn new(grammar: &'g Grammar, limits: &BuildOptions) -> Result<Self, BuildError> {
        let build = |kind| Automaton::build(grammar, &limits.clone().table(kind).precedence(false));
        let mut this = Self { obstacles: BTreeMap::new() };
        this.record(Class::Ll1, Obstacle::for_ll1(grammar));

        let lr0 = build(TableKind::Lr0)?;
        let conflict = first_conflict(&lr0, |_, _| true);
        let strict = Obstacle::to_accepting(&lr0).into_iter().chain(conflict.clone());
        this.record(Class::Lr0Strict, strict.min_by_key(Obstacle::state));
        if !this.record(Class::Lr0, conflict)
            || !this.record(Class::Slr1, first_conflict(&build(TableKind::Slr)?, |_, _| true))
        {
            return Ok(this);
        }

        let lalr = build(TableKind::Lalr)?;
        let Some(mut conflict) = first_conflict(&lalr, |_, _| true) else { return Ok(this) };
        if conflict.conflict_kind() == ConflictKind::ShiftReduce {
            this.record(Class::Lr1, Some(conflict.clone()));
        } else {
            let ielr = build(TableKind::Ielr)?;
            // The states of LALR(1) are the cores.
            let cell = (conflict.state(), conflict.lookahead()[0].index());
            let is_same = |state, terminal| (Some(ielr.states.core(state)), terminal) == cell;
            conflict.is_from_merging = first_conflict(&ielr, is_same).is_none();
            this.record(Class::Lr1, first_conflict(&ielr, |_, _| true));
        }
        this.record(Class::Lalr1, Some(conflict));
        Ok(this)
    }

    /// Whether the grammar is in a class.
    pub fn holds(&self, class: Class) -> bool {
        self.obstacle(class).is_none()
    }

    /// The first conflict that keeps the grammar out of a class.
    pub fn obstacle(&self, class: Class) -> Option<&Obstacle<'g>> {
        self.obstacles.get(&class)
    }

    /// Tells whether there is an obstacle.
    fn record(&mut self, class: Class, obstacle: Option<Obstacle<'g>>) -> bool {
        self.obstacles.extend(obstacle.map(|obstacle| (class, obstacle)));
        !self.holds(class)
    }
}

/// The first cell with several actions among those whose state and terminal are `wanted`.
fn first_conflict<'g>(
    automaton: &Automaton<'g>,
    wanted: impl Fn(usize, usize) -> bool,
) -> Option<Obstacle<'g>> {
    let mut actions = Actions::new(automaton.grammar);
    (0..automaton.state_count()).find_map(|state| {
        automaton.load_actions(state, &mut actions);
        let terminal = actions.contested().find(|&terminal| wanted(state, terminal))?;
        // Two reductions beside a shift may have met only by merging. The shift meets each of them.
        let shown = if actions.shifts.has(terminal) { 2 } else { usize::MAX };
        let lookahead = vec![TerminalId::new(terminal)];
        Some(Obstacle::in_cell(automaton, state, lookahead, |action| action < shown))
    })
}
