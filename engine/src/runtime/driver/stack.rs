//! The plain stack of a deterministic parser.

use alloc::vec::Vec;

use crate::runtime::arena;
use crate::runtime::express::{Entry, Leg};
use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::{Action, Cell, Layout, State, TableData, Target, View};
use crate::runtime::{Span, Token};

/// One entry for the start, and one for each symbol.
///
/// An entry holds the state *before* its symbol, so a reduction reads one entry and writes none.
///
/// Merged lookaheads let a table reduce on a token that it will then refuse. To tell what else could
/// have stood there, the stack can go back to the states that it had before those reductions: popped
/// entries stay in place, and those that an empty rule overwrites are logged.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    entries: Vec<Entry>,
    top: usize,
    state: State,
    /// Where the last token ended.
    end: u32,
    /// `top` before the reductions on the current token, and the transition to that symbol.
    origin: (usize, Cell),
    overwritten: Vec<(usize, State)>,
}

impl Stack {
    pub(super) fn reset(&mut self, state: State) {
        self.entries.resize(self.entries.len().max(1), Entry::default());
        (self.top, self.state, self.end) = (0, state, 0);
        self.begin_reductions();
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        arena::room(&self.entries)
    }

    /// The index of the top entry, which is also the number of symbols.
    #[inline(always)]
    pub(super) fn top(&self) -> usize {
        self.top
    }

    #[inline(always)]
    pub(super) fn entry(&self, index: usize) -> Entry {
        self.entries[index]
    }

    #[inline(always)]
    pub(super) fn state(&self) -> State {
        self.state
    }

    /// The state after the symbol at `index`.
    #[inline(always)]
    pub(super) fn state_at(&self, index: usize) -> State {
        if index == self.top { self.state } else { self.entries[index + 1].state_before }
    }

    #[inline(always)]
    pub(super) fn state_below(&self) -> State {
        self.entries[self.top].state_before
    }

    #[inline(always)]
    pub(super) fn end(&self) -> u32 {
        self.end
    }

    /// The mark and the span of the top symbol.
    #[inline(always)]
    pub(super) fn top_symbol(&self) -> (u32, Span) {
        let Entry { mark, start, .. } = self.entries[self.top];
        (mark, Span::new(start, self.end))
    }

    /// The span of the symbol at `index`.
    pub(super) fn span_at(&self, index: usize) -> Span {
        let end = if index == self.top { self.end } else { self.entries[index + 1].end_before };
        Span::new(self.entries[index].start, end)
    }

    /// The marks of the top `count` symbols, from the left.
    pub(super) fn top_marks(&self, count: usize) -> impl Iterator<Item = u32> {
        self.entries[self.top + 1 - count..=self.top].iter().map(|entry| entry.mark)
    }

    /// Pushes a token, whose state is still to be set.
    #[inline(always)]
    pub(super) fn shift(&mut self, token: Token, sink: &mut impl Sink) -> Flow {
        self.push(sink.mark(), token.span.start);
        self.end = token.span.end;
        sink.shift(token)
    }

    /// Makes one symbol of the top `count`. `next` is the start of the next token.
    #[inline(always)]
    pub(super) fn join(&mut self, count: usize, next: u32, sink: &impl Sink) {
        match count {
            0 => {
                if self.top < self.origin.0 {
                    let old = (self.top + 1, self.entries[self.top + 1].state_before);
                    arena::push(&mut self.overwritten, old);
                }
                self.push(sink.mark(), next);
            }
            _ => self.top -= count - 1,
        }
    }

    /// Takes note of tokens that reached the sink inside an ambiguous node.
    pub(super) fn set_end(&mut self, end: u32) {
        self.end = end;
    }

    #[inline(always)]
    pub(super) fn set_state(&mut self, state: State) {
        self.state = state;
    }

    /// Marks the point that [`Self::rewind`] goes back to.
    #[inline(always)]
    pub(super) fn begin_reductions(&mut self) {
        self.origin = (self.top, Cell::new(Action::Shift(self.state)));
        self.overwritten.clear();
    }

    /// Restores the states from before the reductions on the current token.
    pub(super) fn rewind<L: Layout>(&mut self, view: View<'_, L>) {
        while let Some((index, state)) = self.overwritten.pop() {
            self.entries[index].state_before = state;
        }
        let mut cell;
        (self.top, cell) = self.origin;
        self.state = loop {
            let info = match cell.target() {
                Target::State(state) => break state,
                Target::Reduce(rule) => &view.rules[rule.index()],
            };
            self.top -= info.length as usize - 1;
            cell = view.layout.goto(self.state_below(), info.lhs);
        };
    }

    /// Lends it to the express loop. The first of `tokens` is the last that was shifted.
    #[inline]
    pub(super) fn leg<'a>(&'a mut self, data: &'a TableData, tokens: &'a [Token]) -> Leg<'a> {
        let Self { entries, top, state, origin: (origin, _), overwritten, .. } = self;
        Leg { data, tokens, entries, top, origin, overwritten, state }
    }

    /// Takes note of the last token that the express loop has shifted, and gives the cell that did so.
    #[inline]
    pub(super) fn catch_up<L: Layout>(&mut self, view: View<'_, L>, last: Token) -> Cell {
        let logged = self.overwritten.iter().find(|&&(index, _)| index == self.origin.0);
        let before = logged.map_or(self.entries[self.origin.0].state_before, |&(_, state)| state);
        self.origin.1 = view.first_action(view.layout.action(before, last.terminal));
        self.end = last.span.end;
        self.origin.1
    }

    /// Pushes a symbol, whose state is still to be set.
    #[inline(always)]
    pub(super) fn push(&mut self, mark: u32, start: u32) {
        self.top += 1;
        let entry = Entry { state_before: self.state, mark, start, end_before: self.end };
        match self.entries.get_mut(self.top) {
            Some(slot) => *slot = entry,
            None => arena::push(&mut self.entries, entry),
        }
    }
}
