//! The notation of textbooks.

use spinney::grammar::Format::Textbook;
use spinney::{Parser, Tables};

use super::{error, read, rules};

#[test]
fn grammars_are_read_as_their_authors_mean_them() {
    let cases: &[(&str, &[&str])] = &[
        ("S -> a S | ε\nS ::= epsilon b |", &["S: a S", "S:", "S: epsilon b", "S:"]),
        ("E → λ x . E | λ", &["E: λ x . E", "E:"]),
        (
            "<a  b> ::= <c>'+'<a b> | \"\"\n< c > ::= + \"<c>\"",
            &["<a b>: <c> '+' <a b>", "<a b>:", "<c>: '+' \"<c>\""],
        ),
        (
            "E -> TE′\nE' -> +TE' | eps\nT -> (E) | id",
            &["E: T E'", "E': + T E'", "E':", "T: ( E )", "T: id"],
        ),
        ("S->aSb|ab|0S1", &["S: a S b", "S: a b", "S: 0 S 1"]),
        ("S -> IF E THEN S | SE\nE -> x", &["S: IF E THEN S", "S: SE", "E: x"]),
        ("E -> E + T | T\nT -> True | id", &["E: E + T", "E: T", "T: True", "T: id"]),
        ("E -> E-E | E || E | E<=E | end-if", &["E: E - E", "E: E || E", "E: E <= E", "E: end-if"]),
        ("1. S\n  -> a\n     b\n2. | c |\nd\n  -> e", &["S: a b", "S: c", "S:"]),
        ("S -> a |\n  | b |\nc\n", &["S: a", "S: b", "S: c"]),
        ("// x\nS -> a # S # the rest\n/* x\n y */\n | b /* x */ c", &["S: a # S", "S: b c"]),
        ("S -> error | '|' | '\\''", &["S: 'error'", "S: '|'", "S: '\\''"]),
    ];
    for &(text, expected) in cases {
        assert_eq!(rules(&read(Textbook, text)), expected, "{text}");
    }
}

#[test]
fn terminals_match_themselves_and_blanks_are_skipped() {
    let grammar = read(Textbook, "E -> E + T | T\nT -> n | <id>");
    assert!(grammar.warnings().is_empty());
    let mut parser = Parser::new(&Tables::build(&grammar).unwrap());
    assert_eq!(parser.parse(" n +n\n").unwrap().to_string(), r#"(E (E (T "n")) "+" (T "n"))"#);
    assert!(parser.parse("id + <id>").is_ok());
    assert!(parser.parse("n n").is_err());
}

#[test]
fn what_is_no_rule_is_reported() {
    assert_eq!(error(Textbook, "S -> a\nS = b"), "2:1 expected a rule, or `|` and an alternative");
    assert_eq!(error(Textbook, "# nothing"), "1:10 the grammar has no rules");
    let grammar = read(Textbook, "S -> A, A -> a");
    assert_eq!(grammar.warnings()[0].message(), "this `->` is taken for a terminal");
}
