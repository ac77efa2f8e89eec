//! Which cells of an ACTION table the `lr` driver has read.

use fastrand::Rng;

use super::walker::choices;
use crate::analysis::sentences::Move;
use crate::build::Automaton;
use crate::build::resolve::Actions;
use crate::grammar::bits::{BitMatrix, BitRow, ones};
use crate::runtime::TerminalId;

/// Rows are states as users see them, which is also how a plain table numbers them.
pub(crate) struct ActionCoverage<'a> {
    automaton: &'a Automaton<'a>,
    /// The cells with an action, other than on `error`.
    all: BitMatrix,
    pub(crate) used: BitMatrix,
}

impl<'a> ActionCoverage<'a> {
    pub(crate) fn new(automaton: &'a Automaton<'a>) -> Self {
        let matrix = || BitMatrix::new(automaton.kept.len(), automaton.grammar.terminals.len());
        let (mut all, mut actions) = (matrix(), Actions::new(automaton.grammar));
        for (row, &state) in automaton.kept.iter().enumerate() {
            automaton.load_actions(state as usize, &mut actions);
            all[row].unite(&actions.shifts);
            actions.reductions().for_each(|(_, lookaheads)| all[row].unite(lookaheads));
            let forbidden = actions.errors.ones().chain([TerminalId::ERROR.index()]);
            forbidden.for_each(|terminal| all[row].remove(terminal));
        }
        Self { automaton, all, used: matrix() }
    }

    pub(crate) fn add(&mut self, cells: &[(u32, TerminalId)]) {
        cells.iter().for_each(|&(row, terminal)| self.used[row as usize].insert(terminal.index()));
    }

    /// How many cells have been used, and how many there are.
    pub(crate) fn counts(&self) -> (usize, usize) {
        let count = |matrix: &BitMatrix| self.rows().map(|row| matrix[row].count()).sum();
        (count(&self.used), count(&self.all))
    }

    pub(crate) fn rows(&self) -> std::ops::Range<usize> {
        0..self.automaton.kept.len()
    }

    /// The terminals of a row whose cells have not been used.
    pub(crate) fn unused(&self, row: usize) -> impl Iterator<Item = TerminalId> {
        let words = self.all[row].iter().zip(&self.used[row]);
        ones(words.map(|(all, used)| all & !used)).map(TerminalId::new)
    }

    /// The actions that precedence has left in a cell, the `lr` driver's first.
    pub(crate) fn moves(
        &self,
        row: usize,
        terminal: TerminalId,
        actions: &mut Actions,
    ) -> Vec<Move> {
        let state = self.automaton.kept[row] as usize;
        self.automaton.load_actions(state, actions);
        choices(actions, terminal)
            .into_iter()
            .map(|reduces| Move { state, terminal, reduces })
            .collect()
    }

    /// The action of some unused cell, if a few tries find one.
    pub(crate) fn random_unused(&self, random: &mut Rng, actions: &mut Actions) -> Option<Move> {
        (0..4).find_map(|_| {
            let row = random.usize(self.rows());
            let words = self.all[row].iter().zip(&self.used[row]);
            let count: u32 = words.map(|(all, used)| (all & !used).count_ones()).sum();
            let terminal = self.unused(row).nth(random.usize(..count.max(1) as usize))?;
            self.moves(row, terminal, actions).first().copied()
        })
    }
}
