//! A conflict, as the reason why a grammar is not in some class.

use std::fmt;

use crate::build::items::Item;
use crate::build::{Actions, Automaton, ll1};
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{NonterminalId, RuleId, TerminalId};

/// A conflict that keeps a grammar out of a class. It displays as one line, without its items.
#[derive(Clone)]
pub struct Obstacle<'g> {
    grammar: &'g Grammar,
    kind: ConflictKind,
    place: Option<(TableKind, usize)>,
    lookahead: Vec<TerminalId>,
    items: Vec<(RuleId, usize)>,
    pub(super) is_from_merging: bool,
}

/// What competes in a conflict. It displays as a name such as `shift/reduce`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Two rules of one nonterminal, in LL(1).
    Prediction,
    /// Another round of a `*` or `+`, and its end, in LL(1).
    Repetition,
    /// Accepting and a shift, in strict LR(0).
    ShiftAccept,
    /// A shift and a reduction.
    ShiftReduce,
    /// Several reductions.
    ReduceReduce,
}

/// A rule with a dot where the parser stands. It displays as `sum: sum • '+' term`.
#[derive(Clone, Copy)]
pub struct ConflictItem<'g> {
    grammar: &'g Grammar,
    rule: RuleId,
    dot: usize,
}

impl<'g> Obstacle<'g> {
    /// The first conflict in a grammar's LL(1) table. This builds no automaton.
    pub fn for_ll1(grammar: &'g Grammar) -> Option<Self> {
        let conflict = ll1::first_conflict(grammar)?;
        let item = |rule| (rule, usize::from(ll1::is_round(grammar, rule)));
        let (kind, items) = match conflict.rules {
            [rule, other] if rule == other => (ConflictKind::Repetition, vec![item(rule)]),
            rules => (ConflictKind::Prediction, rules.map(item).into()),
        };
        let lookahead = vec![conflict.terminal];
        Some(Self { grammar, kind, place: None, lookahead, items, is_from_merging: false })
    }

    /// What competes.
    pub fn conflict_kind(&self) -> ConflictKind {
        self.kind
    }

    /// The table that has it, built without precedence. `None` for LL(1).
    pub fn table(&self) -> Option<TableKind> {
        self.place.map(|(table, _)| table)
    }

    /// The number of its state in [`Self::table`].
    pub fn state(&self) -> Option<usize> {
        self.place.map(|(_, state)| state)
    }

    /// The terminals that do not decide it: one, or k of them for SLR(k).
    pub fn lookahead(&self) -> &[TerminalId] {
        &self.lookahead
    }

    /// The items that compete, those that shift first.
    pub fn items(&self) -> impl ExactSizeIterator<Item = ConflictItem<'g>> {
        self.items.iter().map(|&(rule, dot)| ConflictItem { grammar: self.grammar, rule, dot })
    }

    /// Whether it is a reduce/reduce conflict of LALR(1) that no state of canonical LR(1) has.
    pub fn is_from_merging(&self) -> bool {
        self.is_from_merging
    }

    /// The conflict among those actions of a cell whose indices are `shown`.
    pub(super) fn in_cell(
        automaton: &Automaton<'g>,
        state: usize,
        lookahead: Vec<TerminalId>,
        shown: impl Fn(usize) -> bool,
    ) -> Self {
        let (grammar, terminal) = (automaton.grammar, lookahead[0]);
        let mut actions = Actions::new(grammar);
        automaton.load_actions(state, &mut actions);
        let shifts = actions.shifts.has(terminal.index());
        let (kind, mut items) = if shifts && shown(0) {
            (ConflictKind::ShiftReduce, shifting(automaton, state, terminal))
        } else {
            (ConflictKind::ReduceReduce, Vec::new())
        };
        let reductions = (usize::from(shifts)..).zip(actions.reductions_on(terminal.index()));
        let reductions = reductions.filter(|&(action, _)| shown(action));
        items.extend(reductions.map(|(_, rule)| (rule, grammar.rhs(rule).len())));
        let place = Some((automaton.kind(), state));
        Self { grammar, kind, place, lookahead, items, is_from_merging: false }
    }

    /// The first shift in a state that accepts.
    pub(super) fn to_accepting(automaton: &Automaton<'g>) -> Option<Self> {
        let grammar = automaton.grammar;
        grammar.rules_of[NonterminalId::ACCEPT.index()].iter().find_map(|&accept| {
            let (_end, before) = grammar.rhs(accept).split_last()?;
            let state = before.iter().fold(0, |state, &symbol| automaton.target(state, symbol));
            let shifts = &automaton.lr0.shifts[automaton.states.core(state)];
            shifts.ones().map(TerminalId::new).find_map(|terminal| {
                let mut items = shifting(automaton, state, terminal);
                items.retain(|&(rule, _)| rule != accept);
                items.first()?;
                items.push((accept, before.len()));
                let (kind, place) = (ConflictKind::ShiftAccept, Some((automaton.kind(), state)));
                let lookahead = vec![terminal];
                Some(Self { grammar, kind, place, lookahead, items, is_from_merging: false })
            })
        })
    }
}

fn shifting(automaton: &Automaton<'_>, state: usize, terminal: TerminalId) -> Vec<(RuleId, usize)> {
    let lr0 = &automaton.lr0;
    let items = lr0.items_before(automaton.states.core(state), terminal.into());
    items.map(|item| (lr0.items.rule(item), lr0.items.dot(item))).collect()
}

impl<'g> ConflictItem<'g> {
    pub(super) fn new(automaton: &Automaton<'g>, item: Item) -> Self {
        let items = &automaton.lr0.items;
        Self { grammar: automaton.grammar, rule: items.rule(item), dot: items.dot(item) }
    }

    /// Its rule.
    pub fn rule(&self) -> RuleId {
        self.rule
    }

    /// How many symbols stand before the dot.
    pub fn dot(&self) -> usize {
        self.dot
    }

    /// The line of the grammar's file on which the rule begins, counted from 1.
    pub fn line(&self) -> usize {
        self.grammar.line(self.rule())
    }
}

impl fmt::Display for Obstacle<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} conflict on", self.kind)?;
        self.lookahead.iter().try_for_each(|&next| write!(out, " {}", self.grammar.name(next)))?;
        if let Some((table, state)) = self.place {
            write!(out, " in state {state} of the {table} table")?;
        }
        if self.is_from_merging {
            out.write_str(", only from merging states")?;
        }
        Ok(())
    }
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Prediction => "predict/predict",
            Self::Repetition => "repeat/leave",
            Self::ShiftAccept => "shift/accept",
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        })
    }
}

impl fmt::Display for ConflictItem<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { grammar, rule, dot } = *self;
        let mut names: Vec<_> = grammar.rhs(rule).iter().map(|&each| grammar.name(each)).collect();
        names.insert(dot, "•");
        write!(out, "{}: {}", grammar.name(grammar.lhs(rule)), names.join(" "))
    }
}

impl fmt::Debug for Obstacle<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}: {:?}", Vec::from_iter(self.items()))
    }
}

impl fmt::Debug for ConflictItem<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")
    }
}
