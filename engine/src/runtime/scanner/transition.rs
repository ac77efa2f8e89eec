//! One entry of the scanner's automaton.

use bytemuck::{Pod, Zeroable};

/// What a state does on a class of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Transition {
    pub(crate) next: u32,
    /// What the text before this byte matches: [`NO_MATCH`], [`SKIP`], a terminal or an effect.
    pub(crate) matched: u16,
    /// The same if that match is the longest and has no effect, and `next` is within the token after
    /// it. Otherwise [`NO_MATCH`].
    pub(crate) ended: u16,
}

/// The state that no match goes on from. It leads to itself.
pub(crate) const DEAD: u32 = 0;
// These are the numbers of `$end` and `error`, which are never scanned.
pub(crate) const NO_MATCH: u16 = 0;
pub(crate) const SKIP: u16 = 1;
