//! The tables of one grammar: flat arrays of plain numbers, and nothing else.

mod cell;
mod compact;
mod decisions;
mod dense;
pub(crate) mod express;
mod ll;
mod vocabulary;

use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use bytemuck::{Pod, Zeroable};

pub(crate) use cell::{Action, Cell, ChainId, Reduction, State, Target};
pub(crate) use compact::{CompactRow, CompactTable, PAGE_SIZE};
pub(crate) use decisions::{Branch, Decisions, Root, Verdict};
pub(crate) use dense::{DenseTable, Link};
pub(crate) use ll::{Instruction, Ll, LlConflict, LlTable, Prediction, Step};
pub(crate) use vocabulary::{RuleInfo, Vocabulary};

pub(crate) use super::array::{Array, Lists};
use super::scanner::ScannerTable;
use super::{Lexing, NonterminalId, RuleId, Symbol, TerminalId};

/// All that a [`Parser`](crate::Parser) needs of a grammar. A clone shares the same memory.
///
/// The methods that take an id panic on one that is out of range, as one of another grammar may be.
#[derive(Clone, PartialEq, Eq)]
pub struct Tables(pub(crate) Arc<TableData>);

impl Tables {
    /// The terminal with this name or alias, or with this literal, which may go without its quotes.
    pub fn terminal(&self, spelling: &str) -> Option<TerminalId> {
        self.0.vocabulary.terminal(spelling)
    }

    /// The nonterminal with this name.
    pub fn nonterminal(&self, name: &str) -> Option<NonterminalId> {
        let names = &self.0.vocabulary.nonterminal_names;
        (0..names.len()).find(|&index| names.text(index) == name).map(NonterminalId::new)
    }

    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        self.0.vocabulary.name(symbol.into())
    }

    /// A rule as the grammar writes it, such as `sum: sum '+' term`.
    pub fn rule_text(&self, rule: RuleId) -> impl fmt::Display {
        vocabulary::RuleText(&self.0.vocabulary, rule)
    }

    /// The left side of a rule.
    pub fn lhs(&self, rule: RuleId) -> NonterminalId {
        self.0.vocabulary.rules[rule.index()].lhs
    }

    /// Whether a rule has the token `error`, as [`Recovery::error_token`](super::Recovery::error_token) needs.
    pub fn has_error_rules(&self) -> bool {
        let vocabulary = &self.0.vocabulary;
        let rules = (0..vocabulary.rules.len()).map(RuleId::new);
        rules.flat_map(|rule| vocabulary.right_side(rule)).any(|it| it == TerminalId::ERROR.into())
    }

    /// The first rule whose [text](Self::rule_text) this is, however many blanks stand in it.
    pub fn rule(&self, text: &str) -> Option<RuleId> {
        let mut rules = (0..self.0.vocabulary.rules.len()).map(RuleId::new);
        let solid = |text: &str| {
            text.split_whitespace().collect::<Vec<_>>().join(" ").replacen(" :", ":", 1)
        };
        let wanted = solid(text);
        rules.find(|&rule| solid(&self.rule_text(rule).to_string()) == wanted)
    }

    /// How text is cut into tokens.
    pub fn lexing(&self) -> Lexing {
        self.0.scanner.as_ref().map_or(Lexing::Plain, ScannerTable::lexing)
    }

    /// The memory that the parser's table, the scanner's table and the names take together.
    pub fn size_in_bytes(&self) -> usize {
        let data = &*self.0;
        data.vocabulary.size_in_bytes()
            + data.table.size_in_bytes()
            + data.conflicts.size_in_bytes()
            + data.chains.size_in_bytes()
            + data.decisions.size_in_bytes()
            + data.ll.size_in_bytes()
            + data.starts.size_in_bytes()
            + data.scanner.as_ref().map_or(0, ScannerTable::size_in_bytes)
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Tables");
        fields.field("rules", &self.0.vocabulary.rules.len());
        fields.field("bytes", &self.size_in_bytes()).finish_non_exhaustive()
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct TableData {
    pub(crate) vocabulary: Vocabulary,
    pub(crate) table: Table,
    /// The lists of [`Action::Conflict`].
    pub(crate) conflicts: Lists<Cell>,
    /// The rules of each chain, outermost first. Either all are hidden, or none.
    pub(crate) chains: Lists<RuleId>,
    pub(crate) decisions: Decisions,
    pub(crate) ll: Ll,
    /// One for each start symbol, the default first.
    pub(crate) starts: Array<Start>,
    pub(crate) scanner: Option<ScannerTable>,
    /// The grammar has a cycle or hidden left recursion, so reductions may follow one another for
    /// ever. Such a table reduces on exact lookaheads only, and has no chain or rowless state.
    pub(crate) may_loop: bool,
    /// Some rule has a `%dprec`.
    pub(crate) has_ranks: bool,
    /// The grammar has `%expect` and no `%glr-parser`.
    pub(crate) prefers_lr: bool,
}

/// ACTION and GOTO, in one of the layouts.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Table {
    Dense(DenseTable),
    Compact(CompactTable),
}

