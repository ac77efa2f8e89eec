//! The states of an automaton as a reader sees them: items, transitions and actions.
//!
//! Each part is worked out when it is asked for, so that one state of a large automaton is cheap.

use std::sync::OnceLock;

use super::cell::{Action, Cell, Decision};
use super::spell;
use crate::build::items::Item;
use crate::build::{Actions, Automaton, ItemSets};
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// Takes and gives the numbers that users see, which are Bison's.
pub(crate) struct Describer<'a> {
    pub(crate) automaton: &'a Automaton<'a>,
    item_sets: OnceLock<ItemSets<'a>>,
}

/// An item of one state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StateItem<'a> {
    pub(crate) rule: RuleId,
    pub(crate) dot: usize,
    /// A row of terminals, before precedence. LR(0) has none, and SLR(1) only for complete items.
    pub(crate) lookaheads: Option<&'a [u64]>,
}

impl StateItem<'_> {
    /// Without the lookaheads.
    pub(crate) fn text(&self, grammar: &Grammar) -> String {
        spell::item(grammar, self.rule, self.dot)
    }
}

impl<'a> Describer<'a> {
    pub(crate) fn new(automaton: &'a Automaton<'a>) -> Self {
        Self { automaton, item_sets: OnceLock::new() }
    }

    /// The items that the transitions into a state bring with them, by rule.
    pub(crate) fn kernel(&self, number: usize) -> Vec<StateItem<'_>> {
        let state = self.state(number);
        let kernel = &self.automaton.lr0.kernels[self.automaton.states.core(state)];
        kernel.iter().map(|&item| self.item(state, item)).collect()
    }

    /// The other items, by left side and rule. Those of one left side have the same lookaheads,
    /// except under SLR(1).
    pub(crate) fn closure(&self, number: usize) -> Vec<StateItem<'_>> {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        let state = self.state(number);
        let rules =
            lr0.gotos(states.core(state)).flat_map(|(lhs, _)| &grammar.rules_of[lhs.index()]);
        rules.map(|&rule| self.item(state, lr0.items.first(rule))).collect()
    }

    /// The shifts that precedence has left, and then the gotos.
    pub(crate) fn transitions(&self, number: usize) -> Vec<(Symbol, usize)> {
        let actions = self.actions(number);
        let transitions = self.automaton.transitions(self.state(number), &actions);
        transitions.filter_map(|(symbol, target)| Some((symbol, self.number(target)?))).collect()
    }

    /// The gotos alone.
    pub(crate) fn gotos(&self, number: usize) -> impl Iterator<Item = (NonterminalId, usize)> {
        let Automaton { lr0, states, .. } = self.automaton;
        let (state, core) = (self.state(number), states.core(self.state(number)));
        let gotos = lr0.gotos(core).zip(&states.targets[state][lr0.first_goto(core)..]);
        gotos.filter_map(|((lhs, _), &target)| Some((lhs, self.number(target as usize)?)))
    }

    /// A cell for each terminal that has an action, or had one before precedence.
    pub(crate) fn cells(&self, number: usize) -> Vec<Cell> {
        let Automaton { grammar, options, .. } = self.automaton;
        let (state, bare, left) = (self.state(number), self.bare(number), self.actions(number));
        let mut cells = Vec::new();
        for terminal in self.terminals(number).ones().map(TerminalId::new) {
            let shifts = left.shifts.has(terminal.index()).then_some(terminal);
            let target = shifts.and_then(|it| self.number(self.automaton.target(state, it.into())));
            let reductions = left.reductions_on(terminal.index()).map(Action::Reduce);
            let actions = target.map(Action::Shift).into_iter().chain(reductions).collect();
            cells.push(Cell { terminal, actions, decisions: Vec::new() });
        }
        for terminal in bare.contested().filter(|_| options.precedence).map(TerminalId::new) {
            let place = cells.partition_point(|cell| cell.terminal < terminal);
            cells[place].decisions = Decision::all(grammar, &bare, terminal);
        }
        cells
    }

    /// The terminals that have a cell, as a row of bits.
    pub(crate) fn terminals(&self, number: usize) -> Box<[u64]> {
        let bare = self.bare(number);
        let mut terminals = bare.shifts.clone();
        bare.reductions().for_each(|(_, lookaheads)| terminals.unite(lookaheads));
        terminals
    }

    /// Whether precedence has left a conflict.
    pub(crate) fn has_conflict(&self, number: usize) -> bool {
        self.actions(number).contested().next().is_some()
    }

    /// Whether there is a conflict or a decision.
    pub(crate) fn is_contested(&self, number: usize) -> bool {
        self.bare(number).contested().next().is_some()
    }

    /// Whether it is the state after `$end`.
    pub(crate) fn accepts(&self, number: usize) -> bool {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        lr0.is_final(grammar, states.core(self.state(number)))
    }

    /// Where a state stands among those before precedence.
    pub(crate) fn state(&self, number: usize) -> usize {
        self.automaton.kept[number] as usize
    }

    /// The way back, unless precedence has made the state unreachable.
    pub(crate) fn number(&self, state: usize) -> Option<usize> {
        let kept = &self.automaton.kept;
        if kept.get(state) == Some(&(state as u32)) {
            return Some(state);
        }
        kept.binary_search(&(state as u32)).ok()
    }

    pub(crate) fn item_sets(&self) -> &ItemSets<'a> {
        self.item_sets.get_or_init(|| ItemSets::new(self.automaton))
    }

    fn item(&self, state: usize, item: Item) -> StateItem<'_> {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        let (rule, dot) = (lr0.items.rule(item), lr0.items.dot(item));
        let is_complete = lr0.items.next(item).is_none();
        let is_reduced = is_complete && lr0.reductions[states.core(state)].contains(&rule);
        let lookaheads = match self.automaton.kind() {
            TableKind::Lr0 => None,
            TableKind::Slr => is_reduced.then(|| &grammar.sets.follow[grammar.lhs(rule).index()]),
            _ => (is_reduced || !is_complete).then(|| self.item_sets().of(state, item)),
        };
        StateItem { rule, dot, lookaheads }
    }

    fn actions(&self, number: usize) -> Actions {
        let mut actions = Actions::new(self.automaton.grammar);
        self.automaton.load_actions(self.state(number), &mut actions);
        actions
    }

    fn bare(&self, number: usize) -> Actions {
        let mut actions = Actions::new(self.automaton.grammar);
        self.automaton.load_bare_actions(self.state(number), &mut actions);
        actions
    }
}
