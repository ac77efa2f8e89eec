//! A best-first search over [`Trial`]s, after Isradisaikul and Myers, "Finding counterexamples from
//! parsing conflicts" (2015).
//!
//! A side with no open rule *climbs* into a rule around it, which may need more of the stack. Sides
//! that want the same symbol next *match* it, and otherwise one *expands* its nonterminal.
//!
//! Unlike the paper's, a trial carries the terminals that the table allows next, so precedence prunes
//! it. It is priced by the tokens that it still owes, and is drawn towards the first state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::atlas::Atlas;
use super::trial::{Event, Frame, Log, Trial};
use crate::grammar::bits::BitRow;
use crate::runtime::{NonterminalId, Symbol};

/// The price of a token, where a move costs 1.
const TOKEN: u32 = 8;
/// The price of expanding a nonterminal that could be matched.
const NEEDLESS_EXPANSION: u32 = 2 * TOKEN;
/// The price of each token between the first state and the stack. Two sides try simple contexts first.
const PULL_ON_TWO: u32 = TOKEN / 2;
/// One side only has to get there.
const PULL_ON_ONE: u32 = 3 * TOKEN;

/// What the searches for one conflict share.
pub(super) struct Effort {
    pub(super) log: Log,
    pub(super) steps: u64,
    pub(super) limit: u64,
}

impl Effort {
    pub(super) fn new(limit: u64) -> Self {
        // The log is indexed by 32 bits.
        Self { log: Log::default(), steps: 0, limit: limit.min(1 << 28) }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.steps >= self.limit
    }
}

