//! The symbols and rules of a grammar, as far as a parse needs them.

use core::fmt;

use bytemuck::{Pod, Zeroable};

use super::{Array, Lists};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Vocabulary {
    pub(crate) terminal_names: Lists<u8>,
    /// For each terminal the text of its literal or alias. Empty where it has none.
    pub(crate) literals: Lists<u8>,
    pub(crate) nonterminal_names: Lists<u8>,
    /// Every way to write a terminal, sorted.
    pub(crate) spellings: Lists<u8>,
    /// The terminal that each of `spellings` stands for.
    pub(crate) spelled: Array<TerminalId>,
    pub(crate) rules: Array<RuleInfo>,
    /// The right side of each rule. Nonterminals are numbered after the terminals.
    pub(crate) right_sides: Lists<u32>,
}

/// What a reduction needs to know of its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct RuleInfo {
    pub(crate) lhs: NonterminalId,
    pub(crate) length: u32,
    /// Its `%dprec`, or 0.
    pub(crate) dynamic_precedence: u32,
    pub(crate) flags: u32,
}

impl RuleInfo {
    /// The rule leaves no node in a tree, and calls no action.
    pub(crate) const HIDDEN: u32 = 1;
    /// The rule is a step in some derivation of its left side from itself.
    pub(crate) const CYCLIC: u32 = 2;

    #[inline(always)]
    pub(crate) fn is(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }
}

impl Vocabulary {
    pub(crate) fn terminal_count(&self) -> usize {
        self.terminal_names.len()
    }

    /// The numbers of the terminals that an input may hold.
    pub(crate) fn input_terminals(&self) -> core::ops::Range<u32> {
        TerminalId::ERROR.0 + 1..self.terminal_count() as u32
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_names.text(terminal.index()),
            Symbol::Nonterminal(nonterminal) => self.nonterminal_names.text(nonterminal.index()),
        }
    }

    pub(crate) fn literal(&self, terminal: TerminalId) -> Option<&str> {
        Some(self.literals.text(terminal.index())).filter(|literal| !literal.is_empty())
    }

    pub(crate) fn terminal(&self, spelling: &str) -> Option<TerminalId> {
        let (mut low, mut high) = (0, self.spellings.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.spellings[middle].cmp(spelling.as_bytes()) {
                core::cmp::Ordering::Less => low = middle + 1,
                core::cmp::Ordering::Greater => high = middle,
                core::cmp::Ordering::Equal => return Some(self.spelled[middle]),
            }
        }
        None
    }

    pub(crate) fn right_side(&self, rule: RuleId) -> impl Iterator<Item = Symbol> {
        let terminal_count = self.terminal_count() as u32;
        self.right_sides[rule.index()].iter().map(move |&number| {
            match number.checked_sub(terminal_count) {
                None => Symbol::Terminal(TerminalId(number)),
                Some(number) => Symbol::Nonterminal(NonterminalId(number)),
            }
        })
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        let texts =
            [&self.terminal_names, &self.literals, &self.nonterminal_names, &self.spellings];
        texts.into_iter().map(Lists::size_in_bytes).sum::<usize>()
            + self.spelled.size_in_bytes()
            + self.rules.size_in_bytes()
            + self.right_sides.size_in_bytes()
    }
}

/// Prints a rule as a grammar writes it.
pub(super) struct RuleText<'v>(pub(super) &'v Vocabulary, pub(super) RuleId);

impl fmt::Display for RuleText<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(vocabulary, rule) = *self;
        let info = vocabulary.rules[rule.index()];
        write!(formatter, "{}:", vocabulary.name(info.lhs.into()))?;
        if info.length == 0 {
            return formatter.write_str(" %empty");
        }
        let mut symbols = vocabulary.right_side(rule);
        symbols.try_for_each(|symbol| write!(formatter, " {}", vocabulary.name(symbol)))
    }
}
