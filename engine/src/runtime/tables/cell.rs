//! One entry of the ACTION and GOTO tables, in 32 bits.
//!
//! The top three bits are the kind. A shift is kind 0, so its cell is its target state as it
//! stands, and the commonest step needs no decoding.

use core::hash::{Hash, Hasher};

use bytemuck::{Pod, Zeroable};

use crate::runtime::RuleId;

/// A state as a [`Layout`](super::Layout) numbers it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct State(pub(crate) u32);

/// A packed [`Action`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Cell(u32);

impl Hash for Cell {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }

    /// A derived one would take a page cell by cell.
    #[inline]
    fn hash_slice<H: Hasher>(cells: &[Self], hasher: &mut H) {
        hasher.write(bytemuck::cast_slice(cells));
    }
}

/// What a state does on a symbol. On a nonterminal it is one of the first two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Shift(State),
    /// Shifts into a state that can only reduce this rule. Such a state has no row.
    ShiftReduce(RuleId),
    Reduce(RuleId),
    /// Reduces several unit rules, which the [`Layout`](super::Layout) lists under this key.
    Chain(u32),
    /// Several actions, listed at this index: a shift first, then reductions by rule.
    Conflict(u32),
    Accept,
    Error,
}

/// A run of unit rules that is reduced in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct ChainId(pub(crate) u32);

impl ChainId {
    const HIDDEN: u32 = 1 << 29;

    pub(crate) fn new(index: u32, is_hidden: bool) -> Self {
        Self(index + u32::from(is_hidden) * Self::HIDDEN)
    }

    /// Where its rules are listed.
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        (self.0 % Self::HIDDEN) as usize
    }

    /// Whether its rules leave no node.
    #[inline(always)]
    pub(crate) fn is_hidden(self) -> bool {
        self.0 >= Self::HIDDEN
    }
}

/// A rule or a chain as a sink is told of it, or nothing if that is hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reduction(pub(crate) u32);

impl Reduction {
    pub(crate) const HIDDEN: Self = Self(0);
    /// The kind is in the top two bits.
    pub(crate) const KIND: u32 = 1 << 30;

    #[inline(always)]
    pub(crate) fn of_rule(rule: RuleId) -> Self {
        Self(Self::KIND | rule.0)
    }

    #[inline(always)]
    pub(crate) fn of_chain(chain: ChainId) -> Self {
        if chain.is_hidden() { Self::HIDDEN } else { Self((2 * Self::KIND) | chain.0) }
    }

    #[inline(always)]
    pub(crate) fn is_hidden(self) -> bool {
        self == Self::HIDDEN
    }

    /// For one that is no chain.
    #[inline(always)]
    pub(crate) fn rule(self) -> RuleId {
        RuleId(self.0 % Self::KIND)
    }
}

impl Cell {
    pub(crate) const ERROR: Self = Self::new(Action::Error);
    /// An error that `%nonassoc` has made. Only recovery tells it from any other.
    pub(crate) const FORBIDDEN: Self = Self(6 * Self::PAYLOAD_LIMIT);
    /// Every state, rule and index in a cell is below this.
    pub(crate) const PAYLOAD_LIMIT: u32 = 1 << 29;

    pub(crate) const fn new(action: Action) -> Self {
        let (kind, payload) = match action {
            Action::Shift(state) => (0, state.0),
            Action::ShiftReduce(rule) => (1, rule.0),
            Action::Reduce(rule) => (2, rule.0),
            Action::Chain(key) => (3, key),
            Action::Conflict(index) => (4, index),
            Action::Accept => (5, 0),
            Action::Error => (7, 0),
        };
        Self(kind * Self::PAYLOAD_LIMIT + payload)
    }

    #[inline(always)]
    pub(crate) fn action(self) -> Action {
        let payload = self.payload();
        match self.0 / Self::PAYLOAD_LIMIT {
            0 => Action::Shift(State(self.0)),
            1 => Action::ShiftReduce(RuleId(payload)),
            2 => Action::Reduce(RuleId(payload)),
            3 => Action::Chain(payload),
            4 => Action::Conflict(payload),
            5 => Action::Accept,
            _ => Action::Error,
        }
    }

    /// The state, rule or index that it holds.
    #[inline(always)]
    pub(crate) fn payload(self) -> u32 {
        self.0 % Self::PAYLOAD_LIMIT
    }

    /// Whether it is a shift of either kind.
    #[inline(always)]
    pub(crate) fn shifts(self) -> bool {
        self.0 < 2 * Self::PAYLOAD_LIMIT
    }

    /// Whether it is [`Action::Reduce`] or [`Action::Chain`].
    #[inline(always)]
    pub(crate) fn reduces(self) -> bool {
        (2 * Self::PAYLOAD_LIMIT..4 * Self::PAYLOAD_LIMIT).contains(&self.0)
    }

    /// Where a shift of either kind leads.
    #[inline(always)]
    pub(crate) fn target(self) -> Target {
        if self.0 < Self::PAYLOAD_LIMIT {
            Target::State(State(self.0))
        } else {
            Target::Reduce(RuleId(self.payload()))
        }
    }
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    State(State),
    /// A state without a row, which reduces this rule whatever follows. The rule is not empty.
    Reduce(RuleId),
}

impl Target {
    pub(crate) fn state(self) -> Option<State> {
        if let Self::State(state) = self { Some(state) } else { None }
    }
}
