//! Makes Rust identifiers of a grammar's names. They are ASCII, which no lint takes for a look-alike.

use rustc_hash::FxHashSet;

use crate::grammar::Grammar;
use crate::runtime::TerminalId;

/// Those of every edition, and the reserved ones.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// The identifiers of one scope.
#[derive(Default)]
pub(super) struct Namespace(FxHashSet<String>);

impl Namespace {
    /// One in which `taken` are not to be had.
    pub(super) fn without(taken: &[&str]) -> Self {
        Self(taken.iter().map(|&name| name.to_owned()).collect())
    }

    /// Takes just this name, and says whether it was free.
    pub(super) fn take(&mut self, name: String) -> bool {
        self.0.insert(name)
    }

    /// `wish`, with `_` after it if it is a keyword, and a number if it is taken.
    pub(super) fn claim(&mut self, wish: &str) -> String {
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == wish);
        let mut name = if is_keyword { format!("{wish}_") } else { wish.to_owned() };
        let mut number = 1;
        while !self.take(name.clone()) {
            number += 1;
            name = format!("{wish}_{number}");
        }
        name
    }
}

/// `name_like_this`
pub(super) fn snake_case(name: &str) -> String {
    let joined = words(name).join("_");
    if joined.starts_with(|it: char| it.is_ascii_alphabetic()) {
        joined
    } else {
        format!("n{joined}")
    }
}

/// The name of each terminal's constant. Those with an identifier choose first.
pub(super) fn terminal_constants(grammar: &Grammar) -> Vec<String> {
    let mut order: Vec<_> = grammar.terminals().collect();
    order.sort_by_key(|&id| (id <= TerminalId::ERROR, grammar.name(id).starts_with(['\'', '"'])));
    let (mut scope, mut constants) = (Namespace::default(), vec![String::new(); order.len()]);
    for terminal in order {
        let wish = snake_case(terminal_word(grammar, terminal)).to_ascii_uppercase();
        constants[terminal.index()] = scope.claim(&wish);
    }
    constants
}

/// What to name a terminal after: its identifier, or else the text of its literal.
pub(super) fn terminal_word(grammar: &Grammar, terminal: TerminalId) -> &str {
    let terminal = &grammar.terminals[terminal.index()];
    match &terminal.literal {
        Some(literal) if terminal.name.starts_with(['\'', '"']) => literal,
        _ => &terminal.name,
    }
}

/// In lower case. A sign is a word, unless it only joins two others.
pub(super) fn words(name: &str) -> Vec<String> {
    let has_letters = name.contains(|it: char| it.is_ascii_alphabetic());
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for character in name.chars() {
        let is_hump = character.is_ascii_uppercase() && previous.is_ascii_lowercase();
        let continues = previous.is_ascii_alphanumeric() && !is_hump;
        match words.last_mut() {
            Some(word) if character.is_ascii_alphanumeric() && continues => {
                word.push(character.to_ascii_lowercase());
            }
            _ if has_letters && matches!(character, '_' | '-' | '.' | ' ') => {}
            _ => words.push(spell(character)),
        }
        previous = character;
    }
    words
}

fn spell(character: char) -> String {
    const SIGNS: &str = "!bang \"quote #hash $dollar %percent &ampersand 'apostrophe (lparen \
        )rparen *star +plus ,comma -minus .dot /slash :colon ;semicolon <less =equals >greater \
        ?question @at [lbracket \\backslash ]rbracket ^caret _underscore `backtick {lbrace |bar \
        }rbrace ~tilde \nnewline \ttab \rreturn";
    match SIGNS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
        Some(word) => word.to_owned(),
        None if character == ' ' => "space".to_owned(),
        None if character.is_ascii_alphanumeric() => character.to_ascii_lowercase().to_string(),
        None => format!("u{:04x}", u32::from(character)),
    }
}
