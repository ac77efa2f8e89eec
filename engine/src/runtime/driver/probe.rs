//! Tries tokens on many stacks at once, and changes nothing.
//!
//! The stacks share what they have in common, with each other and with the machine. Equal stacks
//! are equal values, so a search can tell where it has been.

use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use super::gss::{Gss, VertexId};
use super::stack::Stack;
use crate::runtime::tables::{Action, Cell, Layout, State, Target, View};
use crate::runtime::{RuleId, TerminalId};

/// A stack. Only what lies below its top has to be looked up, so a unit rule costs no hashing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Top {
    entered_by: Cell,
    below: Base,
}

/// A stack, or several, that something stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Base {
    Ground,
    /// Up to this entry of the plain stack.
    Plain(u32),
    Vertex(VertexId),
    /// An index into the probe's own.
    Pushed(u32),
}

pub(crate) struct Probe<'a, L> {
    pub(crate) view: View<'a, L>,
    /// How many more shifts and reductions it may make. Without any, it takes no token.
    pub(crate) steps: u64,
    stack: &'a Stack,
    gss: &'a Gss,
    /// Empty unless the machine is in doubt.
    heads: &'a [VertexId],
    follows_conflicts: bool,
    pushed: Vec<Top>,
    numbers: HashMap<Top, u32, FxBuildHasher>,
    pending: Vec<Walk>,
    seen: HashSet<(Top, bool), FxBuildHasher>,
}

/// A stack on its way through one token.
#[derive(Clone, Copy)]
struct Walk {
    top: Top,
    has_shifted: bool,
    /// How many of its entries this token has pushed.
    fresh: u32,
}

impl<'a, L: Layout> Probe<'a, L> {
    pub(super) fn new(
        view: View<'a, L>,
        stack: &'a Stack,
        (gss, heads): (&'a Gss, &'a [VertexId]),
        follows_conflicts: bool,
    ) -> Self {
        let (pushed, numbers, pending, seen) = Default::default();
        Self {
            view,
            steps: 0,
            stack,
            gss,
            heads,
            follows_conflicts,
            pushed,
            numbers,
            pending,
            seen,
        }
    }

    /// The machine's own stacks.
    pub(crate) fn tops(&self) -> Vec<Top> {
        if self.heads.is_empty() {
            let (top, entered_by) =
                (self.stack.top(), Cell::new(Action::Shift(self.stack.state())));
            let below = top.checked_sub(1).map_or(Base::Ground, |entry| Base::Plain(entry as u32));
            return Vec::from([Top { entered_by, below }]);
        }
        let of_head = |&head: &VertexId| {
            let entered_by = self.gss.vertices[head].entered_by;
            self.gss.below(head).map(move |below| Top { entered_by, below: self.base_of(below) })
        };
        self.heads.iter().flat_map(of_head).collect()
    }

    /// The plain stack up to `entry`, and then the target of `goto`.
    pub(crate) fn on_entry(entry: usize, goto: Cell) -> Top {
        Top { entered_by: goto, below: Base::Plain(entry as u32) }
    }

    /// Whether a stack shifts or accepts `terminal`.
    pub(crate) fn takes(&mut self, top: Top, terminal: TerminalId) -> bool {
        let mut tops = Vec::new();
        self.advance(top, terminal, &mut tops) || !tops.is_empty()
    }

