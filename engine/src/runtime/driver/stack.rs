//! The plain stack of a deterministic parser.

use alloc::vec::Vec;

use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::State;
use crate::runtime::{Span, Token};

/// One entry for the start state, and one for each symbol.
///
/// Merged lookaheads let a table reduce on a token that it will then refuse. To tell what else could
/// have stood there, the stack can go back to the states that it had before those reductions: popped
/// entries stay in place, and overwritten states are logged.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    entries: Vec<Entry>,
    top: usize,
    /// Where the last token ended.
    end: u32,
    top_before_reductions: usize,
    overwritten: Vec<(u32, State)>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    /// The state after the symbol.
    pub(super) state: State,
    /// The sink's mark before the symbol.
    pub(super) mark: u32,
    /// The start of the first token at or after the symbol.
    pub(super) start: u32,
    /// The end of the last token before the symbol.
    end_before: u32,
}

impl Stack {
    pub(super) fn reset(&mut self, state: State) {
        self.entries.clear();
        self.entries.push(Entry { state, ..Entry::default() });
        (self.top, self.end) = (0, 0);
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
        self.entries[self.top].state
    }

    #[inline(always)]
    pub(super) fn state_below(&self) -> State {
        self.entries[self.top - 1].state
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
            0 => self.push(sink.mark(), next),
            _ => self.top -= count - 1,
        }
    }

    /// Takes note of tokens that reached the sink inside an ambiguous node.
    pub(super) fn set_end(&mut self, end: u32) {
        self.end = end;
    }

    #[inline(always)]
    pub(super) fn set_state(&mut self, state: State) {
        self.entries[self.top].state = state;
    }

    /// Marks the point that [`Self::rewind`] goes back to.
    #[inline(always)]
    pub(super) fn begin_reductions(&mut self) {
        self.top_before_reductions = self.top;
        self.overwritten.clear();
    }

    /// Sets the top state in a way that [`Self::rewind`] can undo.
    #[inline(always)]
    pub(super) fn set_state_tentatively(&mut self, state: State) {
        let old = core::mem::replace(&mut self.entries[self.top].state, state);
        self.overwritten.push((self.top as u32, old));
    }

    /// Restores the states from before the reductions on the current token.
    pub(super) fn rewind(&mut self) {
        while let Some((index, state)) = self.overwritten.pop() {
            self.entries[index as usize].state = state;
        }
        self.top = self.top_before_reductions;
    }

    /// Pushes a symbol, whose state is still to be set.
    #[inline(always)]
    pub(super) fn push(&mut self, mark: u32, start: u32) {
        self.top += 1;
        match self.entries.get_mut(self.top) {
            Some(entry) => (entry.mark, entry.start, entry.end_before) = (mark, start, self.end),
            None => self.grow(Entry { state: State::default(), mark, start, end_before: self.end }),
        }
    }

    #[cold]
    fn grow(&mut self, entry: Entry) {
        self.entries.push(entry);
    }
}
