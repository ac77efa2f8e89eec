//! The `lr` driver at its plainest: it reads the automaton itself, one step at a time.
//!
//! It shares nothing with the packed tables or their loop, so it checks them. And it sees what they
//! have left out: the actions that precedence removed.

use super::runner::{Verdict, hash_step};
use crate::analysis::sentences::{Move, Yields};
use crate::build::Automaton;
use crate::build::resolve::Actions;
use crate::grammar::bits::BitRow;
use crate::runtime::{RuleId, Symbol, TerminalId};

/// A reduction, or else the shift.
pub(crate) type Choice = Option<RuleId>;

pub(crate) struct Walker<'a> {
    automaton: &'a Automaton<'a>,
    tokens: &'a [TerminalId],
    /// How many tokens have been shifted.
    pub(crate) position: usize,
    /// One more than `symbols`.
    states: Vec<usize>,
    pub(crate) symbols: Vec<Symbol>,
    actions: Actions,
    /// The steps since the last token of the input was shifted.
    idle_steps: usize,
    hash: u64,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(
        automaton: &'a Automaton<'a>,
        yields: &Yields<'_>,
        tokens: &'a [TerminalId],
    ) -> Self {
        let states = vec![yields.selector().map_or(0, |selector| automaton.target(0, selector))];
        let actions = Actions::new(automaton.grammar);
        Self {
            automaton,
            tokens,
            position: 0,
            states,
            symbols: Vec::new(),
            actions,
            idle_steps: 0,
            hash: 0,
        }
    }

    /// Takes the driver's choices up to the end.
    pub(crate) fn run(mut self) -> Verdict {
        loop {
            let choice = self.remaining_choices().first().copied();
            let rejected = Some(Verdict::Rejected(self.position));
            if let Some(verdict) = choice.map_or(rejected, |choice| self.take(choice)) {
                return verdict;
            }
        }
    }

    /// The cell that it is about to read, with one of its actions.
    pub(crate) fn next_move(&self, reduces: Choice) -> Move {
        let terminal = self.tokens.get(self.position).copied().unwrap_or(TerminalId::END);
        Move { state: self.states[self.symbols.len()], terminal, reduces }
    }

    /// The actions that precedence has left, the driver's choice first.
    pub(crate) fn remaining_choices(&mut self) -> Vec<Choice> {
        let Move { state, terminal, .. } = self.next_move(None);
        self.automaton.load_actions(state, &mut self.actions);
        choices(&self.actions, terminal)
    }

    /// The actions before precedence.
    pub(crate) fn all_choices(&mut self) -> Vec<Choice> {
        let Move { state, terminal, .. } = self.next_move(None);
        self.automaton.load_bare_actions(state, &mut self.actions);
        choices(&self.actions, terminal)
    }

    /// The stack and the rest of the input as they would be after `choice`.
    pub(crate) fn after(&self, choice: Choice) -> (Vec<Symbol>, &'a [TerminalId]) {
        let (grammar, mut symbols) = (self.automaton.grammar, self.symbols.clone());
        symbols.truncate(symbols.len() - choice.map_or(0, |rule| grammar.rhs(rule).len()));
        symbols.push(
            choice.map_or(self.next_move(None).terminal.into(), |rule| grammar.lhs(rule).into()),
        );
        let position = self.position + usize::from(choice.is_none());
        (symbols, &self.tokens[position.min(self.tokens.len())..])
    }

    /// Whether `choice` is the shift of `$end` that accepts.
    pub(crate) fn accepts_by(&self, choice: Choice) -> bool {
        let Automaton { grammar, lr0, states, .. } = self.automaton;
        let Move { state, terminal, .. } = self.next_move(None);
        choice.is_none()
            && lr0.is_final(grammar, states.core(self.automaton.target(state, terminal.into())))
    }

    /// Makes one step. Gives a verdict if it was the last.
    pub(crate) fn take(&mut self, choice: Choice) -> Option<Verdict> {
        if self.accepts_by(choice) {
            return Some(Verdict::Accepted(self.hash));
        }
        let grammar = self.automaton.grammar;
        let symbol =
            choice.map_or(self.next_move(None).terminal.into(), |rule| grammar.lhs(rule).into());
        let depth = self.symbols.len() - choice.map_or(0, |rule| grammar.rhs(rule).len());
        self.symbols.truncate(depth);
        self.states.truncate(depth + 1);
        self.states.push(self.automaton.target(self.states[depth], symbol));
        self.symbols.push(symbol);
        self.hash = hash_step(self.hash, choice);
        self.idle_steps += 1;
        if choice.is_none() && self.position < self.tokens.len() {
            (self.position, self.idle_steps) = (self.position + 1, 0);
        }
        // A driver proves that it loops. Here it is enough to have gone on for very long.
        let patience = 16 * (self.tokens.len() + 4) * (grammar.rules.len() + 4);
        (self.idle_steps > patience).then_some(Verdict::Endless(self.position))
    }
}

/// The actions on one terminal: the shift first, and then the reductions by rule.
pub(crate) fn choices(actions: &Actions, terminal: TerminalId) -> Vec<Choice> {
    let shift = actions.shifts.has(terminal.index()).then_some(None);
    shift.into_iter().chain(actions.reductions_on(terminal.index()).map(Some)).collect()
}
