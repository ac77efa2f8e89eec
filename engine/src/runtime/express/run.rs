//! The moves of the express loop.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::pointers::{Finger, Place, Tape};
use crate::runtime::flow::{Flow, Stop};
use crate::runtime::tables::express::{Row, Units};
use crate::runtime::tables::{Reduction, State};
use crate::runtime::{RuleId, Span, Token};

/// What the coded states of a generated parser do. A state is the offset of its row in the dense
/// table, and each symbol on the stack has exactly one value.
pub trait Moves {
    /// The next terminal.
    fn terminal(&self) -> u32;

    /// Shifts the next token from `state`.
    fn shift(&mut self, state: u32) -> Result<(), Exit>;

    /// Reduces a rule of `depth` symbols and one more, and gives the state below them.
    fn reduce(&mut self, depth: u16, rule: u32) -> Result<u32, Exit>;

    /// Reduces an empty rule in `state`, and gives that back.
    fn open(&mut self, state: u32, rule: u32) -> Result<u32, Exit>;

    /// Leaves the next token to the general loop, in `state`.
    fn leave(&mut self, state: u32) -> Exit;
}

/// A run has ended. Its reason is kept in memory: as a value, each test would make one ready.
#[derive(Debug)]
pub struct Exit(());

#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    /// All tokens are shifted.
    Done,
    Left(State),
    /// It can go on from this row once the recorder has room.
    Full(Row),
    Stopped(Stop),
}

/// What the express loop needs of a sink. It holds by value all that it changes at each move, so that
/// the compiler can keep that in registers, and gives it back when it is dropped.
pub(crate) trait Recorder {
    const UNITS: Units;

    /// For two steps.
    fn make_room(&mut self);

    fn has_room(&self, steps: usize) -> bool;

    fn mark(&self) -> usize;

    /// The token is as the input gave it.
    fn shift(&mut self, token: &Token) -> Flow;

    /// `reduction` is not hidden, and has not been through a predicate.
    fn reduce(&mut self, reduction: Reduction, mark: usize, span: Span) -> Flow;
}

/// One symbol of the plain stack.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(16))]
pub(crate) struct Entry {
    pub(crate) state_before: State,
    /// The sink's mark before the symbol.
    pub(crate) mark: u32,
    /// The start of the first token at or after the symbol.
    pub(crate) start: u32,
    /// The end of the last token before the symbol.
    pub(crate) end_before: u32,
}

/// Where the variables of a [`Run`] are kept between two.
pub(super) struct Registers<'a, 't> {
    pub(super) entries: &'a mut [Entry],
    pub(super) top: &'a mut usize,
    pub(super) origin: &'a mut usize,
    pub(super) overwritten: &'a mut Vec<(usize, State)>,
    /// The last that was shifted, and those after it.
    pub(super) tokens: &'a mut &'t [Token],
    pub(super) reason: &'a mut Reason,
}

/// The variables of the loop.
pub(super) struct Run<'a, R> {
    top: Finger<'a, Entry>,
    /// `top` just after the last shift.
    origin: Place<Entry>,
    tokens: Tape<'a, Token>,
    overwritten: &'a mut Vec<(usize, State)>,
    logged_for: Place<Token>,
    recorder: R,
    reason: &'a mut Reason,
}

/// Tells a [`Run`] its moves. A closure would do, but cannot be forced inline.
pub(super) trait Steer {
    /// `from` is the row at which an earlier run has run out of room.
    fn steer<R: Recorder>(
        &self,
        run: &mut Run<'_, R>,
        from: Option<Row>,
    ) -> Result<Infallible, Exit>;
}

/// Lets `steer` make moves, none of which can grow a vector.
#[inline(never)]
pub(super) fn within_room<R: Recorder>(
    registers: Registers<'_, '_>,
    recorder: R,
    (steer, from): (&impl Steer, Option<Row>),
) -> R {
    let top = Finger::new(registers.entries, *registers.top);
    let (origin, tokens) = (top.place_of(*registers.origin), Tape::new(registers.tokens));
    let (overwritten, logged_for) = (registers.overwritten, core::ptr::from_ref(tokens.next()));
    let mut run =
        Run { top, origin, tokens, overwritten, logged_for, recorder, reason: registers.reason };
    let Err(Exit(())) = steer.steer(&mut run, from);
    *registers.top = run.top.index_of(run.top.place());
    *registers.origin = run.top.index_of(run.origin);
    let is_done = matches!(run.reason, Reason::Done);
    if is_done {
        run.overwritten.clear()
    } else {
        run.renew_log()
    }
    let shifted = run.tokens.passed() + usize::from(is_done);
    *registers.tokens = &registers.tokens[shifted..];
    run.recorder
}

