//! The deterministic loop, in which both drivers spend nearly all their time. Where it can, it hands
//! over to the [express](crate::runtime::express) loop.

use super::stack::Stack;
use crate::runtime::sink::{Flow, Sink, Stop, vet};
use crate::runtime::tables::{Action, Cell, Layout, State, TableData, Target, View};
use crate::runtime::{RuleId, Token};

/// What to do at a cell with several actions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum OnConflict {
    /// As Yacc does: shift, else reduce the earliest rule.
    #[default]
    TakeFirst,
    Pause,
}

/// Why a token was not shifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    Accept,
    Error,
    Conflict,
    Stopped(Stop),
}

impl From<Stop> for Pause {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Shifts `tokens`, or else gives the index of the first that was not shifted. The reductions
/// before that one have been made, and [`Stack::rewind`] undoes them.
pub(super) fn run<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    tokens: &[Token],
    on_conflict: OnConflict,
) -> Result<(), (usize, Pause)> {
    stack.begin_reductions();
    // The general loop takes the first token, and each that the express loop leaves.
    let (mut next, mut is_express) = (0, L::IS_DENSE);
    while next < tokens.len() {
        let end = if is_express { next + 1 } else { tokens.len() };
        run_general(view, stack, sink, &tokens[next..end], on_conflict)
            .map_err(|(index, pause)| (next + index, pause))?;
        next = end;
        if L::IS_DENSE && next < tokens.len() {
            let shifted = run_express(view, stack, sink, &tokens[next - 1..])
                .map_err(|(index, stop)| (next + index, stop.into()))?;
            (next, is_express) = (next + shifted.unwrap_or(0), shifted.is_some());
        }
    }
    Ok(())
}

/// Counts the tokens after the first that the express loop shifts. `None` if it cannot run.
#[inline]
fn run_express<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    tokens: &[Token],
) -> Result<Option<usize>, (usize, Stop)> {
    let Some((shifted, flow)) = sink.express(stack.leg(view.data, tokens)) else { return Ok(None) };
    flow.map_err(|stop| (shifted, stop))?;
    if shifted > 0 {
        let cell = stack.catch_up(view, tokens[shifted]);
        if shifted + 1 == tokens.len() {
            let state = enter(view, stack, sink, cell).map_err(|stop| (shifted - 1, stop))?;
            stack.set_state(state);
        }
    }
    Ok(Some(shifted))
}

/// As [`run`], for any table. The reductions on the first token have been begun.
#[inline(never)]
fn run_general<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    tokens: &[Token],
    on_conflict: OnConflict,
) -> Result<(), (usize, Pause)> {
    // As a local, the stack's fields can stay in registers.
    let (mut local, mut rest) = (core::mem::take(stack), tokens.iter());
    let outcome = loop {
        let Some(token) = rest.next() else { break Ok(()) };
        if let Err(pause) = take(view, &mut local, sink, token, on_conflict) {
            break Err(pause);
        }
    };
    *stack = local;
    outcome.map_err(|pause| (tokens.len() - rest.len() - 1, pause))
}

#[inline(always)]
fn take<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    token: &Token,
    on_conflict: OnConflict,
) -> Result<(), Pause> {
    let mut cell = view.layout.action(stack.state(), token.terminal);
    if !cell.shifts() {
        cell = reduce_until_shift(view, stack, sink, cell, token, on_conflict)?;
    }
    stack.shift(*token, sink)?;
    let state = enter(view, stack, sink, cell)?;
    stack.set_state(state);
    stack.begin_reductions();
    Ok(())
}

/// Follows a shift or goto of the top symbol through rowless states, to one with a row.
#[inline(always)]
pub(super) fn enter<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    mut cell: Cell,
) -> Flow<State> {
    loop {
        match cell.target() {
            Target::State(state) => return Ok(state),
            // Only an empty rule needs the start of the next token.
            Target::Reduce(rule) => cell = reduce(view, stack, sink, rule, 0)?,
        }
    }
}

/// Makes the reductions that `token` calls for, and gives the cell that shifts it.
#[inline(always)]
fn reduce_until_shift<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    mut cell: Cell,
    token: &Token,
    on_conflict: OnConflict,
) -> Result<Cell, Pause> {
    while !cell.shifts() {
        // Plain comparisons: the indirect jump of one `match` is predicted worse.
        if !cell.reduces() {
            cell = settle(view.data, cell, on_conflict)?;
            continue;
        }
        let goto = match cell.action() {
            Action::Chain(key) => reduce_chain(view, stack, sink, key),
            _ => reduce(view, stack, sink, RuleId(cell.payload()), token.span.start),
        }?;
        let state = enter(view, stack, sink, goto)?;
        stack.set_state(state);
        cell = view.layout.action(state, token.terminal);
    }
    Ok(cell)
}

/// Reduces `rule`, and gives the goto on its left side.
#[inline(always)]
pub(super) fn reduce<L: Layout>(
    view: View<'_, L>,
    stack: &mut Stack,
    sink: &mut impl Sink,
    rule: RuleId,
    next: u32,
) -> Flow<Cell> {
    let info = &view.rules[rule.index()];
    stack.join(info.length as usize, next, sink);
    let ((mark, span), goto) =
        (stack.top_symbol(), view.layout.goto(stack.state_below(), info.lhs));
    vet(sink, rule, span)?;
    sink.reduce(rule, info, mark, span)?;
    Ok(goto)
}

#[inline(always)]
fn reduce_chain<L: Layout>(
    view: View<'_, L>,
    stack: &Stack,
    sink: &mut impl Sink,
    key: u32,
) -> Flow<Cell> {
    let link = view.layout.chain(key, stack.state_below());
    let (mark, span) = stack.top_symbol();
    sink.reduce_chain(link.chain, mark, span)?;
    Ok(link.goto)
}

/// Deals with a cell that neither shifts nor reduces.
#[cold]
fn settle(data: &TableData, cell: Cell, on_conflict: OnConflict) -> Result<Cell, Pause> {
    match (cell.action(), on_conflict) {
        (Action::Conflict(index), OnConflict::TakeFirst) => Ok(data.conflicts[index as usize][0]),
        (Action::Conflict(_), OnConflict::Pause) => Err(Pause::Conflict),
        (Action::Accept, _) => Err(Pause::Accept),
        _ => Err(Pause::Error),
    }
}
