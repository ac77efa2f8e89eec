//! Numbers the scanner's modes, and finds where each pattern and literal is active.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::resolve_names::Names;
use crate::grammar::draft::{Code, Draft, Name, Placement, Subject};
use crate::grammar::lexicon::ModeChange;
use crate::grammar::reporter::Reporter;
use crate::runtime::{Span, Symbol, TerminalId};

/// The mode in which scanning begins. It needs no declaration, and has the number 0.
const INITIAL: &str = "initial";

pub(super) struct Assignment<'s> {
    pub(super) modes: Vec<Code<'s>>,
    /// For each pattern of the draft.
    pub(super) patterns: Vec<Uses>,
    /// For each terminal.
    pub(super) literals: Vec<Uses>,
}

/// The modes in which a declaration has put one pattern or literal, and what it does in each.
#[derive(Clone, Default)]
pub(super) struct Uses {
    by_mode: BTreeMap<u32, (Vec<ModeChange>, Span)>,
    /// It is a literal of `%skip`, which the draft has as a pattern.
    pub(super) is_literal: bool,
}

impl Uses {
    /// Each mode with the changes that a match makes there. By default, only the initial one.
    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, &[ModeChange])> {
        let declared = self.by_mode.iter().map(|(&mode, (changes, _))| (mode, &changes[..]));
        declared.chain(self.by_mode.is_empty().then_some((0, &[][..])))
    }
}

pub(super) fn run<'s>(
    draft: &Draft<'s>,
    names: &Names<'_>,
    reporter: &mut Reporter,
) -> Assignment<'s> {
    let mut modes = vec![Code { text: INITIAL, span: Span::default() }];
    let mut numbers = FxHashMap::from_iter([(INITIAL, 0)]);
    for &mode in &draft.modes {
        numbers.entry(mode.text).or_insert_with(|| {
            modes.push(mode);
            modes.len() as u32 - 1
        });
    }
    let mut patterns_of = vec![Vec::new(); names.terminals.len()];
    for (index, pattern) in draft.patterns.iter().enumerate() {
        if let Some(owner) = pattern.terminal.as_ref().and_then(|name| terminal(names, name)) {
            patterns_of[owner.index()].push(index);
        }
    }
    let patterns = vec![Uses::default(); draft.patterns.len()];
    let literals = vec![Uses::default(); names.terminals.len()];
    let assignment = Assignment { modes, patterns, literals };
    let mut assigner = Assigner { names, numbers, patterns_of, assignment, reporter };
    draft.placements.iter().for_each(|placement| assigner.place(placement));
    if !assigner.reporter.has_errors() {
        assigner.report_unreachable();
    }
    assigner.assignment
}

fn terminal(names: &Names<'_>, name: &Name<'_>) -> Option<TerminalId> {
    names.lookup.symbol(name).and_then(Symbol::terminal)
}

struct Assigner<'s, 'a> {
    names: &'a Names<'a>,
    numbers: FxHashMap<&'s str, u32>,
    /// For each terminal, the indices of its patterns.
    patterns_of: Vec<Vec<usize>>,
    assignment: Assignment<'s>,
    reporter: &'a mut Reporter,
}

impl Assigner<'_, '_> {
    fn place(&mut self, placement: &Placement<'_>) {
        let changes: Vec<_> = placement.changes.iter().filter_map(|&it| self.resolve(it)).collect();
        let mut modes: Vec<_> = placement.modes.iter().map(|it| self.numbers[it.text]).collect();
        let is_bare = modes.is_empty() && changes.is_empty();
        modes.extend(modes.is_empty().then_some(0));
        let Self { assignment: Assignment { patterns, literals, .. }, reporter, .. } = self;
        let mut add = |uses: &mut Uses| uses.add(&modes, &changes, placement.span, reporter);
        match &placement.subject {
            &Subject::Pattern(index) => add(&mut patterns[index]),
            &Subject::SkippedLiteral(index) => {
                patterns[index].is_literal = true;
                add(&mut patterns[index]);
            }
            Subject::Token(name) => {
                let Some(id) = terminal(self.names, name).map(TerminalId::index) else { return };
                let has_literal = self.names.terminals[id].literal.is_some();
                match &self.patterns_of[id][..] {
                    [] if has_literal || changes.is_empty() => add(&mut literals[id]),
                    [] => {
                        let name = &name.spelling;
                        let message = format!("`{name}` matches no text, so it changes no mode");
                        reporter.error(placement.span, message).advise("give it a pattern");
                    }
                    // A list of all tokens at the top of a file says nothing about modes.
                    _ if is_bare => {}
                    own => own.iter().for_each(|&index| add(&mut patterns[index])),
                }
            }
        }
    }

    fn resolve(&mut self, change: ModeChange<Code<'_>>) -> Option<ModeChange> {
        Some(match change {
            ModeChange::Switch(mode) => ModeChange::Switch(self.number(mode)?),
            ModeChange::Push(mode) => ModeChange::Push(self.number(mode)?),
            ModeChange::Pop => ModeChange::Pop,
        })
    }

    fn number(&mut self, Code { text, span }: Code<'_>) -> Option<u32> {
        let number = self.numbers.get(text).copied();
        if number.is_none() {
            let error = self.reporter.error(span, format!("unknown mode `{text}`"));
            error.advise(&format!("write `%mode {text}` before the tokens of that mode"));
            self.reporter.suggest(text, self.assignment.modes.iter().map(|mode| mode.text));
        }
        number
    }

    fn report_unreachable(&mut self) {
        let Assignment { modes, patterns, literals } = &self.assignment;
        let mut targets = vec![Vec::new(); modes.len()];
        for (mode, changes) in patterns.iter().chain(literals).flat_map(Uses::iter) {
            targets[mode as usize].extend(changes.iter().filter_map(|change| match *change {
                ModeChange::Switch(target) | ModeChange::Push(target) => Some(target as usize),
                ModeChange::Pop => None,
            }));
        }
        let (mut is_reached, mut pending) = (vec![false; modes.len()], vec![0]);
        while let Some(mode) = pending.pop() {
            is_reached[mode] = true;
            pending.append(&mut targets[mode]);
        }
        let those = |wanted| modes.iter().zip(&is_reached).filter(move |it| *it.1 == wanted);
        for (&Code { text, span }, _) in those(false) {
            let warning = self.reporter.warning(span, format!("no text leads to mode `{text}`"));
            warning.advise(&format!("write `%push {text}` or `%switch {text}` after a token"));
            self.reporter.suggest(text, those(true).map(|(mode, _)| mode.text));
        }
    }
}

impl Uses {
    /// A declaration with changes overrides one without.
    fn add(&mut self, modes: &[u32], changes: &[ModeChange], span: Span, reporter: &mut Reporter) {
        for &mode in modes {
            let (known, earlier) = self.by_mode.entry(mode).or_default();
            if known.is_empty() {
                (*known, *earlier) = (changes.to_vec(), span);
            } else if !changes.is_empty() && known != changes {
                let error =
                    reporter.error(span, "this token already changes the mode in another way");
                error.relate(*earlier, "declared here");
                return;
            }
        }
    }
}
