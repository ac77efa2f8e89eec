//! Which mentions name the same symbol, and where each symbol stands in Bison's order.

use rustc_hash::FxHashMap;

use crate::grammar::draft::{Name, NameKind};
use crate::grammar::model::Precedence;
use crate::runtime::Span;

/// The entries of the predefined terminals: `$end`, `error`, and Bison's token for invalid input.
pub(super) const END: usize = 0;
pub(super) const ERROR: usize = 1;
pub(super) const UNDEFINED: usize = 2;

pub(super) struct SymbolTable<'d> {
    pub(super) entries: Vec<Entry<'d>>,
    by_spelling: FxHashMap<&'d str, usize>,
    by_character: FxHashMap<char, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Terminal,
    Nonterminal,
}

/// All that is known of one symbol.
#[derive(Default)]
pub(super) struct Entry<'d> {
    pub(super) name: &'d str,
    pub(super) other_spellings: Vec<&'d str>,
    pub(super) literal: Option<String>,
    /// With the mention that settled it, unless the symbol is predefined.
    pub(super) class: Option<(Class, Option<Span>)>,
    pub(super) precedence: Option<(Precedence, Span)>,
    pub(super) number: Option<(u32, Span)>,
    /// Whether a rule or a start declaration needs it.
    pub(super) is_needed: bool,
    pub(super) first_declaration: Option<Span>,
    pub(super) first_definition: Option<Span>,
    first_mention: Option<Span>,
    first_string_mention: Option<Span>,
}

impl<'d> SymbolTable<'d> {
    pub(super) fn new() -> Self {
        let class = Some((Class::Terminal, None));
        let entries = ["$end", "error", "YYUNDEF"];
        let spellings = [("error", ERROR), ("YYerror", ERROR), ("YYUNDEF", UNDEFINED)];
        Self {
            entries: entries.map(|name| Entry { name, class, ..Entry::default() }).into(),
            by_spelling: spellings.into_iter().collect(),
            by_character: FxHashMap::default(),
        }
    }

    pub(super) fn find(&self, name: &Name<'_>) -> Option<usize> {
        match name.kind {
            NameKind::Character(character) => self.by_character.get(&character).copied(),
            _ => self.by_spelling.get(&*name.spelling).copied(),
        }
    }

    /// Makes `name` stand for an existing entry.
    pub(super) fn link(&mut self, name: &'d Name<'d>, index: usize) {
        match name.kind {
            NameKind::Character(character) => self.by_character.insert(character, index),
            _ => self.by_spelling.insert(&name.spelling, index),
        };
    }

    /// Gives `$end` the name that Bison has for it where the grammar has none of its own.
    pub(super) fn link_default_end(&mut self) {
        self.by_spelling.insert("YYEOF", END);
    }

    /// Notes a mention, and returns the index of the symbol's entry.
    pub(super) fn mention(&mut self, name: &'d Name<'d>) -> usize {
        let index = self.find(name).unwrap_or_else(|| self.add(name));
        let entry = &mut self.entries[index];
        let spelling = &*name.spelling;
        if entry.name != spelling && !entry.other_spellings.contains(&spelling) {
            entry.other_spellings.push(spelling);
        }
        let first = match name.kind {
            NameKind::String(_) => &mut entry.first_string_mention,
            _ => &mut entry.first_mention,
        };
        *first = Some(first.map_or(name.span, |span| span.min(name.span)));
        index
    }

    fn add(&mut self, name: &'d Name<'d>) -> usize {
        let (index, literal) = (self.entries.len(), name.literal());
        let class = literal.is_some().then_some((Class::Terminal, Some(name.span)));
        self.entries.push(Entry { name: &name.spelling, literal, class, ..Entry::default() });
        self.link(name, index);
        index
    }
}

impl Entry<'_> {
    pub(super) fn is_terminal(&self) -> bool {
        matches!(self.class, Some((Class::Terminal, _)))
    }

    /// The place by which Bison numbers the symbol, or `None` if nothing mentions it.
    ///
    /// That is its first mention, until its first declaration or definition moves it there. An
    /// alias is placed on its own, and the earlier of the two counts.
    pub(super) fn place(&self) -> Option<Span> {
        let own = self.first_declaration.max(self.first_definition).or(self.first_mention);
        own.into_iter().chain(self.first_string_mention).min()
    }
}
