//! One automaton over bytes for all tokens of all modes.
//!
//! Where a token cannot go on and has just matched, its transition leads straight into the next
//! token, as if from the start state. So a whole text is one unbroken run, and the end of a token is
//! data in a transition, not a branch in the loop.

use bytemuck::{Pod, Zeroable};

use super::Lexing;
use super::effect::{Effect, Effects};
use super::pairs::LazyPairs;
use super::rivals::RivalTable;
use crate::runtime::marks;
use crate::runtime::tables::Array;

/// A state is the offset of its row. A row holds a [`Transition`] for each class of bytes, one for
/// the end of the text, and one whose `next` is the index of the state's [`ByteSet`], or 0.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ScannerTable {
    /// The class of each of the 256 bytes.
    pub(crate) classes: Array<u8>,
    pub(crate) class_count: u32,
    pub(crate) transitions: Array<Transition>,
    /// The bytes on which a state leads to itself. The first set is empty.
    pub(crate) loops: Array<ByteSet>,
    /// For each mode the state in which a token begins: at the start of the text, and then after
    /// each class of bytes.
    pub(crate) starts: Array<u32>,
    /// For each mode, what the end of the text matches.
    pub(crate) endings: Array<u16>,
    /// From this number on, what is matched is one of `effects`.
    pub(crate) first_effect: u16,
    pub(crate) effects: Effects,
    /// Only for contextual and ambiguous lexing.
    pub(crate) rivals: Option<RivalTable>,
    pub(crate) pairs: LazyPairs,
}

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

/// A set of ASCII bytes. Bit `h` of entry `l` stands for the byte `16 * h + l`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct ByteSet(pub(crate) [u8; 16]);

/// The state that no match goes on from. It leads to itself.
pub(crate) const DEAD: u32 = 0;
// These are the numbers of `$end` and `error`, which are never scanned.
pub(crate) const NO_MATCH: u16 = 0;
pub(crate) const SKIP: u16 = 1;

impl ScannerTable {
    /// The length of a row.
    pub(crate) fn width(&self) -> usize {
        self.class_count as usize + 2
    }

    /// The state in which a token at `position` begins.
    pub(crate) fn start(&self, mode: u32, text: &[u8], position: usize) -> u32 {
        self.starts[self.start_index(mode, text, position)]
    }

    pub(super) fn start_index(&self, mode: u32, text: &[u8], position: usize) -> usize {
        let is_first =
            position <= marks::BYTE_ORDER_MARK.len() && position <= marks::start_of(text);
        let before = if is_first { 0 } else { 1 + self.class(text[position - 1]) };
        mode as usize * (self.class_count as usize + 1) + before
    }

    /// The text without a final Ctrl-Z, unless some pattern tells that from the byte before it.
    pub(crate) fn without_end_mark<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        let is_named = || self.class(marks::END_OF_FILE) != self.class(marks::END_OF_FILE - 1);
        text.strip_suffix(&[marks::END_OF_FILE]).filter(|_| !is_named()).unwrap_or(text)
    }

    pub(crate) fn lexing(&self) -> Lexing {
        match &self.rivals {
            None => Lexing::Plain,
            Some(rivals) if rivals.is_ambiguous => Lexing::Ambiguous,
            Some(_) => Lexing::Contextual,
        }
    }

    /// The terminal of what was matched, or [`SKIP`], and its verdict.
    pub(super) fn meaning(&self, matched: u16) -> (u16, u8) {
        let effect = self.effect_of(matched).map(|index| &self.effects.entries[index]);
        effect.map_or((matched, Effect::GO_ON), |effect| (effect.token, effect.verdict))
    }

    /// The index of the effect, if what was matched is one.
    #[inline]
    pub(crate) fn effect_of(&self, matched: u16) -> Option<usize> {
        matched.checked_sub(self.first_effect).map(usize::from)
    }

    /// The transition on a byte, or on the end of the text.
    #[inline]
    pub(crate) fn transition(&self, state: u32, byte: Option<u8>) -> Transition {
        self.transitions[state as usize + self.column(byte)]
    }

    #[inline]
    pub(super) fn column(&self, byte: Option<u8>) -> usize {
        #[cfg(test)]
        super::steps::add(1);
        byte.map_or(self.class_count as usize, |byte| self.class(byte))
    }

    #[inline]
    pub(super) fn loop_of(&self, state: u32) -> Option<&ByteSet> {
        let index = self.transitions[(state + self.class_count) as usize + 1].next;
        (index != 0).then(|| &self.loops[index as usize])
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.classes.size_in_bytes()
            + self.transitions.size_in_bytes()
            + self.loops.size_in_bytes()
            + self.starts.size_in_bytes()
            + self.endings.size_in_bytes()
            + self.effects.size_in_bytes()
            + self.rivals.as_ref().map_or(0, RivalTable::size_in_bytes)
    }

    #[inline]
    fn class(&self, byte: u8) -> usize {
        usize::from(self.classes[usize::from(byte)])
    }
}

impl ByteSet {
    #[inline]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        byte.is_ascii() && self.0[usize::from(byte % 16)] >> (byte / 16) & 1 != 0
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        for byte in bytes.into_iter().filter(u8::is_ascii) {
            set.0[usize::from(byte % 16)] |= 1 << (byte / 16);
        }
        set
    }
}
