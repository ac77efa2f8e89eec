//! The words of a line of textbook notation.

use rustc_hash::FxHashSet;

use crate::grammar::stream::is_blank;
use crate::grammar::typography::is_accent;
use crate::runtime::Span;

const ARROWS: [&str; 12] = ["::=", "-->", "->", "=>", "–>", "—>", "−>", "→", "⟶", "⇒", "➔", "⩴"];
const BARS: [char; 4] = ['|', '∣', '│', '¦'];
const PRIMES: [char; 4] = ['\'', '′', '’', '″'];
/// Each opening quote with its closing one.
const QUOTES: [(char, char); 5] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('’', '’')];
/// The search for a closing quote or bracket gives up after this many bytes, which keeps it linear.
const LONGEST_ENCLOSED: usize = 256;

/// The left sides, in the spelling that [`Word::key`] gives them.
pub(super) type Nonterminals = FxHashSet<String>;

#[derive(Clone, Copy)]
pub(super) struct Word<'s> {
    pub(super) kind: Kind,
    pub(super) text: &'s str,
    pub(super) start: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters and digits, with inner hyphens and with primes.
    Name,
    Angled,
    Quoted,
    Punctuation,
    Bar,
}

/// What is left of a line.
#[derive(Clone, Copy)]
pub(super) struct Line<'s> {
    pub(super) text: &'s str,
    pub(super) start: u32,
}

impl<'s> Word<'s> {
    pub(super) fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len() as u32)
    }

    /// One spelling for all the ways to write a name's primes, brackets and blanks.
    pub(super) fn key(self) -> String {
        let plain = self.text.replace(['′', '’'], "'").replace('″', "''");
        match plain.split_once(['>', '⟩']).filter(|_| self.kind == Kind::Angled) {
            Some((inside, primes)) => {
                let words: Vec<_> =
                    inside.trim_start_matches(['<', '⟨']).split_whitespace().collect();
                format!("<{}>{primes}", words.join(" "))
            }
            None => plain,
        }
    }

    pub(super) fn is_in(self, nonterminals: &Nonterminals) -> bool {
        matches!(self.kind, Kind::Name | Kind::Angled) && nonterminals.contains(&self.key())
    }

    /// The first `length` bytes, and the rest.
    pub(super) fn split_at(self, length: usize) -> (Self, Self) {
        let (first, rest) = self.text.split_at(length);
        (
            Self { text: first, ..self },
            Self { text: rest, start: self.start + length as u32, ..self },
        )
    }
}

impl<'s> Line<'s> {
    pub(super) fn after(self, length: usize) -> Self {
        Self { text: &self.text[length..], start: self.start + length as u32 }
    }

    pub(super) fn trimmed(self) -> Self {
        self.after(self.text.len() - self.text.trim_start_matches(is_blank).len())
    }

    pub(super) fn take_arrow(&mut self) -> Option<&'static str> {
        let line = self.trimmed();
        let arrow = ARROWS.into_iter().find(|arrow| line.text.starts_with(arrow))?;
        *self = line.after(arrow.len());
        Some(arrow)
    }

    /// `< a >` is three words unless `is_known` says that it is a name.
    pub(super) fn take_word(&mut self, is_known: impl Fn(Word<'s>) -> bool) -> Option<Word<'s>> {
        let Self { text, start } = self.trimmed();
        let first = text.chars().next()?;
        let word = |kind, length| Word { kind, text: &text[..length], start };
        let is_tight = |it: &Word<'_>| !it.text[first.len_utf8()..].starts_with(is_blank);
        let angled = angled(text).map(|length| word(Kind::Angled, length));
        let found = match (angled.filter(|it| is_tight(it) || is_known(*it)), quoted(text)) {
            (Some(angled), _) => angled,
            (_, Some(length)) => word(Kind::Quoted, length),
            _ if text.starts_with("||") => word(Kind::Punctuation, 2),
            _ if BARS.contains(&first) => word(Kind::Bar, first.len_utf8()),
            _ if is_letter(first) => word(Kind::Name, name(text)),
            _ => word(Kind::Punctuation, punctuation(text, first)),
        };
        *self = Self { text, start }.after(found.text.len());
        Some(found)
    }
}

pub(super) fn is_prime(character: char) -> bool {
    PRIMES.contains(&character)
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || is_accent(character)
}

fn name(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|it| is_letter(it) || is_prime(it));
        match rest.strip_prefix('-').filter(|after| after.starts_with(is_letter)) {
            Some(after) => rest = after,
            None => return text.len() - rest.len(),
        }
    }
}

fn angled(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨'])?;
    let fits = |it| is_letter(it) || is_prime(it) || is_blank(it) || "-./".contains(it);
    let mut characters = inside.char_indices().take(LONGEST_ENCLOSED);
    let (length, _) = characters.find(|&(_, it)| !fits(it))?;
    let after = inside[length..].strip_prefix(['>', '⟩'])?;
    let is_spaced_quote = after.trim_start_matches(is_prime).starts_with(is_blank);
    let has_primes = is_spaced_quote || quoted(after).is_none();
    let rest = if has_primes { after.trim_start_matches(is_prime) } else { after };
    inside.trim_start().starts_with(is_letter).then_some(text.len() - rest.len())
}

/// Quotes with blanks on the inside, as in `" chars "`, are terminals themselves.
fn quoted(text: &str) -> Option<usize> {
    let (open, close) = QUOTES.into_iter().find(|&(open, _)| text.starts_with(open))?;
    let inside = &text[open.len_utf8()..];
    let ends_word = |rest: &str| rest.chars().next().is_none_or(is_blank);
    let length = match inside.strip_prefix('\\').and_then(|rest| rest.strip_prefix(close)) {
        // `'\'` is a backslash, and `'\''` a quote.
        Some(rest) if rest.starts_with(close) => 1 + close.len_utf8(),
        _ => inside.char_indices().take(LONGEST_ENCLOSED).find(|&(_, it)| it == close)?.0,
    };
    let held = &inside[..length];
    let is_loose = ends_word(held) && held.ends_with(is_blank) && !held.trim().is_empty();
    (!is_loose).then_some(open.len_utf8() + length + close.len_utf8())
}

/// Operator signs that touch are one word, such as `:=`. Any other sign stands alone.
fn punctuation(text: &str, first: char) -> usize {
    let is_operator = |character| "!#$%&*+-./:<=>?@\\^~".contains(character);
    if !is_operator(first) {
        return first.len_utf8();
    }
    if let Some(word) =
        ["%empty", "\\epsilon", "\\varepsilon"].iter().find(|it| text.starts_with(*it))
    {
        return word.len();
    }
    let ends = |&(at, it): &(usize, char)| !is_operator(it) || angled(&text[at..]).is_some();
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}
