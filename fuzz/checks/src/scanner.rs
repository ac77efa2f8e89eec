//! The scanner against the regex crate, on drawn patterns and texts.
//!
//! Fixtures are the bytes that they are drawn from, so the order of the draws must stay.

use std::ops::Range;

use arbitrary::{Result, Unstructured};
use regex::Regex;
use spinney::build::{Automaton, BuildErrorKind, BuildOptions};
use spinney::grammar::Grammar;
use spinney::{ParseErrorKind, Tables};
use spinney_tests::Patterns;

use crate::Reach;

#[rustfmt::skip]
const ATOMS: [&str; 16] = [
    "a", "b", "c", "é", "😀", " ", r"\n", "[ab]", "[a-cé]", "[^a]", "[^bé]", r"[^c\n]", ".",
    "(?i:a)", r"\s", r"[\x00-b]",
];
const REPETITIONS: [&str; 6] = ["+", "*", "?", "{2}", "{1,3}", "{2,}"];
const LITERALS: [&str; 6] = ["aa", "ab", "aab", "bé", "cc", "abcabc"];
const CHARACTERS: [&str; 10] = ["a", "b", "c", "A", "é", "è", "😀", " ", "\n", "\0"];
const DEEPEST_PATTERN: usize = 4;
/// Longer than two vector registers.
const LONGEST_RUN: usize = 70;
const MOST_MEMORY: u64 = 1 << 20;

/// With a text this long a scanner takes to lanes, and a small one to two bytes at a step.
const LONG_TEXT: usize = 4200;

/// The longest match wins; then a literal; then the earlier pattern.
pub fn scanner(data: &[u8]) -> Reach {
    let bytes = &mut Unstructured::new(data);
    let (Ok(rules), Ok(texts)) = (rules(bytes), texts(bytes)) else { return Reach::Refused };
    let file = grammar_text(&rules);
    let grammar = Grammar::read("fuzz.y", &file).unwrap_or_else(|error| panic!("{error}"));
    let options = BuildOptions::default().max_memory(MOST_MEMORY);
    let tables = match Automaton::build(&grammar, &options).and_then(|built| built.tables()) {
        Ok(tables) => tables,
        Err(error) => {
            assert_eq!(error.kind(), BuildErrorKind::MemoryLimit, "{error}\n{file}");
            return Reach::Refused;
        }
    };
    let mut has_accepted = false;
    let expected: Vec<_> = texts.iter().map(|text| scan_naively(&rules, text)).collect();
    for is_first in [true, false] {
        for (text, expected) in texts.iter().zip(&expected) {
            assert_eq!(&scan(&tables, text), expected, "{text:?} under\n{file}");
            has_accepted |= expected.unknown_at.is_none() && !expected.tokens.is_empty();
        }
        if is_first {
            let known = texts
                .iter()
                .zip(&expected)
                .map(|(text, it)| &text[..it.unknown_at.unwrap_or(text.len())]);
            check_long_text(&tables, &rules, &known.collect::<String>(), &file);
        }
    }
    Reach::of_tables(has_accepted)
}

fn check_long_text(tables: &Tables, rules: &[TokenRule], piece: &str, file: &str) {
    let text = if piece.is_empty() { " " } else { piece };
    let text = text.repeat(LONG_TEXT.div_ceil(text.len()));
    let matches = Patterns::new(rules.iter().map(|rule| rule.pattern.as_str())).cut(&text);
    let end = matches.last().map_or(0, |(_, bytes)| bytes.end);
    let named = |(index, bytes): (usize, _)| Some((rules[index].name.as_deref()?, bytes));
    let tokens = matches.into_iter().filter_map(named).collect();
    let expected = Scanned { tokens, unknown_at: (end < text.len()).then_some(end) };
    assert!(scan(tables, &text) == expected, "{piece:?} over and over under\n{file}");
}

