//! What all searches in one automaton look up.

use std::sync::OnceLock;

use crate::analysis::sentences::{Paths, Yields};
use crate::build::{Actions, Automaton};
use crate::grammar::Grammar;
use crate::grammar::bits::BitRow;
use crate::grammar::jagged::Jagged;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

pub(super) struct Atlas<'a, 'g> {
    pub(super) automaton: &'a Automaton<'g>,
    pub(super) grammar: &'g Grammar,
    pub(super) yields: Yields<'g>,
    /// For each state, those that lead to it after precedence.
    pub(super) predecessors: Jagged<u32>,
    /// The fewest tokens that lead to each state.
    distances: Paths<()>,
    /// For each nonterminal, the first token of its shortest yield.
    openings: Vec<Option<TerminalId>>,
    /// A nonterminal ranks above those that it can begin with, unless they can begin with it too.
    ranks: Vec<u32>,
    actions: Vec<OnceLock<Box<Actions>>>,
}

impl<'a, 'g> Atlas<'a, 'g> {
    pub(super) fn new(automaton: &'a Automaton<'g>) -> Self {
        let (grammar, count) = (automaton.grammar, automaton.states.len());
        let yields = Yields::with_errors(grammar);
        let (mut edges, mut actions) = (Vec::new(), Actions::new(grammar));
        let mut distances = Paths::new(count);
        distances.offer(0, 0, ());
        let distances = distances.solve(|paths, state, distance| {
            automaton.load_actions(state, &mut actions);
            for (symbol, target) in automaton.transitions(state, &actions) {
                edges.push((target as u32, state as u32));
                paths.offer(target, distance.saturating_add(yields.length(symbol)), ());
            }
        });
        Self {
            automaton,
            grammar,
            predecessors: Jagged::grouped(count, &edges),
            distances,
            openings: openings(&yields),
            ranks: ranks(grammar),
            actions: (0..count).map(|_| OnceLock::new()).collect(),
            yields,
        }
    }

    pub(super) fn distance(&self, state: u32) -> u32 {
        self.distances.distance(state as usize)
    }

    /// The symbol that leads to `state`.
    pub(super) fn symbol(&self, state: u32) -> Symbol {
        self.automaton.lr0.symbol(self.automaton.states.cores[state as usize])
    }

    pub(super) fn target(&self, state: u32, symbol: Symbol) -> u32 {
        self.automaton.target(state as usize, symbol) as u32
    }

    /// The first token of the shortest yield, unless that is empty.
    pub(super) fn opening(&self, symbol: Symbol) -> Option<TerminalId> {
        symbol.terminal().or_else(|| self.openings[symbol.nonterminal()?.index()])
    }

    /// Terminals rank lowest.
    pub(super) fn rank(&self, symbol: Symbol) -> u32 {
        symbol.nonterminal().map_or(0, |nonterminal| self.ranks[nonterminal.index()])
    }

    /// Whether some yield of `rule` begins with one of `terminals`.
    pub(super) fn can_begin(&self, rule: RuleId, terminals: &[u64]) -> bool {
        let rhs = self.grammar.rhs(rule);
        let empty = rhs.iter().take_while(|&&symbol| self.grammar.derives_empty(symbol)).count();
        rhs.iter().take(empty + 1).any(|symbol| match symbol {
            Symbol::Terminal(terminal) => terminals.has(terminal.index()),
            Symbol::Nonterminal(inner) => terminals.meets(&self.grammar.sets.first[inner.index()]),
        })
    }

    pub(super) fn shifts(&self, state: u32, terminal: TerminalId) -> bool {
        self.actions(state).shifts.has(terminal.index())
    }

    pub(super) fn reduces(&self, state: u32, rule: RuleId, terminal: TerminalId) -> bool {
        self.actions(state).reductions_on(terminal.index()).any(|reduced| reduced == rule)
    }

    /// Keeps those of `terminals` on which `state` reduces `rule`.
    pub(super) fn narrow(&self, state: u32, rule: RuleId, terminals: &mut [u64]) {
        let actions = self.actions(state);
        if let Some((_, row)) = actions.reductions().find(|&(reduced, _)| reduced == rule) {
            terminals.intersect(row);
            terminals.iter_mut().zip(&actions.errors).for_each(|(word, errors)| *word &= !errors);
        }
    }

    fn actions(&self, state: u32) -> &Actions {
        self.actions[state as usize].get_or_init(|| {
            let mut actions = Box::new(Actions::new(self.grammar));
            self.automaton.load_actions(state as usize, &mut actions);
            actions
        })
    }
}

fn openings(yields: &Yields<'_>) -> Vec<Option<TerminalId>> {
    let grammar = yields.grammar;
    let corner = |nonterminal| {
        let rhs = grammar.rhs(yields.shortest_rule(nonterminal)?);
        rhs.iter().copied().find(|&symbol| yields.length(symbol) > 0)
    };
    let (mut openings, mut path) = (vec![None; grammar.nonterminals.len()], Vec::new());
    for nonterminal in grammar.nonterminals() {
        let mut next = Some(Symbol::from(nonterminal));
        while let Some(Symbol::Nonterminal(inner)) = next {
            path.push(inner);
            next = openings[inner.index()].map(Symbol::Terminal).or_else(|| corner(inner));
        }
        path.drain(..).for_each(|it| openings[it.index()] = next.and_then(Symbol::terminal));
    }
    openings
}

/// Numbers the nonterminals in the postorder of a walk from each to the first symbols of its rules.
fn ranks(grammar: &Grammar) -> Vec<u32> {
    let count = grammar.nonterminals.len();
    let (mut ranks, mut is_seen, mut rank) = (vec![0; count], vec![false; count], 0);
    let mut pending: Vec<_> = (0..count).map(|nonterminal| (nonterminal, false)).collect();
    while let Some((nonterminal, is_done)) = pending.pop() {
        if is_done {
            rank += 1;
            ranks[nonterminal] = rank;
        } else if !std::mem::replace(&mut is_seen[nonterminal], true) {
            pending.push((nonterminal, true));
            let rules = grammar.rules_of[nonterminal].iter();
            let corners = rules.filter_map(|&rule| grammar.rhs(rule).first()?.nonterminal());
            pending.extend(corners.map(|corner| (corner.index(), false)));
        }
    }
    ranks[NonterminalId::ACCEPT.index()] = u32::MAX;
    ranks
}
