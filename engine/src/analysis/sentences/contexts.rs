//! Finds a sentence whose derivation takes a given action in a given state.
//!
//! Each goto of the automaton stands inside some rule, whose left side is again a goto, and so on up
//! to `$accept`. A shortest path in that graph gives the tokens around an action. A reduction also
//! needs its lookahead to come next, which takes one more search for each terminal.
//!
//! Paths keep off shifts that precedence has removed, and know nothing else of conflicts. So the
//! rules derive the sentence, but only a parse can tell whether a driver follows that derivation.

use std::sync::OnceLock;

use super::beginnings::Beginnings;
use super::paths::Paths;
use super::yields::{NEVER, Yields, add};
use crate::build::Automaton;
use crate::build::items::Item;
use crate::build::resolve::Actions;
use crate::grammar::bits::{BitMatrix, BitRow};
use crate::grammar::jagged::Jagged;
use crate::runtime::{RuleId, Symbol, TerminalId};

/// One action of an automaton, whether or not precedence has left it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) state: usize,
    pub(crate) terminal: TerminalId,
    /// `None` for the shift.
    pub(crate) reduces: Option<RuleId>,
}

pub(crate) struct Contexts<'a> {
    yields: &'a Yields<'a>,
    automaton: &'a Automaton<'a>,
    /// For each transition, the places where it moves a dot. Transitions are numbered from 1, and 0
    /// is the root, which stands for `$accept`.
    places: Jagged<Place>,
    /// For each transition on a nonterminal, the gotos inside its rules, with the item before each.
    inner: Jagged<(u32, Item)>,
    /// For each reduction, the places where its rule is complete.
    completions: Jagged<Place>,
    anywhere: Paths<Step>,
    before_terminal: Vec<OnceLock<(Beginnings, Paths<Step>)>>,
}

/// An item in a rule for the nonterminal of one goto.
#[derive(Clone, Copy)]
struct Place {
    goto: u32,
    item: Item,
}

/// A step up, from a goto to the place where it stands.
#[derive(Clone, Copy)]
struct Step {
    place: Place,
    /// The lookahead that is wanted comes from further up, as the rest of this rule is left empty.
    defers: bool,
}

const ROOT: u32 = 0;

/// What the walks through all rules have found, as rows and values of [`Contexts`].
#[derive(Default)]
struct Walks {
    places: Vec<(u32, Place)>,
    inner: Vec<(u32, (u32, Item))>,
    completions: Vec<(u32, Place)>,
}

impl<'a> Contexts<'a> {
    pub(crate) fn new(yields: &'a Yields<'a>, automaton: &'a Automaton<'a>) -> Self {
        let walks = Walks::new(yields, automaton);
        let transitions = 1 + automaton.states.targets.values().len();
        let mut contexts = Self {
            yields,
            automaton,
            places: Jagged::grouped(transitions, &walks.places),
            inner: Jagged::grouped(transitions, &walks.inner),
            completions: Jagged::grouped(
                automaton.states.lookaheads.values().len(),
                &walks.completions,
            ),
            anywhere: Paths::new(0),
            before_terminal: yields.grammar.terminals().map(|_| OnceLock::new()).collect(),
        };
        contexts.anywhere = contexts.find_anywhere();
        contexts
    }

    /// A form whose derivation makes `target`. It is a shortest one unless `detour` picks some other
    /// of the given number of ways, here and there.
    pub(crate) fn form(
        &self,
        target: Move,
        detour: &mut impl FnMut(usize) -> Option<usize>,
    ) -> Option<Vec<Symbol>> {
        let Automaton { lr0, states, .. } = self.automaton;
        let (core, mut wanted) = (states.core(target.state), None);
        let places = match target.reduces {
            None => {
                let rank = lr0.rank(core, target.terminal.into());
                &self.places[1 + states.targets.range(target.state).start + rank]
            }
            Some(rule) => {
                wanted = Some(self.before(target.terminal));
                let rank = lr0.reductions[core].binary_search(&rule).ok()?;
                &self.completions[states.lookaheads.range(target.state).start + rank]
            }
        };
        let paths = wanted.map_or(&self.anywhere, |(_, paths)| paths);
        let length = |place: &&Place| {
            let rule = self.yields.items.rule(place.item);
            add(paths.distance(place.goto as usize), self.yields.rule_length(rule))
        };
        let possible = |place: &&Place| length(place) != NEVER;
        let other = detour(places.len()).and_then(|index| places.get(index)).filter(possible);
        let mut place = *other.or_else(|| places.iter().min_by_key(length).filter(possible))?;

        let (head, tail) = self.yields.split(place.item);
        let (mut before, mut after) = (Vec::from_iter(head.iter().rev().copied()), tail.to_vec());
        while place.goto != ROOT {
            let step = self.step_up(place.goto as usize, wanted, detour)?;
            place = step.place;
            let (head, tail) = self.yields.split(place.item);
            before.extend(head.iter().rev());
            match wanted.take_if(|_| !step.defers) {
                Some((beginnings, _)) => {
                    beginnings.append(self.yields, place.item.advanced(), &mut after)
                }
                None if step.defers => {}
                None => after.extend(&tail[1..]),
            }
        }
        before.reverse();
        before.append(&mut after);
        Some(before)
    }

