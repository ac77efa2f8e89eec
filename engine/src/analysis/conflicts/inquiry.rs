//! The searches for one pair of actions on one terminal.

use smallvec::{SmallVec, smallvec};

use super::Example;
use super::atlas::Atlas;
use super::referee::has_several_trees;
use super::search::{Effort, Search};
use super::sites::Site;
use super::trial::{Side, Trial};
use super::witness::Witness;
use crate::build::items::Item;
use crate::grammar::bits::{BitRow, empty_row};
use crate::runtime::{NonterminalId, Tables, TerminalId};

pub(super) struct Inquiry<'a, 'g> {
    pub(super) atlas: &'a Atlas<'a, 'g>,
    pub(super) tables: &'a Tables,
    pub(super) site: &'a Site,
    pub(super) terminal: TerminalId,
}

/// What the search for an ambiguity came to.
pub(super) enum Answer<'g> {
    /// One sentence, with a derivation for each action.
    Ambiguous(Box<[Example<'g>; 2]>),
    /// Every way was tried.
    Unambiguous,
    Unknown,
}

impl<'g> Inquiry<'_, 'g> {
    pub(super) fn ambiguity(&self, effort: &mut Effort) -> Answer<'g> {
        let mut search = Search::new(self.atlas, self.forks(), effort);
        let mut answer = Answer::Unambiguous;
        while let Some(trial) = search.find(effort, Trial::is_unified) {
            match self.confirm(&trial, effort) {
                Some(examples) => return Answer::Ambiguous(Box::new(examples)),
                None => answer = Answer::Unknown,
            }
        }
        if effort.is_spent() { Answer::Unknown } else { answer }
    }

    /// Two sentences that agree up to the terminal.
    pub(super) fn common_prefix(&self, effort: &mut Effort) -> Option<[Example<'g>; 2]> {
        let reaches_terminal = |trial: &Trial| {
            let opening = trial.common_head(self.atlas).and_then(|head| self.atlas.opening(head));
            trial.is_unified() || opening == Some(self.terminal)
        };
        let mut search = Search::new(self.atlas, self.forks(), effort);
        while let Some(trial) = search.find(effort, reaches_terminal) {
            let examples = self.sentence([trial.only(0)], effort).and_then(|(first, whole)| {
                let other = Trial { stack: whole.stack, ..trial.only(1) };
                Some([first, self.sentence([other], effort)?.0])
            });
            if examples.is_some() {
                return examples;
            }
        }
        None
    }

    /// A sentence for one of the actions. Unless it `needs_terminal`, any may follow a reduction.
    pub(super) fn single(
        &self,
        side: usize,
        needs_terminal: bool,
        effort: &mut Effort,
    ) -> Option<Example<'g>> {
        let starts = self.forks().into_iter().map(|fork| {
            let mut trial = fork.only(side);
            if !needs_terminal {
                trial.lookaheads.fill(u64::MAX);
            }
            trial
        });
        Some(self.sentence(starts, effort)?.0)
    }

    /// A trial for each state and each two items with which the conflict can begin.
    fn forks(&self) -> Vec<Trial> {
        let mut lookaheads = empty_row(self.atlas.grammar.terminals.len());
        lookaheads.insert(self.terminal.index());
        let fork = |state: u32, items: [Item; 2]| Trial {
            stack: smallvec![state],
            sides: items.map(|item| Side::new(self.atlas, state, item)).into(),
            lookaheads: SmallVec::from_slice(&lookaheads),
            cost: 0,
            expands: None,
        };
        let [rivals, own] = self.site.pair.items(self.atlas.automaton, self.terminal);
        let cells = self
            .site
            .states(self.terminal)
            .flat_map(|state| rivals.iter().map(move |&rival| (state, rival)));
        cells.map(|(state, rival)| fork(state as u32, [rival, own[0]])).collect()
    }

    /// Puts two derivations of one nonterminal into the same sentence.
    fn confirm(&self, trial: &Trial, effort: &mut Effort) -> Option<[Example<'g>; 2]> {
        let whole = Search::new(self.atlas, [trial.only(0)], effort).find(effort, is_whole)?;
        let shared = effort.log.events(&trial.sides[0]).len();
        let around = effort.log.events(&whole.sides[0]).split_off(shared);
        let mut example = |side: &Side| {
            let own = effort.log.events(side);
            let events = &[&own[..], &around].concat();
            let witness = Witness { item: side.origin, stack: &whole.stack, events };
            witness.to_example(self.atlas, (side.depth, own.len()), effort)
        };
        let examples = [example(&trial.sides[0])?, example(&trial.sides[1])?];
        // The driver drops a reading that loses by `%dprec`.
        let is_confirmed = has_several_trees(self.tables, &examples[0])? || self.tables.0.has_ranks;
        is_confirmed.then_some(examples)
    }

    /// Grows one of `starts`, which have one side each, into a sentence.
    fn sentence(
        &self,
        starts: impl IntoIterator<Item = Trial>,
        effort: &mut Effort,
    ) -> Option<(Example<'g>, Trial)> {
        let whole = Search::new(self.atlas, starts, effort).find(effort, is_whole)?;
        let (side, events) = (&whole.sides[0], &effort.log.events(&whole.sides[0]));
        let witness = Witness { item: side.origin, stack: &whole.stack, events };
        let example = witness.to_example(self.atlas, (side.depth, events.len()), effort)?;
        has_several_trees(self.tables, &example).map(|_| (example, whole))
    }
}

fn is_whole(trial: &Trial) -> bool {
    let side = &trial.sides[0];
    side.frames.is_empty() && side.root == NonterminalId::ACCEPT && side.depth < trial.stack.len()
}
