//! Sentences of a grammar, as terminals and as text.

mod by_length;
pub(super) mod cover;
pub(super) mod near_miss;
mod needs;
pub(super) mod random;
mod text;

use std::fmt;

use fastrand::Rng;

pub(super) use by_length::by_length;
use cover::ActionCover;
use near_miss::NearMisses;
use random::{Pending, RandomExpander};
pub use text::{TextError, TextErrorKind, TextWriter};

use super::FuzzError;
use crate::analysis::sentences::Yields;
use crate::build::{Automaton, BuildOptions};
use crate::grammar::Grammar;
use crate::runtime::{NonterminalId, TerminalId};

/// How many tries a random sentence gets to come near its length.
const TRIES: usize = 16;

/// Makes sentences of one grammar. They follow its rules, whatever precedence says, and none holds
/// `error`. A grammar whose every sentence needs `error`, or over a million tokens, gives none.
pub struct Generator<'g> {
    pub(super) yields: Yields<'g>,
    limits: BuildOptions,
}

impl<'g> Generator<'g> {
    /// For the start symbol `start`, or else the first.
    pub fn new(grammar: &'g Grammar, start: Option<NonterminalId>) -> Result<Self, FuzzError> {
        let yields = Yields::new(grammar, start).ok_or(FuzzError::NoStartSymbol)?;
        Ok(Self { yields, limits: BuildOptions::default() })
    }

    /// Builds the table that judges [near misses](Self::near_misses) within the limits of `options`.
    #[must_use]
    pub fn limits(self, options: &BuildOptions) -> Self {
        Self { limits: options.only_limits(), ..self }
    }

    /// Every sentence once, in order of length. It ends only if the language is finite.
    pub fn by_length(&self) -> impl Iterator<Item = Vec<TerminalId>> {
        by_length(&self.yields)
    }

    /// Random sentences without end, each of `length` tokens or as near below as a few tries come.
    /// If the grammar has none so short, they are shortest ones.
    pub fn random(&self, length: u32, seed: u64) -> impl Iterator<Item = Vec<TerminalId>> {
        let expander = RandomExpander::new(&self.yields);
        let (mut random, mut pending) = (Rng::with_seed(seed), Pending::new());
        let shortest = std::cell::LazyCell::new(|| self.by_length().next());
        std::iter::from_fn(move || {
            let mut best: Option<Vec<_>> = None;
            for _ in 0..TRIES {
                let mut tokens = Vec::new();
                if expander.sentence(length, &mut random, &mut pending, &mut tokens) {
                    if tokens.len() >= length as usize {
                        return Some(tokens);
                    }
                    best = best.into_iter().chain([tokens]).max_by_key(Vec::len);
                }
            }
            best.or_else(|| Option::clone(&shortest))
        })
    }

    /// A small set of sentences whose derivations use every rule that can be used without `error`.
    pub fn covering_rules(&self) -> impl Iterator<Item = Vec<TerminalId>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let sentences = cover::rules(&self.yields).map(|(tokens, _)| tokens);
        sentences.filter(move |tokens| seen.insert(tokens.clone()))
    }

    /// A small set of sentences on which the `lr` driver takes every action of `automaton` that it
    /// can reach, and one for each action that it passes over in a conflict.
    ///
    /// # Panics
    ///
    /// If the automaton is of another grammar.
    pub fn covering_actions<'a>(
        &'a self,
        automaton: &'a Automaton<'a>,
    ) -> Result<impl Iterator<Item = Vec<TerminalId>>, FuzzError> {
        assert!(std::ptr::eq(automaton.grammar, self.yields.grammar), "the grammars differ");
        Ok(ActionCover::new(&self.yields, automaton)?.sentences())
    }

    /// For each of `sentences` a string that the rules do not derive, made by inserting, deleting or
    /// replacing one token, or by swapping two neighbours. No two are alike.
    ///
    /// A sentence is passed over if a few tries give none. After many such in a row the list ends,
    /// as it must where every string is a sentence.
    pub fn near_misses<I: IntoIterator<Item = Vec<TerminalId>>>(
        &self,
        sentences: I,
        seed: u64,
    ) -> Result<impl Iterator<Item = Vec<TerminalId>> + use<I>, FuzzError> {
        Ok(NearMisses::new(&self.yields, &self.limits, seed)?.of(sentences.into_iter()))
    }
}

impl fmt::Debug for Generator<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Generator")
            .field("grammar", &self.yields.grammar.file_name())
            .finish_non_exhaustive()
    }
}

/// The terminals that some sentence holds.
pub(super) fn alphabet(yields: &Yields<'_>) -> Vec<TerminalId> {
    let grammar = yields.grammar;
    let rules = grammar.rules().filter(|&rule| rule != yields.start && yields.is_usable(rule));
    let symbols = rules.flat_map(|rule| grammar.rhs(rule));
    let mut terminals: Vec<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();
    terminals.retain(|&terminal| terminal != TerminalId::END);
    terminals.sort_unstable();
    terminals.dedup();
    terminals
}
