//! Folds the start of the next token into the transitions that end one.

use super::product::{Arrow, Dfa};
use crate::build::interner::Interner;
use crate::runtime::scanner::ScannerTable;
use crate::runtime::scanner::table::{ByteSet, DEAD, NO_MATCH, SKIP, Transition};

pub(super) fn fold(dfa: &Dfa) -> ScannerTable {
    let stride = dfa.class_count as u32 + 2;
    let looks_behind = dfa.starts.iter().any(|&start| start != dfa.starts[0]);
    let starts = if looks_behind { &dfa.starts[..] } else { &dfa.starts[..1] };
    let mut loops = Interner::default();
    loops.intern(&[ByteSet::default()]);
    let mut transitions = Vec::new();
    for state in 0..dfa.state_count() {
        let arrows = dfa.row(state).iter().zip(dfa.row(dfa.starts[0]));
        transitions.extend(arrows.map(|(&arrow, &afresh)| transition(arrow, afresh, stride)));
        let next = loops.intern(&[self_loop(dfa, state)]);
        transitions.push(Transition { next, ..Transition::default() });
    }
    ScannerTable {
        classes: dfa.classes.clone().into(),
        class_count: dfa.class_count as u32,
        transitions: transitions.into(),
        loops: loops.slices().values().to_vec().into(),
        starts: starts.iter().map(|start| start * stride).collect(),
    }
}

/// `afresh` is the start state's arrow on the same class.
fn transition(arrow: Arrow, afresh: Arrow, stride: u32) -> Transition {
    let ends_match = arrow.next == DEAD && arrow.matched != NO_MATCH;
    Transition {
        next: if ends_match { afresh.next } else { arrow.next } * stride,
        matched: arrow.matched,
        ends_match: ends_match.into(),
        ends_token: (ends_match && arrow.matched != SKIP).into(),
    }
}

fn self_loop(dfa: &Dfa, state: u32) -> ByteSet {
    let row = dfa.row(state);
    let stays = |&byte: &u8| row[usize::from(dfa.classes[usize::from(byte)])].next == state;
    (0..=u8::MAX).filter(|_| state != DEAD).filter(stays).collect()
}
