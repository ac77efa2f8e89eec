//! On random grammars with precedence, the findings are those that brute force gives.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prop_oneof;
use spinney::build::BuildOptions;
use spinney::fuzz::{Cause, FindingKind};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Parser, Tables};
use spinney_tests::{Chart, PlainGrammar};

use super::check;
use crate::support::strategies::{larger_samples_with_precedence, samples_with_precedence};
use crate::support::{Mode, automaton, derivation, for_all, plain_terminal, read, spell};

/// Every input of up to this many tokens is judged.
const LONGEST: usize = 4;

type Trouble = (FindingKind, Option<Cause>);

/// Applies the definitions of the findings, with canonical LR(1) itself.
struct Judge {
    plain: PlainGrammar,
    lalr: Tables,
    ielr: Tables,
    canonical: Tables,
}

impl Judge {
    fn new(plain: PlainGrammar, grammar: &Grammar) -> Self {
        let [lalr, ielr, canonical] = [TableKind::Lalr, TableKind::Ielr, TableKind::Lr1]
            .map(|kind| automaton(grammar, &BuildOptions::default().table(kind)).tables().unwrap());
        Self { plain, lalr, ielr, canonical }
    }

    fn troubles(&self, tokens: &[usize]) -> Vec<Trouble> {
        if !Chart::new(&self.plain, tokens).accepts() {
            return Vec::new();
        }
        let text = spell(tokens);
        let tree =
            |mut parser: Parser| parser.parse(&*text).ok().map(|tree| derivation(tree.root()));
        let lr = |tables| tree(Mode::Lr.parser(tables));
        let forest = |tables| Mode::Glr.parser(tables).parse_forest(&*text).ok();
        let mut troubles = Vec::new();
        match (lr(&self.lalr), lr(&self.ielr)) {
            (Some(left), Some(right)) if left == right => {}
            (Some(_), Some(_)) => troubles.push((FindingKind::TableMismatch, None)),
            _ => {
                let cause = match (lr(&self.canonical), forest(&self.canonical)) {
                    (Some(_), _) => Cause::StateMerge,
                    (None, Some(_)) => Cause::DefaultResolution,
                    (None, None) => Cause::Precedence,
                };
                troubles.push((FindingKind::Lost, Some(cause)));
            }
        }
        if forest(&self.lalr).is_some_and(|forest| forest.is_ambiguous()) {
            troubles.push((FindingKind::Ambiguous, None));
        }
        troubles
    }

    /// The length of the shortest input with each trouble.
    fn shortest(&self, longest: usize) -> BTreeMap<Trouble, usize> {
        let (mut shortest, mut inputs) = (BTreeMap::new(), vec![Vec::new()]);
        for length in 0..=longest {
            for trouble in inputs.iter().flat_map(|input| self.troubles(input)) {
                shortest.entry(trouble).or_insert(length);
            }
            let terminals = 0..self.plain.terminal_count;
            let longer =
                |input: Vec<_>| terminals.clone().map(move |it| [&input[..], &[it]].concat());
            inputs = inputs.into_iter().flat_map(longer).collect();
        }
        shortest
    }
}

#[test]
fn every_finding_is_true_and_no_short_one_is_missed() {
    let samples = prop_oneof![samples_with_precedence(), larger_samples_with_precedence()];
    for_all(150, samples, |sample| {
        let grammar = read(&sample.written.to_string());
        let (report, judge) = (check(&grammar, 256), Judge::new(sample.reduced(), &grammar));
        let (mut shortest, mut ids) = (BTreeMap::new(), BTreeSet::new());
        for finding in &report.findings {
            let tokens: Vec<_> = finding.tokens.iter().flat_map(|it| plain_terminal(it)).collect();
            let trouble = (finding.kind, finding.cause);
            assert!(judge.troubles(&tokens).contains(&trouble), "untrue:\n{finding}");
            assert!(ids.insert(&finding.id), "twice:\n{finding}");
            let least = shortest.entry(trouble).or_insert(tokens.len());
            *least = tokens.len().min(*least);
        }
        shortest.retain(|_, &mut length| length <= LONGEST);
        assert_eq!(shortest, judge.shortest(LONGEST), "\n{report}");
    });
}
