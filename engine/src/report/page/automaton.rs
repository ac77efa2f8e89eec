//! The grammar and its states, as `script/model.js` reads them.
//!
//! A state is an array: its kernel's items, their lookaheads, the targets of its shifts, those of
//! its gotos, its reductions, and the decisions of precedence. Sets and texts are places in the
//! [`Pool`]. A transition needs no symbol, since its target's kernel tells it.

use super::json::{Json, array, object};
use super::pool::Pool;
use crate::build::{Actions, Automaton};
use crate::grammar::bits::BitRow;
use crate::report::cell::Decision;
use crate::report::describe::Describer;
use crate::runtime::{RuleId, Symbol, TerminalId};

pub(super) fn grammar(automaton: &Automaton<'_>, pool: &mut Pool) -> Json {
    let Automaton { grammar, lr0, .. } = automaton;
    let (items, sets) = (&lr0.items, &grammar.sets);
    let names = (0..items.symbol_count()).map(|number| grammar.name(items.symbol(number)));
    let breaks = Vec::from_iter(grammar.text().match_indices('\n').map(|(offset, _)| offset));
    let rules = grammar.rules.iter().map(|rule| {
        object! {
            lhs: items.number(rule.lhs.into()),
            rhs: Json::list(rule.rhs.iter().map(|&symbol| items.number(symbol))),
            line: 1 + breaks.partition_point(|&offset| offset < rule.span.start as usize),
        }
    });
    let nonterminals = grammar.nonterminals().map(|nonterminal| {
        object! {
            isNullable: grammar.is_nullable(nonterminal),
            first: pool.add_set(sets.first[nonterminal.index()].ones()),
            follow: pool.add_set(sets.follow[nonterminal.index()].ones()),
        }
    });
    object! {
        symbols: Json::list(names),
        terminalCount: grammar.terminals.len(),
        nonterminals: Json::list(nonterminals),
        rules: Json::list(rules),
    }
}

pub(super) fn states(automaton: &Automaton<'_>, pool: &mut Pool) -> Json {
    let describer = Describer::new(automaton);
    let mut packer = Packer { describer, pool, actions: Actions::new(automaton.grammar) };
    (0..automaton.state_count()).map(|number| packer.state(number)).collect()
}

/// Items are numbered through all rules in order.
pub(super) fn item_number(automaton: &Automaton<'_>, rule: RuleId, dot: usize) -> usize {
    automaton.lr0.items.first(rule).index() + dot
}

struct Packer<'a> {
    describer: Describer<'a>,
    pool: &'a mut Pool,
    actions: Actions,
}

impl Packer<'_> {
    fn state(&mut self, number: usize) -> Json {
        let (automaton, kernel) = (self.describer.automaton, self.describer.kernel(number));
        let items = Json::list(kernel.iter().map(|it| item_number(automaton, it.rule, it.dot)));
        let lookaheads = kernel.iter().map(|item| Some(self.pool.add_set(item.lookaheads?.ones())));
        let lookaheads = Json::list(lookaheads);
        let transitions = self.describer.transitions(number);
        let (shifts, gotos) =
            transitions.split_at(transitions.partition_point(|it| it.0.terminal().is_some()));
        let (shifts, gotos) = (self.targets(shifts), self.targets(gotos));
        let state = self.describer.state(number);
        array![items, lookaheads, shifts, gotos, self.reductions(state), self.decisions(state)]
    }

    fn targets(&mut self, transitions: &[(Symbol, usize)]) -> usize {
        let mut targets: Vec<_> = transitions.iter().map(|&(_, target)| target).collect();
        targets.sort_unstable();
        self.pool.add_set(targets)
    }

    fn reductions(&mut self, state: usize) -> Json {
        let Self { describer, pool, actions } = self;
        describer.automaton.load_actions(state, actions);
        let reductions = actions.reductions().map(|(rule, lookaheads)| {
            let terminals = lookaheads.ones().filter(|&terminal| !actions.errors.has(terminal));
            array![rule.index(), pool.add_set(terminals)]
        });
        reductions.collect()
    }

    fn decisions(&mut self, state: usize) -> Json {
        let Self { describer: Describer { automaton, .. }, pool, actions } = self;
        automaton.load_bare_actions(state, actions);
        let contested = actions.contested().filter(|_| automaton.options.precedence);
        let decisions =
            contested.flat_map(|it| Decision::all(automaton.grammar, actions, TerminalId::new(it)));
        decisions
            .map(|it| array![it.terminal.index(), pool.add(it.explain(automaton.grammar))])
            .collect()
    }
}
