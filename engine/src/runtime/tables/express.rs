//! A dense table again, in the form that is quickest to run. It is worked out when first needed.
//!
//! A row of ACTION knows only the top state, so a unit rule must look at the stack to find its goto.
//! A [`Row`] here stands for a *transition*: it also knows the state below. So each [`Stride`] has the
//! unit rules before it already taken, and holds all that its shift or reduction needs. A parse then
//! takes one stride for each token, and one for each rule of another length.
//!
//! Transitions share a row if they lead to the same place, and so do all unit rules above them.

use alloc::vec::Vec;
use core::num::NonZeroU16;

use super::cell::{Reduction, State};

/// What becomes of a unit rule that is not hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Units {
    /// It is the [`Stride::wrap`] of the next stride, as is a whole chain of them.
    Wrapped,
    /// It has a stride of its own.
    Apart,
}

#[derive(Debug)]
pub(crate) struct ExpressTable {
    /// A row has one for each terminal.
    pub(crate) strides: Vec<Stride>,
    /// For each cell of the dense table that shifts, at the same index.
    pub(crate) rows: Vec<Row>,
    /// At the index of each state, the column of the symbol that leads to it.
    pub(crate) entrances: Vec<u16>,
}

/// The offset of a row of strides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row(pub(crate) u32);

#[derive(Clone, Copy, Debug)]
#[repr(align(16))]
pub(crate) struct Stride {
    /// What the top symbol is first reduced to.
    pub(crate) wrap: Reduction,
    pub(crate) then: Move,
}

/// A `state` is the top one, and a `column` that of the rule's left side in the dense table.
///
/// With a fourth variant the compiler would jump through a table, which is predicted worse.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Move {
    Shift {
        state: State,
        row: Row,
    },
    /// `depth` is one less than the rule's length.
    Reduce {
        depth: u16,
        reduction: Reduction,
        column: u32,
    },
    /// Reduces an empty rule. Without a column it is a conflict, an error or the end.
    Open {
        column: Option<NonZeroU16>,
        reduction: Reduction,
        state: State,
    },
}

impl ExpressTable {
    /// The row of the transition between two states.
    #[inline]
    pub(crate) fn row(&self, below: State, top: State) -> Row {
        self.rows[below.0 as usize + usize::from(self.entrances[top.0 as usize])]
    }
}
