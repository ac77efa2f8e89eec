//! One automaton over bytes for all tokens of all modes.
//!
//! Where a token cannot go on and has just matched, its transition leads straight into the next
//! token, as if from the start state. So a whole text is one unbroken run, and the end of a token is
//! data in a transition, not a branch in the loop.

use super::Lexing;
use super::aids::Aids;
use super::byte_set::ByteSet;
use super::effect::{Effect, Effects};
use super::gait::Singles;
pub(crate) use super::transition::{DEAD, NO_MATCH, SKIP, Transition};
use crate::runtime::array::{Array, Lists};
use crate::runtime::derived::Derived;
use crate::runtime::{TerminalId, marks};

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
    pub(crate) aids: Derived<Aids>,
}

impl ScannerTable {
    /// The length of a row.
    pub(crate) fn width(&self) -> usize {
        self.class_count as usize + 2
    }

    #[inline]
    pub(super) fn singles(&self) -> Singles<'_> {
        let classes = self.classes.first_chunk().expect("each byte has a class");
        Singles { classes, transitions: &self.transitions, class_count: self.class_count }
    }

    /// `None` if they are not there yet, and do not pay now.
    #[inline]
    pub(super) fn aids(&self, pays: bool) -> Option<&Aids> {
        self.aids.get(pays, || Aids::new(self.singles(), |state| self.loop_of(state)))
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

/// An automaton in which no priority is settled. It has the classes of its [`ScannerTable`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RivalTable {
    /// Otherwise the lexing is contextual.
    pub(crate) is_ambiguous: bool,
    /// A state is the offset of its row, which has an entry for each class and one for the end of
    /// the text. `matched` is the index of one of `lists`, and no transition ends a match.
    pub(crate) transitions: Array<Transition>,
    /// As in the [`ScannerTable`].
    pub(crate) starts: Array<u32>,
    /// The token rules that match one text, in rising order. The first list is empty.
    pub(crate) lists: Lists<u32>,
    /// For each token rule what it matches: skipped text, a terminal or an effect.
    pub(crate) outcomes: Array<u16>,
    /// The terminals before which precedence may have taken a reduction away, in rising order.
    pub(crate) ranked: Array<TerminalId>,
}

impl RivalTable {
    fn size_in_bytes(&self) -> usize {
        self.transitions.size_in_bytes()
            + self.starts.size_in_bytes()
            + self.lists.size_in_bytes()
            + self.outcomes.size_in_bytes()
            + self.ranked.size_in_bytes()
    }
}
