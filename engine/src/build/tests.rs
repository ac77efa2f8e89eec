//! Checks of the constructions against one another, where that needs their insides.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::propagation::ItemLookaheads;
use super::{Automaton, BuildOptions, flow};
use crate::grammar::bits::{BitRow, empty_row};
use crate::grammar::{Grammar, TableKind};

fn random_grammars() -> impl Iterator<Item = (String, Grammar)> {
    let mut random = fastrand::Rng::with_seed(1);
    let texts = std::iter::repeat_with(move || {
        let nonterminals = random.u8(1..=6);
        let mut text = String::from("%token a b c d\n%%\n");
        for lhs in (0..nonterminals).flat_map(|lhs| [lhs; 3]) {
            write!(text, "N{lhs}:").unwrap();
            for _ in 0..random.u8(0..=4) {
                match random.bool() {
                    true => write!(text, " {}", random.char('a'..='d')).unwrap(),
                    false => write!(text, " N{}", random.u8(..nonterminals)).unwrap(),
                }
            }
            text += " ;\n";
        }
        text
    });
    texts.filter_map(|text| Some((text.clone(), Grammar::read("random.y", &text).ok()?))).take(400)
}

/// The lookaheads of each core and reduction, united over all states of the core.
fn merged(grammar: &Grammar, kind: TableKind) -> BTreeMap<(usize, usize), Box<[u64]>> {
    let states = Automaton::build(grammar, &BuildOptions::default().table(kind)).unwrap().states;
    let mut merged = BTreeMap::new();
    for state in 0..states.len() {
        for (reduction, &set) in states.lookaheads[state].iter().enumerate() {
            let row = merged.entry((states.core(state), reduction));
            row.or_insert_with(|| empty_row(grammar.terminals.len()))
                .unite(&states.sets[set as usize]);
        }
    }
    merged
}

#[test]
fn lalr_is_canonical_lr1_or_ielr_with_cores_merged() {
    for (text, grammar) in random_grammars() {
        let lalr = merged(&grammar, TableKind::Lalr);
        assert_eq!(lalr, merged(&grammar, TableKind::Lr1), "{text}");
        assert_eq!(lalr, merged(&grammar, TableKind::Ielr), "{text}");
    }
}

#[test]
fn propagation_finds_the_lookaheads_that_the_relations_find() {
    for (text, grammar) in random_grammars() {
        let lr0 = Automaton::build(&grammar, &BuildOptions::default()).unwrap().lr0;
        let flows = flow::flows(&grammar, &lr0);
        let propagated = ItemLookaheads::new(&grammar, &lr0, &flows);
        for ((core, reduction), expected) in merged(&grammar, TableKind::Lalr) {
            let origin = flows[core].reductions[reduction];
            assert_eq!(propagated.of(core, origin), &*expected, "{text}");
        }
    }
}
