//! Sets of characters, for patterns that were written for bytes but run on UTF-8.
//!
//! A set with every byte from `\200` up means "anything beyond ASCII", and takes such a character
//! whole. A set with only some of them spells out UTF-8 by hand, and keeps to single bytes.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// What ends a line in JFlex.
pub(super) const LINE_BREAKS: &str = "\n\x0b\x0c\r\u{85}\u{2028}\u{2029}";

#[derive(Clone)]
pub(super) struct Set {
    characters: ClassUnicode,
    /// Bit `i` stands for the byte `128 + i`.
    bytes: u128,
}

pub(in super::super) fn any_character() -> Hir {
    Set::default().negated().into_hir()
}

/// The characters that a pattern matches, if each of its matches is one character.
pub(in super::super) fn single_characters(hir: &Hir) -> Option<ClassUnicode> {
    let (mut all, mut pending) = (ClassUnicode::empty(), vec![hir]);
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Alternation(branches) => pending.extend(branches),
            HirKind::Class(Class::Unicode(class)) => all.union(class),
            HirKind::Class(Class::Bytes(class)) => all.union(&class.to_unicode_class()?),
            HirKind::Literal(literal) => {
                let only: char = str::from_utf8(&literal.0).ok()?.parse().ok()?;
                all.union(&range(only, only));
            }
            _ => return None,
        }
    }
    Some(all)
}

/// JFlex's `\R`.
pub(super) fn line_break() -> Hir {
    Hir::alternation(vec![Hir::literal(*b"\r\n"), Set::of(LINE_BREAKS).into_hir()])
}

pub(super) fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

impl Set {
    pub(super) fn of(characters: &str) -> Self {
        ClassUnicode::new(characters.chars().map(|it| ClassUnicodeRange::new(it, it))).into()
    }

    /// A set in the notation of regex-syntax.
    pub(super) fn parse(class: &str) -> Option<Self> {
        single_characters(&regex_syntax::parse(class).ok()?).map(Self::from)
    }

    /// Leaves out the surrogates.
    pub(super) fn code_points(first: u32, last: u32) -> Self {
        let first = char::from_u32(first).unwrap_or('\u{e000}');
        let last = char::from_u32(last).unwrap_or('\u{d7ff}');
        if first <= last { range(first, last).into() } else { Self::default() }
    }

    pub(super) fn bytes(first: u32, last: u32) -> Self {
        let bytes = (first.max(128)..=last.min(255)).map(|byte| 1_u128 << (byte - 128)).sum();
        Self { bytes, ..Self::code_points(first, last.min(127)) }
    }

    pub(super) fn size(&self) -> usize {
        self.characters.ranges().len()
    }

    pub(super) fn union(mut self, other: Self) -> Self {
        self.characters.union(&other.characters);
        self.bytes |= other.bytes;
        if self.bytes == u128::MAX {
            self.characters.union(&beyond_ascii());
            self.bytes = 0;
        }
        self
    }

    pub(super) fn negated(self) -> Self {
        let Self { mut characters, mut bytes } = Self::default().union(self);
        if bytes != 0 {
            characters.union(&beyond_ascii());
            bytes = !bytes;
        }
        characters.negate();
        Self { characters, bytes }
    }

    pub(super) fn difference(self, other: Self) -> Self {
        self.negated().union(other).negated()
    }

    pub(super) fn in_both_cases(mut self, is_ascii_only: bool) -> Self {
        let mut folded = self.characters.clone();
        let scope = range('\0', if is_ascii_only { '\x7f' } else { char::MAX });
        folded.intersect(&scope);
        folded.case_fold_simple();
        folded.intersect(&scope);
        self.characters.union(&folded);
        self
    }

    pub(super) fn into_hir(self) -> Hir {
        let Self { characters, bytes } = Self::default().union(self);
        let characters = Hir::class(Class::Unicode(characters));
        if bytes == 0 {
            return characters;
        }
        let members = (128..=255_u8).filter(|byte| bytes >> (byte - 128) & 1 != 0);
        let bytes = ClassBytes::new(members.map(|byte| ClassBytesRange::new(byte, byte)));
        Hir::alternation(vec![characters, Hir::class(Class::Bytes(bytes))])
    }
}

fn beyond_ascii() -> ClassUnicode {
    range('\u{80}', char::MAX)
}

impl Default for Set {
    fn default() -> Self {
        ClassUnicode::empty().into()
    }
}

impl From<ClassUnicode> for Set {
    fn from(characters: ClassUnicode) -> Self {
        Self { characters, bytes: 0 }
    }
}
