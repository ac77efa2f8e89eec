//! Finds `$1`, `$name`, `@$` and their like in an action.

use std::collections::BTreeSet;

use super::Faults;
use crate::grammar::program::Semantics;
use crate::grammar::rust_pieces;
use crate::runtime::Span;

/// An action or a predicate.
pub(super) struct Code {
    pub(super) span: Span,
    pub(super) references: Vec<(Span, Target)>,
}

/// What a reference stands for. Parts are counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Value(usize),
    Span(usize),
    OwnValue,
    OwnSpan,
}

impl Target {
    pub(super) fn variable(self) -> String {
        match self {
            Self::Value(part) => format!("yy_{}", part + 1),
            Self::Span(part) => format!("yy_span_{}", part + 1),
            Self::OwnValue => "yy_value".to_owned(),
            Self::OwnSpan => "yy_span".to_owned(),
        }
    }
}

impl Code {
    /// `lhs` is the name of the rule's left side.
    pub(super) fn read(span: Span, semantics: &Semantics, lhs: &str, faults: &mut Faults) -> Self {
        let text = faults.grammar.text();
        let scope =
            Scope { text, semantics, lhs: semantics.binding.map_or(lhs, |it| &text[it.range()]) };
        let code = &text[span.range()];
        let mut references = Vec::new();
        let mut end = 0;
        for (at, sign) in rust_pieces(code).filter(|(_, piece)| matches!(*piece, "$" | "@")) {
            if at < end {
                continue;
            }
            let (name, length) = name_at(&code[at + 1..]);
            end = at + 1 + length;
            let place = Span::new(span.start + at as u32, span.start + end as u32);
            // In Rust, `@` also follows the name in a pattern.
            let follows = |before: &str| before.ends_with(is_in_word);
            let may_bind = sign == "@" && follows(code[..at].trim_end());
            match (sign, scope.find(name)) {
                ("@", _) if name.is_empty() || (follows(&code[..at]) && name != "$") => {}
                ("$", Ok(part)) => {
                    references.push((place, part.map_or(Target::OwnValue, Target::Value)))
                }
                (_, Ok(part)) => {
                    references.push((place, part.map_or(Target::OwnSpan, Target::Span)))
                }
                (_, Err(_)) if may_bind => {}
                (_, Err(why)) => _ = faults.add(place, format!("`{}` {why}", &code[at..end])),
            }
        }
        Self { span, references }
    }

    /// What its function must be given, each once.
    pub(super) fn arguments(&self) -> BTreeSet<Target> {
        self.references.iter().map(|&(_, it)| it).filter(|&it| it != Target::OwnValue).collect()
    }

    /// Where it first says `$$`, if it does.
    pub(super) fn assignment(&self) -> Option<Span> {
        self.references.iter().find(|&&(_, it)| it == Target::OwnValue).map(|&(span, _)| span)
    }

    /// With a variable in place of each reference. `text` is the whole grammar.
    pub(super) fn to_rust(&self, text: &str) -> String {
        let (mut rust, mut copied) = (String::new(), self.span.start);
        for &(span, target) in &self.references {
            rust += &text[Span::new(copied, span.start).range()];
            if rust.ends_with(is_in_word) {
                rust.push(' ');
            }
            rust += &target.variable();
            copied = span.end;
        }
        rust + &text[Span::new(copied, self.span.end).range()]
    }
}

struct Scope<'a> {
    text: &'a str,
    semantics: &'a Semantics,
    lhs: &'a str,
}

impl Scope<'_> {
    /// The part that `name` stands for, or `None` for the left side, or else why there is none.
    fn find(&self, name: &str) -> Result<Option<usize>, String> {
        let parts = &self.semantics.parts;
        if name.is_empty() {
            return Err("must be followed by `$`, a number from 1, a name or a `[name]`".to_owned());
        }
        if name.starts_with(|it: char| it.is_ascii_digit()) {
            return match name.parse() {
                Ok(number) if (1..=parts.len()).contains(&number) => Ok(Some(number - 1)),
                _ if parts.is_empty() => {
                    Err("is out of range: nothing stands before it".to_owned())
                }
                _ => Err(format!("is out of range: the numbers here go from 1 to {}", parts.len())),
            };
        }
        let has_name =
            |&index: &usize| parts[index].name.is_some_and(|it| &self.text[it.range()] == name);
        match (0..parts.len()).filter(has_name).collect::<Vec<_>>()[..] {
            [only] => Ok(Some(only)),
            [] if name == "$" || name == self.lhs => Ok(None),
            [] => Err("names nothing that stands before it".to_owned()),
            _ => Err(format!("is ambiguous: tell them apart, as in `{name}[left]`")),
        }
    }
}

/// The name or number that `text` begins with, and how many bytes it takes up.
fn name_at(text: &str) -> (&str, usize) {
    let run = |test: fn(char) -> bool| text.find(|it| !test(it)).unwrap_or(text.len());
    let length = match text.chars().next() {
        Some('$') => 1,
        Some('0'..='9') => run(|it| it.is_ascii_digit()),
        Some('[') => {
            let name = text[1..].split_once(']').map_or("", |(name, _)| name);
            return (name, if name.is_empty() { 0 } else { name.len() + 2 });
        }
        _ => run(is_in_word),
    };
    (&text[..length], length)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
