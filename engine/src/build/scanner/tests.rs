//! Scanning takes a number of steps that is linear in the text, however often it backs up.

use crate::build::{Automaton, BuildOptions};
use crate::grammar::Grammar;
use crate::runtime::scanner::steps;
use crate::runtime::{Lexing, Parser, Recovery};

const LENGTH: usize = 1500;

/// Doubles a text of `unit`s. Quadratic scanning would then take four times the steps.
fn assert_linear(patterns: [&str; 2], unit: &str, lexing: Lexing, run: impl Fn(&mut Parser, &str)) {
    let [short, long] = patterns;
    let text = format!("%token A /{short}/ %token B /{long}/ %% s: (A | B)* ;");
    let grammar = Grammar::read("test.y", &text).unwrap();
    let automaton = Automaton::build(&grammar, &BuildOptions::default().lexing(lexing)).unwrap();
    let mut parser = Parser::new(&automaton.tables().unwrap());
    let [once, twice] = [LENGTH, 2 * LENGTH]
        .map(|length| steps::of(|| run(&mut parser, &unit.repeat(length / unit.len()))));
    assert!(once >= LENGTH && 2 * twice <= 5 * once, "{text}, {lexing:?}: {once}, then {twice}");
}

#[test]
fn backing_up_is_linear() {
    let cases = [(["a", "a*b"], "a"), (["a", "(aaa)*b"], "a"), (["abc", "(abc)*d"], "abc")];
    for lexing in [Lexing::Plain, Lexing::Contextual, Lexing::Ambiguous] {
        for (patterns, unit) in cases {
            assert_linear(patterns, unit, lexing, |parser, text| drop(parser.parse(text).unwrap()));
        }
    }
}

#[test]
fn recovery_after_unknown_characters_is_linear() {
    let cases = [(["x", "a*b"], "a"), (["x", "<[^>]*>"], "<x"), (["x", "<[^>]*>"], "<xxxxxxxx?")];
    for lexing in [Lexing::Plain, Lexing::Contextual] {
        for (patterns, unit) in cases {
            for method in [Recovery::panic, Recovery::repair] {
                assert_linear(patterns, unit, lexing, |parser, text| {
                    let recovery = method().max_errors(usize::MAX).max_steps(200);
                    let recovered = parser.recover(text, recovery);
                    assert!(recovered.value.is_some() && !recovered.errors.is_empty());
                });
            }
        }
    }
}
