//! The parsers that are compared.

use rayon::prelude::*;

use super::FuzzOptions;
use crate::analysis::sentences::Yields;
use crate::build::{Automaton, BuildError};
use crate::fuzz::runner::Engine;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::driver::Strategy;

/// Canonical LR(1) is built as a check on IELR(1) if it has at most this many states.
const SMALL_CANONICAL: usize = 20_000;

/// What a [`Panel`] borrows.
pub(super) struct Automata<'g> {
    /// The kinds under test, in order.
    tested: Vec<TableKind>,
    /// The kind that the grammar asks for.
    own: TableKind,
    /// Those kinds and IELR(1), with precedence.
    built: Vec<Automaton<'g>>,
    /// LALR(1) without precedence.
    bare: Automaton<'g>,
    canonical: Option<Automaton<'g>>,
}

/// An automaton, packed in both ways.
#[derive(Clone)]
pub(super) struct Member<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    /// The tables that users get, under the `lr` driver.
    pub(super) lr: Engine,
    /// The same under the `glr` driver.
    pub(super) glr: Engine,
    /// Plain tables under the `lr` driver.
    pub(super) plain_lr: Engine,
    pub(super) plain_glr: Engine,
}

pub(super) struct Panel<'a> {
    pub(super) yields: &'a Yields<'a>,
    /// The kinds under test. None has the same automaton as an earlier one.
    pub(super) tested: Vec<Member<'a>>,
    /// The table that the grammar asks for, in which ambiguity is judged.
    pub(super) own: Member<'a>,
    /// IELR(1), which stands in for canonical LR(1).
    pub(super) exact: Member<'a>,
    /// Its `glr` driver accepts just what the rules derive.
    pub(super) bare: Member<'a>,
    pub(super) canonical: Option<Engine>,
}

impl<'g> Automata<'g> {
    pub(super) fn build(grammar: &'g Grammar, options: &FuzzOptions) -> Result<Self, BuildError> {
        let own = grammar.settings.table.unwrap_or(TableKind::Lalr);
        let mut tested = match options.tables[..] {
            [] if own >= TableKind::Ielr => vec![TableKind::Ielr],
            [] => vec![TableKind::Lalr, TableKind::Ielr],
            _ => options.tables.clone(),
        };
        tested.sort_unstable();
        tested.dedup();
        let is_needed =
            |kind: &&TableKind| tested.contains(kind) || [own, TableKind::Ielr].contains(kind);
        let kinds: Vec<_> = TableKind::ALL.iter().filter(is_needed).collect();
        let of_kind = |kind| options.build.clone().table(kind);
        let built =
            || kinds.par_iter().map(|&&kind| Automaton::build(grammar, &of_kind(kind))).collect();
        let references = || {
            let small = SMALL_CANONICAL.min(options.build.budget.max_states);
            let canonical = Automaton::build(grammar, &of_kind(TableKind::Lr1).max_states(small));
            (Automaton::build(grammar, &of_kind(TableKind::Lalr).precedence(false)), canonical.ok())
        };
        let (built, (bare, canonical)): (Result<_, _>, _) = rayon::join(built, references);
        Ok(Self { tested, own, built: built?, bare: bare?, canonical })
    }

    /// Where IELR(1) splits no state it is LALR(1), and findings speak of that.
    fn exact(&self) -> TableKind {
        let size = |kind| self.built.iter().find(|it| it.kind() == kind).map(|it| it.states.len());
        if size(TableKind::Lalr) == size(TableKind::Ielr) {
            TableKind::Lalr
        } else {
            TableKind::Ielr
        }
    }

    pub(super) fn tested(&self) -> &[TableKind] {
        &self.tested
    }
}

impl<'a> Panel<'a> {
    pub(super) fn new(
        yields: &'a Yields<'a>,
        automata: &'a Automata<'a>,
    ) -> Result<Self, BuildError> {
        // The rules of `$accept` come first, in the order of the start symbols.
        let start = yields.start.index();
        let members = automata.built.par_iter().chain([&automata.bare]);
        let mut members: Vec<_> =
            members.map(|it| Member::new(it, start)).collect::<Result<_, _>>()?;
        let bare = members.remove(automata.built.len());
        let of_kind =
            |kind| members[members.partition_point(|it| it.automaton.kind() < kind)].clone();
        let mut tested: Vec<_> = automata.tested.iter().map(|&kind| of_kind(kind)).collect();
        tested.dedup_by(|later, earlier| later.lr.tables == earlier.lr.tables);
        let canonical = automata.canonical.as_ref().and_then(|automaton| automaton.tables().ok());
        let canonical =
            canonical.map(|tables| Engine { tables, strategy: Strategy::Deterministic, start });
        Ok(Self {
            yields,
            tested,
            own: of_kind(automata.own),
            exact: of_kind(automata.exact()),
            bare,
            canonical,
        })
    }
}

impl<'a> Member<'a> {
    pub(super) fn new(automaton: &'a Automaton<'a>, start: usize) -> Result<Self, BuildError> {
        let drivers = |tables: crate::Tables| {
            let engine = |strategy| Engine { tables: tables.clone(), strategy, start };
            (engine(Strategy::Deterministic), engine(Strategy::Hybrid))
        };
        let ((lr, glr), (plain_lr, plain_glr)) =
            (drivers(automaton.tables()?), drivers(automaton.plain_tables()?));
        Ok(Self { automaton, lr, glr, plain_lr, plain_glr })
    }
}