    fn step_up(
        &self,
        goto: usize,
        wanted: Option<&(Beginnings, Paths<Step>)>,
        detour: &mut impl FnMut(usize) -> Option<usize>,
    ) -> Option<Step> {
        let places = &self.places[goto];
        let other = detour(places.len()).and_then(|index| places.get(index)).and_then(|&place| {
            let (outer, tail) = (place.goto as usize, place.item.advanced());
            let supplies = wanted.is_none_or(|(beginnings, _)| beginnings.length(tail) != NEVER);
            if supplies && self.anywhere.distance(outer) != NEVER {
                return Some(Step { place, defers: false });
            }
            let defers = self.yields.tail_length(tail) == 0 && wanted?.1.distance(outer) != NEVER;
            defers.then_some(Step { place, defers })
        });
        other.or_else(|| wanted.map_or(&self.anywhere, |(_, paths)| paths).edge(goto))
    }

    fn find_anywhere(&self) -> Paths<Step> {
        let mut paths = Paths::new(self.inner.len());
        let root = Place { goto: ROOT, item: self.yields.items.first(self.yields.start) };
        paths.offer(ROOT as usize, 0, Step { place: root, defers: false });
        paths.solve(|paths, outer, around| {
            for (goto, place) in self.inside(outer) {
                let head = add(around, self.yields.head_length(place.item));
                let length = add(head, self.yields.tail_length(place.item.advanced()));
                paths.offer(goto, length, Step { place, defers: false });
            }
        })
    }

    /// The shortest ways up on which `terminal` comes right after the goto.
    fn before(&self, terminal: TerminalId) -> &(Beginnings, Paths<Step>) {
        self.before_terminal[terminal.index()].get_or_init(|| {
            let beginnings = Beginnings::new(self.yields, terminal);
            let mut paths = Paths::new(self.inner.len());
            for (goto, place) in (0..self.inner.len()).flat_map(|outer| self.inside(outer)) {
                let tail = beginnings.length(place.item.advanced());
                if tail != NEVER {
                    let around = self.anywhere.distance(place.goto as usize);
                    let length = add(add(around, self.yields.head_length(place.item)), tail);
                    paths.offer(goto, length, Step { place, defers: false });
                }
            }
            let paths = paths.solve(|paths, outer, around| {
                for (goto, place) in self.inside(outer) {
                    if self.yields.tail_length(place.item.advanced()) == 0 {
                        let length = add(around, self.yields.head_length(place.item));
                        paths.offer(goto, length, Step { place, defers: true });
                    }
                }
            });
            (beginnings, paths)
        })
    }

    #[inline]
    fn inside(&self, outer: usize) -> impl Iterator<Item = (usize, Place)> {
        let inner = self.inner[outer].iter();
        inner.map(move |&(goto, item)| (goto as usize, Place { goto: outer as u32, item }))
    }
}

impl Walks {
    fn new(yields: &Yields<'_>, automaton: &Automaton<'_>) -> Self {
        let Automaton { grammar, lr0, states, kept, .. } = automaton;
        let mut shifts = BitMatrix::new(states.len(), grammar.terminals.len());
        let mut actions = Actions::new(grammar);
        for &state in kept {
            automaton.load_actions(state as usize, &mut actions);
            shifts[state as usize].unite(&actions.shifts);
        }
        let mut walks = Self::default();
        let mut walk = |origin: usize, goto: u32, rule: RuleId| {
            if yields.rule_length(rule) != NEVER {
                walks.walk(automaton, &shifts, origin, Place { goto, item: lr0.items.first(rule) });
            }
        };
        walk(0, ROOT, yields.start);
        for state in kept.iter().map(|&state| state as usize) {
            let first = 1 + states.targets.range(state).start + lr0.first_goto(states.core(state));
            for (goto, (lhs, _)) in (first as u32..).zip(lr0.gotos(states.core(state))) {
                grammar.rules_of[lhs.index()].iter().for_each(|&rule| walk(state, goto, rule));
            }
        }
        walks
    }

    /// Moves the dot of `place` through its rule from `state`, up to the first shift that is gone.
    fn walk(
        &mut self,
        automaton: &Automaton<'_>,
        shifts: &BitMatrix,
        mut state: usize,
        mut place: Place,
    ) {
        let Automaton { lr0, states, .. } = automaton;
        while let Some(symbol) = lr0.items.next(place.item) {
            let index = states.targets.range(state).start + lr0.rank(states.core(state), symbol);
            self.places.push((1 + index as u32, place));
            match symbol {
                Symbol::Terminal(terminal) if !shifts[state].has(terminal.index()) => return,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(_) => {
                    self.inner.push((place.goto, (1 + index as u32, place.item)))
                }
            }
            (state, place.item) = (states.targets.values()[index] as usize, place.item.advanced());
        }
        if let Ok(rank) =
            lr0.reductions[states.core(state)].binary_search(&lr0.items.rule(place.item))
        {
            self.completions.push(((states.lookaheads.range(state).start + rank) as u32, place));
        }
    }
}
