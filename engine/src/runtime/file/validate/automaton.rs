//! Checks that ACTION and GOTO are an LR automaton of the rules.
//!
//! A stack is a path from a start state. So a reduction is safe if every path into its state ends
//! with the rule's right side, and has a goto on the left side before that. A file holds no items,
//! so each rule is walked backwards from the states that reduce it.

use alloc::vec;
use alloc::vec::Vec;

use super::rules::Rule;
use super::{Rows, Rules, chains, graph};
use crate::runtime::file::error::{Checked, ensure};
use crate::runtime::tables::{Action, Cell, State, TableData};
use crate::runtime::{RuleId, TerminalId};

const MISFIT: &str = "a reduction does not fit the stack";

/// The rows that a parse can reach, and what they do.
pub(super) struct Automaton<'a> {
    data: &'a TableData,
    rules: &'a Rules<'a>,
    rows: &'a Rows<'a>,
    entrances: Vec<Entrance>,
    unvisited: Vec<usize>,
    /// For each row, those with a transition to it.
    sources: Vec<Vec<usize>>,
    /// For each rule, the rows that reduce it.
    reducers: Vec<Vec<usize>>,
    /// For each rule, the rows that push its last symbol and reduce it in one step.
    finishers: Vec<Vec<usize>>,
    acceptors: Vec<usize>,
    /// Each row with the key of a chain that it reduces.
    chains: Vec<(usize, u32)>,
}

/// What all ways into a row have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entrance {
    Unreached,
    /// It is the bottom of the stack in a parse of this symbol.
    Start(u32),
    Symbol(u32),
}

impl<'a> Automaton<'a> {
    pub(super) fn check(data: &'a TableData, rules: &'a Rules<'a>, rows: &'a Rows<'a>) -> Checked {
        data.conflicts.iter().try_for_each(check_conflict)?;
        let mut automaton = Self::new(data, rules, rows);
        automaton.explore()?;
        automaton.check_reductions()?;
        automaton.check_acceptors()?;
        automaton.check_empty_loops()?;
        chains::check(data, rules, rows, &automaton.chains, &automaton.sources)
    }

    fn new(data: &'a TableData, rules: &'a Rules<'a>, rows: &'a Rows<'a>) -> Self {
        let for_each_rule = vec![Vec::new(); data.vocabulary.rules.len()];
        Self {
            data,
            rules,
            rows,
            entrances: vec![Entrance::Unreached; rows.count],
            unvisited: Vec::new(),
            sources: vec![Vec::new(); rows.count],
            reducers: for_each_rule.clone(),
            finishers: for_each_rule,
            acceptors: Vec::new(),
            chains: Vec::new(),
        }
    }

    fn explore(&mut self) -> Checked {
        let Self { data, rules, rows, .. } = *self;
        for start in data.starts.iter() {
            self.enter(start.state, Entrance::Start(rules.symbol(start.symbol)))?;
        }
        let terminal_count = data.vocabulary.terminal_count() as u32;
        while let Some(row) = self.unvisited.pop() {
            rows.visit(row, |symbol, cell| {
                ensure(symbol < terminal_count || cell.shifts(), "a goto leads to no state")?;
                let Action::Conflict(index) = cell.action() else {
                    return self.note(row, symbol, cell);
                };
                ensure((index as usize) < data.conflicts.len(), "a conflict is out of range")?;
                let cells = &data.conflicts[index as usize];
                cells.iter().try_for_each(|&cell| self.note(row, symbol, cell))
            })?;
        }
        Ok(())
    }

    /// Takes note of one action of a row.
    #[inline]
    fn note(&mut self, row: usize, symbol: u32, cell: Cell) -> Checked {
        match cell.action() {
            Action::Shift(state) => {
                let target = self.enter(state, Entrance::Symbol(symbol))?;
                self.sources[target].push(row);
            }
            Action::ShiftReduce(id) => {
                ensure(!self.data.may_loop, "a table that may loop has a state without a row")?;
                let rule = self.rules.get(id)?;
                ensure(rule.right_side.last() == Some(&symbol), MISFIT)?;
                // Keywords that stand for names make this most of the cells of a large table.
                if rule.right_side.len() == 1 {
                    return self.check_goto(row, rule);
                }
                push_once(&mut self.finishers[id.index()], row);
            }
            Action::Reduce(rule) => self.note_reduction(row, rule)?,
            Action::Chain(key) => {
                self.note_reduction(row, chains::first_rule(self.data, key)?)?;
                self.chains.push((row, key));
            }
            Action::Accept => {
                ensure(symbol == TerminalId::END.0, "it accepts before the end")?;
                self.acceptors.push(row);
            }
            Action::Conflict(_) | Action::Error => ensure(false, "a cell holds no action")?,
        }
        Ok(())
    }

