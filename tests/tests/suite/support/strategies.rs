//! Random grammars, and inputs for them.
//!
//! The grammars are small and dense, so that empty rules, hidden recursion, cycles, duplicate rules
//! and useless symbols all come up often.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Union;
use spinney_tests::{Associativity, Level, PlainGrammar, Rule, Symbol};

const TERMINALS: usize = 3;
const LONGEST_INPUT: usize = 9;

/// A grammar that has a sentence, and inputs on both sides of its language.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    /// What the engine reads.
    pub(crate) written: PlainGrammar,
    pub(crate) inputs: BTreeSet<Vec<usize>>,
}

impl Sample {
    /// What the references read.
    pub(crate) fn reduced(&self) -> PlainGrammar {
        self.written.reduced().expect("a sample has a sentence")
    }
}

pub(crate) fn samples() -> impl Strategy<Value = Sample> {
    with_inputs(grammars())
}

/// Samples in which rules have a `%dprec`.
pub(crate) fn ranked_samples() -> impl Strategy<Value = Sample> {
    with_inputs((grammars(), vec(0..3u32, 12)).prop_map(|(mut grammar, ranks)| {
        grammar.rules.iter_mut().zip(ranks).for_each(|(rule, rank)| rule.dynamic_precedence = rank);
        grammar
    }))
}

/// Samples with precedence declarations and `%prec`.
pub(crate) fn samples_with_precedence() -> impl Strategy<Value = Sample> {
    with_precedence(grammars())
}

/// The same with more nonterminals and fewer empty rules, so that states differ in their lookaheads.
pub(crate) fn larger_samples_with_precedence() -> impl Strategy<Value = Sample> {
    with_precedence(grammars_of(3..=7, [3, 2], 12))
}

fn with_precedence(grammars: impl Strategy<Value = PlainGrammar>) -> impl Strategy<Value = Sample> {
    let marks = vec(proptest::option::weighted(0.3, 0..TERMINALS), 12);
    with_inputs((grammars, levels(), marks).prop_map(|(mut grammar, levels, marks)| {
        grammar.rules.iter_mut().zip(marks).for_each(|(rule, mark)| rule.precedence = mark);
        PlainGrammar { levels, ..grammar }
    }))
}

fn grammars() -> impl Strategy<Value = PlainGrammar> {
    grammars_of(1..=4, [1, 1], 0)
}

/// Nonterminals are drawn from a wide range and folded onto those that have rules, so that a
/// grammar stays well formed while it shrinks.
///
/// `odds` are those of a terminal and a nonterminal, and `solid` adds weight to rules that are not empty.
fn grammars_of(
    nonterminals: RangeInclusive<usize>,
    odds: [u32; 2],
    solid: u32,
) -> impl Strategy<Value = PlainGrammar> {
    let symbol = prop_oneof![
        odds[0] => (0..TERMINALS).prop_map(Symbol::Terminal),
        odds[1] => (0..420usize).prop_map(Symbol::Nonterminal)
    ];
    let sides =
        [(4, 0..=3), (1, 0..=5), (solid, 1..=3)].into_iter().filter(|(weight, _)| *weight > 0);
    let rhs = Union::new_weighted(
        sides.map(|(weight, length)| (weight, vec(symbol.clone(), length))).collect(),
    );
    vec(vec(rhs, 1..=3), nonterminals).prop_map(|alternatives| {
        let fold = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(index) => Symbol::Nonterminal(index % alternatives.len()),
            terminal => terminal,
        };
        let rules = alternatives.iter().enumerate().flat_map(|(lhs, sides)| {
            sides.iter().map(move |rhs| Rule::new(lhs, rhs.iter().map(fold).collect()))
        });
        PlainGrammar { terminal_count: TERMINALS, rules: rules.collect(), levels: Vec::new() }
    })
}

fn levels() -> impl Strategy<Value = Vec<Level>> {
    use Associativity::{Left, Nonassociative, Right, Undeclared};
    let keywords = vec(select(&[Left, Right, Nonassociative, Undeclared][..]), 1..=3);
    (keywords, vec(0..3usize, TERMINALS)).prop_map(|(keywords, level_of)| {
        let levels = keywords.into_iter().enumerate().map(|(level, associativity)| Level {
            associativity,
            terminals: (0..TERMINALS).filter(|&terminal| level_of[terminal] == level).collect(),
        });
        levels.filter(|level| !level.terminals.is_empty()).collect()
    })
}

/// Adds sentences, and each of them again cut short and with one token inserted.
pub(crate) fn with_inputs(
    grammars: impl Strategy<Value = PlainGrammar>,
) -> impl Strategy<Value = Sample> {
    let recipe = (vec(any::<u8>(), 0..12), 0..=LONGEST_INPUT, 0..TERMINALS);
    (grammars, vec(recipe, 1..12)).prop_filter_map("no sentence", |(written, recipes)| {
        let reduced = written.reduced()?;
        let mut inputs = BTreeSet::new();
        for (choices, place, terminal) in recipes {
            let mut sentence = reduced.sentence(&choices);
            sentence.truncate(LONGEST_INPUT);
            let (head, tail) = sentence.split_at(place % (sentence.len() + 1));
            inputs.extend([head.to_vec(), [head, &[terminal], tail].concat(), sentence.clone()]);
        }
        Some(Sample { written, inputs })
    })
}
