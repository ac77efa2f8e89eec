//! Small sets of sentences that use every rule, or every action of a table.

use fastrand::Rng;

use super::random::RandomExpander;
use crate::analysis::sentences::{Contexts, Move, Yields};
use crate::build::resolve::Actions;
use crate::build::{Automaton, BuildError};
use crate::fuzz::coverage::ActionCoverage;
use crate::fuzz::runner::{Engine, Runner, Usage};
use crate::grammar::bits::BitRow;
use crate::runtime::driver::Strategy;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// How many sentences are tried for an action that the shortest one does not reach.
const ATTEMPTS: u64 = 12;

/// Sentences whose derivations together use every rule that any can, each with those that it adds.
///
/// Each is built around one unused rule, and takes in further ones wherever it has the choice.
pub(crate) fn rules<'a>(
    yields: &'a Yields<'a>,
) -> impl Iterator<Item = (Vec<TerminalId>, Vec<RuleId>)> {
    let grammar = yields.grammar;
    let usable = |rules: &[RuleId]| {
        rules.iter().rev().copied().filter(|&rule| yields.is_usable(rule)).collect()
    };
    let mut unused: Vec<Vec<RuleId>> = grammar.rules_of.iter().map(usable).collect();
    let mut nonterminals = grammar.nonterminals().peekable();
    let next = move || {
        while nonterminals.next_if(|lhs| unused[lhs.index()].is_empty()).is_some() {}
        let lhs = *nonterminals.peek()?;
        Some(expand_with_unused(yields, lhs, &mut unused))
    };
    std::iter::from_fn(next).flatten()
}

fn expand_with_unused(
    yields: &Yields<'_>,
    lhs: NonterminalId,
    unused: &mut [Vec<RuleId>],
) -> Option<(Vec<TerminalId>, Vec<RuleId>)> {
    const RULES_PER_SENTENCE: usize = 12;
    let mut used = Vec::from_iter(unused[lhs.index()].pop());
    let mut pending = yields.surround(lhs, yields.grammar.rhs(*used.first()?));
    pending.reverse();
    let mut tokens = Vec::new();
    while let Some(symbol) = pending.pop() {
        let has_room = used.len() < RULES_PER_SENTENCE;
        let rules =
            symbol.nonterminal().filter(|_| has_room).map(|inner| &mut unused[inner.index()]);
        // A rule with `$end` would spoil the sentence anywhere but at its end.
        let fits = |rule: &mut RuleId| {
            !yields.grammar.rhs(*rule).contains(&Symbol::Terminal(TerminalId::END))
        };
        match rules.and_then(|rules| rules.pop_if(fits)) {
            Some(rule) => {
                used.push(rule);
                pending.extend(yields.grammar.rhs(rule).iter().rev());
            }
            None => yields.expand(&[symbol], &mut tokens),
        }
    }
    yields.trim(&mut tokens).then_some((tokens, used))
}

/// Sentences on which the `lr` driver reads every cell that it can reach, and one for each action
/// that it passes over in a conflict.
pub(crate) struct ActionCover<'a> {
    expander: RandomExpander<'a>,
    contexts: Contexts<'a>,
    coverage: ActionCoverage<'a>,
    engine: Engine,
    runner: Runner,
    actions: Actions,
    automaton: &'a Automaton<'a>,
}

impl<'a> ActionCover<'a> {
    pub(crate) fn new(
        yields: &'a Yields<'a>,
        automaton: &'a Automaton<'a>,
    ) -> Result<Self, BuildError> {
        let (tables, start) = (automaton.plain_tables()?, yields.start.index());
        Ok(Self {
            expander: RandomExpander::new(yields),
            contexts: Contexts::new(yields, automaton),
            coverage: ActionCoverage::new(automaton),
            engine: Engine { tables, strategy: Strategy::Deterministic, start },
            runner: Runner::default(),
            actions: Actions::new(automaton.grammar),
            automaton,
        })
    }

    /// Late states come first, as the way to them passes early ones.
    pub(crate) fn sentences(mut self) -> impl Iterator<Item = Vec<TerminalId>> {
        self.coverage.rows().rev().flat_map(move |row| self.cover_row(row))
    }

    fn cover_row(&mut self, row: usize) -> Vec<Vec<TerminalId>> {
        let mut sentences = Vec::new();
        for terminal in self.coverage.unused(row).collect::<Vec<_>>() {
            if !self.coverage.used[row].has(terminal.index()) {
                let target = self.coverage.moves(row, terminal, &mut self.actions)[0];
                sentences.extend(self.reach(row, target));
            }
        }
        self.automaton.load_actions(self.automaton.kept[row] as usize, &mut self.actions);
        for terminal in self.actions.contested().map(TerminalId::new).collect::<Vec<_>>() {
            let passed_over =
                self.coverage.moves(row, terminal, &mut self.actions).into_iter().skip(1);
            sentences.extend(
                passed_over.filter_map(|target| aim(&self.contexts, &self.expander, target, None)),
            );
        }
        sentences
    }

    /// A sentence on which the driver makes `target`: if possible, one that it accepts.
    fn reach(&mut self, row: usize, target: Move) -> Option<Vec<TerminalId>> {
        let mut best = None;
        for attempt in 0..ATTEMPTS {
            let mut random = Rng::with_seed(attempt);
            let dice = (attempt > 0).then_some((&mut random, attempt as u32 / 2));
            let Some(sentence) = aim(&self.contexts, &self.expander, target, dice) else {
                continue;
            };
            let mut usage = Usage::new(&self.coverage.used);
            self.runner.load(&sentence);
            let accepts = self.runner.run_noting(&self.engine, &mut usage).accepts();
            if usage.new.contains(&(row as u32, target.terminal)) && (accepts || best.is_none()) {
                best = Some((sentence, usage.new));
                if accepts {
                    break;
                }
            }
        }
        best.map(|(sentence, cells)| {
            self.coverage.add(&cells);
            sentence
        })
    }
}

/// An input that makes `target`. It is a shortest one, unless there are dice and a surplus to spend.
pub(crate) fn aim(
    contexts: &Contexts<'_>,
    expander: &RandomExpander<'_>,
    target: Move,
    dice: Option<(&mut Rng, u32)>,
) -> Option<Vec<TerminalId>> {
    let Some((random, surplus)) = dice else {
        return expander.yields.shortest_input(&contexts.form(target, &mut |_| None)?);
    };
    let mut detours_left = 4;
    let mut detour = |ways: usize| {
        let turns_off = detours_left > 0 && ways > 1 && random.u8(..3) == 0;
        detours_left -= u8::from(turns_off);
        turns_off.then(|| random.usize(..ways))
    };
    let (form, mut tokens) = (contexts.form(target, &mut detour)?, Vec::new());
    expander.expand(&form, surplus, random, &mut Vec::new(), &mut tokens).then_some(tokens)
}
