//! A checked grammar in plain BNF.
//!
//! Every nonterminal is reachable and derives a sentence. EBNF has become helper nonterminals.
//! Symbols and rules stand in Bison's order, so that states get Bison's numbers too.

use std::sync::Arc;

use super::bits::{BitMatrix, BitRow};
use super::diagnostic::{Diagnostic, Severity, Source};
use super::jagged::Jagged;
use super::lexicon::Lexicon;
use super::outline::Outline;
use super::program::{Program, Semantics};
use super::table_kind::TableKind;
use crate::runtime::{Lexing, NonterminalId, Position, RuleId, Span, Symbol, TerminalId};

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
    pub(crate) lexicon: Lexicon,
    pub(crate) settings: Settings,
    pub(crate) sets: Sets,
    /// Under `%language "rust"`.
    pub(crate) program: Option<Program>,
    pub(super) source: Arc<Source>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// What was doubtful in the grammar, in the order of the file.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The number of rules, with those of `$accept` and of helpers, and without useless ones.
    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// All rules, from that of `$accept` on.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    /// The left side of a rule.
    pub fn lhs(&self, rule: RuleId) -> NonterminalId {
        self.rules[rule.index()].lhs
    }

    /// The right side of a rule.
    pub fn rhs(&self, rule: RuleId) -> &[Symbol] {
        &self.rules[rule.index()].rhs
    }

    /// All terminals, from `$end` and `error` on.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    /// All nonterminals, from `$accept` on, with the helpers for EBNF and mid-rule actions.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    /// Searches for the symbol that the grammar spells so: `expr`, `'+'`, or an alias in quotes.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        let terminal = self.terminals().find(|id| {
            let terminal = &self.terminals[id.index()];
            terminal.name == name || terminal.aliases.iter().any(|alias| alias == name)
        });
        let nonterminal = || self.nonterminals().find(|&id| self.name(id) == name);
        terminal.map(Symbol::from).or_else(|| nonterminal().map(Symbol::from))
    }

    /// How the grammar spells a symbol. For a token with an alias, that is its identifier.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()].name,
        }
    }

    /// Whether a nonterminal derives the empty string.
    pub fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        self.sets.nullable[nonterminal.index()]
    }

    /// The terminals that can begin what a nonterminal derives, in rising order.
    pub fn first(&self, nonterminal: NonterminalId) -> impl Iterator<Item = TerminalId> {
        self.sets.first[nonterminal.index()].ones().map(TerminalId::new)
    }

    /// The terminals that can come right after a nonterminal, in rising order.
    pub fn follow(&self, nonterminal: NonterminalId) -> impl Iterator<Item = TerminalId> {
        self.sets.follow[nonterminal.index()].ones().map(TerminalId::new)
    }

    /// Whether a symbol is a nullable nonterminal.
    pub(crate) fn derives_empty(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| self.is_nullable(nonterminal))
    }

    /// The name that it was read under.
    pub(crate) fn file_name(&self) -> &str {
        &self.source.name
    }

    /// The text that it was read from.
    pub(crate) fn text(&self) -> &str {
        &self.source.text
    }

    /// The line on which a rule stands.
    pub(crate) fn line(&self, rule: RuleId) -> usize {
        Position::of(&self.source.text, self.rules[rule.index()].span.start as usize).line
    }

    /// A diagnostic at the span of one of this grammar's rules or symbols.
    pub(crate) fn diagnostic(&self, severity: Severity, span: Span, message: &str) -> Diagnostic {
        Diagnostic::new(&self.source, severity, span, message)
    }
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
    /// Where a declaration gives it that precedence, unless it is a default.
    pub(crate) precedence_span: Option<Span>,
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
    /// How it was written, unless it is a helper's or `rhs` says it all.
    pub(crate) outline: Option<Box<Outline>>,
    /// That of its `%prec`, or else of its last terminal.
    pub(crate) precedence: Option<Precedence>,
    /// The terminal that it has that from.
    pub(crate) ranked_by: Option<TerminalId>,
    /// Its `%dprec`, or 0.
    pub(crate) dynamic_precedence: u32,
    /// Its own `%expect` and `%expect-rr`.
    pub(crate) expected_conflicts: [Option<usize>; 2],
    /// Under `%language "rust"`, for all but those of `$accept`.
    pub(crate) semantics: Option<Box<Semantics>>,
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
    /// Happy's `%shift`: the rule loses to every terminal, even one without precedence.
    Yielding,
}

/// What the declarations ask of the table and the driver.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// `%define lr.type`.
    pub(crate) table: Option<TableKind>,
    /// `%define lr.keep-unreachable-state`.
    pub(crate) keep_unreachable_states: bool,
    /// Precedence also settles reduce/reduce conflicts, as it does in Happy.
    pub(crate) ranks_reductions: bool,
    /// `%define api.token.prefix`, which a lexer's actions put before the names of tokens.
    pub(crate) token_prefix: String,
    /// `%define lexing`.
    pub(crate) lexing: Lexing,
    /// `%glr-parser`.
    pub(crate) glr: bool,
    /// `%expect`.
    pub(crate) expected_shift_reduce: Option<usize>,
    /// `%expect-rr`.
    pub(crate) expected_reduce_reduce: Option<usize>,
    /// Where the last of those two stands.
    pub(crate) expectation_span: Span,
}

/// Nullable, FIRST and FOLLOW, each indexed by nonterminal. Columns are terminals.
#[derive(Clone, Debug)]
pub(crate) struct Sets {
    pub(crate) nullable: Vec<bool>,
    pub(crate) first: BitMatrix,
    pub(crate) follow: BitMatrix,
}
