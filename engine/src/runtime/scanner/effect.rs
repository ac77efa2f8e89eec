//! What a match does beyond giving one token or none. Such matches are kept out of the fast loop.

use bytemuck::{Pod, Zeroable};

use super::byte_set::ByteSet;
use crate::runtime::Span;
use crate::runtime::array::{Array, Lists};
use crate::runtime::error::Fault;

/// Three columns, each with one entry for each effect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Effects {
    pub(crate) entries: Array<Effect>,
    pub(crate) changes: Lists<Change>,
    /// For one that rejects or refuses, the words of the error. Without any, no token matches.
    /// For one that closes, the name of the mode.
    pub(crate) messages: Lists<u8>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Effect {
    /// A terminal, or [`SKIP`](super::table::SKIP).
    pub(crate) token: u16,
    pub(crate) verdict: u8,
    /// How the token is told from the trailing context that was matched with it.
    pub(crate) cut: u8,
    pub(crate) cut_length: u32,
    pub(crate) cut_bytes: ByteSet,
}

/// A step on the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Change {
    pub(crate) kind: u32,
    pub(crate) mode: u32,
}

impl Effects {
    /// The fault that an effect finds with the match at `span`, if any. `opener` is the text that
    /// made the last push, and `unknown` the fault for text that is no token.
    pub(super) fn fault(
        &self,
        index: usize,
        span: Span,
        opener: Option<Span>,
        unknown: impl FnOnce() -> Fault,
    ) -> Option<Fault> {
        match self.entries[index].verdict {
            Effect::REJECT if self.messages[index].is_empty() => Some(unknown()),
            Effect::REJECT => Some(Fault::Rejected(index, span)),
            Effect::REFUSE => Some(Fault::Refused(index, span)),
            Effect::CLOSE => opener.map(|opener| Fault::Unclosed(index, opener)),
            _ => None,
        }
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        self.entries.size_in_bytes() + self.changes.size_in_bytes() + self.messages.size_in_bytes()
    }
}

impl Effect {
    pub(crate) const GO_ON: u8 = 0;
    /// The input ends here.
    pub(crate) const STOP: u8 = 1;
    /// The input is at fault.
    pub(crate) const REJECT: u8 = 2;
    /// What the rule does is not known.
    pub(crate) const REFUSE: u8 = 3;
    /// The input is at fault if a mode is still pushed.
    pub(crate) const CLOSE: u8 = 4;

    pub(crate) const WHOLE: u8 = 0;
    /// The token is the first `cut_length` characters.
    pub(crate) const KEEP: u8 = 1;
    /// The context is the last `cut_length` characters.
    pub(crate) const DROP: u8 = 2;
    /// The context begins with the first of `cut_bytes`.
    pub(crate) const BEFORE: u8 = 3;
    /// The token ends with the last of `cut_bytes`.
    pub(crate) const AFTER: u8 = 4;

    /// How many bytes of a match are the token's.
    pub(crate) fn token_length(&self, matched: &[u8]) -> usize {
        let (whole, count) = (matched.len(), self.cut_length as usize);
        let mut characters = (0..=whole).filter(|&at| at == whole || !continues(matched[at]));
        let is_mark = |&byte: &u8| self.cut_bytes.contains(byte);
        match self.cut {
            Self::KEEP => characters.nth(count).unwrap_or(whole),
            Self::DROP => characters.nth_back(count).unwrap_or(0),
            Self::BEFORE => matched.iter().position(is_mark).unwrap_or(whole),
            Self::AFTER => matched.iter().rposition(is_mark).map_or(0, |last| last + 1),
            _ => whole,
        }
    }
}

impl Change {
    pub(crate) const SWITCH: u32 = 0;
    pub(crate) const PUSH: u32 = 1;
    pub(crate) const POP: u32 = 2;
}

/// Whether a byte of UTF-8 is not the first of its character.
pub(crate) fn continues(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}
