//! One deterministic automaton for all patterns, from those that regex-automata builds.
//!
//! A pattern matches as much as it can, so most go into one automaton that finds every match. A
//! pattern with a lazy repetition, such as `/\*(?s:.)*?\*/`, is meant to stop where the regex crate
//! stops. It gets an automaton of its own, and all run side by side. Each mode is built apart.

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

use super::limit::Limit;
use crate::build::BuildError;
use crate::build::error::Cause;
use crate::build::interner::Interner;
use crate::grammar::lexicon::{Lexicon, TokenRule};
use crate::runtime::scanner::effect::continues;
use crate::runtime::scanner::table::{DEAD, NO_MATCH};

/// State 0 is dead. No two states have the same row.
pub(super) struct Dfa {
    pub(super) classes: Vec<u8>,
    pub(super) class_count: usize,
    /// For each state an arrow for each class, and one for the end of the text.
    pub(super) arrows: Vec<Arrow>,
    /// For each mode: at the start of the text, and then after each class.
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

/// Tells what a match of some token rules, in rising order, is called in an [`Arrow`].
type Namer<'a> = &'a mut dyn FnMut(&[u32]) -> Result<u16, BuildError>;

pub(super) fn build(lexicon: &Lexicon, limit: Limit, name: Namer<'_>) -> Result<Dfa, BuildError> {
    let (mut modes, mut size) = (Vec::new(), 0);
    for mode in &lexicon.modes {
        let parts = parts(&lexicon.rules, &mode.rules, limit)?;
        size += parts.iter().map(|part| part.dfa.memory_usage()).sum::<usize>();
        limit.check(size)?;
        modes.push(parts);
    }
    let may_split = lexicon.rules.iter().any(|rule| !rule.pattern.properties().is_utf8());
    let is_inside = |byte| may_split && continues(byte);
    let (classes, examples) = joint_classes(&modes, is_inside);
    let mut dfa = Dfa { classes, class_count: examples.len(), arrows: vec![], starts: vec![] };
    for parts in &modes {
        dfa.add_mode(parts, &examples, limit, |rules, next| {
            if rules.is_empty() || next.is_some_and(is_inside) { Ok(NO_MATCH) } else { name(rules) }
        })?;
    }
    Ok(dfa.without_twins())
}

fn parts(all: &[TokenRule], rules: &[usize], limit: Limit) -> Result<Vec<Part>, BuildError> {
    let (lazy, greedy): (Vec<_>, Vec<_>) =
        rules.iter().partition(|&&rule| has_lazy_repetition(&all[rule].pattern));
    let mut parts = vec![Part::new(all, greedy, MatchKind::All, limit)?];
    for rule in lazy {
        parts.push(Part::new(all, vec![rule], MatchKind::LeftmostFirst, limit)?);
    }
    Ok(parts)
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
    fn new(
        all: &[TokenRule],
        rules: Vec<usize>,
        kind: MatchKind,
        limit: Limit,
    ) -> Result<Self, BuildError> {
        let patterns: Vec<&Hir> = rules.iter().map(|&rule| &all[rule].pattern).collect();
        let config = thompson::Config::new()
            .utf8(false)
            .which_captures(thompson::WhichCaptures::None)
            .nfa_size_limit(Some(limit.bytes));
        let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(&patterns);
        let nfa = nfa.map_err(|error| {
            error.size_limit().map_or_else(|| too_large(error), |_| limit.passed())
        })?;
        let config = dense::Config::new()
            .match_kind(kind)
            .start_kind(StartKind::Anchored)
            .accelerate(false)
            .dfa_size_limit(Some(limit.bytes))
            .determinize_size_limit(Some(limit.bytes));
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa);
        let dfa = dfa.map_err(|error| {
            if error.is_size_limit_exceeded() { limit.passed() } else { too_large(error) }
        })?;
        Ok(Self { dfa, rules })
    }

    fn start(&self, before: Option<u8>) -> Result<StateID, BuildError> {
        let config = start::Config::new().anchored(Anchored::Yes).look_behind(before);
        self.dfa.start_state(&config).map_err(too_large)
    }

    fn step(&self, state: StateID, byte: Option<u8>) -> StateID {
        byte.map_or_else(|| self.dfa.next_eoi_state(state), |byte| self.dfa.next_state(state, byte))
    }

    /// The rules that matched before the byte that led to `state`.
    fn matched(&self, state: StateID) -> impl Iterator<Item = u32> {
        let count = if self.dfa.is_match_state(state) { self.dfa.match_len(state) } else { 0 };
        (0..count).map(move |index| self.rules[self.dfa.match_pattern(state, index)] as u32)
    }
}

/// The class of each byte, such that no part tells two of a class apart, and one byte of each class.
fn joint_classes(modes: &[Vec<Part>], is_inside: impl Fn(u8) -> bool) -> (Vec<u8>, Vec<u8>) {
    let (mut known, mut examples) = (Interner::default(), Vec::new());
    let classes = (0..=u8::MAX).map(|byte| {
        let own = modes.iter().flatten().map(|part| part.dfa.byte_classes().get(byte));
        let own: Vec<u8> = own.chain([is_inside(byte).into()]).collect();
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

    pub(super) fn mode_count(&self) -> u32 {
        (self.starts.len() / (self.class_count + 1)) as u32
    }

    /// `before` is 0 at the start of the text, and else one more than the class of the last byte.
    pub(super) fn start(&self, mode: u32, before: usize) -> u32 {
        self.starts[mode as usize * (self.class_count + 1) + before]
    }

    /// The same automaton with other names for its matches.
    pub(super) fn renamed(mut self, name: impl Fn(u16) -> u16) -> Self {
        self.arrows.iter_mut().for_each(|arrow| arrow.matched = name(arrow.matched));
        self.without_twins()
    }

    /// Runs the parts side by side. `outcome` tells what a match before a byte is called.
    fn add_mode(
        &mut self,
        parts: &[Part],
        examples: &[u8],
        limit: Limit,
        mut outcome: impl FnMut(&[u32], Option<u8>) -> Result<u16, BuildError>,
    ) -> Result<(), BuildError> {
        let first = self.state_count();
        let among_all = |own: u32| if own == DEAD { DEAD } else { first + own };
        let bytes = || examples.iter().copied().map(Some);
        let mut states = Interner::default();
        states.intern(&vec![StateID::ZERO; parts.len()]);
        for before in [None].into_iter().chain(bytes()) {
            let start: Result<Vec<_>, _> = parts.iter().map(|part| part.start(before)).collect();
            self.starts.push(among_all(states.intern(&start?)));
        }
        let (mut state, mut next, mut rules) = (0, Vec::new(), Vec::new());
        while (state as usize) < states.len() {
            for byte in bytes().chain([None]) {
                next.clear();
                next.extend(parts.iter().zip(&states[state]).map(|(it, &own)| it.step(own, byte)));
                rules.clear();
                rules.extend(parts.iter().zip(&next).flat_map(|(it, &own)| it.matched(own)));
                rules.sort_unstable();
                let matched = outcome(&rules, byte)?;
                let next = byte.map_or(DEAD, |_| among_all(states.intern(&next)));
                self.arrows.push(Arrow { next, matched });
            }
            limit.check(size_of_val(&self.arrows[..]))?;
            state += 1;
        }
        Ok(())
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
