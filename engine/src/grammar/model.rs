//! A checked grammar in plain BNF.
//!
//! Every nonterminal is reachable and derives a sentence. EBNF has become helper nonterminals.
//! Symbols and rules stand in Bison's order, so that states get Bison's numbers too.

use regex_syntax::hir::Hir;

use super::bits::BitMatrix;
use super::jagged::Jagged;
use crate::runtime::{NonterminalId, RuleId, Span, Symbol, TerminalId};

/// A context-free grammar with its precedence declarations and token patterns.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Begins with `$end` and `error`. Terminals that no rule uses are kept: they can be scanned.
    pub(crate) terminals: Vec<Terminal>,
    /// Begins with `$accept`.
    pub(crate) nonterminals: Vec<Nonterminal>,
    /// Begins with `$accept: start $end`. With several start symbols there is one
    /// `$accept: selector start $end` for each, where `selector` is a terminal that no input holds.
    pub(crate) rules: Vec<Rule>,
    /// For each nonterminal its rules, in rising order.
    pub(crate) rules_of: Jagged<RuleId>,
    /// Of two that match the same text, the earlier wins. Empty unless there is something to scan.
    pub(crate) token_rules: Vec<TokenRule>,
    pub(crate) settings: Settings,
    pub(crate) sets: Sets,
}

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    /// As the grammar spells it: `NAME`, `'+'` or `"true"`. With an alias, the identifier.
    pub(crate) name: String,
    /// Its other spellings, such as an alias with its quotes.
    pub(crate) aliases: Vec<String>,
    /// The text of its literal or alias, without quotes and escapes.
    pub(crate) literal: Option<String>,
    pub(crate) precedence: Option<Precedence>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Nonterminal {
    /// For a helper, the EBNF that it stands for: `(',' value)*`.
    pub(crate) name: String,
    /// Made for EBNF or a mid-rule action. It leaves no node in a tree.
    pub(crate) is_helper: bool,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) lhs: NonterminalId,
    pub(crate) rhs: Vec<Symbol>,
    /// That of its `%prec`, or else of its last terminal.
    pub(crate) precedence: Option<Precedence>,
    /// Its `%dprec`, or 0.
    pub(crate) dynamic_precedence: u32,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// A higher level binds tighter.
    pub(crate) level: u32,
    pub(crate) associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: a tie is a syntax error.
    Nonassociative,
    /// `%precedence`: a tie stays a conflict.
    Undeclared,
}

/// A pattern or literal for the scanner.
#[derive(Clone, Debug)]
pub(crate) struct TokenRule {
    /// Matches only UTF-8, never the empty string, and has no Unicode word boundary.
    pub(crate) pattern: Hir,
    /// `None` for text to skip.
    pub(crate) terminal: Option<TerminalId>,
    pub(crate) span: Span,
}

/// What the declarations ask of the table and the driver.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// `%define lr.type`.
    pub(crate) table: Option<TableKind>,
    /// `%define lr.keep-unreachable-state`.
    pub(crate) keep_unreachable_states: bool,
    /// `%glr-parser`.
    pub(crate) glr: bool,
    /// `%expect`.
    pub(crate) expected_shift_reduce: Option<usize>,
    /// `%expect-rr`.
    pub(crate) expected_reduce_reduce: Option<usize>,
}

/// Nullable, FIRST and FOLLOW, each indexed by nonterminal. Columns are terminals.
#[derive(Clone, Debug)]
pub(crate) struct Sets {
    pub(crate) nullable: Vec<bool>,
    pub(crate) first: BitMatrix,
    pub(crate) follow: BitMatrix,
}

/// A way to build an LR table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum TableKind {
    /// LALR(1): the LR(0) states, with the lookaheads that can follow in each.
    Lalr,
    /// Canonical LR(1): a state for each combination of lookaheads.
    Lr1,
}
