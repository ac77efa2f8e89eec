//! JFlex's `!` and `~`, which regex-syntax lacks.
//!
//! The operand becomes Thompson's automaton and then a deterministic one, whose accepting states
//! are swapped. Eliminating its states one by one, after Brzozowski and McCluskey, gives a pattern.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::set::{any_character, range};

/// The most steps in the operand's automaton, and the most classes in the result.
pub(super) const LARGEST: usize = 5000;
const MOST_STATES: usize = 64;

/// All texts up to and with the first match of `end`. `None` if that passes a limit.
pub(super) fn up_to(end: Hir) -> Option<Hir> {
    let containing = Hir::concat(vec![star(any_character()), end.clone(), star(any_character())]);
    let overlong = Hir::concat(vec![containing, any_character()]);
    let ending = Hir::concat(vec![star(any_character()), end]);
    difference(&ending, &overlong)
}

/// All texts that `hir` does not match. `None` if that passes a limit.
pub(super) fn of(hir: &Hir) -> Option<Hir> {
    difference(&star(any_character()), hir)
}

fn difference(wanted: &Hir, unwanted: &Hir) -> Option<Hir> {
    let mut nfa = Nfa { steps: vec![Vec::new()], size: 0 };
    let (wanted, unwanted) = (nfa.add(wanted, 0)?, nfa.add(unwanted, 0)?);
    let mut states = vec![nfa.closure(vec![0])];
    // The node after the last state is the exit, and the one after that the entry.
    let (exit, entry) = (MOST_STATES, MOST_STATES + 1);
    let mut graph = Graph(vec![vec![None; entry + 1]; entry + 1]);
    graph.join(entry, 0, (Hir::empty(), 0))?;
    let mut state = 0;
    while let Some(members) = states.get(state).filter(|_| states.len() <= MOST_STATES).cloned() {
        if members.contains(&wanted) && !members.contains(&unwanted) {
            graph.join(state, exit, (Hir::empty(), 0))?;
        }
        for (class, targets) in nfa.moves(&members) {
            let target = nfa.closure(targets);
            let known = states.iter().position(|known| *known == target);
            let next = known.unwrap_or(states.len());
            states.extend(known.is_none().then_some(target));
            let next = Some(next).filter(|&next| next < MOST_STATES)?;
            graph.join(state, next, (Hir::class(Class::Unicode(class)), 1))?;
        }
        state += 1;
    }
    graph.trim(exit);
    (0..states.len()).rev().try_for_each(|state| graph.eliminate(state))?;
    Some(graph.0[entry][exit].take().map_or_else(Hir::fail, |(hir, _)| hir))
}

fn star(hir: Hir) -> Hir {
    Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(hir) })
}

struct Nfa {
    /// For each state, where it leads on a class or on nothing.
    steps: Vec<Vec<(Option<ClassUnicode>, usize)>>,
    size: usize,
}

impl Nfa {
    /// Returns the state after `hir`. Adds no step that leads to `from`.
    fn add(&mut self, hir: &Hir, from: usize) -> Option<usize> {
        match hir.kind() {
            HirKind::Empty => self.step(from, None),
            HirKind::Literal(literal) => (str::from_utf8(&literal.0).ok()?.chars())
                .try_fold(from, |at, next| self.step(at, Some(range(next, next)))),
            HirKind::Class(Class::Unicode(class)) => self.step(from, Some(class.clone())),
            HirKind::Class(Class::Bytes(class)) => self.step(from, Some(class.to_unicode_class()?)),
            HirKind::Concat(parts) => parts.iter().try_fold(from, |at, part| self.add(part, at)),
            HirKind::Alternation(branches) => {
                let ends: Option<Vec<_>> = branches.iter().map(|it| self.add(it, from)).collect();
                self.merge(&ends?)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, from),
            HirKind::Look(_) | HirKind::Capture(_) => None,
        }
    }

    fn repeat(&mut self, repetition: &Repetition, from: usize) -> Option<usize> {
        let Repetition { min, max, sub, .. } = repetition;
        let mut at = (0..*min).try_fold(from, |at, _| self.add(sub, at))?;
        let Some(max) = max else {
            let top = self.step(at, None)?;
            let bottom = self.add(sub, top)?;
            self.steps[bottom].push((None, top));
            return self.step(top, None);
        };
        for _ in *min..*max {
            let further = self.add(sub, at)?;
            at = self.merge(&[at, further])?;
        }
        Some(at)
    }

    fn merge(&mut self, states: &[usize]) -> Option<usize> {
        let joint = self.step(*states.first()?, None)?;
        states[1..].iter().for_each(|&state| self.steps[state].push((None, joint)));
        Some(joint)
    }

    fn step(&mut self, from: usize, class: Option<ClassUnicode>) -> Option<usize> {
        self.size += 1;
        self.steps[from].push((class, self.size));
        self.steps.push(Vec::new());
        (self.size <= LARGEST).then_some(self.size)
    }

    fn closure(&self, mut pending: Vec<usize>) -> BTreeSet<usize> {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                pending.extend(self.steps[state].iter().filter(|it| it.0.is_none()).map(|it| it.1));
            }
        }
        states
    }

    /// Divides all characters by the states that they lead to.
    fn moves(&self, states: &BTreeSet<usize>) -> Vec<(ClassUnicode, Vec<usize>)> {
        let mut moves = vec![(range('\0', char::MAX), Vec::new())];
        for (class, target) in states.iter().flat_map(|&state| &self.steps[state]) {
            let Some(class) = class else { continue };
            for (mut outside, targets) in std::mem::take(&mut moves) {
                let mut inside = outside.clone();
                inside.intersect(class);
                outside.difference(class);
                moves.extend([(inside, [&targets[..], &[*target]].concat()), (outside, targets)]);
            }
            moves.retain(|(class, _)| !class.ranges().is_empty());
        }
        moves
    }
}

/// For each pair of states, the texts that lead from one to the other, with their count of classes.
struct Graph(Vec<Vec<Option<(Hir, usize)>>>);

impl Graph {
    fn join(&mut self, from: usize, to: usize, (mut hir, mut size): (Hir, usize)) -> Option<()> {
        if let Some((other, other_size)) = self.0[from][to].take() {
            (hir, size) = (Hir::alternation(vec![other, hir]), size + other_size);
        }
        self.0[from][to] = Some((hir, size));
        (size <= LARGEST).then_some(())
    }

    /// Cuts off the states from which `exit` cannot be reached.
    fn trim(&mut self, exit: usize) {
        let (mut is_live, mut pending) = (vec![false; self.0.len()], vec![exit]);
        while let Some(to) = pending.pop() {
            if !std::mem::replace(&mut is_live[to], true) {
                pending.extend((0..self.0.len()).filter(|&from| self.0[from][to].is_some()));
            }
        }
        self.0.iter_mut().zip(is_live).filter(|it| !it.1).for_each(|(row, _)| row.fill(None));
    }

    fn eliminate(&mut self, state: usize) -> Option<()> {
        let around = self.0[state][state].take();
        let around = around.map_or((Hir::empty(), 0), |(hir, size)| (star(hir), size));
        let onward: Vec<_> = self.0[state].iter_mut().map(Option::take).collect();
        for from in 0..self.0.len() {
            let Some(into) = self.0[from][state].take() else { continue };
            for (to, out) in onward.iter().enumerate() {
                let Some(out) = out else { continue };
                let hir = Hir::concat(vec![into.0.clone(), around.0.clone(), out.0.clone()]);
                self.join(from, to, (hir, into.1 + around.1 + out.1))?;
            }
        }
        Some(())
    }
}
