//! FIRST_k, FOLLOW_k, LL(1) and SLR(k), from whole sets of strings.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{PlainGrammar, Symbol};

/// Strings of at most k terminals. In FOLLOW_k, a shorter one is followed by the end of the input.
pub type Strings = BTreeSet<Vec<usize>>;

/// The sets of a reduced grammar for one k.
pub struct Lookaheads<'a> {
    grammar: &'a PlainGrammar,
    k: usize,
    /// FIRST_k of each nonterminal.
    pub first: BTreeMap<usize, Strings>,
    /// FOLLOW_k of each nonterminal.
    pub follow: BTreeMap<usize, Strings>,
}

/// A left side, or `None` for `$accept`, and the symbols after the dot, behind their rule's number.
type Item<'a> = (usize, Option<usize>, &'a [Symbol]);

impl<'a> Lookaheads<'a> {
    /// Adds strings to the sets until nothing changes.
    pub fn new(grammar: &'a PlainGrammar, k: usize) -> Self {
        let first: BTreeMap<_, _> =
            grammar.rules.iter().map(|rule| (rule.lhs, [].into())).collect();
        let mut sets = Self { grammar, k, follow: first.clone(), first };
        sets.follow.insert(0, [Vec::new()].into());
        loop {
            let (mut first, mut follow) = (sets.first.clone(), sets.follow.clone());
            for rule in &grammar.rules {
                first.entry(rule.lhs).or_default().extend(sets.begin(&rule.rhs, None));
                for (place, symbol) in rule.rhs.iter().enumerate() {
                    if let Symbol::Nonterminal(used) = *symbol {
                        let after = sets.begin(&rule.rhs[place + 1..], Some(rule.lhs));
                        follow.entry(used).or_default().extend(after);
                    }
                }
            }
            if (&first, &follow) == (&sets.first, &sets.follow) {
                return sets;
            }
            (sets.first, sets.follow) = (first, follow);
        }
    }

    /// Whether no string predicts two rules of one nonterminal. For k = 1 that is LL(1).
    pub fn is_strong_ll(&self) -> bool {
        self.first.keys().all(|&lhs| {
            let rules = self.grammar.rules_of(lhs);
            are_disjoint(rules.map(|(_, rule)| self.begin(&rule.rhs, Some(lhs))))
        })
    }

    /// Whether no string allows two actions in one LR(0) state.
    pub fn is_slr(&self) -> bool {
        self.states().iter().all(|state| {
            let allowed = |&(_, lhs, rest): &Item<'_>| self.begin(rest, lhs);
            let shifts = state.iter().filter(|item| matches!(item.2, [Symbol::Terminal(_), ..]));
            let reductions = state.iter().filter(|item| item.2.is_empty()).map(allowed);
            are_disjoint(reductions.chain([shifts.flat_map(allowed).collect()]))
        })
    }

    /// FIRST_k of `symbols` and then, if it is given, of what follows `lhs`.
    fn begin(&self, symbols: &[Symbol], lhs: Option<usize>) -> Strings {
        let parts = symbols.iter().map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => [vec![terminal]].into(),
            Symbol::Nonterminal(nonterminal) => self.first[&nonterminal].clone(),
        });
        let parts = parts.chain(lhs.map(|lhs| self.follow[&lhs].clone()));
        parts.fold([Vec::new()].into(), |heads: Strings, tails| {
            let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
            pairs
                .map(|(head, tail)| head.iter().chain(tail).copied().take(self.k).collect())
                .collect()
        })
    }

    fn states(&self) -> BTreeSet<BTreeSet<Item<'a>>> {
        let mut states = BTreeSet::new();
        let mut kernels: Vec<Vec<Item<'a>>> = vec![vec![(0, None, &[PlainGrammar::START])]];
        while let Some(mut open) = kernels.pop() {
            let (mut state, mut successors) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
            while let Some(item @ (number, lhs, rest)) = open.pop() {
                let (true, [next, rest @ ..]) = (state.insert(item), rest) else { continue };
                successors.entry(next).or_default().push((number, lhs, rest));
                if let Symbol::Nonterminal(next) = *next {
                    let rules = self.grammar.rules_of(next);
                    open.extend(rules.map(|(number, rule)| (number, Some(next), &rule.rhs[..])));
                }
            }
            if states.insert(state) {
                kernels.extend(successors.into_values());
            }
        }
        states
    }
}

fn are_disjoint(sets: impl Iterator<Item = Strings>) -> bool {
    let mut seen = Strings::new();
    sets.flatten().all(|string| seen.insert(string))
}
