//! Makes the input of each case, and takes a first look at it.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use fastrand::Rng;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::panel::Panel;
use crate::analysis::sentences::{Contexts, Move};
use crate::build::Automaton;
use crate::build::resolve::Actions;
use crate::fuzz::coverage::ActionCoverage;
use crate::fuzz::generate::cover::aim;
use crate::fuzz::generate::random::{Pending, RandomExpander};
use crate::fuzz::generate::{alphabet, near_miss};
use crate::fuzz::runner::{Runner, Usage, Verdict};
use crate::fuzz::walker::choices;
use crate::runtime::TerminalId;

/// Contexts take memory for each transition, so they are not worked out for larger automata.
const MOST_STATES_TO_AIM_AT: usize = 100_000;

#[derive(Clone)]
pub(super) enum Case {
    /// Any input, from an earlier run.
    Replayed(Vec<TerminalId>),
    Sentence(Vec<TerminalId>),
    /// A shortest sentence for the target of this index.
    Aimed(usize),
    Random,
}

pub(super) struct Cases<'a> {
    expander: RandomExpander<'a>,
    alphabet: Vec<TerminalId>,
    /// If the first table under test is among them, it is the first.
    contexts: Vec<Contexts<'a>>,
    guides_coverage: bool,
    /// Each action of each cell where tables can disagree, with the index of its contexts.
    pub(super) targets: Vec<(usize, Move)>,
}

/// The buffers of one thread.
pub(super) struct Scratch {
    pub(super) tokens: Vec<TerminalId>,
    pub(super) runner: Runner,
    pending: Pending,
    actions: Actions,
}

impl Scratch {
    pub(super) fn new(panel: &Panel<'_>) -> Self {
        let (tokens, runner, pending) = Default::default();
        Self { tokens, runner, pending, actions: Actions::new(panel.yields.grammar) }
    }
}

impl<'a> Cases<'a> {
    pub(super) fn new(panel: &Panel<'a>) -> Self {
        let mut members: Vec<_> = panel.tested.iter().collect();
        if members.iter().all(|member| member.lr.tables != panel.exact.lr.tables) {
            members.push(&panel.exact);
        }
        let is_small =
            |automaton: &&Automaton<'_>| automaton.state_count() <= MOST_STATES_TO_AIM_AT;
        let automata: Vec<_> =
            members.iter().map(|member| member.automaton).filter(is_small).collect();
        let contested: BTreeSet<_> = automata.iter().flat_map(|it| contested_cells(it)).collect();
        let of = |(index, automaton)| {
            targets(automaton, &contested).into_iter().map(move |it| (it.0, index, it.1))
        };
        let mut targets: Vec<_> = automata.iter().copied().enumerate().flat_map(of).collect();
        targets.sort_by_key(|&(is_split, ..)| !is_split);
        Self {
            expander: RandomExpander::new(panel.yields),
            alphabet: alphabet(panel.yields),
            contexts: automata
                .par_iter()
                .map(|automaton| Contexts::new(panel.yields, automaton))
                .collect(),
            guides_coverage: is_small(&panel.tested[0].automaton),
            targets: targets.into_iter().map(|(_, index, target)| (index, target)).collect(),
        }
    }

    /// Puts the input of a case in `scratch`, and says whether it was derived from the rules.
    /// `None` if there is no such input.
    pub(super) fn make(
        &self,
        case: &Case,
        random: &mut Rng,
        coverage: &ActionCoverage<'_>,
        scratch: &mut Scratch,
    ) -> Option<bool> {
        match case {
            Case::Replayed(tokens) | Case::Sentence(tokens) => {
                tokens.clone_into(&mut scratch.tokens)
            }
            Case::Aimed(index) => {
                let (contexts, target) = self.targets[*index];
                scratch.tokens = aim(&self.contexts[contexts], &self.expander, target, None)?;
            }
            Case::Random => return self.make_random(random, coverage, scratch),
        }
        Some(!matches!(case, Case::Replayed(_)))
    }