pub(super) struct Search<'a> {
    atlas: &'a Atlas<'a, 'a>,
    /// The price of each trial that waits, and its index in `trials`.
    queue: BinaryHeap<Reverse<(u32, usize)>>,
    trials: Vec<Option<Trial>>,
    seen: FxHashSet<u64>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        atlas: &'a Atlas<'a, 'a>,
        starts: impl IntoIterator<Item = Trial>,
        effort: &mut Effort,
    ) -> Self {
        let (queue, trials, seen) = Default::default();
        let mut search = Self { atlas, queue, trials, seen };
        starts.into_iter().for_each(|trial| search.offer(trial, effort));
        search
    }

    /// The cheapest trial left that is a goal. `None` if there is none, or the effort is spent.
    pub(super) fn find(
        &mut self,
        effort: &mut Effort,
        is_goal: impl Fn(&Trial) -> bool,
    ) -> Option<Trial> {
        while !effort.is_spent() {
            let Reverse((_, index)) = self.queue.pop()?;
            let trial = self.trials[index].take()?;
            if is_goal(&trial) {
                return Some(trial);
            }
            self.extend(trial, effort);
        }
        None
    }

    fn extend(&mut self, mut trial: Trial, effort: &mut Effort) {
        let atlas = self.atlas;
        if let Some(side) = trial.expands.take() {
            return self.expand(&trial, side, effort);
        }
        if trial.common_head(atlas).is_some_and(|head| self.match_head(&trial, head, effort)) {
            return;
        }
        let sides = trial.sides.iter().enumerate();
        let idle = sides.clone().filter(|(_, side)| side.frames.is_empty());
        let lowest = idle.min_by_key(|(_, side)| (side.depth, atlas.rank(side.root.into())));
        let highest = sides.max_by_key(|(_, side)| side.head(atlas).map(|head| atlas.rank(head)));
        match (lowest, highest) {
            (Some((side, _)), _) => self.climb(&trial, side, effort),
            (_, Some((side, _))) => self.expand(&trial, side, effort),
            _ => {}
        }
        (0..trial.sides.len()).for_each(|side| self.erase(&trial, side, effort));
    }

    /// Lets all sides pass `head` with its shortest yield. Tells whether the lookaheads allow that.
    fn match_head(&mut self, trial: &Trial, head: Symbol, effort: &mut Effort) -> bool {
        if !self.atlas.opening(head).is_some_and(|first| trial.lookaheads.has(first.index())) {
            return false;
        }
        let mut next = trial.clone();
        next.lookaheads.fill(u64::MAX);
        next.cost = next.cost.saturating_add(self.price_of(head));
        for side in &mut next.sides {
            effort.log.add(side, Event::Leaf(head));
            side.advance(self.atlas, head);
        }
        self.offer(next, effort);
        if trial.sides.len() > 1 && head.nonterminal().is_some() {
            let cost = trial.cost.saturating_add(NEEDLESS_EXPANSION);
            for side in 0..trial.sides.len() {
                self.offer(Trial { expands: Some(side), cost, ..trial.clone() }, effort);
            }
        }
        true
    }

    /// Lets a side pass a nonterminal that derives nothing.
    fn erase(&mut self, trial: &Trial, side: usize, effort: &mut Effort) {
        let (atlas, own) = (self.atlas, &trial.sides[side]);
        let Some(head) = own.head(atlas).filter(|&it| atlas.grammar.derives_empty(it)) else {
            return;
        };
        let mut next = trial.clone();
        let rule = head.nonterminal().and_then(|it| atlas.yields.shortest_rule(it));
        if let (Some(rule), Some(frame)) = (rule, own.frames.last()) {
            atlas.narrow(frame.state, rule, &mut next.lookaheads);
        }
        effort.log.add(&mut next.sides[side], Event::Leaf(head));
        next.sides[side].advance(atlas, head);
        self.offer(next, effort);
    }

    /// Opens each rule for a side's next nonterminal that can begin with a lookahead.
    fn expand(&mut self, trial: &Trial, side: usize, effort: &mut Effort) {
        let (atlas, own) = (self.atlas, &trial.sides[side]);
        let (Some(Symbol::Nonterminal(head)), Some(&Frame { state, .. })) =
            (own.head(atlas), own.frames.last())
        else {
            return;
        };
        let rules = &atlas.grammar.rules_of[head.index()];
        effort.steps += rules.len() as u64 / 16;
        for &rule in rules.iter().filter(|&&rule| atlas.can_begin(rule, &trial.lookaheads)) {
            let mut next = trial.clone();
            next.sides[side].frames.push(Frame { state, item: atlas.yields.items.first(rule) });
            self.offer(next, effort);
        }
    }

    /// Opens each rule that has a side's root after the dot, in the state below that root.
    fn climb(&mut self, trial: &Trial, side: usize, effort: &mut Effort) {
        let (atlas, own) = (self.atlas, &trial.sides[side]);
        let Some(&below) = trial.stack.get(own.depth) else { return self.deepen(trial, effort) };
        if own.root == NonterminalId::ACCEPT {
            return;
        }
        let (state, lr0) = (atlas.target(below, own.root.into()), &atlas.automaton.lr0);
        for &item in &lr0.kernels[atlas.automaton.states.core(state as usize)] {
            let mut next = trial.clone();
            next.sides[side].frames.push(Frame { state, item });
            next.sides[side].depth += lr0.items.dot(item) - 1;
            self.offer(next, effort);
        }
    }

    /// Puts each possible state under the stack.
    fn deepen(&mut self, trial: &Trial, effort: &mut Effort) {
        let bottom = trial.stack[trial.stack.len() - 1];
        let cost = trial.cost.saturating_add(self.price_of(self.atlas.symbol(bottom)));
        for &state in &self.atlas.predecessors[bottom as usize] {
            let mut next = Trial { cost, ..trial.clone() };
            next.stack.push(state);
            self.offer(next, effort);
        }
    }

    fn offer(&mut self, mut trial: Trial, effort: &mut Effort) {
        effort.steps += trial.weight();
        trial.cost = trial.cost.saturating_add(1);
        let Trial { sides, lookaheads, .. } = &mut trial;
        if sides.iter_mut().all(|side| side.settle(self.atlas, lookaheads, &mut effort.log))
            && self.seen.insert(trial.fingerprint())
        {
            self.queue.push(Reverse((self.estimate(&trial), self.trials.len())));
            self.trials.push(Some(trial));
        }
    }

    fn estimate(&self, trial: &Trial) -> u32 {
        let (sides, chosen) = (trial.sides.iter(), trial.stack.len() - 1);
        let debt = sides.clone().map(|side| side.debt(self.atlas)).fold(0, u32::max);
        let depth = sides.map(|side| side.depth).fold(0, usize::max);
        let owed = debt.saturating_add(depth.saturating_sub(chosen) as u32).saturating_mul(TOKEN);
        let distance = self.atlas.distance(trial.stack[depth.min(chosen)]);
        let pull = if trial.sides.len() == 1 { PULL_ON_ONE } else { PULL_ON_TWO };
        trial.cost.saturating_add(owed).saturating_add(distance.saturating_mul(pull))
    }

    fn price_of(&self, symbol: Symbol) -> u32 {
        self.atlas.yields.length(symbol).saturating_mul(TOKEN)
    }
}
