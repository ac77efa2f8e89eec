//! The steps by which a grammar is simplified.
//!
//! No step makes a grammar longer or gives it a new symbol or precedence, and each takes away some
//! of one of these. So every chain of steps ends.

use rustc_hash::FxHashSet;

use super::small_grammar::Letter::{self, Nonterminal, Terminal};
use super::small_grammar::{Rule, SmallGrammar};

impl SmallGrammar {
    /// Simplifies it until no single step leaves a grammar of which `property` holds.
    ///
    /// A step drops a rule, a symbol or a precedence, merges two symbols, or inlines a nonterminal
    /// where that makes the grammar no longer.
    #[must_use]
    pub fn shrink(mut self, mut property: impl FnMut(&Self) -> bool) -> Self {
        while let Some(simpler) = self.simpler().into_iter().find(&mut property) {
            self = simpler;
        }
        self
    }

    /// Every grammar that one step makes of it, once, and the shortest first.
    pub(in crate::fuzz) fn simpler(&self) -> Vec<Self> {
        let mut steps = Steps { grammar: self, results: Vec::new() };
        steps.drop_precedence();
        steps.drop_parts();
        steps.merge_symbols();
        steps.inline_nonterminals();
        let (mut results, mut seen) = (steps.results, FxHashSet::default());
        results.retain(|result| result.size() <= self.size() && seen.insert(result.clone()));
        results.sort_by_key(Self::size);
        results
    }
}

struct Steps<'g> {
    grammar: &'g SmallGrammar,
    results: Vec<SmallGrammar>,
}

impl Steps<'_> {
    fn add(&mut self, edit: impl FnOnce(&mut SmallGrammar)) {
        let mut result = self.grammar.clone();
        edit(&mut result);
        self.results.extend(result.tidy());
    }

    fn drop_precedence(&mut self) {
        for (number, level) in self.grammar.levels.iter().enumerate() {
            self.add(|it| drop(it.levels.remove(number)));
            for place in 0..level.terminals.len() {
                self.add(|it| _ = it.levels[number].terminals.remove(place));
            }
        }
        for (number, rule) in self.grammar.rules.iter().enumerate() {
            if rule.precedence.is_some() {
                self.add(|it| it.rules[number].precedence = None);
            }
        }
    }

    /// A rule, a symbol in one place, or a symbol in all places.
    fn drop_parts(&mut self) {
        for (number, rule) in self.grammar.rules.iter().enumerate() {
            self.add(|it| drop(it.rules.remove(number)));
            for place in 0..rule.rhs.len() {
                self.add(|it| _ = it.rules[number].rhs.remove(place));
            }
        }
        for letter in self.grammar.letters() {
            if self.grammar.rules.iter().any(|rule| rule.rhs.contains(&letter)) {
                self.add(|it| {
                    it.rules.iter_mut().for_each(|rule| rule.rhs.retain(|&it| it != letter));
                });
            }
        }
    }

    /// Two terminals, two nonterminals with their rules, or a nonterminal into a terminal.
    fn merge_symbols(&mut self) {
        let letters = self.grammar.letters();
        for (place, &gone) in letters.iter().enumerate() {
            if gone != Nonterminal(0) {
                letters[..place].iter().for_each(|&kept| self.add(|it| merge(it, gone, kept)));
            }
        }
    }

    fn inline_nonterminals(&mut self) {
        let rules = &self.grammar.rules;
        for alternatives in rules.chunk_by(|left, right| left.lhs == right.lhs).skip(1) {
            let letter = Nonterminal(alternatives[0].lhs);
            if alternatives.iter().all(|rule| !rule.rhs.contains(&letter)) {
                let inlined =
                    rules.iter().map(|rule| inline(rule, alternatives, self.grammar.size()));
                if let Some(inlined) = inlined.collect::<Option<Vec<_>>>() {
                    self.add(|it| it.rules = inlined.concat());
                }
            }
        }
    }
}

fn merge(grammar: &mut SmallGrammar, gone: Letter, kept: Letter) {
    for rule in &mut grammar.rules {
        rule.rhs.iter_mut().filter(|letter| **letter == gone).for_each(|letter| *letter = kept);
        match (gone, kept) {
            (Nonterminal(gone), Nonterminal(kept)) if rule.lhs == gone => rule.lhs = kept,
            (Terminal(gone), Terminal(kept)) if rule.precedence == Some(gone) => {
                rule.precedence = Some(kept);
            }
            _ => {}
        }
    }
}

/// `rule` with each choice among `alternatives` for their left side, unless there are over `most`.
fn inline(rule: &Rule, alternatives: &[Rule], most: usize) -> Option<Vec<Rule>> {
    let mut bodies = vec![Vec::new()];
    for &letter in &rule.rhs {
        if letter == Nonterminal(alternatives[0].lhs) {
            let continued = |body: &Vec<_>| {
                Vec::from_iter(alternatives.iter().map(|it| [&body[..], &it.rhs].concat()))
            };
            bodies = bodies.iter().flat_map(continued).collect();
        } else {
            bodies.iter_mut().for_each(|body| body.push(letter));
        }
        if bodies.len() > most {
            return None;
        }
    }
    Some(bodies.into_iter().map(|rhs| Rule { rhs, ..*rule }).collect())
}
