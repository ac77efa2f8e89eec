//! Finds where a token ends within a match that includes its trailing context.
//!
//! The automaton tells only where the whole ends. That is enough if one of the two parts has a
//! fixed length, or if the characters on one side of the seam never occur on the other.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use super::set::range;
use crate::grammar::lexicon::Cut;
use crate::runtime::scanner::byte_set::ByteSet;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    First,
    Last,
    Anywhere,
}

pub(super) fn cut(token: &Hir, trail: &Hir) -> Option<Cut> {
    match (length(token), length(trail)) {
        (_, Some(0)) => Some(Cut::Whole),
        (_, Some(length)) => Some(Cut::Drop(length)),
        (Some(length), _) => Some(Cut::Keep(length)),
        _ => (marks(trail, Place::First, token).map(Cut::Before))
            .or_else(|| marks(token, Place::Last, trail).map(Cut::After)),
    }
}

/// The number of characters, if every match has the same.
fn length(hir: &Hir) -> Option<u32> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(0),
        HirKind::Literal(literal) => Some(str::from_utf8(&literal.0).ok()?.chars().count() as u32),
        HirKind::Class(class) => class.is_utf8().then_some(1),
        HirKind::Capture(capture) => length(&capture.sub),
        HirKind::Repetition(it) => {
            length(&it.sub)?.checked_mul(it.max.filter(|&max| max == it.min)?)
        }
        HirKind::Concat(parts) => parts.iter().try_fold(0, |sum, it| length(it)?.checked_add(sum)),
        HirKind::Alternation(branches) => {
            branches.iter().map(length).reduce(|one, other| one.filter(|_| one == other))?
        }
    }
}

/// The characters at one end of `part`, if they are ASCII and `other` holds none of them.
fn marks(part: &Hir, end: Place, other: &Hir) -> Option<ByteSet> {
    let (marks, mut shared) = (characters(part, end), characters(other, Place::Anywhere));
    shared.intersect(&marks);
    let bytes = marks.iter().flat_map(|range| range.start() as u8..=range.end() as u8);
    (marks.is_ascii() && shared.ranges().is_empty()).then(|| bytes.collect())
}

/// What can stand at a place in a match. A byte counts as the character of its number.
fn characters(hir: &Hir, place: Place) -> ClassUnicode {
    let (mut all, mut pending) = (ClassUnicode::empty(), vec![hir]);
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Literal(literal) => {
                let bytes = at_place(&literal.0, place, |_| true);
                bytes.iter().for_each(|&byte| all.union(&range(byte.into(), byte.into())));
            }
            HirKind::Class(Class::Unicode(class)) => all.union(class),
            HirKind::Class(Class::Bytes(class)) => {
                class.iter().for_each(|it| all.union(&range(it.start().into(), it.end().into())));
            }
            HirKind::Concat(parts) => {
                pending
                    .extend(at_place(parts, place, |it| it.properties().minimum_len() != Some(0)));
            }
            other => pending.extend(other.subs()),
        }
    }
    all
}

/// The parts of a sequence from one end up to the first that cannot be empty.
fn at_place<T>(parts: &[T], place: Place, is_solid: impl Fn(&T) -> bool) -> &[T] {
    match place {
        Place::First => parts.iter().position(is_solid).map_or(parts, |first| &parts[..=first]),
        Place::Last => parts.iter().rposition(is_solid).map_or(parts, |last| &parts[last..]),
        Place::Anywhere => parts,
    }
}
