//! From words to the symbols of a draft. A terminal is spelled as the grammar first spells it, so
//! `+` and `'+'` are one terminal.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::glued::is_empty_string;
use super::layout::Sequence;
use super::words::{Kind, Nonterminals, Word};
use crate::grammar::draft::{Alternative, Element, Name, NameKind, Pattern, Term};
use crate::runtime::Span;

/// The names that the passes take for Bison's own tokens.
const RESERVED: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

pub(super) struct Symbols<'n, 's> {
    nonterminals: &'n Nonterminals,
    /// For the text of each terminal, its spelling.
    spellings: FxHashMap<String, String>,
    patterns: Vec<Pattern<'s>>,
}

impl<'n, 's> Symbols<'n, 's> {
    pub(super) fn new(nonterminals: &'n Nonterminals) -> Self {
        Self { nonterminals, spellings: FxHashMap::default(), patterns: Vec::new() }
    }

    pub(super) fn alternative(&mut self, sequence: &Sequence<'s>) -> Alternative<'s> {
        let words = &sequence.words[..];
        let mut elements = Vec::new();
        for &word in words {
            // Beside other symbols `λ` is a terminal, as in the lambda calculus.
            let is_sign = is_empty_string(word) && (words.len() == 1 || word.text == "ε");
            let is_empty = is_sign || word.kind == Kind::Quoted && unquote(word.text).is_empty();
            if !is_empty || word.is_in(self.nonterminals) {
                let term = Term::Symbol(self.name(word));
                elements.push(Element { term, repetition: None, binding: None, span: word.span() });
            }
        }
        let start = words.first().map_or(sequence.start, |word| word.start);
        let end = words.last().map_or(start, |word| word.span().end);
        Alternative { elements, span: Span::new(start, end), ..Alternative::default() }
    }

    pub(super) fn name(&mut self, word: Word<'s>) -> Name<'s> {
        if !word.is_in(self.nonterminals) {
            return self.terminal(word);
        }
        let key = word.key();
        let spelling = if RESERVED.contains(&&*key) { format!("⟨{key}⟩") } else { key };
        Name { spelling: spelling.into(), kind: NameKind::Identifier, span: word.span() }
    }

    /// Those of the terminals, and one that skips blanks.
    pub(super) fn into_patterns(mut self) -> Vec<Pattern<'s>> {
        // A run of blanks would be a longer match than a terminal that is one.
        let has_blank = self.spellings.keys().any(|text| text.starts_with(char::is_whitespace));
        let regex = Cow::Owned(if has_blank { r"\s" } else { r"\s+" }.to_owned());
        self.patterns.push(Pattern { regex, terminal: None, span: Span::default() });
        self.patterns
    }

    fn terminal(&mut self, word: Word<'s>) -> Name<'s> {
        let (text, spelling) = match word.kind {
            Kind::Quoted => (unquote(word.text), word.text.to_owned()),
            Kind::Angled => (word.key(), word.key()),
            _ if RESERVED.contains(&word.text) => (word.text.into(), format!("'{}'", word.text)),
            _ => (word.text.into(), word.text.into()),
        };
        let is_new = !self.spellings.contains_key(&text);
        let spelling = self.spellings.entry(text.clone()).or_insert(spelling).clone().into();
        let name =
            Name { spelling, kind: NameKind::String(text.clone().into()), span: word.span() };
        if is_new && word.kind == Kind::Angled {
            // `<id>` matches with its brackets or without.
            let bare = text.replace(['<', '>'], "");
            let regex = [&text, &bare].map(|it| regex_syntax::escape(it)).join("|").into();
            self.patterns.push(Pattern { regex, terminal: Some(name.clone()), span: name.span });
        }
        name
    }
}

fn unquote(quoted: &str) -> String {
    let mut inside = quoted.chars();
    inside.next();
    inside.next_back();
    match inside.as_str() {
        r"\n" => "\n",
        r"\r" => "\r",
        r"\t" => "\t",
        escape @ (r"\\" | r"\'" | r#"\""#) => &escape[1..],
        plain => plain,
    }
    .to_owned()
}
