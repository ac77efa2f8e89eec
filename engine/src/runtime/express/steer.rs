//! The two ways to pick the moves of a run. Each begins at the transition between two states.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::run::{Exit, Moves, Recorder, Run, Steer, rare};
use crate::runtime::tables::State;
use crate::runtime::tables::express::{ExpressTable, Move, Row, Units};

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

pub(super) struct ByCode<S> {
    below: State,
    top: State,
    states: PhantomData<S>,
}

impl<S> ByCode<S> {
    pub(super) fn new(below: State, top: State) -> Self {
        Self { below, top, states: PhantomData }
    }
}

impl<S: States> Steer for ByCode<S> {
    #[inline(always)]
    fn steer<R: Recorder>(&self, run: &mut Run<'_, R>, _: Option<Row>) -> Result<Infallible, Exit> {
        S::run(run, self.below.0, self.top.0)
    }
}

pub(super) struct ByTable<'t> {
    table: &'t ExpressTable,
    first: Row,
}

impl<'t> ByTable<'t> {
    #[inline]
    pub(super) fn new(table: &'t ExpressTable, below: State, top: State) -> Self {
        Self { table, first: table.row(below, top) }
    }
}

impl Steer for ByTable<'_> {
    #[inline(always)]
    fn steer<R: Recorder>(
        &self,
        run: &mut Run<'_, R>,
        from: Option<Row>,
    ) -> Result<Infallible, Exit> {
        let (strides, rows) = (&self.table.strides[..], &self.table.rows[..]);
        let mut row = from.unwrap_or(self.first);
        loop {
            let terminal = run.terminal();
            let state = loop {
                let stride = &strides[row.0.wrapping_add(terminal) as usize];
                if R::UNITS == Units::Wrapped && !stride.wrap.is_hidden() {
                    // A row is taken up again from its start, so the next move must fit too.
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
                        rare();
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