    /// Adds to `out` what a stack can become by shifting `terminal`, and says whether it accepts.
    pub(crate) fn advance(&mut self, top: Top, terminal: TerminalId, out: &mut Vec<Top>) -> bool {
        self.pending.clear();
        self.pending.push(Walk { top, has_shifted: false, fresh: 0 });
        // Until a walk forks, it cannot come to a stack twice.
        let mut may_repeat = self.view.data.may_loop;
        if !self.seen.is_empty() {
            self.seen.clear();
            self.seen.shrink_to(64);
        }
        while self.steps > 0
            && let Some(walk) = self.pending.pop()
        {
            self.steps -= 1;
            may_repeat |= !self.pending.is_empty();
            if may_repeat && !self.seen.insert((walk.top, walk.has_shifted)) {
                continue;
            }
            match walk.top.entered_by.target() {
                Target::Reduce(rule) => self.reduce(walk, rule),
                Target::State(_) if walk.has_shifted => out.push(walk.top),
                Target::State(state) => {
                    if self.act(walk, self.view.layout.action(state, terminal)) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Says whether the cell accepts.
    fn act(&mut self, walk: Walk, cell: Cell) -> bool {
        match cell.action() {
            Action::Shift(_) | Action::ShiftReduce(_) => {
                let top = Top { entered_by: cell, below: self.as_base(walk.top) };
                self.pending.push(Walk { top, has_shifted: true, fresh: 0 });
            }
            Action::Reduce(rule) => self.reduce(walk, rule),
            Action::Chain(key) => self.reduce(walk, self.view.layout.first_of_chain(key)),
            Action::Conflict(index) => {
                let cells = self.view.conflict(index);
                let count = if self.follows_conflicts { cells.len() } else { 1 };
                return cells[..count].iter().any(|&cell| self.act(walk, cell));
            }
            Action::Accept => return true,
            Action::Error => {}
        }
        false
    }

    fn reduce(&mut self, walk: Walk, rule: RuleId) {
        let info = self.view.rules[rule.index()];
        let below = if info.length == 0 { self.as_base(walk.top) } else { walk.top.below };
        let mut bases: SmallVec<[Base; 4]> = smallvec![below];
        for _ in 1..info.length {
            bases = self.pop(&bases);
        }
        let kept = walk.fresh.saturating_sub(info.length);
        for below in bases {
            let Some(state) = self.state_of(below) else { continue };
            let top = Top { entered_by: self.view.layout.goto(state, info.lhs), below };
            if !(self.view.data.may_loop && self.piles_up(top, kept)) {
                self.pending.push(Walk { top, fresh: kept + 1, ..walk });
            }
        }
    }

    fn pop(&mut self, bases: &[Base]) -> SmallVec<[Base; 4]> {
        let mut below = SmallVec::new();
        for &base in bases {
            match base {
                Base::Ground | Base::Plain(0) => {}
                Base::Plain(entry) => below.push(Base::Plain(entry - 1)),
                Base::Pushed(index) => below.push(self.pushed[index as usize].below),
                Base::Vertex(vertex) => {
                    below.extend(self.gss.below(vertex).map(|vertex| self.base_of(vertex)));
                }
            }
        }
        self.steps = self.steps.saturating_sub(below.len().saturating_sub(1) as u64);
        below.sort_unstable();
        below.dedup();
        below
    }

    /// Whether the top state is also among the `count` below it, as hidden left recursion has it.
    fn piles_up(&self, top: Top, count: u32) -> bool {
        let below = |top: &Top| match top.below {
            Base::Pushed(index) => Some(self.pushed[index as usize]),
            _ => None,
        };
        let mut lower = core::iter::successors(below(&top), below).take(count as usize);
        lower.any(|lower| lower.entered_by == top.entered_by)
    }

    fn as_base(&mut self, top: Top) -> Base {
        if top.below == Base::Ground {
            return Base::Plain(0);
        }
        Base::Pushed(*self.numbers.entry(top).or_insert_with(|| {
            self.pushed.push(top);
            self.pushed.len() as u32 - 1
        }))
    }

    fn base_of(&self, vertex: VertexId) -> Base {
        self.gss.plain_entry(vertex).map_or(Base::Vertex(vertex), Base::Plain)
    }

    fn state_of(&self, base: Base) -> Option<State> {
        let entered_by = match base {
            Base::Ground => return None,
            Base::Plain(entry) => return Some(self.stack.state_at(entry as usize)),
            Base::Vertex(vertex) => self.gss.vertices[vertex].entered_by,
            Base::Pushed(index) => self.pushed[index as usize].entered_by,
        };
        Some(State(entered_by.payload()))
    }
}
