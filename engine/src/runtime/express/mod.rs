//! The quickest form of the deterministic loop. It leaves all that is rare to the general one, and
//! gives a sink the very same steps.
//!
//! Its speed is that of its instructions, and half of those would be spills if it had more variables
//! than the processor has registers. So it has few, and calls nothing but the user's actions.
//!
//! `run` makes the moves. `steer` picks them: from the table that `derive` works out, or by the
//! [`States`] that a generated parser has as code.

mod derive;
mod pointers;
mod run;
mod steer;

use alloc::vec::Vec;

pub(crate) use derive::{derive, transitions};
pub(crate) use run::{Entry, Recorder};
pub use run::{Exit, Moves};
use run::{Reason, Registers, Steer};
pub use steer::States;
use steer::{ByCode, ByTable};

use super::Token;
use super::flow::Flow;
use super::tables::{State, TableData};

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
            return Some(self.run_with(recorder, ByCode::<S>::new(below, top)));
        }
        let table = derive::table_for(self.data, R::UNITS, self.tokens.len())?;
        Some(self.run_with(recorder, ByTable::new(table, below, top)))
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
            let reason = &mut Reason::Done;
            let registers =
                Registers { entries, top, origin, overwritten, tokens: &mut rest, reason };
            recorder = run::within_room(registers, recorder, (&steer, from));
            let shifted = tokens.len() - rest.len();
            match *reason {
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
