//! Lets patterns that know only LF take CRLF and a lone CR as well.
//!
//! The patterns change and the input does not, so a parse pays nothing, and spans and texts stay
//! those of the file. A lexicon that speaks of CR apart from LF has made its own arrangements.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look,
};

use super::lexicon::{Cut, Lexicon};

/// The byte after CR. A class that has both, such as `[^\n]`, has CR only by the way.
const BYSTANDER: u8 = 0x0e;

/// What the patterns say of line ends.
#[derive(Default)]
struct Mentions {
    matches_lf: bool,
    lf_apart: bool,
    cr_apart: bool,
}

pub(super) fn widen(mut lexicon: Lexicon) -> Lexicon {
    let mentions = Mentions::of(&lexicon);
    if !mentions.matches_lf || !mentions.lf_apart || mentions.cr_apart {
        return lexicon;
    }
    for rule in &mut lexicon.rules {
        // A cut counts characters, so there a line end must stay one.
        rule.pattern = rewrite(&rule.pattern, rule.cut != Cut::Whole);
        if let Cut::Before(set) | Cut::After(set) = &mut rule.cut {
            let has = |byte| set.contains(if byte == b'\r' { b'\n' } else { byte });
            *set = (0..=u8::MAX).filter(|&byte| has(byte)).collect();
        }
    }
    lexicon
}

/// Whether `pattern` is that of the literal `text`, widened or not.
pub(crate) fn is_literal(pattern: &Hir, text: &str) -> bool {
    let literal = Hir::literal(text.as_bytes());
    *pattern == literal || *pattern == rewrite(&literal, false)
}

impl Mentions {
    fn of(lexicon: &Lexicon) -> Self {
        let mut mentions = Self::default();
        let mut unseen: Vec<_> = lexicon.rules.iter().map(|rule| &rule.pattern).collect();
        while let Some(hir) = unseen.pop() {
            match hir.kind() {
                HirKind::Literal(literal) => {
                    literal.0.iter().for_each(|&byte| mentions.note(byte == b'\n', byte == b'\r'));
                }
                HirKind::Class(class) => match [b'\n', b'\r', BYSTANDER].map(|it| has(class, it)) {
                    [false, true, true] => mentions.lf_apart = true,
                    [lf, cr, _] => mentions.note(lf, cr),
                },
                HirKind::Look(Look::StartLF | Look::EndLF) => mentions.lf_apart = true,
                kind => unseen.extend(kind.subs()),
            }
        }
        mentions
    }

    fn note(&mut self, lf: bool, cr: bool) {
        self.matches_lf |= lf;
        self.lf_apart |= lf && !cr;
        self.cr_apart |= cr && !lf;
    }
}

/// With `by_character`, CR is just another LF, and CRLF is two. The readers bound the depth.
fn rewrite(hir: &Hir, by_character: bool) -> Hir {
    let all = |parts: &[Hir]| parts.iter().map(|part| rewrite(part, by_character)).collect();
    match hir.kind() {
        HirKind::Literal(literal) if literal.0.contains(&b'\n') => {
            let lf = Class::Bytes(ClassBytes::new([ClassBytesRange::new(b'\n', b'\n')]));
            let lines = literal.0.split(|&byte| byte == b'\n');
            let parts =
                lines.flat_map(|line| [rewrite_class(&lf, by_character), Hir::literal(line)]);
            Hir::concat(parts.skip(1).collect())
        }
        HirKind::Class(class) => rewrite_class(class, by_character),
        HirKind::Look(Look::StartLF) => Hir::look(Look::StartCRLF),
        HirKind::Look(Look::EndLF) => Hir::look(Look::EndCRLF),
        HirKind::Repetition(repetition) => {
            let is_run = repetition.min <= 1
                && repetition.max.is_none()
                && matches!(repetition.sub.kind(), HirKind::Class(_));
            Hir::repetition(repetition.with(rewrite(&repetition.sub, by_character || is_run)))
        }
        HirKind::Capture(capture) => rewrite(&capture.sub, by_character),
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(parts) => Hir::alternation(all(parts)),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Look(_) => hir.clone(),
    }
}

fn rewrite_class(class: &Class, by_character: bool) -> Hir {
    let has_lf = has(class, b'\n');
    if by_character || !has_lf {
        return with_cr(class, has_lf);
    }
    // No line starts within a CRLF, which keeps `\n\n` from matching one.
    let lone_cr = Hir::concat(vec![Hir::literal(*b"\r"), Hir::look(Look::StartCRLF)]);
    Hir::alternation(vec![with_cr(class, false), Hir::literal(*b"\r\n"), lone_cr])
}

fn with_cr(class: &Class, is_wanted: bool) -> Hir {
    let mut class = class.clone();
    if has(&class, b'\r') != is_wanted {
        match &mut class {
            Class::Bytes(set) => {
                set.symmetric_difference(&ClassBytes::new([ClassBytesRange::new(b'\r', b'\r')]));
            }
            Class::Unicode(set) => {
                set.symmetric_difference(&ClassUnicode::new([ClassUnicodeRange::new('\r', '\r')]));
            }
        }
    }
    Hir::class(class)
}

fn has(class: &Class, byte: u8) -> bool {
    match class {
        Class::Bytes(set) => set.iter().any(|it| (it.start()..=it.end()).contains(&byte)),
        Class::Unicode(set) => set.iter().any(|it| (it.start()..=it.end()).contains(&byte.into())),
    }
}
