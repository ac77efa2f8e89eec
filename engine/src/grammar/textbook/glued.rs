//! Separates symbols that are written without blanks between them: `aSb`, `TE'`, `E-T`.
//!
//! Letters are taken apart only in a grammar that shows the habit. Its nonterminals are single
//! capitals, it never sets two names side by side, and it has names that hold a nonterminal. So
//! `id`, `THEN` and `True` stay whole beside `E` and `T`.

use super::layout::Layout;
use super::words::{Kind, Nonterminals, Word, is_prime};
use crate::grammar::typography::is_accent;

pub(super) fn separate(layout: &mut Layout<'_>) {
    replace_names(layout, at_hyphens);
    if !may_glue(layout) {
        return;
    }
    let nonterminals = &layout.nonterminals;
    let is_spaced = sequences(layout).flat_map(|it| it.windows(2)).any(are_apart);
    let names = sequences(layout).flatten().filter(|word| word.kind == Kind::Name);
    let glues_terminals = (names.filter(|&&name| is_glued(name, nonterminals, is_spaced)))
        .any(|&name| letters(name, nonterminals).iter().any(|it| !it.is_in(nonterminals)));
    replace_names(layout, |name, nonterminals| {
        let is_spelt_out = glues_terminals && !is_empty_string(name);
        if is_glued(name, nonterminals, is_spaced)
            || is_spelt_out && !reads_as_word(name, is_spaced)
        {
            letters(name, nonterminals)
        } else {
            vec![name]
        }
    });
}

/// Whether a word means the empty string, where it is a whole alternative and has no rules.
pub(super) fn is_empty_string(word: Word<'_>) -> bool {
    const SIGNS: [&str; 9] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "∈", "λ", "𝜆", "Λ"];
    const NAMES: [&str; 8] =
        ["epsilon", "eps", "lambda", "%empty", "<empty>", "<epsilon>", "\\epsilon", "\\varepsilon"];
    SIGNS.contains(&word.text) || NAMES.iter().any(|name| name.eq_ignore_ascii_case(word.text))
}

fn sequences<'l, 's>(layout: &'l Layout<'s>) -> impl Iterator<Item = &'l [Word<'s>]> {
    layout.rules.iter().flat_map(|rule| &rule.alternatives).map(|sequence| &sequence.words[..])
}

/// Puts `parts` in the place of each name that is no nonterminal.
fn replace_names<'s>(
    layout: &mut Layout<'s>,
    parts: impl Fn(Word<'s>, &Nonterminals) -> Vec<Word<'s>>,
) {
    let nonterminals = &layout.nonterminals;
    for sequence in layout.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        let replace = |&word: &Word<'s>| match word.kind {
            Kind::Name if !word.is_in(nonterminals) => parts(word, nonterminals),
            _ => vec![word],
        };
        sequence.words = sequence.words.iter().flat_map(replace).collect();
    }
}

/// A hyphen is a minus sign if a nonterminal is beside it.
fn at_hyphens<'s>(name: Word<'s>, nonterminals: &Nonterminals) -> Vec<Word<'s>> {
    let (mut parts, mut rest) = (Vec::new(), name);
    while let Some(length) = rest.text.find('-') {
        let (part, after) = rest.split_at(length);
        let (hyphen, after) = after.split_at(1);
        parts.extend([part, Word { kind: Kind::Punctuation, ..hyphen }]);
        rest = after;
    }
    parts.push(rest);
    if parts.iter().any(|part| part.is_in(nonterminals)) { parts } else { vec![name] }
}

fn may_glue(layout: &Layout<'_>) -> bool {
    let is_capital = |name: &String| {
        name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_alphabetic)
    };
    let are_names = |pair: &[Word<'_>]| pair.iter().all(|word| word.kind == Kind::Name);
    layout.nonterminals.iter().all(is_capital)
        && !sequences(layout).flat_map(|words| words.windows(2)).any(are_names)
}

fn are_apart(pair: &[Word<'_>]) -> bool {
    pair[0].span().end < pair[1].start
}

/// Whether a name has several symbols, among them a nonterminal, and no other capital.
fn is_glued(name: Word<'_>, nonterminals: &Nonterminals, is_spaced: bool) -> bool {
    let letters = letters(name, nonterminals);
    let mut capitals =
        letters.iter().filter(|it| it.text.starts_with(char::is_uppercase)).peekable();
    letters.len() > 1
        && !is_empty_string(name)
        && !reads_as_word(name, is_spaced)
        && capitals.peek().is_some()
        && capitals.all(|capital| capital.is_in(nonterminals))
}

/// In a grammar with blanks between some symbols, three small letters in a row make a word.
fn reads_as_word(name: Word<'_>, is_spaced: bool) -> bool {
    is_spaced && name.text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_lowercase))
}

/// The letters of a name, each with its primes, and with its index if that makes a nonterminal.
fn letters<'s>(name: Word<'s>, nonterminals: &Nonterminals) -> Vec<Word<'s>> {
    /// The most characters in a nonterminal such as `A_12'`.
    const LONGEST: usize = 8;
    let (mut letters, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.text.chars().next() {
        let ends = rest.text.char_indices().take(LONGEST).map(|(at, it)| at + it.len_utf8());
        let known = ends.filter(|&end| rest.split_at(end).0.is_in(nonterminals)).last();
        let after = rest.text[known.unwrap_or(first.len_utf8())..]
            .trim_start_matches(|it| is_prime(it) || is_accent(it));
        let (letter, after) = rest.split_at(rest.text.len() - after.len());
        letters.push(letter);
        rest = after;
    }
    letters
}
