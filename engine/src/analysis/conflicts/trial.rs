//! One or two partial derivations, which grow outwards from a conflict over the same text.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;
use smallvec::{SmallVec, smallvec};

use super::atlas::Atlas;
use crate::build::items::Item;
use crate::grammar::bits::BitRow;
use crate::runtime::{NonterminalId, RuleId, Symbol};

#[derive(Clone)]
pub(super) struct Trial {
    /// The parser's states at the conflict, from the top down, as far as they have been chosen.
    pub(super) stack: SmallVec<[u32; 8]>,
    pub(super) sides: SmallVec<[Side; 2]>,
    /// The terminals that may come next.
    pub(super) lookaheads: SmallVec<[u64; 4]>,
    /// The price of the tokens that are settled, and of the moves so far.
    pub(super) cost: u32,
    /// The side whose next nonterminal has to be expanded, though it could be matched as it is.
    pub(super) expands: Option<usize>,
}

/// The derivation for one action.
#[derive(Clone)]
pub(super) struct Side {
    /// The item of that action.
    pub(super) origin: Item,
    /// The rules that are open, the outermost first.
    pub(super) frames: SmallVec<[Frame; 4]>,
    /// What it has derived, whenever no rule is open.
    pub(super) root: NonterminalId,
    /// How many symbols of the stack it covers.
    pub(super) depth: usize,
    /// Its latest event in the [`Log`].
    pub(super) trail: Option<u32>,
}

/// An open rule, and the state that the parser is in at its dot.
#[derive(Clone, Copy, Hash)]
pub(super) struct Frame {
    pub(super) state: u32,
    pub(super) item: Item,
}

/// A node of a derivation, in postorder. A leaf stands for its shortest yield.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Leaf(Symbol),
    Reduce(RuleId),
}

/// The events of all sides, each with the one before it.
#[derive(Default)]
pub(super) struct Log(Vec<(Event, Option<u32>)>);

impl Log {
    /// What a side has done since the conflict.
    pub(super) fn events(&self, side: &Side) -> Vec<Event> {
        let entries = std::iter::successors(side.trail, |&entry| self.0[entry as usize].1);
        let mut events: Vec<_> = entries.map(|entry| self.0[entry as usize].0).collect();
        events.reverse();
        events
    }

    pub(super) fn add(&mut self, side: &mut Side, event: Event) {
        self.0.push((event, side.trail.replace(self.0.len() as u32)));
    }
}

impl Side {
    pub(super) fn new(atlas: &Atlas<'_, '_>, state: u32, item: Item) -> Self {
        let (frames, depth) = (smallvec![Frame { state, item }], atlas.yields.items.dot(item));
        Self { origin: item, frames, root: NonterminalId::ACCEPT, depth, trail: None }
    }

    /// The symbol that it has to derive next, if a rule is open.
    pub(super) fn head(&self, atlas: &Atlas<'_, '_>) -> Option<Symbol> {
        atlas.yields.items.next(self.frames.last()?.item)
    }

    /// Moves the innermost dot over `symbol`.
    pub(super) fn advance(&mut self, atlas: &Atlas<'_, '_>, symbol: Symbol) {
        if let Some(frame) = self.frames.last_mut() {
            *frame =
                Frame { state: atlas.target(frame.state, symbol), item: frame.item.advanced() };
        }
    }

    /// The fewest tokens that close its open rules.
    pub(super) fn debt(&self, atlas: &Atlas<'_, '_>) -> u32 {
        let Some((innermost, outer)) = self.frames.split_last() else { return 0 };
        let tails = outer.iter().map(|frame| frame.item.advanced()).chain([innermost.item]);
        tails.map(|item| atlas.yields.tail_length(item)).fold(0, u32::saturating_add)
    }

    /// Reduces the rules that are complete, and keeps the `lookaheads` on which the table does so
    /// and goes on. Tells whether any are left.
    pub(super) fn settle(
        &mut self,
        atlas: &Atlas<'_, '_>,
        lookaheads: &mut [u64],
        log: &mut Log,
    ) -> bool {
        let items = &atlas.yields.items;
        while let Some(frame) = self.pop_complete(atlas) {
            let rule = items.rule(frame.item);
            atlas.narrow(frame.state, rule, lookaheads);
            log.add(self, Event::Reduce(rule));
            self.root = atlas.grammar.lhs(rule);
            self.advance(atlas, self.root.into());
        }
        match self.frames.last().and_then(|frame| Some((frame.state, items.next(frame.item)?))) {
            Some((state, Symbol::Terminal(terminal))) => {
                let goes_on = lookaheads.has(terminal.index()) && atlas.shifts(state, terminal);
                lookaheads.fill(0);
                lookaheads.insert(terminal.index());
                return goes_on;
            }
            Some((_, Symbol::Nonterminal(head))) if !atlas.grammar.is_nullable(head) => {
                lookaheads.intersect(&atlas.grammar.sets.first[head.index()]);
            }
            _ => {}
        }
        lookaheads.iter().any(|&word| word != 0)
    }

    fn pop_complete(&mut self, atlas: &Atlas<'_, '_>) -> Option<Frame> {
        if self.head(atlas).is_some() { None } else { self.frames.pop() }
    }
}

impl Trial {
    /// The same with only one of its sides.
    pub(super) fn only(&self, side: usize) -> Self {
        Self { sides: smallvec![self.sides[side].clone()], cost: 0, ..self.clone() }
    }

    /// The symbol that all sides have to derive next, if it is the same.
    pub(super) fn common_head(&self, atlas: &Atlas<'_, '_>) -> Option<Symbol> {
        let head = self.sides[0].head(atlas);
        head.filter(|_| self.sides[1..].iter().all(|side| side.head(atlas) == head))
    }

    /// Whether all sides have derived the same nonterminal from the same text.
    pub(super) fn is_unified(&self) -> bool {
        let Side { root, depth, .. } = self.sides[0];
        self.sides.iter().all(|it| it.frames.is_empty() && (it.root, it.depth) == (root, depth))
    }

    /// A hash of all that its future depends on.
    pub(super) fn fingerprint(&self) -> u64 {
        let covered =
            self.sides.iter().map(|side| side.depth).fold(self.stack.len() - 1, usize::min);
        let mut hasher = FxHasher::default();
        (&self.stack[covered..], &self.lookaheads[..], self.expands).hash(&mut hasher);
        for side in &self.sides {
            let root = side.frames.is_empty().then_some(side.root);
            (&side.frames[..], root, side.depth - covered).hash(&mut hasher);
        }
        hasher.finish()
    }

    /// How many steps a copy of it counts for.
    pub(super) fn weight(&self) -> u64 {
        let frames: usize = self.sides.iter().map(|side| side.frames.len()).sum();
        1 + (self.stack.len() + frames + self.lookaheads.len()) as u64 / 32
    }
}
