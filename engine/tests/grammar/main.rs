//! Reading grammars, through the public API.

#![cfg(feature = "grammar")]

mod beside_bison;
mod code;
mod declarations;
mod diagnostics;
mod ebnf;
mod robustness;
mod rules;

use spinney::Symbol;
use spinney::grammar::{Diagnostic, Grammar};

fn read(text: &str) -> Grammar {
    Grammar::read("test.y", text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Each rule as `lhs: rhs`, with symbols spelled by `name`.
fn spell_rules(grammar: &Grammar, name: impl Fn(Symbol) -> String) -> Vec<String> {
    let spell = |rule| {
        let rhs = grammar.rhs(rule).iter().map(|&symbol| format!(" {}", name(symbol)));
        format!("{}:{}", name(grammar.lhs(rule).into()), rhs.collect::<String>())
    };
    grammar.rules().map(spell).collect()
}

fn all_rules(grammar: &Grammar) -> Vec<String> {
    spell_rules(grammar, |symbol| grammar.name(symbol).to_owned())
}

/// The rules after the first, of a grammar that must read without a warning.
fn rules(text: &str) -> Vec<String> {
    let grammar = read(text);
    assert_eq!(summaries(grammar.warnings()), [""; 0], "{text}");
    all_rules(&grammar).split_off(1)
}

fn terminals(text: &str) -> Vec<String> {
    let grammar = read(text);
    grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect()
}

fn errors(text: &str) -> Vec<String> {
    summaries(Grammar::read("test.y", text).expect_err(text).diagnostics())
}

fn warnings(text: &str) -> Vec<String> {
    summaries(read(text).warnings())
}

/// Each diagnostic as `line:column message`.
fn summaries(diagnostics: &[Diagnostic]) -> Vec<String> {
    let summary = |it: &Diagnostic| {
        format!("{}:{} {}", it.position().line, it.position().column, it.message())
    };
    diagnostics.iter().map(summary).collect()
}

/// A seeded source of choices: Knuth's linear congruential generator for MMIX.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}
