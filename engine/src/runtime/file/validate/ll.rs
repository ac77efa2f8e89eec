//! Checks that the LL(1) program spells out rules, and always comes to a terminal.

use alloc::vec;
use alloc::vec::Vec;

use super::Rules;
use super::graph::{self, Edge};
use crate::runtime::NonterminalId;
use crate::runtime::file::error::{Cause, Checked, ensure};
use crate::runtime::tables::{Instruction, Ll, LlTable, TableData};

const MISFIT: &str = "its LL(1) table does not follow its rules";

pub(super) fn check(data: &TableData, rules: &Rules<'_>) -> Checked {
    match &data.ll {
        Ll::Table(table) => Program::check(data, rules, table),
        Ll::Conflict(conflict) => {
            conflict.rules.iter().try_for_each(|&rule| rules.get(rule).map(drop))?;
            ensure(conflict.terminal.index() < data.vocabulary.terminal_count(), MISFIT)
        }
    }
}

struct Program<'a> {
    table: &'a LlTable,
    rules: &'a Rules<'a>,
    terminal_count: usize,
    nonterminal_count: usize,
    /// For each choice, the nonterminal that it picks a rule of, once that is known. The choices
    /// of loops come after those that open a nonterminal.
    owners: Vec<Option<NonterminalId>>,
    /// From a symbol to each that it can open before it has matched a terminal.
    corners: Vec<Edge>,
}

impl<'a> Program<'a> {
    fn check(data: &TableData, rules: &'a Rules<'a>, table: &'a LlTable) -> Checked {
        let terminal_count = data.vocabulary.terminal_count();
        let nonterminal_count = data.vocabulary.nonterminal_names.len();
        let LlTable { predictions, defaults, follows, starts, .. } = table;
        let counts_fit = predictions.len() == defaults.len()
            && follows.len() == defaults.len()
            && predictions.len() >= nonterminal_count
            && starts.len() == data.starts.len()
            && predictions.values().iter().all(|it| it.terminal.index() < terminal_count);
        ensure(counts_fit, MISFIT)?;

        let mut owners = Vec::from_iter((0..nonterminal_count).map(NonterminalId::new).map(Some));
        owners.resize(defaults.len(), None);
        let corners = Vec::new();
        let mut program = Self { table, rules, terminal_count, nonterminal_count, owners, corners };
        for (start, &place) in data.starts.iter().zip(starts.iter()) {
            let opens = program.at(place as usize)? == Instruction::Open(start.symbol.0);
            ensure(opens && program.at(place as usize + 1)? == Instruction::Accept, MISFIT)?;
        }
        // No rule opens `$accept`.
        (1..defaults.len()).try_for_each(|choice| program.check_choice(choice))?;
        let is_endless = graph::has_cycle(rules.symbol_count(), &program.corners);
        ensure(!is_endless, "its LL(1) table is left-recursive")
    }

    fn check_choice(&mut self, choice: usize) -> Checked {
        let owner = self.owners[choice].ok_or(Cause::Damaged(MISFIT))?;
        let mut places = vec![self.table.defaults[choice]];
        places.retain(|&place| place != LlTable::NO_PLACE);
        places.extend(self.table.predictions[choice].iter().map(|prediction| prediction.place));
        places.sort_unstable();
        places.dedup();
        let repeats = choice >= self.nonterminal_count;
        places.into_iter().try_for_each(|place| self.check_rule(owner, repeats, place as usize))
    }

    /// From `place` on stand the symbols of a rule of `owner`, its reduction, and a way on. A rule
    /// that `repeats` has its first symbol behind it already, and that is `owner`.
    fn check_rule(&mut self, owner: NonterminalId, repeats: bool, mut place: usize) -> Checked {
        if repeats && self.at(place)? == Instruction::Close {
            return Ok(());
        }
        let mut symbols = Vec::from_iter(repeats.then(|| self.rules.symbol(owner)));
        let rule = loop {
            symbols.push(match self.at(place)? {
                Instruction::Match(terminal) if terminal.index() < self.terminal_count => {
                    terminal.0
                }
                Instruction::Open(choice) => self.rules.symbol(NonterminalId(choice)),
                Instruction::Reduce(rule) => break self.rules.get(rule)?,
                _ => return Err(Cause::Damaged(MISFIT)),
            });
            place += 1;
        };
        ensure(rule.info.lhs == owner && rule.right_side == symbols, MISFIT)?;
        self.note_corners(owner, repeats, &symbols)?;
        let goes_on = match self.at(place + 1)? {
            Instruction::Repeat(choice) if choice as usize >= self.nonterminal_count => {
                let known = self.owners.get_mut(choice as usize);
                known.is_some_and(|known| *known.get_or_insert(owner) == owner)
            }
            instruction => instruction == Instruction::Close,
        };
        ensure(goes_on, MISFIT)
    }

    fn note_corners(&mut self, owner: NonterminalId, repeats: bool, symbols: &[u32]) -> Checked {
        let is_solid = |&symbol: &u32| !self.rules.is_nullable(symbol);
        let first = usize::from(repeats);
        ensure(
            !repeats || symbols[first..].iter().any(is_solid),
            "a loop could go round for ever",
        )?;
        let end = symbols.iter().position(is_solid).map_or(symbols.len(), |solid| solid + 1);
        let owner = self.rules.symbol(owner) as usize;
        self.corners.extend(symbols[first..end].iter().map(|&symbol| (owner, symbol as usize)));
        Ok(())
    }

    fn at(&self, place: usize) -> Checked<Instruction> {
        Ok(self.table.program.get(place).ok_or(Cause::Damaged(MISFIT))?.instruction())
    }
}