/// Evaluates `$body` with `$view` bound to a [`View`] of `$data`. It is compiled for each layout.
macro_rules! with_view {
    ($data:expr, |$view:ident| $body:expr) => {{
        let data: &$crate::runtime::tables::TableData = $data;
        match &data.table {
            $crate::runtime::tables::Table::Dense(table) => {
                let $view = $crate::runtime::tables::View::new(data, table.layout());
                $body
            }
            $crate::runtime::tables::Table::Compact(table) => {
                let $view = $crate::runtime::tables::View::new(data, table.layout());
                $body
            }
        }
    }};
}
pub(crate) use with_view;

impl Table {
    fn size_in_bytes(&self) -> usize {
        match self {
            Self::Dense(table) => table.size_in_bytes(),
            Self::Compact(table) => table.size_in_bytes(),
        }
    }
}

/// Where the parse of a start symbol begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Start {
    pub(crate) symbol: NonterminalId,
    pub(crate) state: State,
}

/// A way to store ACTION and GOTO. Drivers are compiled once for each.
pub(crate) trait Layout: Copy {
    /// Whether it may have an [express table](express).
    const IS_DENSE: bool = false;

    fn action(self, state: State, terminal: TerminalId) -> Cell;

    /// [`Cell::ERROR`] where the automaton has no such transition.
    fn goto(self, state: State, nonterminal: NonterminalId) -> Cell;

    /// Where an [`Action::Chain`] ends, given the state below the top of the stack.
    fn chain(self, key: u32, below: State) -> Link;

    /// The rule that an [`Action::Chain`] reduces first.
    fn first_of_chain(self, key: u32) -> RuleId;
}

/// What a driver reads at each step.
#[derive(Clone, Copy)]
pub(crate) struct View<'t, L> {
    pub(crate) layout: L,
    pub(crate) rules: &'t [RuleInfo],
    pub(crate) data: &'t TableData,
}

impl<'t, L> View<'t, L> {
    #[inline]
    pub(crate) fn new(data: &'t TableData, layout: L) -> Self {
        Self { layout, rules: &data.vocabulary.rules, data }
    }

    #[inline]
    pub(crate) fn conflict(&self, index: u32) -> &'t [Cell] {
        &self.data.conflicts[index as usize]
    }

    /// What Yacc would make of `cell`.
    pub(crate) fn first_action(&self, cell: Cell) -> Cell {
        if let Action::Conflict(index) = cell.action() { self.conflict(index)[0] } else { cell }
    }

    /// What a cell holds, whether that is one action or a conflict.
    pub(crate) fn actions(self, state: State, terminal: TerminalId) -> impl Iterator<Item = Cell>
    where
        L: Layout,
    {
        let cell = self.layout.action(state, terminal);
        let (only, several) = match cell.action() {
            Action::Conflict(index) => (None, self.conflict(index)),
            _ => (Some(cell), &[][..]),
        };
        only.into_iter().chain(several.iter().copied())
    }
}
