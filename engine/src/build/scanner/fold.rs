//! Folds the start of the next token into the transitions that end one.
//!
//! Where the next token starts depends on the mode, and on the byte before it if a pattern looks
//! behind. A folded state knows both, so one state of the automaton may give several.

use super::limit::Limit;
use super::product::{Arrow, Dfa};
use crate::build::BuildError;
use crate::build::interner::Interner;
use crate::runtime::scanner::byte_set::ByteSet;
use crate::runtime::scanner::table::{DEAD, NO_MATCH, Transition};

/// The parts of a [`ScannerTable`](crate::runtime::scanner::ScannerTable) of the same names.
pub(super) struct Folded {
    pub(super) transitions: Vec<Transition>,
    pub(super) loops: Vec<ByteSet>,
    pub(super) starts: Vec<u32>,
}

pub(super) fn fold(dfa: &Dfa, first_effect: u16, limit: Limit) -> Result<Folded, BuildError> {
    let mut folder = Folder::new(dfa, first_effect);
    let mut starts = Vec::new();
    for mode in 0..dfa.mode_count() {
        for before in 0..=dfa.class_count {
            starts.push(folder.state(dfa.start(mode, before), mode, before));
        }
    }
    let mut loops = Interner::default();
    loops.intern(&[ByteSet::default()]);
    let mut transitions = Vec::new();
    let mut state = 0;
    while (state as usize) < folder.states.len() {
        let offset = transitions.len();
        transitions.extend((0..=dfa.class_count).map(|class| folder.transition(state, class)));
        let next = loops.intern(&[self_loop(dfa, &transitions[offset..], offset as u32)]);
        transitions.push(Transition { next, ..Transition::default() });
        limit.check(size_of_val(&transitions[..]))?;
        state += 1;
    }
    Ok(Folded { transitions, loops: loops.slices().values().to_vec(), starts })
}

struct Folder<'d> {
    dfa: &'d Dfa,
    first_effect: u16,
    /// For each state of the automaton, whether the fast loop can end a match in it.
    can_end: Vec<bool>,
    /// Each a state of the automaton, a mode, and the start of a token that would begin here.
    states: Interner<u32>,
}

impl<'d> Folder<'d> {
    fn new(dfa: &'d Dfa, first_effect: u16) -> Self {
        let can_end = |state| dfa.row(state).iter().any(|&arrow| ends_plainly(arrow, first_effect));
        let mut states = Interner::default();
        states.intern(&[DEAD, 0, DEAD]);
        Self { dfa, first_effect, can_end: (0..dfa.state_count()).map(can_end).collect(), states }
    }

    /// The offset of a folded state's row. `before` is as in [`Dfa::start`].
    fn state(&mut self, state: u32, mode: u32, before: usize) -> u32 {
        if state == DEAD {
            return DEAD;
        }
        let start = if self.can_end[state as usize] { self.dfa.start(mode, before) } else { DEAD };
        self.states.intern(&[state, mode, start]) * (self.dfa.class_count as u32 + 2)
    }

    fn transition(&mut self, folded: u32, class: usize) -> Transition {
        let [state, mode, start] = [0, 1, 2].map(|part| self.states[folded][part]);
        let (arrow, afresh) = (self.dfa.row(state)[class], self.dfa.row(start)[class]);
        // The second test also keeps empty matches out of the fast loop.
        let ends_match = ends_plainly(arrow, self.first_effect) && afresh.next != DEAD;
        Transition {
            next: self.state(if ends_match { afresh.next } else { arrow.next }, mode, 1 + class),
            matched: arrow.matched,
            ended: if ends_match { arrow.matched } else { NO_MATCH },
        }
    }
}

/// Whether the longest match ends before this arrow, and has no effect.
fn ends_plainly(arrow: Arrow, first_effect: u16) -> bool {
    arrow.next == DEAD && arrow.matched != NO_MATCH && arrow.matched < first_effect
}

fn self_loop(dfa: &Dfa, row: &[Transition], state: u32) -> ByteSet {
    let stays = |&byte: &u8| {
        let transition = row[usize::from(dfa.classes[usize::from(byte)])];
        transition.next == state && transition.ended == NO_MATCH
    };
    (0..=u8::MAX).filter(|_| state != DEAD).filter(stays).collect()
}