    /// Of eight cases, one passes a conflict, two an unused action, and one is a near miss.
    fn make_random(
        &self,
        random: &mut Rng,
        coverage: &ActionCoverage<'_>,
        scratch: &mut Scratch,
    ) -> Option<bool> {
        let (kind, scale) = (random.u8(..8), random.u32(3..8));
        let surplus = random.u32(..1 << scale);
        let target = match kind {
            0 => random.choice(&self.targets).copied(),
            1 | 2 if self.guides_coverage => {
                coverage.random_unused(random, &mut scratch.actions).map(|it| (0, it))
            }
            _ => None,
        };
        let aimed = target.and_then(|(contexts, target)| {
            aim(&self.contexts[contexts], &self.expander, target, Some((random, surplus / 2)))
        });
        let Scratch { tokens, pending, .. } = scratch;
        match aimed {
            Some(aimed) => *tokens = aimed,
            None => self.expander.sentence(surplus, random, pending, tokens).then_some(())?,
        }
        if kind == 3 {
            near_miss::damage(tokens, &self.alphabet, random);
        }
        Some(kind != 3)
    }
}

/// The core and the terminal of each cell that has several actions before precedence.
fn contested_cells(automaton: &Automaton<'_>) -> Vec<(usize, TerminalId)> {
    let (mut cells, mut actions) = (Vec::new(), Actions::new(automaton.grammar));
    for state in automaton.kept.iter().map(|&state| state as usize) {
        automaton.load_bare_actions(state, &mut actions);
        let terminals =
            actions.contested().map(TerminalId::new).filter(|&it| it != TerminalId::ERROR);
        cells.extend(terminals.map(|terminal| (automaton.states.core(state), terminal)));
    }
    cells
}

/// Each action in a cell that is `contested` in some state of its core, and whether that core has
/// been split. What a merged state loses is an action that has no rival in one of the split ones.
fn targets(
    automaton: &Automaton<'_>,
    contested: &BTreeSet<(usize, TerminalId)>,
) -> Vec<(bool, Move)> {
    let mut states_of_core = vec![0_u32; automaton.lr0.len()];
    automaton.states.cores.iter().for_each(|&core| states_of_core[core as usize] += 1);
    let (mut targets, mut actions) = (Vec::new(), Actions::new(automaton.grammar));
    for state in automaton.kept.iter().map(|&state| state as usize) {
        let core = automaton.states.core(state);
        automaton.load_bare_actions(state, &mut actions);
        for &(_, terminal) in contested.range((core, TerminalId::END)..(core + 1, TerminalId::END))
        {
            let moves = choices(&actions, terminal).into_iter().map(|reduces| Move {
                state,
                terminal,
                reduces,
            });
            targets.extend(moves.map(|target| (states_of_core[core] > 1, target)));
        }
    }
    targets
}

/// Runs the deterministic drivers on the input that `glr` is the verdict on. If they disagree, or lose or fork on a sentence, gives a signature
/// that inputs with the same trouble mostly share.
#[inline]
pub(super) fn screen(
    panel: &Panel<'_>,
    (is_derived, glr): (bool, Verdict),
    runner: &mut Runner,
    usage: &mut Usage<'_>,
) -> Option<u64> {
    let first = runner.run_noting(&panel.tested[0].plain_lr, usage);
    let mut others = panel.tested[1..].iter().map(|member| runner.run(&member.lr));
    let dissent = others.position(|verdict| verdict != first);
    let signature = match (first, glr) {
        (Verdict::Accepted(_), Verdict::Ambiguous(rules)) => (0, rules),
        (Verdict::Accepted(_), _) if first == glr && dissent.is_none() => return None,
        (Verdict::Accepted(_), _) => (1, u64::from(first == glr)),
        (Verdict::Rejected(_), Verdict::Rejected(_)) if !is_derived && dissent.is_none() => {
            return None;
        }
        _ => {
            (2 + u8::from(glr.accepts()), u64::from(usage.last.0) << 32 | u64::from(usage.last.1.0))
        }
    };
    Some(FxBuildHasher.hash_one((signature, dissent)))
}