    fn note_reduction(&mut self, row: usize, rule: RuleId) -> Checked {
        self.rules.get(rule)?;
        push_once(&mut self.reducers[rule.index()], row);
        Ok(())
    }

    /// Gives the state's row.
    #[inline]
    fn enter(&mut self, state: State, entrance: Entrance) -> Checked<usize> {
        let row = self.rows.row_of(state)?;
        if self.entrances[row] == Entrance::Unreached {
            self.entrances[row] = entrance;
            self.unvisited.push(row);
        }
        ensure(self.entrances[row] == entrance, "two symbols lead to one state")?;
        Ok(row)
    }

    fn check_reductions(&mut self) -> Checked {
        // For each row, the last step of a walk that came to it.
        let (mut reached_in, mut step) = (vec![0_usize; self.rows.count], 0);
        for index in 0..self.reducers.len() {
            let rule = self.rules.get(RuleId::new(index))?;
            let mut here = core::mem::take(&mut self.reducers[index]);
            let mut below = core::mem::take(&mut self.finishers[index]);
            for &symbol in rule.right_side.iter().rev() {
                step += 1;
                for row in here.drain(..) {
                    ensure(self.entrances[row] == Entrance::Symbol(symbol), MISFIT)?;
                    let is_new =
                        |&&row: &&usize| core::mem::replace(&mut reached_in[row], step) < step;
                    below.extend(self.sources[row].iter().filter(is_new));
                }
                core::mem::swap(&mut here, &mut below);
            }
            here.into_iter().try_for_each(|row| self.check_goto(row, rule))?;
        }
        Ok(())
    }

    #[inline]
    fn check_goto(&self, row: usize, rule: Rule<'_>) -> Checked {
        ensure(self.rows.goto(row, rule.info.lhs).shifts(), "a reduction has no goto")
    }

    /// A state that accepts has the start symbol below it, and nothing else.
    fn check_acceptors(&self) -> Checked {
        let is_sound = |&row: &usize| {
            let Entrance::Symbol(symbol) = self.entrances[row] else { return false };
            self.sources[row].iter().all(|&below| self.entrances[below] == Entrance::Start(symbol))
        };
        ensure(self.acceptors.iter().all(is_sound), "it accepts something else than a start symbol")
    }

    /// The rules have no cycle, so reductions can only go on for ever by piling up empty symbols.
    fn check_empty_loops(&self) -> Checked {
        if self.data.may_loop {
            return Ok(());
        }
        let mut edges = Vec::new();
        for (row, &entrance) in self.entrances.iter().enumerate() {
            if matches!(entrance, Entrance::Symbol(symbol) if self.rules.is_nullable(symbol)) {
                edges.extend(self.sources[row].iter().map(|&source| (source, row)));
            }
        }
        ensure(!graph::has_cycle(self.rows.count, &edges), "it could reduce for ever")
    }
}

/// A shift at most, and then reductions by rule.
fn check_conflict(cells: &[Cell]) -> Checked {
    let shifts = |cell: &Cell| cell.shifts() || cell.action() == Action::Accept;
    let reductions = &cells[usize::from(cells.first().is_some_and(shifts))..];
    let is_sound = cells.len() > 1
        && reductions.iter().all(|cell| matches!(cell.action(), Action::Reduce(_)))
        && reductions.is_sorted_by(|one, next| one.payload() < next.payload());
    ensure(is_sound, "the actions of a conflict are out of order")
}

/// All cells of a row come one after another, so only the last entry can be the same.
fn push_once(rows: &mut Vec<usize>, row: usize) {
    if rows.last() != Some(&row) {
        rows.push(row);
    }
}
