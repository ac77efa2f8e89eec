//! The quickest form of the deterministic loop. It leaves all that is rare to the general one, and
//! gives a sink the very same steps.
//!
//! Its speed is that of its instructions, and half of those would be spills if it had more variables
//! than the processor has registers. So it has few, and calls nothing but the user's actions.
//!
//! A [`Run`] makes the moves. Which ones is told by an [`ExpressTable`], or by the [`States`] that a
//! generated parser has as code.

mod derive;
mod finger;
mod run;

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

pub(crate) use derive::{derive, transitions};
pub(crate) use run::{Entry, Recorder};
pub use run::{Exit, Moves};
use run::{Reason, Registers, Run, Steer};

use super::Token;
use super::flow::Flow;
use super::tables::express::{ExpressTable, Move, Row, Units};
use super::tables::{State, TableData};

/// The rows of an express table, written out as code.
pub trait States {
    /// Otherwise a table is used.
    const ARE_CODED: bool = true;

    /// Moves on from the transition between two states, until a move fails.
    fn run(moves: &mut impl Moves, below: u32, top: u32) -> Result<Infallible, Exit>;
}

/// For a parser that has no code.
impl States for () {
    const ARE_CODED: bool = false;

    fn run(moves: &mut impl Moves, _: u32, top: u32) -> Result<Infallible, Exit> {
        Err(moves.leave(top))
    }
}

/// Some tokens, and the plain stack that they go on.
pub(crate) struct Leg<'a> {
    pub(crate) data: &'a TableData,
    /// The last that was shifted, and at least one more.
    pub(crate) tokens: &'a [Token],
    pub(crate) entries: &'a mut Vec<Entry>,
    pub(crate) top: &'a mut usize,
    /// `top` just after the last shift.
    pub(crate) origin: &'a mut usize,
    /// The states that empty rules have overwritten since then, each with its entry's index.
    pub(crate) overwritten: &'a mut Vec<(usize, State)>,
    pub(crate) state: &'a mut State,
}

/// How many more tokens are shifted. If that is all, the state after the last is still to be set.
/// Otherwise it is that after the reductions which have been made on the next.
pub(crate) type Shifted = (usize, Flow);

impl Leg<'_> {
    /// `None` if there is neither code nor a table.
    #[inline]
    pub(crate) fn run<S: States, R: Recorder>(self, recorder: R) -> Option<Shifted> {
        let (below, top) = (self.entries[*self.top].state_before, *self.state);
        if S::ARE_CODED {
            return Some(self.run_with(recorder, ByCode::<S>([below, top], PhantomData)));
        }
        let table = derive::table_for(self.data, R::UNITS, self.tokens.len())?;
        Some(self.run_with(recorder, ByTable(table, table.row(below, top))))
    }

    /// Makes room as often as a run is out of it.
    #[inline(always)]
    fn run_with(self, mut recorder: impl Recorder, steer: impl Steer) -> Shifted {
        let Self { tokens, entries, top, origin, overwritten, state, .. } = self;
        if *top + 1 == entries.len() {
            entries.resize(*top + 64, Entry::default());
        }
        let (mut rest, mut from) = (tokens, None);
        loop {
            recorder.make_room();
            let registers = Registers { entries, top, origin, overwritten, tokens: &mut rest };
            let exit;
            (recorder, exit) = run::within_room(registers, recorder, (&steer, from));
            let shifted = tokens.len() - rest.len();
            match exit.0 {
                Reason::Full(row) => from = Some(row),
                Reason::Done => return (shifted, Ok(())),
                Reason::Stopped(stop) => return (shifted, Err(stop)),
                Reason::Left(left) => {
                    *state = left;
                    return (shifted, Ok(()));
                }
            }
        }
    }
}

/// From the transition between two states.
struct ByCode<S>([State; 2], PhantomData<S>);

impl<S: States> Steer for ByCode<S> {
    #[inline(always)]
    fn steer<R: Recorder>(&self, run: &mut Run<'_, R>, _: Option<Row>) -> Result<Infallible, Exit> {
        S::run(run, self.0[0].0, self.0[1].0)
    }
}

/// From a row.
struct ByTable<'t>(&'t ExpressTable, Row);

impl Steer for ByTable<'_> {
    #[inline(always)]
    fn steer<R: Recorder>(
        &self,
        run: &mut Run<'_, R>,
        from: Option<Row>,
    ) -> Result<Infallible, Exit> {
        let (table, mut row) = (self.0, from.unwrap_or(self.1));
        let (strides, rows) = (&table.strides[..], &table.rows[..]);
        loop {
            let terminal = run.terminal();
            let state = loop {
                let stride = &strides[row.0.wrapping_add(terminal) as usize];
                if R::UNITS == Units::Wrapped && !stride.wrap.is_hidden() {
                    run.need_room(2, row)?;
                    run.complete(stride.wrap)?;
                }
                let (reduction, column) = match stride.then {
                    Move::Shift { state, row: next } => {
                        row = next;
                        break state;
                    }
                    Move::Reduce { depth, reduction, column } => {
                        run.need_room(1, row)?;
                        run.join(depth);
                        (reduction, column)
                    }
                    Move::Open { column, reduction, state } => {
                        let column = column.ok_or_else(|| run.leave(state.0))?;
                        run.push_empty(state.0)?;
                        (reduction, column.get().into())
                    }
                };
                row = rows[run.state_below().0.wrapping_add(column) as usize];
                if !reduction.is_hidden() {
                    run.complete(reduction)?;
                }
            };
            run.shift(state.0)?;
        }
    }
}
