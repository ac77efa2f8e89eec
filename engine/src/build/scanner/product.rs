//! One deterministic automaton for all patterns, from those that regex-automata builds.
//!
//! A pattern matches as much as it can, so most go into one automaton that finds every match. A
//! pattern with a lazy repetition, such as `/\*(?s:.)*?\*/`, is meant to stop where the regex crate
//! stops. It gets an automaton of its own, and all run side by side.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use crate::build::BuildError;
use crate::build::error::Cause;
use crate::build::interner::Interner;
use crate::grammar::TokenRule;
use crate::runtime::scanner::table::{NO_MATCH, SKIP};

/// The most memory that each stage of the construction may take.
const SIZE_LIMIT: usize = 64 << 20;

/// State 0 is dead. No two states have the same row.
pub(super) struct Dfa {
    pub(super) classes: Vec<u8>,
    pub(super) class_count: usize,
    /// For each state an arrow for each class, and one for the end of the text.
    pub(super) arrows: Vec<Arrow>,
    /// At the start of the text, and then after each class.
    pub(super) starts: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Arrow {
    pub(super) next: u32,
    /// What the text before this byte matches.
    pub(super) matched: u16,
}

struct Part {
    dfa: dense::DFA<Vec<u32>>,
    /// For each of its patterns, the index of the token rule.
    rules: Vec<usize>,
}

pub(super) fn build(rules: &[TokenRule]) -> Result<Dfa, BuildError> {
    let (lazy, greedy): (Vec<_>, Vec<_>) =
        (0..rules.len()).partition(|&rule| has_lazy_repetition(&rules[rule].pattern));
    let mut parts = vec![Part::new(rules, greedy, MatchKind::All)?];
    for rule in lazy {
        parts.push(Part::new(rules, vec![rule], MatchKind::LeftmostFirst)?);
    }
    Ok(run_together(rules, &parts)?.without_twins())
}

fn has_lazy_repetition(pattern: &Hir) -> bool {
    let mut pending = vec![pattern];
    while let Some(hir) = pending.pop() {
        if matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy) {
            return true;
        }
        pending.extend(hir.kind().subs());
    }
    false
}

fn too_large(error: impl ToString) -> BuildError {
    Cause::Scanner(error.to_string()).into()
}

impl Part {
    fn new(all: &[TokenRule], rules: Vec<usize>, kind: MatchKind) -> Result<Self, BuildError> {
        let patterns: Vec<&Hir> = rules.iter().map(|&rule| &all[rule].pattern).collect();
        let config = thompson::Config::new()
            .which_captures(thompson::WhichCaptures::None)
            .nfa_size_limit(Some(SIZE_LIMIT));
        let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&patterns);
        let config = dense::Config::new()
            .match_kind(kind)
            .start_kind(StartKind::Anchored)
            .accelerate(false)
            .dfa_size_limit(Some(SIZE_LIMIT))
            .determinize_size_limit(Some(SIZE_LIMIT));
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa.map_err(too_large)?);
        Ok(Self { dfa: dfa.map_err(too_large)?, rules })
    }

    fn start(&self, before: Option<u8>) -> Result<StateID, BuildError> {
        let config = start::Config::new().anchored(Anchored::Yes).look_behind(before);
        self.dfa.start_state(&config).map_err(too_large)
    }

    fn step(&self, state: StateID, byte: Option<u8>) -> StateID {
        byte.map_or_else(|| self.dfa.next_eoi_state(state), |byte| self.dfa.next_state(state, byte))
    }

    /// The first rule that matched before the byte that led to `state`.
    fn matched(&self, state: StateID) -> Option<usize> {
        let count = if self.dfa.is_match_state(state) { self.dfa.match_len(state) } else { 0 };
        (0..count).map(|index| self.rules[self.dfa.match_pattern(state, index).as_usize()]).min()
    }
}

fn run_together(rules: &[TokenRule], parts: &[Part]) -> Result<Dfa, BuildError> {
    let (classes, examples) = joint_classes(parts);
    let mut states = Interner::default();
    states.intern(&vec![StateID::ZERO; parts.len()]);
    let mut starts = Vec::new();
    for before in [None].into_iter().chain(examples.iter().copied().map(Some)) {
        let start: Result<Vec<_>, _> = parts.iter().map(|part| part.start(before)).collect();
        starts.push(states.intern(&start?));
    }
    let (mut arrows, mut next) = (Vec::new(), Vec::new());
    let mut state = 0;
    while (state as usize) < states.len() {
        for byte in examples.iter().copied().map(Some).chain([None]) {
            next.clear();
            next.extend(parts.iter().zip(&states[state]).map(|(part, &own)| part.step(own, byte)));
            let rule = parts.iter().zip(&next).filter_map(|(part, &own)| part.matched(own)).min();
            let outcome = |rule: usize| rules[rule].terminal.map_or(SKIP, |found| found.0 as u16);
            let next = if byte.is_some() { states.intern(&next) } else { 0 };
            arrows.push(Arrow { next, matched: rule.map_or(NO_MATCH, outcome) });
        }
        if size_of_val(&arrows[..]) > SIZE_LIMIT {
            return Err(too_large(format!("it passes the limit of {SIZE_LIMIT} bytes")));
        }
        state += 1;
    }
    Ok(Dfa { classes, class_count: examples.len(), arrows, starts })
}

/// The class of each byte, such that no part tells two of a class apart, and one byte of each class.
fn joint_classes(parts: &[Part]) -> (Vec<u8>, Vec<u8>) {
    let (mut known, mut examples) = (Interner::default(), Vec::new());
    let classes = (0..=u8::MAX).map(|byte| {
        let own: Vec<u8> = parts.iter().map(|part| part.dfa.byte_classes().get(byte)).collect();
        let class = known.intern(&own);
        examples.resize(known.len(), byte);
        class as u8
    });
    (classes.collect(), examples)
}

impl Dfa {
    pub(super) fn row(&self, state: u32) -> &[Arrow] {
        &self.arrows[state as usize * (self.class_count + 1)..][..self.class_count + 1]
    }

    pub(super) fn state_count(&self) -> u32 {
        (self.arrows.len() / (self.class_count + 1)) as u32
    }

    /// regex-automata tells of a match in the state after the next byte. Here the arrow does, so
    /// states that differed only in that are one, and those that only told of a match are dead.
    fn without_twins(self) -> Self {
        let mut rows = Interner::default();
        let merged: Vec<u32> =
            (0..self.state_count()).map(|old| rows.intern(self.row(old))).collect();
        let arrows = rows.slices().values().iter();
        let arrows = arrows.map(|&arrow| Arrow { next: merged[arrow.next as usize], ..arrow });
        let starts = self.starts.iter().map(|&start| merged[start as usize]).collect();
        Self { arrows: arrows.collect(), starts, ..self }
    }
}
