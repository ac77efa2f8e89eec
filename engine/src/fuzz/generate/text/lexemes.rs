//! Texts that the scanner can match with a given outcome, in a given mode.
//!
//! An *outcome* is what a transition has matched: a terminal, skipped text or an effect.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, cost};
use crate::grammar::Grammar;
use crate::runtime::TerminalId;
use crate::runtime::scanner::effect::Effect;
use crate::runtime::scanner::table::{SKIP, ScannerTable};

/// How much dearer than the cheapest a random lexeme may be: some four letters.
const SLACK: u32 = 8;

pub(super) struct Lexemes {
    pub(super) table: ScannerTable,
    graph: Graph,
    /// For each terminal the outcomes that yield it. Those that skip stand at [`SKIP`].
    families: Vec<Vec<Family>>,
    /// For each mode, the skipped texts.
    separators: Vec<OnceLock<Vec<Lexeme>>>,
}

/// A match, without its trailing context.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lexeme {
    pub(super) text: String,
    pub(super) outcome: u16,
}

/// All texts with one outcome.
struct Family {
    outcome: u16,
    /// For each node that leads to the outcome, the cost of the cheapest way.
    distances: OnceLock<FxHashMap<usize, u32>>,
}

impl Lexemes {
    pub(super) fn new(grammar: &Grammar, table: ScannerTable) -> Self {
        let graph = Graph::new(&grammar.lexicon, &table);
        let mut families: Vec<_> = grammar.terminals().map(|_| Vec::new()).collect();
        for &outcome in graph.ends.keys() {
            if let Some(token) = token_of(&table, outcome) {
                families[usize::from(token)].push(Family { outcome, distances: OnceLock::new() });
            }
        }
        let separators = graph.starts.iter().map(|_| OnceLock::new()).collect();
        Self { table, graph, families, separators }
    }

    /// Whether a match or the end of the text can give `terminal`.
    pub(super) fn yields(&self, terminal: TerminalId) -> bool {
        terminal > TerminalId::ERROR
            && (!self.families[terminal.index()].is_empty() || self.ends_with(terminal))
    }

    /// Whether the end of the text gives `terminal` in some mode.
    pub(super) fn ends_with(&self, terminal: TerminalId) -> bool {
        let token = |&ending: &u16| effect(&self.table, ending).map_or(ending, |it| it.token);
        self.table.endings.iter().any(|ending| u32::from(token(ending)) == terminal.0)
    }

    /// A short lexeme for `terminal`.
    pub(super) fn sample(
        &self,
        terminal: TerminalId,
        mode: u32,
        random: &mut Rng,
    ) -> Option<Lexeme> {
        let ways: Vec<_> = self.ways(terminal.index(), mode).collect();
        let (family, start) = random.choice(ways)?;
        Some(self.walk(family, start, String::new(), random.u32(..=SLACK), random))
    }

    /// The cheapest lexemes for `terminal` with each first letter, and with each last.
    pub(super) fn variants(&self, terminal: TerminalId, mode: u32) -> Vec<Lexeme> {
        self.list(terminal.index(), mode)
    }

    /// The same for skipped text.
    pub(super) fn separators(&self, mode: u32) -> &[Lexeme] {
        self.separators[mode as usize].get_or_init(|| self.list(SKIP.into(), mode))
    }

    fn ways(&self, token: usize, mode: u32) -> impl Iterator<Item = (&Family, usize)> {
        self.families[token].iter().flat_map(move |family| {
            let starts = self.graph.starts[mode as usize].iter();
            let starts = starts.filter(|start| self.distances(family).contains_key(start));
            starts.map(move |&start| (family, start))
        })
    }

    fn list(&self, token: usize, mode: u32) -> Vec<Lexeme> {
        let (mut lexemes, random) = (Vec::new(), &mut Rng::with_seed(0));
        for (family, start) in self.ways(token, mode) {
            let mut cheapest = String::new();
            let end = self.extend(family, start, &mut cheapest, 0, random);
            lexemes.push(self.walk(family, end, cheapest.clone(), 0, random));
            for (node, head) in [(start, ""), (end, &cheapest)] {
                for (edge, _) in self.steps(family, node) {
                    let text = format!("{head}{}", self.graph.letter(edge).characters[0]);
                    lexemes.push(self.walk(family, edge.node as usize, text, 0, random));
                }
            }
        }
        lexemes.sort_by_cached_key(|it| (it.text.chars().map(cost).sum::<u32>(), it.clone()));
        lexemes.dedup();
        lexemes
    }

    /// Finishes `text`, which has led to `node`, and cuts off its trailing context.
    fn walk(
        &self,
        family: &Family,
        node: usize,
        mut text: String,
        slack: u32,
        random: &mut Rng,
    ) -> Lexeme {
        self.extend(family, node, &mut text, slack, random);
        let cut = effect(&self.table, family.outcome).map(|it| it.token_length(text.as_bytes()));
        text.truncate(cut.unwrap_or(text.len()));
        Lexeme { text, outcome: family.outcome }
    }

    /// Goes on to a node where the match can end, for at most `slack` more than it must cost.
    fn extend(
        &self,
        family: &Family,
        mut node: usize,
        text: &mut String,
        slack: u32,
        random: &mut Rng,
    ) -> usize {
        let mut allowance = self.distances(family)[&node] + slack;
        loop {
            let affordable = self.steps(family, node).filter(|&(_, total)| total <= allowance);
            let Some((edge, _)) = random.choice(affordable.collect::<Vec<_>>()) else {
                return node;
            };
            let letter = self.graph.letter(edge);
            text.extend(random.choice(&letter.characters));
            (node, allowance) = (edge.node as usize, allowance - letter.cost);
        }
    }

    /// The edges from `node` that lead to the outcome, each with the cost of the cheapest way by it.
    fn steps<'a>(&'a self, family: &'a Family, node: usize) -> impl Iterator<Item = (Edge, u32)> {
        let distances = self.distances(family);
        self.graph.edges[node].iter().filter_map(move |&edge| {
            Some((edge, self.graph.letter(edge).cost + distances.get(&(edge.node as usize))?))
        })
    }

    /// Dijkstra's algorithm, backwards. A map holds the result, since few nodes lead to a keyword.
    fn distances<'a>(&self, family: &'a Family) -> &'a FxHashMap<usize, u32> {
        family.distances.get_or_init(|| {
            let ends = &self.graph.ends[&family.outcome];
            let mut queue: BinaryHeap<_> = ends.iter().map(|&node| Reverse((0, node))).collect();
            let mut distances = FxHashMap::default();
            while let Some(Reverse((distance, node))) = queue.pop() {
                if distances.contains_key(&node) {
                    continue;
                }
                distances.insert(node, distance);
                queue.extend(self.graph.sources[node].iter().map(|&edge| {
                    Reverse((distance + self.graph.letter(edge).cost, edge.node as usize))
                }));
            }
            distances
        })
    }
}

pub(super) fn effect(table: &ScannerTable, outcome: u16) -> Option<&Effect> {
    table.effect_of(outcome).map(|index| &table.effects.entries[index])
}

/// A terminal or [`SKIP`], if the scan goes on after the outcome.
fn token_of(table: &ScannerTable, outcome: u16) -> Option<u16> {
    effect(table, outcome)
        .map_or(Some(outcome), |it| (it.verdict == Effect::GO_ON).then_some(it.token))
}
