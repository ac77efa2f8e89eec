//! Gathers the cases that have one cause, and makes an [`Explanation`] of them.

use std::collections::{BTreeMap, BTreeSet};

use super::cases::Case;
use super::inquiry::{Answer, Inquiry};
use super::remedy::remedy;
use super::search::Effort;
use super::{Example, Explanation, ExplanationKind};
use crate::analysis::{ConflictItem, ConflictKind};
use crate::grammar::TableKind;
use crate::runtime::{RuleId, Symbol};

/// Examples are sought for so many cases of a group, until one has both.
const MOST_ATTEMPTS: usize = 3;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cause {
    kind: ExplanationKind,
    rule: RuleId,
    rival: Option<RuleId>,
    cure: Option<TableKind>,
    /// Tells shifts apart: the nonterminal that is ambiguous, or else the one being parsed.
    place: Option<Symbol>,
}

pub(super) struct Group<'a, 'g> {
    kind: ExplanationKind,
    /// Never empty. The examples are those of the first.
    cases: Vec<Case<'a, 'g>>,
    examples: Vec<Example<'g>>,
}

pub(super) fn gather<'a, 'g>(cases: Vec<Case<'a, 'g>>) -> Vec<Group<'a, 'g>> {
    let mut groups = BTreeMap::<Cause, Vec<_>>::new();
    cases.into_iter().for_each(|case| groups.entry(Cause::of(&case)).or_default().push(case));
    groups.into_iter().map(|(cause, cases)| Group::new(cause.kind, cases)).collect()
}

impl Cause {
    fn of(case: &Case<'_, '_>) -> Self {
        let Inquiry { atlas, site, .. } = case.inquiry;
        let item = atlas.automaton.lr0.kernels[site.pair.core][0];
        let context = Some(atlas.grammar.lhs(atlas.yields.items.rule(item)).into());
        let (kind, place) = match &case.answer {
            _ if case.cure.is_some() => (ExplanationKind::StateMerge, None),
            Answer::Ambiguous(examples) => {
                (ExplanationKind::Ambiguous, Some(examples[0].derivation[0].symbol))
            }
            Answer::Unambiguous => (ExplanationKind::Lookahead, context),
            Answer::Unknown => (ExplanationKind::Undecided, context),
        };
        let (rule, rival) = (site.pair.rule, site.pair.rival);
        Self { kind, rule, rival, cure: case.cure, place: place.filter(|_| rival.is_none()) }
    }
}

impl<'a, 'g> Group<'a, 'g> {
    fn new(kind: ExplanationKind, mut cases: Vec<Case<'a, 'g>>) -> Self {
        cases.sort_by_key(|case| match &case.answer {
            Answer::Ambiguous(examples) => examples[0].tokens.len(),
            _ => 0,
        });
        let examples = match &cases[0].answer {
            Answer::Ambiguous(examples) => examples.to_vec(),
            _ => Vec::new(),
        };
        Self { kind, cases, examples }
    }

    /// Finds the examples that no ambiguity has given it, and tells how many steps that took.
    pub(super) fn illustrate(&mut self, max_steps: u64) -> u64 {
        let mut steps = 0;
        for attempt in 0..self.cases.len().min(MOST_ATTEMPTS) {
            if self.examples.len() == 2 {
                break;
            }
            let examples = examples_of(&self.cases[attempt], max_steps, &mut steps);
            if examples.len() > self.examples.len() {
                self.examples = examples;
                self.cases.swap(0, attempt);
            }
        }
        if self.has_met_ambiguity() {
            self.kind = ExplanationKind::Ambiguous;
        }
        steps
    }

    /// Whether the two sentences that were only to share a prefix have turned out to be one.
    fn has_met_ambiguity(&self) -> bool {
        let [one, other] = &self.examples[..] else { return false };
        self.kind == ExplanationKind::Undecided
            && (one.start, &one.tokens) == (other.start, &other.tokens)
    }

    /// `has_met` tells whether the table meets all of the grammar's expectations.
    pub(super) fn into_explanation(self, has_met: bool) -> Explanation<'g> {
        let Inquiry { atlas, site, .. } = self.cases[0].inquiry;
        let (automaton, grammar, pair) = (atlas.automaton, atlas.grammar, site.pair);
        let (mut states, mut terminals, mut items) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let mut conflict_count = 0;
        for Inquiry { site, terminal, .. } in self.cases.iter().map(|case| &case.inquiry) {
            conflict_count += site.states(*terminal).count();
            states.extend(site.states(*terminal));
            terminals.insert(*terminal);
            let [rivals, own] = site.pair.items(automaton, *terminal);
            items.extend(rivals.into_iter().map(|item| (0, item)).chain([(1, own[0])]));
        }
        let number = |state| automaton.kept.partition_point(|&kept| (kept as usize) < state);
        let rules = pair.rival.into_iter().chain([pair.rule]);
        let own = rules.flat_map(|rule| grammar.rules[rule.index()].expected_conflicts);
        let general =
            [grammar.settings.expected_shift_reduce, grammar.settings.expected_reduce_reduce];
        Explanation {
            kind: self.kind,
            conflict_count,
            actions: pair.rival.map_or(ConflictKind::ShiftReduce, |_| ConflictKind::ReduceReduce),
            states: states.into_iter().map(number).collect(),
            terminals: terminals.into_iter().collect(),
            items: items.into_iter().map(|(_, item)| ConflictItem::new(automaton, item)).collect(),
            remedy: remedy(self.kind, &self.cases[0], &self.examples),
            examples: self.examples,
            is_expected: has_met && own.chain(general).any(|count| count.is_some()),
        }
    }
}

fn examples_of<'g>(case: &Case<'_, 'g>, max_steps: u64, steps: &mut u64) -> Vec<Example<'g>> {
    if case.cure.is_none() {
        let mut effort = Effort::new(max_steps);
        let examples = case.inquiry.common_prefix(&mut effort);
        *steps += effort.steps;
        if let Some(examples) = examples {
            return examples.into();
        }
    }
    // A table below LALR(1) reduces on terminals that can never follow in that state.
    let needs_terminal = case.cure.is_none_or(|cure| cure > TableKind::Lalr);
    let single = |side| {
        let mut effort = Effort::new(max_steps);
        let example = case.inquiry.single(side, needs_terminal, &mut effort);
        *steps += effort.steps;
        example
    };
    (0..2).filter_map(single).collect()
}
