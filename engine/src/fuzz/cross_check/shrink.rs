//! Makes a witness shorter, for as long as it shows the same cause.
//!
//! To cut tokens out mostly leaves no sentence, so the cuts follow a derivation.

use std::ops::Range;

use super::examine::{Specimen, examine};
use super::panel::Panel;
use super::symptom::Symptom;
use crate::fuzz::runner::Runner;
use crate::runtime::{Input, NonterminalId, Symbol, TerminalId, Visit};

/// How many tokens of shorter inputs are examined for one witness.
const BUDGET: usize = 40_000;
/// In an input of up to this many tokens, every run of them is also cut out in turn.
const SHORT: usize = 16;

#[derive(Clone)]
pub(super) struct Witness {
    pub(super) tokens: Vec<TerminalId>,
    pub(super) symptom: Symptom,
}

pub(super) fn shrink(panel: &Panel<'_>, mut witness: Witness, runner: &mut Runner) -> Witness {
    let mut spent = 0;
    'shorter: loop {
        for tokens in candidates(panel, &witness.tokens) {
            spent += tokens.len() + 1;
            if spent > BUDGET {
                break;
            }
            let symptoms = examine(panel, Specimen { tokens: &tokens, is_derived: false }, runner);
            if let Some(symptom) = symptoms.into_iter().find(|it| it.key == witness.symptom.key) {
                witness = Witness { tokens, symptom };
                continue 'shorter;
            }
        }
        return witness;
    }
}

/// Shorter inputs, the shortest first.
fn candidates(panel: &Panel<'_>, tokens: &[TerminalId]) -> Vec<Vec<TerminalId>> {
    let yields = panel.yields;
    let splice = |range: Range<usize>, middle: &[TerminalId]| {
        [&tokens[..range.start], middle, &tokens[range.end..]].concat()
    };
    let mut phrases = phrases(panel, tokens);
    phrases.truncate(BUDGET / (tokens.len() + 1));
    let mut candidates = Vec::new();
    for (index, (symbol, range)) in phrases.iter().enumerate() {
        let mut shortest = Vec::new();
        yields.expand(&[(*symbol).into()], &mut shortest);
        candidates.push(splice(range.clone(), &shortest));

        let phrase: Vec<_> = tokens[range.clone()].iter().copied().map(Symbol::from).collect();
        candidates.extend(yields.shortest_input(&yields.surround(*symbol, &phrase)));

        let inside = phrases[index + 1..].iter().take_while(|(_, inner)| inner.start < range.end);
        let alike = inside.filter(|(inner, _)| inner == symbol).take(4);
        candidates.extend(alike.map(|(_, inner)| splice(range.clone(), &tokens[inner.clone()])));
    }
    let longest_cut = if tokens.len() <= SHORT { SHORT } else { usize::from(phrases.is_empty()) };
    for start in 0..tokens.len().min(BUDGET / (tokens.len() + 1)) {
        let ends = start + 1..=tokens.len().min(start + longest_cut);
        candidates.extend(ends.map(|end| splice(start..end, &[])));
    }
    candidates.retain(|other| other.len() < tokens.len() && !other.contains(&TerminalId::END));
    candidates.sort_unstable_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
    candidates.dedup();
    candidates
}

/// The nonterminals of one derivation with their tokens, in preorder. None if there is none.
fn phrases(panel: &Panel<'_>, tokens: &[TerminalId]) -> Vec<(NonterminalId, Range<usize>)> {
    let Ok(forest) = panel.bare.plain_glr.parser().parse_forest(Input::terminals(tokens)) else {
        return Vec::new();
    };
    let tree = forest.preferred_tree();
    let nodes = tree.root().walk().filter_map(|visit| match visit {
        Visit::Enter(node) if !node.span().is_empty() => {
            Some((node.symbol().nonterminal()?, node.span().range()))
        }
        _ => None,
    });
    nodes.collect()
}
