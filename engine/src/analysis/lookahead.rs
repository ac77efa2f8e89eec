//! More than one token of lookahead: FIRST_k, FOLLOW_k and SLR(k).

use super::Obstacle;
use crate::build::{Automaton, BuildError, BuildErrorKind, BuildOptions, Prefix, Prefixes, slr_k};
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{NonterminalId, TerminalId};

/// How many tokens of lookahead make a grammar SLR(k).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SlrK<'g> {
    /// This is the least k, from 1 on.
    Least(usize),
    /// Not even the greatest k that was tried is enough.
    Beyond(Obstacle<'g>),
    /// The search passed [`BuildOptions::max_lookahead_steps`].
    Undecided,
}

/// FIRST_k and FOLLOW_k of every nonterminal. Each set is a sorted list of strings.
#[derive(Clone, Debug)]
pub struct LookaheadSets {
    first: Vec<Vec<Vec<TerminalId>>>,
    follow: Vec<Vec<Vec<TerminalId>>>,
}

impl<'g> SlrK<'g> {
    /// Tries each k from 1 to `max_k`, and at least 1.
    pub fn new(
        grammar: &'g Grammar,
        max_k: usize,
        limits: &BuildOptions,
    ) -> Result<Self, BuildError> {
        let options = limits.clone().table(TableKind::Slr).precedence(false);
        let automaton = Automaton::build(grammar, &options)?;
        match slr_k::build(&automaton, max_k) {
            Ok(Ok(tries)) => Ok(Self::Least(tries.depth.max(1))),
            Ok(Err(slr_k::Doubt { state, lookahead, actions })) => {
                let shown = |action| actions.contains(&action);
                Ok(Self::Beyond(Obstacle::in_cell(&automaton, state, lookahead, shown)))
            }
            Err(error) if error.kind() == BuildErrorKind::LookaheadStepLimit => Ok(Self::Undecided),
            Err(error) => Err(error),
        }
    }
}

impl LookaheadSets {
    /// Lists the sets. It fails if that passes [`BuildOptions::max_lookahead_steps`].
    pub fn new(grammar: &Grammar, k: usize, limits: &BuildOptions) -> Result<Self, BuildError> {
        let mut prefixes = Prefixes::new(grammar, limits.max_lookahead_steps);
        let (mut first, mut follow) = (Vec::new(), Vec::new());
        for nonterminal in grammar.nonterminals() {
            let empty = prefixes.of(nonterminal)?;
            first.push(strings(&mut prefixes, empty, k)?);
            let empty = prefixes.after(nonterminal)?;
            follow.push(strings(&mut prefixes, empty, k)?);
        }
        Ok(Self { first, follow })
    }

    /// The first k terminals of each string that a nonterminal derives, or all of a shorter one.
    pub fn first(&self, nonterminal: NonterminalId) -> impl Iterator<Item = &[TerminalId]> {
        self.first[nonterminal.index()].iter().map(Vec::as_slice)
    }

    /// The strings of k terminals that can come after a nonterminal. Shorter ones end with `$end`.
    pub fn follow(&self, nonterminal: NonterminalId) -> impl Iterator<Item = &[TerminalId]> {
        self.follow[nonterminal.index()].iter().map(Vec::as_slice)
    }
}

/// Walks depth first from the `empty` prefix, and leaves no prefix behind.
fn strings(
    prefixes: &mut Prefixes<'_>,
    empty: Prefix,
    k: usize,
) -> Result<Vec<Vec<TerminalId>>, BuildError> {
    let mut strings = Vec::new();
    // Each string with the prefix before its last terminal, and the number of prefixes it needs.
    let mut open = vec![(Vec::new(), empty, prefixes.len())];
    while let Some((string, mut prefix, prefix_count)) = open.pop() {
        prefixes.spend(string.len())?;
        if string.len() == k || string.last() == Some(&TerminalId::END) {
            strings.push(string);
            continue;
        }
        prefixes.truncate(prefix_count);
        if let Some(&last) = string.last() {
            prefix = prefixes.extend(prefix, last)?;
        }
        let longer = |next| ([&string[..], &[next]].concat(), prefix, prefixes.len());
        open.extend(prefixes.next(prefix).rev().map(longer));
        strings.extend(prefixes.is_whole(prefix).then_some(string));
    }
    prefixes.truncate(0);
    Ok(strings)
}
