//! A conflict of the LALR(1) automaton, as seen from a core on the way to it.

use smallvec::SmallVec;

use crate::build::resolve::{Verdict, verdict};
use crate::grammar::Precedence;

/// Says which lookaheads of a core's kernel bring which reductions into one conflict further on.
///
/// It does not say which conflict: two that look alike from here call for the same splits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) terminal: usize,
    pub(super) has_shift: bool,
    /// One for each reduction in the conflict, in the order of their rules.
    pub(super) contributions: SmallVec<[Contribution; 1]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Contribution {
    pub(super) stance: Stance,
    pub(super) cause: Cause,
}

/// What brings a reduction into the conflict.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    Always,
    /// One of these kernel items has the terminal as a lookahead. Sorted.
    Items(SmallVec<[u32; 4]>),
}

/// How a reduction fares against the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stance {
    Loses,
    /// It stays, and counts only if another reduction removes the shift.
    Waits,
    /// It removes the shift, or there is none.
    Wins,
    /// It makes the terminal an error.
    Forbids,
}

/// The action that the `lr` driver takes in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    /// The index of its contribution.
    Reduction(usize),
    Error,
}

impl Stance {
    pub(super) fn against_shift(rule: Option<Precedence>, terminal: Precedence) -> Self {
        match verdict(rule, Some(terminal)) {
            Some(Verdict::Shift) => Self::Loses,
            Some(Verdict::Error) => Self::Forbids,
            None if rule.is_none() => Self::Waits,
            // A tie under `%precedence` goes to the shift. To count it here costs a split that is
            // not needed, as it does in Bison.
            Some(Verdict::Reduce) | None => Self::Wins,
        }
    }
}

impl Annotation {
    /// The winner, given which kernel items have the terminal. `None` if no action takes part.
    #[inline]
    pub(super) fn winner(&self, has_terminal: impl Fn(u32) -> bool) -> Option<Winner> {
        let mut earliest = None;
        for (index, contribution) in self.taking_part(has_terminal) {
            let earliest = *earliest.get_or_insert(index);
            match contribution.stance {
                Stance::Forbids => return Some(Winner::Error),
                Stance::Wins => return Some(Winner::Reduction(earliest)),
                Stance::Waits | Stance::Loses => {}
            }
        }
        self.has_shift.then_some(Winner::Shift)
    }

    /// Whether the winner is the same however the core is split. It may say no in doubt.
    pub(super) fn is_split_stable(&self) -> bool {
        let mut earliest_is_sure = None;
        let mut may_lose_shift = false;
        for (_, contribution) in self.taking_part(|_| true) {
            let is_sure = contribution.cause == Cause::Always;
            let earliest_is_sure = *earliest_is_sure.get_or_insert(is_sure);
            match contribution.stance {
                Stance::Forbids => return is_sure && !may_lose_shift,
                Stance::Wins if is_sure || !earliest_is_sure => return earliest_is_sure,
                Stance::Wins => may_lose_shift = true,
                Stance::Waits | Stance::Loses => {}
            }
        }
        !may_lose_shift
    }

    /// The kernel items whose lookaheads matter.
    pub(super) fn items(&self) -> impl Iterator<Item = u32> {
        let items = self.contributions.iter().flat_map(|contribution| match &contribution.cause {
            Cause::Always => &[][..],
            Cause::Items(items) => items,
        });
        items.copied()
    }

    #[inline]
    fn taking_part(
        &self,
        has_terminal: impl Fn(u32) -> bool,
    ) -> impl Iterator<Item = (usize, &Contribution)> {
        self.contributions.iter().enumerate().filter(move |(_, contribution)| {
            contribution.stance != Stance::Loses
                && match &contribution.cause {
                    Cause::Always => true,
                    Cause::Items(items) => items.iter().any(|&item| has_terminal(item)),
                }
        })
    }
}