impl<R: Recorder> Moves for Run<'_, R> {
    #[inline(always)]
    fn terminal(&self) -> u32 {
        self.tokens.next().terminal.0
    }

    #[inline(always)]
    fn shift(&mut self, state: u32) -> Result<(), Exit> {
        self.push(state)?;
        self.origin = self.top.place();
        let flow = self.recorder.shift(self.tokens.next());
        flow.map_err(|stop| self.exit(Reason::Stopped(stop)))?;
        if self.tokens.advance() { Ok(()) } else { Err(self.exit(Reason::Done)) }
    }

    #[inline(always)]
    fn reduce(&mut self, depth: u16, rule: u32) -> Result<u32, Exit> {
        self.top.go_down(depth);
        let mark = self.recorder.mark().checked_sub(usize::from(depth) + 1);
        let (below, mark) = (self.top.state_before, mark.expect("each symbol has a value"));
        self.record(Reduction::of_rule(RuleId(rule)), mark).map(|()| below.0)
    }

    #[inline(always)]
    fn open(&mut self, state: u32, rule: u32) -> Result<u32, Exit> {
        self.push_empty(state)?;
        self.record(Reduction::of_rule(RuleId(rule)), self.recorder.mark()).map(|()| state)
    }

    #[inline(always)]
    fn leave(&mut self, state: u32) -> Exit {
        self.exit(Reason::Left(State(state)))
    }
}

impl<R: Recorder> Run<'_, R> {
    /// Ends the run at the start of `row`, unless the recorder can take so many steps.
    #[inline(always)]
    pub(super) fn need_room(&mut self, steps: usize, row: Row) -> Result<(), Exit> {
        if self.recorder.has_room(steps) { Ok(()) } else { Err(self.exit(Reason::Full(row))) }
    }

    /// Makes one entry of the top one and `depth` more.
    #[inline(always)]
    pub(super) fn join(&mut self, depth: u16) {
        self.top.go_down(depth);
    }

    #[inline(always)]
    pub(super) fn state_below(&self) -> State {
        self.top.state_before
    }

    /// Pushes the entry of an empty rule, and logs any state there that an error would bring back.
    #[inline(always)]
    pub(super) fn push_empty(&mut self, state: u32) -> Result<(), Exit> {
        if self.top.place() < self.origin {
            self.renew_log();
            if self.overwritten.len() == self.overwritten.capacity() {
                return Err(self.leave(state));
            }
            let index = self.top.index_of(self.top.place()) + 1;
            self.overwritten.push((index, self.top.above().state_before));
        }
        self.push(state)
    }

    /// Empties the log if it is that of an earlier token. To do so at each shift would cost more.
    #[inline(always)]
    fn renew_log(&mut self) {
        let next = core::ptr::from_ref(self.tokens.next());
        if core::mem::replace(&mut self.logged_for, next) != next {
            self.overwritten.clear();
        }
    }

    /// Tells the recorder what the top entry has been reduced to.
    #[inline(always)]
    pub(super) fn complete(&mut self, reduction: Reduction) -> Result<(), Exit> {
        self.record(reduction, self.top.mark as usize)
    }

    #[inline(always)]
    fn push(&mut self, state: u32) -> Result<(), Exit> {
        if !(self.top.can_go_up() && self.recorder.has_room(1)) {
            return Err(self.leave(state));
        }
        self.top.go_up();
        (self.top.state_before, self.top.mark) = (State(state), self.recorder.mark() as u32);
        self.top.start = self.tokens.next().span.start;
        self.top.end_before = self.tokens.last().span.end;
        Ok(())
    }

    #[inline(always)]
    fn record(&mut self, reduction: Reduction, mark: usize) -> Result<(), Exit> {
        let span = Span::new(self.top.start, self.tokens.last().span.end);
        let flow = self.recorder.reduce(reduction, mark, span);
        flow.map_err(|stop| self.exit(Reason::Stopped(stop)))
    }

    #[inline(always)]
    fn exit(&mut self, reason: Reason) -> Exit {
        rare();
        *self.reason = reason;
        Exit(())
    }
}

/// Tells the compiler that the path which calls it is seldom taken.
#[cold]
pub(super) fn rare() {}
