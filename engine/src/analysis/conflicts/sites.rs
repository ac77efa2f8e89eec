//! Lists the conflicts of an automaton as pairs of actions.

use std::collections::BTreeMap;

use crate::build::items::Item;
use crate::build::{Actions, Automaton};
use crate::grammar::bits::{BitRow, empty_row};
use crate::runtime::{RuleId, TerminalId};

/// In a cell with more actions than this, only the first ones are paired with all the others.
const MOST_LEADERS: usize = 4;

/// Two actions in the states of one core.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub(super) core: usize,
    /// An earlier rule, or else the shift.
    pub(super) rival: Option<RuleId>,
    pub(super) rule: RuleId,
}

/// Where a pair is in conflict.
pub(super) struct Site {
    pub(super) pair: Pair,
    /// Each state, as numbered before precedence, with its terminals.
    pub(super) cells: Vec<(usize, Box<[u64]>)>,
    /// The terminals of all those states.
    pub(super) terminals: Box<[u64]>,
}

pub(super) fn find(automaton: &Automaton<'_>) -> Vec<Site> {
    let row = || empty_row(automaton.grammar.terminals.len());
    let (mut sites, mut actions) = (BTreeMap::new(), Actions::new(automaton.grammar));
    for state in automaton.kept.iter().map(|&state| state as usize) {
        automaton.load_actions(state, &mut actions);
        for terminal in actions.contested() {
            for (rival, rule) in pairs(&actions, terminal) {
                let pair = Pair { core: automaton.states.core(state), rival, rule };
                let new = || Site { pair, cells: Vec::new(), terminals: row() };
                let Site { cells, terminals, .. } = sites.entry(pair).or_insert_with(new);
                if cells.last().is_none_or(|cell| cell.0 != state) {
                    cells.push((state, row()));
                }
                let last = cells.len() - 1;
                cells[last].1.insert(terminal);
                terminals.insert(terminal);
            }
        }
    }
    sites.into_values().collect()
}

fn pairs(actions: &Actions, terminal: usize) -> Vec<(Option<RuleId>, RuleId)> {
    let shift = actions.shifts.has(terminal).then_some(None);
    let all: Vec<_> = shift.into_iter().chain(actions.reductions_on(terminal).map(Some)).collect();
    let leaders = all.iter().enumerate().take(MOST_LEADERS);
    let pairs = leaders.flat_map(|(index, &rival)| {
        all[index + 1..].iter().flatten().map(move |&rule| (rival, rule))
    });
    pairs.collect()
}

impl Pair {
    /// The items that stand for each of the two actions on `terminal`.
    pub(super) fn items(self, automaton: &Automaton<'_>, terminal: TerminalId) -> [Vec<Item>; 2] {
        let Automaton { grammar, lr0, .. } = automaton;
        [self.rival, Some(self.rule)].map(|action| match action {
            None => lr0.items_before(self.core, terminal.into()).collect(),
            Some(rule) => vec![Item::new(lr0.items.first(rule).index() + grammar.rhs(rule).len())],
        })
    }
}

impl Site {
    /// The states in which the pair is in conflict on `terminal`.
    pub(super) fn states(&self, terminal: TerminalId) -> impl Iterator<Item = usize> {
        self.cells.iter().filter(move |cell| cell.1.has(terminal.index())).map(|cell| cell.0)
    }
}
