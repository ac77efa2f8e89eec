//! The characters that word processors and web pages put in place of those that were typed.

use std::fmt;

/// A typographic character.
#[derive(Clone, Copy)]
pub(super) struct Lookalike {
    character: char,
    name: &'static str,
    /// What was typed.
    plain: &'static str,
}

impl Lookalike {
    pub(super) fn of(character: char) -> Option<Self> {
        let (name, plain) = match character {
            '‘' | '’' | '‚' | '‛' | '‹' | '›' => ("a typographic single quote", "'"),
            '“' | '”' | '„' | '‟' | '«' | '»' => ("a typographic double quote", "\""),
            '´' => ("an acute accent", "'"),
            '′' => ("a prime", "'"),
            '″' => ("a double prime", "\""),
            '‐' | '‑' | '‒' => ("a typographic hyphen", "-"),
            '–' => ("an en dash", "-"),
            '—' | '―' => ("an em dash", "-"),
            '−' => ("a typographic minus sign", "-"),
            '…' => ("an ellipsis", "..."),
            '∗' => ("a typographic asterisk", "*"),
            '∣' | '│' | '¦' | '｜' => ("a typographic bar", "|"),
            '：' => ("a full-width colon", ":"),
            '；' | '\u{37e}' => ("a lookalike of the semicolon", ";"),
            '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a non-breaking space", " "),
            '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typographic space", " "),
            '\u{ad}' => ("a soft hyphen", ""),
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ("an invisible character", ""),
            _ => return None,
        };
        Some(Self { character, name, plain })
    }

    pub(super) fn is_dash(self) -> bool {
        self.plain == "-"
    }

    pub(super) fn advice(self) -> String {
        match self.plain {
            "" => "delete it".to_owned(),
            " " => "write a plain space instead".to_owned(),
            plain => format!("write `{plain}` instead"),
        }
    }
}

impl fmt::Display for Lookalike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { character, name, .. } = *self;
        write!(f, "`{character}` (U+{:04X}) is {name}", u32::from(character))
    }
}

/// Whether it is an accent that some systems save apart from its letter.
pub(super) fn is_accent(character: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&character)
}

/// The offset of a dash that stands in a class where a range would have its hyphen: `[0–9]`.
pub(super) fn dash_in_range(pattern: &str) -> Option<usize> {
    let mut in_class = false;
    let found = pattern.char_indices().find(|&(at, character)| {
        in_class = character == '[' || in_class && character != ']';
        let is_end = |it: char| it.is_ascii_alphanumeric();
        in_class
            && Lookalike::of(character).is_some_and(Lookalike::is_dash)
            && pattern[..at].ends_with(is_end)
            && pattern[at + character.len_utf8()..].starts_with(is_end)
    });
    found.map(|(at, _)| at)
}
