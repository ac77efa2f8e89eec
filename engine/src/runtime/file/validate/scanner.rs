//! Checks that the scanner gives known terminals, and cuts a text only between its characters.
//!
//! Spans rise and the scan ends whatever the table says, as the scanner never moves backwards and
//! counts its empty matches.

use alloc::vec;
use alloc::vec::Vec;

use crate::runtime::file::error::{Checked, ensure};
use crate::runtime::scanner::ScannerTable;
use crate::runtime::scanner::effect::{Change, Effect, Effects};
use crate::runtime::scanner::table::{NO_MATCH, RivalTable, SKIP, Transition};

pub(super) fn check(table: &ScannerTable, terminal_count: usize) -> Checked {
    check_sizes(table, terminal_count)?;
    check_effects(table)?;
    check_rows(table)?;
    check_boundaries(table, &table.starts, &table.transitions)?;
    table.rivals.iter().try_for_each(|rivals| check_rivals(table, rivals))
}

fn check_sizes(table: &ScannerTable, terminal_count: usize) -> Checked {
    let ScannerTable { classes, class_count, transitions, starts, endings, .. } = table;
    let sizes_fit = classes.len() == 256
        && *class_count <= 256
        && classes.iter().all(|&class| u32::from(class) < *class_count)
        && transitions.len().is_multiple_of(table.width())
        && !endings.is_empty()
        && endings.len().checked_mul(*class_count as usize + 1) == Some(starts.len())
        && usize::from(table.first_effect) == terminal_count;
    ensure(sizes_fit, "the parts of its scanner do not fit each other")
}

fn check_effects(table: &ScannerTable) -> Checked {
    let Effects { entries, changes, messages } = &table.effects;
    let is_known = |effect: &Effect| {
        effect.token < table.first_effect
            && effect.verdict <= Effect::CLOSE
            && effect.cut <= Effect::AFTER
    };
    let has_mode = |change: &Change| {
        change.kind <= Change::POP && (change.mode as usize) < table.endings.len()
    };
    let are_sound = changes.len() == entries.len()
        && messages.len() == entries.len()
        && entries.iter().all(is_known)
        && changes.values().iter().all(has_mode);
    ensure(are_sound, "an effect of its scanner is out of range")
}

fn check_rows(table: &ScannerTable) -> Checked {
    let (stride, transitions) = (table.width(), &table.transitions);
    let is_state =
        |state: u32| state.is_multiple_of(stride as u32) && (state as usize) < transitions.len();
    let is_sound = |&Transition { next, matched, ended }: &Transition| {
        let may_end = (SKIP..table.first_effect).contains(&matched);
        is_state(next)
            && is_match(table, matched)
            && (ended == NO_MATCH || (may_end && ended == matched))
    };
    let row_is_sound = |row: &[Transition]| {
        let (last, row) = (row[stride - 1], &row[..stride - 1]);
        (last.next as usize) < table.loops.len() && row.iter().all(is_sound)
    };
    let are_sound = table.starts.iter().all(|&state| is_state(state))
        && table.endings.iter().all(|&matched| is_match(table, matched))
        && transitions.chunks(stride).all(row_is_sound);
    ensure(are_sound, "a transition of its scanner is out of range")?;
    let stays_dead = transitions[..stride].iter().all(|&it| it == Transition::default());
    ensure(stays_dead, "its scanner goes on after it has died")
}

fn is_match(table: &ScannerTable, matched: u16) -> bool {
    table.effect_of(matched).is_none_or(|effect| effect < table.effects.entries.len())
}

fn check_rivals(table: &ScannerTable, rivals: &RivalTable) -> Checked {
    let RivalTable { transitions, starts, lists, outcomes, ranked, .. } = rivals;
    let width = table.class_count + 1;
    let is_state = |state: u32| state.is_multiple_of(width) && (state as usize) < transitions.len();
    let are_sound = transitions.len().is_multiple_of(width as usize)
        && starts.len() == table.starts.len()
        && starts.iter().all(|&state| is_state(state))
        && transitions.iter().all(|it| is_state(it.next) && usize::from(it.matched) < lists.len())
        && lists.values().iter().all(|&rule| (rule as usize) < outcomes.len())
        && outcomes.iter().all(|&matched| is_match(table, matched))
        && ranked.is_sorted();
    ensure(are_sound, "a rival match of its scanner is out of range")?;
    check_boundaries(table, starts, transitions)
}

/// Follows an automaton together with how many bytes the current character still lacks.
fn check_boundaries(table: &ScannerTable, starts: &[u32], transitions: &[Transition]) -> Checked {
    let steps = [0, 1, 2, 3].map(|lacking| steps(table, lacking));
    // For each state, a bit for each number of lacking bytes that it has been reached with.
    let mut seen = vec![0_u8; transitions.len()];
    let mut is_new = |state: u32, lacking: u8| {
        let before = seen[state as usize];
        seen[state as usize] |= 1 << lacking;
        before >> lacking & 1 == 0
    };
    let starts = starts.iter().map(|&state| (state, 0));
    let mut pending: Vec<_> = starts.filter(|&(state, _)| is_new(state, 0)).collect();
    while let Some((state, lacking)) = pending.pop() {
        for &(class, then_lacking) in &steps[usize::from(lacking)] {
            let Transition { next, matched, .. } = transitions[state as usize + class];
            ensure(lacking == 0 || matched == NO_MATCH, "a token could end within a character")?;
            if is_new(next, then_lacking) {
                pending.push((next, then_lacking));
            }
        }
    }
    Ok(())
}

/// Each class of bytes that UTF-8 allows next, with how many bytes are lacking after it.
fn steps(table: &ScannerTable, lacking: u8) -> Vec<(usize, u8)> {
    let step = |byte: u8| {
        let then_lacking = match (lacking, byte) {
            (0, ..=0x7f) => 0,
            (0, 0xc2..=0xf4) => byte.leading_ones() as u8 - 1,
            (1.., 0x80..=0xbf) => lacking - 1,
            _ => return None,
        };
        Some((usize::from(table.classes[usize::from(byte)]), then_lacking))
    };
    let mut steps: Vec<_> = (0..=u8::MAX).filter_map(step).collect();
    steps.sort_unstable();
    steps.dedup();
    steps
}
