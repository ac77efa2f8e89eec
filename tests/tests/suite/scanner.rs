//! The longest match wins; then a literal over a pattern; then the earlier declaration.

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;
use regex::Regex;
use spinney::{ParseErrorKind, Parser, Tables};
use spinney_tests::Patterns;

use crate::support::{corpus_text, for_all, tables};

/// Each token as `NAME:text`, and an unknown character as `?offset`, which ends the list.
fn scan(tables: &Tables, text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    for token in tables.scan(text) {
        match token {
            Ok(token) => {
                tokens.push(format!(
                    "{}:{}",
                    tables.name(token.terminal),
                    &text[token.span.range()]
                ));
            }
            Err(error) => {
                assert_eq!(error.kind(), ParseErrorKind::UnknownCharacter);
                tokens.push(format!("?{}", error.span().start));
                break;
            }
        }
    }
    tokens
}

#[test]
fn the_longest_match_wins() {
    let tables = tables("%token ID /[a-z]+/\n%%\ns: (ID | \"if\" | '<' | \"<<\" | \"<<=\")* ;");
    assert_eq!(scan(&tables, "iffy<<<<=<"), ["ID:iffy", r#""<<":<<"#, r#""<<=":<<="#, "'<':<"]);
}

#[test]
fn the_longest_alternative_of_a_pattern_wins() {
    let tables = tables("%token T /a|ab|abc/\n%%\ns: T* ;");
    assert_eq!(scan(&tables, "abcaba"), ["T:abc", "T:ab", "T:a"]);
}

#[test]
fn a_literal_wins_over_an_earlier_pattern() {
    let tables = tables("%token ID /[a-z]+/\n%skip / /\n%%\ns: (ID | \"if\" | 'x')* ;");
    assert_eq!(scan(&tables, "if x i"), [r#""if":if"#, "'x':x", "ID:i"]);
}

#[test]
fn the_earlier_declaration_wins_whether_token_or_skip() {
    let tables = tables("%token A /[ab]/\n%skip /[bc]/\n%token B /[a-d]/\n%%\ns: (B | A)* ;");
    assert_eq!(scan(&tables, "abcd"), ["A:a", "A:b", "B:d"]);
}

#[test]
fn an_alias_of_a_pattern_does_not_match_itself() {
    let tables = tables("%token N \"number\" /[0-9]+/\n%%\ns: \"number\"* ;");
    assert_eq!(scan(&tables, "12number"), ["N:12", "?2"]);
}

#[test]
fn patterns_know_unicode() {
    let tables = tables(
        "%token KEY /(?i)école/\n%token WORD /\\p{L}+/\n%skip /\\s+/\n%%\ns: (KEY | WORD | \"→\")* ;",
    );
    let expected = ["KEY:ÉCOLE", "WORD:λόγος", "\"→\":→", "WORD:漢字", "?28"];
    assert_eq!(scan(&tables, "ÉCOLE\u{a0}λόγος→漢字 😀"), expected);
}

#[test]
fn a_failed_long_match_backs_up() {
    let tables =
        tables("%token N /[0-9]+(\\.[0-9]+)?/\n%token L /a+b/\n%%\ns: (N | L | 'a' | \"..\")* ;");
    assert_eq!(scan(&tables, "1..2.5"), ["N:1", r#""..":.."#, "N:2.5"]);
    assert_eq!(scan(&tables, "1."), ["N:1", "?1"]);
    assert_eq!(scan(&tables, &"a".repeat(100)), ["'a':a"; 100]);
}

#[test]
fn runs_end_rightly_at_every_length_and_alignment() {
    let tables = tables(&corpus_text("grammars/json.y"));
    check_runs(&tables);
    switch_to_pairs(&tables);
    check_runs(&tables);
}

/// After a text this long, a scanner uses lanes, and a small one takes two bytes at a step.
fn switch_to_pairs(tables: &Tables) {
    drop(tables.scan(&" ".repeat(1 << 13)));
}

fn check_runs(tables: &Tables) {
    for (blanks, length) in
        (0..=66).flat_map(|blanks| (1..=130).map(move |length| (blanks, length)))
    {
        let (indent, run) = (" ".repeat(blanks), "7".repeat(length));
        let scanned = |text: &str| scan(tables, &format!("{indent}{text}"));
        assert_eq!(scanned(&run), [format!("NUMBER:{run}")]);
        assert_eq!(scanned(&format!("{run},{indent}")), [format!("NUMBER:{run}"), "',':,".into()]);
        for middle in ["", "é", "\\\"", "😀"] {
            let string = format!("\"{run}{middle}{indent}\"");
            assert_eq!(scanned(&string), [format!("STRING:{string}")]);
        }
        assert_eq!(scanned(&format!("\"{run}")), [format!("?{blanks}")]);
        assert_eq!(scanned(&format!("\"{run}\n{run}\"")), [format!("?{blanks}")]);
    }
}

fn patterns() -> impl Strategy<Value = String> {
    let atoms = ["a", "b", "é", "[ab]", "[^a]", "[^bé]", "[a-cé]", ".", "(?i:a)", "😀", r"\s"];
    let atom = select(atoms.to_vec()).prop_map(str::to_owned);
    let pattern = atom.prop_recursive(3, 8, 2, |inner| {
        let repetition = select(&["?", "*", "+", "+", "{2,3}"][..]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| left + &right),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| format!("({left}|{right})")),
            (inner, repetition).prop_map(|(body, sign)| format!("({body}){sign}")),
        ]
    });
    pattern.prop_filter("matches nothing", |pattern| !whole(pattern).is_match(""))
}

/// Runs of one character, some of them longer than a vector register.
fn texts() -> impl Strategy<Value = String> {
    let character = select(&["a", "a", "b", "b", "c", "A", "é", "😀", " ", "\n"][..]);
    let length = prop_oneof![6 => 1..3usize, 1 => 1..70usize];
    vec((character, length).prop_map(|(each, length)| each.repeat(length)), 0..6)
        .prop_map(|runs| runs.concat())
}

fn whole(pattern: &str) -> Regex {
    Regex::new(&format!("^(?:{pattern})$")).unwrap()
}

/// Tries every end from the farthest, and at each every rule in order. No name means skipping.
fn scan_naively(rules: &[(Option<String>, Regex)], text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let mut candidates = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
        let Some((name, matched)) = candidates.find_map(|candidate| {
            rules.iter().find(|rule| rule.1.is_match(candidate)).map(|rule| (&rule.0, candidate))
        }) else {
            tokens.push(format!("?{}", text.len() - rest.len()));
            break;
        };
        tokens.extend(name.as_ref().map(|name| format!("{name}:{matched}")));
        rest = &rest[matched.len()..];
    }
    tokens
}

#[test]
fn scanning_agrees_with_the_regex_crate() {
    let literals = btree_set(select(&["aa", "ab", "aab", "bé"][..]), 0..3);
    let declarations = vec((patterns(), proptest::bool::weighted(0.25)), 1..5);
    for_all(
        300,
        (literals, declarations, vec(texts(), 1..12)),
        |(literals, declarations, texts)| {
            let literals = literals.into_iter().chain(["cc"]);
            let mut rules: Vec<_> =
                literals.map(|text| (Some(format!("\"{text}\"")), whole(text))).collect();
            let mut grammar = String::new();
            for (index, (pattern, is_skipped)) in declarations.iter().enumerate() {
                let name = (!is_skipped).then(|| format!("T{index}"));
                let keyword =
                    name.as_ref().map_or("%skip".to_owned(), |name| format!("%token {name}"));
                grammar += &format!("{keyword} /{pattern}/\n");
                rules.push((name, whole(pattern)));
            }
            let names: Vec<_> = rules.iter().filter_map(|rule| rule.0.as_deref()).collect();
            let tables = tables(&format!("{grammar}%%\ns: {} ;", names.join(" | ")));
            let expected: Vec<_> = texts.iter().map(|text| scan_naively(&rules, text)).collect();
            for _ in ["by bytes", "by pairs"] {
                for (text, expected) in texts.iter().zip(&expected) {
                    assert_eq!(&scan(&tables, text), expected, "{text:?}");
                }
                switch_to_pairs(&tables);
            }
        },
    );
}

/// Lanes begin anywhere, so their guesses go wrong in every way. A last pattern keeps a scan going.
#[test]
fn long_texts_agree_with_the_regex_crate() {
    let declarations = vec((patterns(), proptest::bool::weighted(0.25)), 1..5);
    let pieces = vec(texts(), 2..8);
    for_all(60, (declarations, pieces, any::<u64>()), |(mut declarations, pieces, seed)| {
        declarations.push(("(?s).".to_owned(), false));
        let (mut grammar, mut names) = (String::new(), Vec::new());
        for (index, (pattern, is_skipped)) in declarations.iter().enumerate() {
            let keyword = if *is_skipped { "%skip".to_owned() } else { format!("%token T{index}") };
            grammar += &format!("{keyword} /{pattern}/\n");
            names.extend((!is_skipped).then(|| format!("T{index}")));
        }
        let tables = tables(&format!("{grammar}%%\ns: {} ;", names.join(" | ")));
        let (mut rng, mut text) = (fastrand::Rng::with_seed(seed), String::new());
        while text.len() < 10_000 {
            text += &pieces[rng.usize(..pieces.len())];
            text.push(['a', 'b', '\n'][rng.usize(..3)]);
        }
        let matches = Patterns::new(declarations.iter().map(|it| it.0.as_str())).cut(&text);
        let tokens = matches.into_iter().filter(|(index, _)| !declarations[*index].1);
        let expected: Vec<_> =
            tokens.map(|(index, at)| format!("T{index}:{}", &text[at])).collect();
        assert!(scan(&tables, &text) == expected);
    });
}

/// Strings that hold JSON mislead a lane, which cannot know on which side of a quote it begins.
#[test]
fn one_parser_takes_long_texts_of_any_density_one_after_another() {
    let (tables, mut rng) = (tables(&corpus_text("grammars/json.y")), fastrand::Rng::with_seed(1));
    let mut parser = Parser::new(&tables);
    for (longest, count) in [(1, 9000), (20_000, 9), (30, 700), (300, 300), (3, 150), (1, 9000)] {
        let mut item = || match rng.u8(..3) {
            0 => format!("\"{}\"", ",1".repeat(rng.usize(..=longest))),
            1 => format!("\"{}\"", "é".repeat(rng.usize(..=longest))),
            _ => "7".repeat(rng.usize(1..=longest)),
        };
        let items: Vec<_> = (0..count).map(|_| item()).collect();
        let text = format!("[{}]", items.join(","));
        let tree = parser.parse(&text).unwrap();
        let values = tree.root().walk().filter_map(|visit| match visit {
            spinney::Visit::Token(node) if !node.name().starts_with('\'') => Some(node.text()),
            _ => None,
        });
        assert!(values.eq(&items), "{longest}");

        let place = text.len() - items[count - 1].len() - 1;
        let faulty = format!("{}?{}", &text[..place], &text[place..]);
        assert_eq!(parser.parse(&faulty).unwrap_err().span().start as usize, place);
    }
}
