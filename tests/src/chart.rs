//! The reference parser: which symbols derive which stretches of the input, and in what ways.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};

use num_bigint::BigUint;

use crate::derivation::Derivation;
use crate::grammar::{PlainGrammar, Symbol};

/// Every part that can be derived within one input.
pub struct Chart<'a> {
    grammar: &'a PlainGrammar,
    length: usize,
    parts: BTreeSet<Part>,
}

/// The claim that a symbol derives the tokens from `start` up to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    /// The symbol.
    pub symbol: Symbol,
    /// The index of the first token.
    pub start: usize,
    /// The index after the last token.
    pub end: usize,
}

/// A number of trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// So many, which is 0 for a rejected input.
    Finite(BigUint),
    /// A tree can go round a cycle of the grammar.
    Infinite,
}

/// One way to derive a part: a rule's number, and a part for each symbol on its right.
type Way = (usize, Vec<Part>);

impl<'a> Chart<'a> {
    /// Starts from the tokens, and applies every rule everywhere until nothing new turns up.
    pub fn new(grammar: &'a PlainGrammar, tokens: &[usize]) -> Self {
        let leaves = tokens.iter().enumerate().map(|(start, &terminal)| Part {
            symbol: Symbol::Terminal(terminal),
            start,
            end: start + 1,
        });
        let mut chart = Self { grammar, length: tokens.len(), parts: leaves.collect() };
        loop {
            let known = chart.parts.len();
            for start in (0..=tokens.len()).rev() {
                for rule in &grammar.rules {
                    let symbol = Symbol::Nonterminal(rule.lhs);
                    let ends = chart.ends(&rule.rhs, start);
                    chart.parts.extend(ends.into_iter().map(|end| Part { symbol, start, end }));
                }
            }
            if chart.parts.len() == known {
                return chart;
            }
        }
    }

    /// Whether the input is a sentence.
    pub fn accepts(&self) -> bool {
        self.parts.contains(&self.root())
    }

    /// The number of trees.
    pub fn count(&self) -> Count {
        self.count_of(self.root(), &mut BTreeMap::new()).map_or(Count::Infinite, Count::Finite)
    }

    /// Every tree, or `None` if there are more than `limit`.
    pub fn derivations(&self, limit: usize) -> Option<BTreeSet<Derivation>> {
        let is_small = matches!(self.count(), Count::Finite(count) if count <= limit.into());
        is_small.then(|| self.derivations_of(self.root()).into_iter().collect())
    }

    /// The tree that takes at each node the highest `%dprec`, then the earliest rule, then the
    /// longest first child, the longest second, and so on. `None` unless the count is finite.
    pub fn preferred(&self) -> Option<Derivation> {
        (self.accepts() && self.count() != Count::Infinite).then(|| self.preferred_of(self.root()))
    }

    /// The parts of some tree that can be derived in several ways, each with the rules of those ways.
    pub fn ambiguities(&self) -> BTreeMap<Part, BTreeSet<usize>> {
        let mut ambiguities = BTreeMap::new();
        let mut seen = BTreeSet::from([self.root()]);
        let mut pending = vec![self.root()];
        while let Some(part) = pending.pop() {
            let ways = self.ways(part);
            if ways.len() > 1 {
                ambiguities.insert(part, ways.iter().map(|&(rule, _)| rule).collect());
            }
            let children = ways.into_iter().flat_map(|(_, children)| children);
            pending.extend(children.filter(|&child| seen.insert(child)));
        }
        ambiguities
    }

    /// Where `symbols`, derived one after another from `start`, can end.
    pub(crate) fn ends(&self, symbols: &[Symbol], start: usize) -> BTreeSet<usize> {
        symbols.iter().fold(BTreeSet::from([start]), |starts, &symbol| {
            let parts = starts.into_iter().flat_map(|start| self.parts_from(symbol, start));
            parts.map(|part| part.end).collect()
        })
    }

