//! The LL(1) table.
//!
//! The rules are laid end to end as a program. A *choice* is a row of the table: each nonterminal has
//! one, and a loop has a second, between going round again and leaving. A row lists only FIRST sets.
//! On any other terminal it takes the alternative that can be empty, so only recovery needs FOLLOW.

use bytemuck::{Pod, Zeroable};

use super::{Array, Lists};
use crate::runtime::{RuleId, TerminalId};

/// The LL(1) table of a grammar, or why it has none.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Ll {
    Table(LlTable),
    Conflict(LlConflict),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct LlTable {
    pub(crate) program: Array<Step>,
    /// For each choice, sorted by terminal.
    pub(crate) predictions: Lists<Prediction>,
    /// For each choice, the place to go on at for any other terminal, or [`Self::NO_PLACE`].
    pub(crate) defaults: Array<u32>,
    /// For each choice, FOLLOW of its nonterminal, sorted.
    pub(crate) follows: Lists<TerminalId>,
    /// For each start symbol, the place where its parse begins.
    pub(crate) starts: Array<u32>,
}

/// On this terminal, go on at this place in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Prediction {
    pub(crate) terminal: TerminalId,
    pub(crate) place: u32,
}

/// Two alternatives that one terminal predicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct LlConflict {
    pub(crate) terminal: TerminalId,
    /// The same rule twice is a loop that could go round again or end.
    pub(crate) rules: [RuleId; 2],
}

/// A packed [`Instruction`], with its kind in the low three bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Step(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    Match(TerminalId),
    /// Opens a nonterminal, and picks its rule by this choice.
    Open(u32),
    Reduce(RuleId),
    /// Picks by this choice how the open loop goes on.
    Repeat(u32),
    /// Goes back to the rule that opened the nonterminal.
    Close,
    /// Matches the `$end` of `$accept`.
    Accept,
}

impl Ll {
    pub(crate) fn size_in_bytes(&self) -> usize {
        let Self::Table(LlTable { program, predictions, defaults, follows, starts }) = self else {
            return 0;
        };
        program.size_in_bytes()
            + predictions.size_in_bytes()
            + defaults.size_in_bytes()
            + follows.size_in_bytes()
            + starts.size_in_bytes()
    }
}

impl LlTable {
    pub(crate) const NO_PLACE: u32 = u32::MAX;

    /// The place of the alternative that can begin with `terminal`.
    #[inline]
    pub(crate) fn predict(&self, choice: u32, terminal: TerminalId) -> Option<u32> {
        let row = &self.predictions[choice as usize];
        let index = row.binary_search_by_key(&terminal, |prediction| prediction.terminal).ok()?;
        Some(row[index].place)
    }
}

impl Step {
    pub(crate) fn new(instruction: Instruction) -> Self {
        let (kind, payload) = match instruction {
            Instruction::Match(terminal) => (0, terminal.0),
            Instruction::Open(choice) => (1, choice),
            Instruction::Reduce(rule) => (2, rule.0),
            Instruction::Repeat(choice) => (3, choice),
            Instruction::Close => (4, 0),
            Instruction::Accept => (5, 0),
        };
        Self(payload << 3 | kind)
    }

    #[inline(always)]
    pub(crate) fn instruction(self) -> Instruction {
        let payload = self.0 >> 3;
        match self.0 & 7 {
            0 => Instruction::Match(TerminalId(payload)),
            1 => Instruction::Open(payload),
            2 => Instruction::Reduce(RuleId(payload)),
            3 => Instruction::Repeat(payload),
            4 => Instruction::Close,
            _ => Instruction::Accept,
        }
    }
}