struct TokenRule {
    /// `None` for text that is skipped.
    name: Option<String>,
    /// Empty for a literal.
    declaration: String,
    pattern: String,
    /// Matches only a whole text.
    whole: Regex,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct Scanned<'a> {
    tokens: Vec<(&'a str, Range<usize>)>,
    unknown_at: Option<usize>,
}

/// In the order in which they win a tie. The first is a literal.
fn rules(bytes: &mut Unstructured<'_>) -> Result<Vec<TokenRule>> {
    let first = bytes.choose_index(LITERALS.len())?;
    let literals = LITERALS[first..].iter().take(bytes.int_in_range(1..=3)?);
    let literal = |text: &&str| TokenRule {
        name: Some(format!("\"{text}\"")),
        declaration: String::new(),
        pattern: (*text).to_owned(),
        whole: whole(text),
    };
    let mut rules: Vec<_> = literals.map(literal).collect();
    for index in 0..bytes.int_in_range(1..=4)? {
        let name = (bytes.int_in_range(0..=3)? < 3).then(|| format!("T{index}"));
        let keyword = name.as_ref().map_or("%skip".to_owned(), |name| format!("%token {name}"));
        let pattern = pattern(bytes, DEEPEST_PATTERN)?;
        let whole = whole(&pattern);
        if !whole.is_match("") {
            let declaration = format!("{keyword} /{pattern}/\n");
            rules.push(TokenRule { name, declaration, pattern, whole });
        }
    }
    Ok(rules)
}

fn pattern(bytes: &mut Unstructured<'_>, depth: usize) -> Result<String> {
    let shape = if depth == 0 { 0 } else { bytes.int_in_range(0..=4)? };
    let mut part = || pattern(bytes, depth - 1);
    Ok(match shape {
        0 | 1 => (*bytes.choose(&ATOMS)?).to_owned(),
        2 => part()? + &part()?,
        3 => format!("({}|{})", part()?, part()?),
        _ => format!("({}){}", part()?, bytes.choose(&REPETITIONS)?),
    })
}

/// Each is a few runs of one character.
fn texts(bytes: &mut Unstructured<'_>) -> Result<Vec<String>> {
    let mut texts = vec![String::new(); bytes.int_in_range(1..=4)?];
    for text in &mut texts {
        for _ in 0..bytes.int_in_range(1..=8)? {
            let longest = if bytes.int_in_range(0..=7)? == 7 { LONGEST_RUN } else { 2 };
            *text += &bytes.choose(&CHARACTERS)?.repeat(bytes.int_in_range(1..=longest)?);
        }
    }
    Ok(texts)
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).expect("the pattern is well formed")
}

fn grammar_text(rules: &[TokenRule]) -> String {
    let declarations: String = rules.iter().map(|rule| rule.declaration.as_str()).collect();
    let names: Vec<_> = rules.iter().filter_map(|rule| rule.name.as_deref()).collect();
    format!("{declarations}%%\ns: {} ;", names.join(" | "))
}

fn scan<'a>(tables: &'a Tables, text: &str) -> Scanned<'a> {
    let mut scanned = Scanned::default();
    for token in tables.scan(text) {
        match token {
            Ok(token) => scanned.tokens.push((tables.name(token.terminal), token.span.range())),
            Err(error) => {
                assert_eq!(error.kind(), ParseErrorKind::UnknownCharacter);
                scanned.unknown_at = Some(error.span().start as usize);
            }
        }
    }
    scanned
}

/// Tries every end from the farthest, and at each every rule in order.
fn scan_naively<'a>(rules: &'a [TokenRule], text: &str) -> Scanned<'a> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let winner = |end| {
            let candidate = text.get(start..end)?;
            Some((rules.iter().find(|rule| rule.whole.is_match(candidate))?, end))
        };
        let Some((rule, end)) = (start + 1..=text.len()).rev().find_map(winner) else { break };
        tokens.extend(rule.name.as_deref().map(|name| (name, start..end)));
        start = end;
    }
    Scanned { tokens, unknown_at: (start < text.len()).then_some(start) }
}