    fn root(&self) -> Part {
        Part { symbol: PlainGrammar::START, start: 0, end: self.length }
    }

    fn parts_from(&self, symbol: Symbol, start: usize) -> impl Iterator<Item = Part> {
        let ending_at = |end| Part { symbol, start, end };
        self.parts.range(ending_at(start)..=ending_at(self.length)).copied()
    }

    fn ways(&self, part: Part) -> Vec<Way> {
        let Symbol::Nonterminal(lhs) = part.symbol else { return Vec::new() };
        let mut ways = Vec::new();
        for (number, rule) in self.grammar.rules_of(lhs) {
            let divisions = self.divisions(&rule.rhs, part.start, part.end);
            ways.extend(divisions.into_iter().map(|children| (number, children)));
        }
        ways
    }

    /// Every way to share out the tokens from `start` up to `end` among `symbols`.
    fn divisions(&self, symbols: &[Symbol], start: usize, end: usize) -> Vec<Vec<Part>> {
        let Some((&symbol, others)) = symbols.split_first() else {
            return if start == end { vec![Vec::new()] } else { Vec::new() };
        };
        let mut divisions = Vec::new();
        for first in self.parts_from(symbol, start).filter(|first| first.end <= end) {
            let rests = self.divisions(others, first.end, end);
            divisions.extend(rests.into_iter().map(|rest| [vec![first], rest].concat()));
        }
        divisions
    }

    /// `None` is infinity. A part is on record as that while it is being counted: every part in a
    /// way has a tree, so one that is met again within itself can be nested without end.
    fn count_of(&self, part: Part, known: &mut BTreeMap<Part, Option<BigUint>>) -> Option<BigUint> {
        if let Symbol::Terminal(_) = part.symbol {
            return Some(1u8.into());
        }
        if let Some(count) = known.get(&part) {
            return count.clone();
        }
        known.insert(part, None);
        let mut sum = BigUint::ZERO;
        for (_, children) in self.ways(part) {
            let counts = children.into_iter().map(|child| self.count_of(child, known));
            sum += counts.product::<Option<BigUint>>()?;
        }
        known.insert(part, Some(sum.clone()));
        Some(sum)
    }

    fn derivations_of(&self, part: Part) -> Vec<Derivation> {
        if let Symbol::Terminal(terminal) = part.symbol {
            return vec![Derivation::Token(terminal)];
        }
        let mut derivations = Vec::new();
        for (rule, children) in self.ways(part) {
            let rows = self.combinations(&children);
            derivations.extend(rows.into_iter().map(|row| Derivation::Rule(rule, row)));
        }
        derivations
    }

    /// Every choice of one derivation for each part.
    fn combinations(&self, parts: &[Part]) -> Vec<Vec<Derivation>> {
        let Some((&last, others)) = parts.split_last() else { return vec![Vec::new()] };
        let lasts = self.derivations_of(last);
        let mut rows = Vec::new();
        for row in self.combinations(others) {
            rows.extend(lasts.iter().map(|last| [row.clone(), vec![last.clone()]].concat()));
        }
        rows
    }

    fn preferred_of(&self, part: Part) -> Derivation {
        if let Symbol::Terminal(terminal) = part.symbol {
            return Derivation::Token(terminal);
        }
        let merit = |(rule, children): &Way| {
            let ends: Vec<_> = children.iter().map(|child| child.end).collect();
            (self.grammar.rules[rule - 1].dynamic_precedence, Reverse(*rule), ends)
        };
        let best = self.ways(part).into_iter().max_by_key(merit);
        let (rule, children) = best.expect("a part in the chart has a way");
        Derivation::Rule(rule, children.into_iter().map(|child| self.preferred_of(child)).collect())
    }
}

/// As `spinney parse --format count` prints it.
impl Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(out),
            Self::Infinite => out.write_str("infinite"),
        }
    }
}
