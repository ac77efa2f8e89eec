//! Finds the step at which a parse goes wrong.
//!
//! A driver settles many conflicts on the way, most of them harmlessly. The one to blame is the
//! first after which GLR can no longer finish the sentence from the driver's stack.

use super::panel::{Member, Panel};
use super::symptom::Blame;
use crate::build::resolve::{Verdict as Ruling, verdict};
use crate::fuzz::runner::{Engine, Runner};
use crate::fuzz::walker::{Choice, Walker};
use crate::runtime::{RuleId, TerminalId};

/// In a cyclic grammar a harmless choice can come round for ever. This many a token are judged.
const CHOICES_PER_TOKEN: usize = 32;

pub(super) struct Inquiry<'a> {
    pub(super) panel: &'a Panel<'a>,
    pub(super) tokens: &'a [TerminalId],
    pub(super) runner: &'a mut Runner,
}

impl<'a> Inquiry<'a> {
    /// The first step at which the `lr` driver on `member` leaves that on `other`.
    pub(super) fn parting(&self, member: &Member<'a>, other: &Member<'a>) -> Option<Blame> {
        let [mut walker, mut guide] = [member, other].map(|member| self.walker(member));
        loop {
            let (taken, wanted) =
                (walker.remaining_choices().first().copied(), *guide.remaining_choices().first()?);
            if taken != Some(wanted) {
                return Some(self.blame(member, &mut walker, wanted));
            }
            if walker.take(wanted).or(guide.take(wanted)).is_some() {
                return None;
            }
        }
    }

    /// The conflict in which the `lr` driver's choice loses the sentence, or sends it round a loop.
    pub(super) fn fatal_default(&mut self, member: &Member<'a>) -> Option<Blame> {
        let (mut walker, mut last) = (self.walker(member), None);
        for _ in 0..self.patience() {
            let Some(choices) = advance(&mut walker, Walker::remaining_choices) else { break };
            let viable = self.viable(&member.plain_glr, &walker, &choices);
            let other = viable.iter().find(|&&other| other != choices[0]);
            last = other.map(|&other| self.blame(member, &mut walker, other)).or(last);
            if viable.first() != Some(&choices[0]) || walker.take(choices[0]).is_some() {
                break;
            }
        }
        last
    }

    /// The first conflict in which precedence has removed every action that leads on.
    pub(super) fn fatal_precedence(&mut self, member: &Member<'a>) -> Option<Blame> {
        let (mut walker, mut last) = (self.walker(member), None);
        for _ in 0..self.patience() {
            let Some(choices) = advance(&mut walker, Walker::all_choices) else { break };
            let viable = self.viable(&self.panel.bare.plain_glr, &walker, &choices);
            let remaining = walker.remaining_choices();
            let (kept, removed): (Vec<_>, Vec<_>) =
                viable.into_iter().partition(|it| remaining.contains(it));
            last = removed.first().map(|&other| self.blame(member, &mut walker, other)).or(last);
            if kept.first().is_none_or(|&choice| walker.take(choice).is_some()) {
                break;
            }
        }
        last
    }

    /// The first conflict in which two actions lead on.
    pub(super) fn fork(&mut self, member: &Member<'a>) -> Option<Blame> {
        let mut walker = self.walker(member);
        for _ in 0..self.patience() {
            let choices = advance(&mut walker, Walker::remaining_choices)?;
            match self.viable(&member.plain_glr, &walker, &choices)[..] {
                [only] if walker.take(only).is_none() => {}
                [taken, other, ..] => {
                    return Some(Blame {
                        taken: Some(taken),
                        ..self.blame(member, &mut walker, other)
                    });
                }
                _ => break,
            }
        }
        None
    }

    /// Those of `choices` after which `oracle` accepts.
    fn viable(&mut self, oracle: &Engine, walker: &Walker<'_>, choices: &[Choice]) -> Vec<Choice> {
        let leads_on = |&choice: &Choice| {
            let (stack, rest) = walker.after(choice);
            self.runner.load(rest);
            walker.accepts_by(choice) || self.runner.resume(oracle, &stack).accepts()
        };
        choices.iter().copied().filter(leads_on).collect()
    }

    fn blame(&self, member: &Member<'a>, walker: &mut Walker<'_>, other: Choice) -> Blame {
        let (grammar, remaining) = (self.panel.yields.grammar, walker.remaining_choices());
        let other = walker.next_move(other);
        let terminal = grammar.terminals[other.terminal.index()].precedence;
        let removes =
            |rule: &RuleId| match verdict(grammar.rules[rule.index()].precedence, terminal) {
                Some(Ruling::Error) => true,
                Some(Ruling::Reduce) => other.reduces.is_none(),
                Some(Ruling::Shift) => other.reduces == Some(*rule),
                None => false,
            };
        let ruled_by = walker.all_choices().into_iter().flatten().find(removes);
        Blame {
            table: member.automaton.kind(),
            other,
            taken: remaining.first().copied(),
            ruled_by: ruled_by.filter(|_| !remaining.contains(&other.reduces)),
            position: walker.position,
        }
    }

    fn walker(&self, member: &Member<'a>) -> Walker<'a> {
        Walker::new(member.automaton, self.panel.yields, self.tokens)
    }

    fn patience(&self) -> usize {
        CHOICES_PER_TOKEN * (self.tokens.len() + 1)
    }
}

/// Steps on to the next cell with several `choices`, and gives them.
fn advance<'a>(
    walker: &mut Walker<'a>,
    choices: fn(&mut Walker<'a>) -> Vec<Choice>,
) -> Option<Vec<Choice>> {
    loop {
        let choices = choices(walker);
        match choices[..] {
            [only] if walker.take(only).is_none() => {}
            [] | [_] => return None,
            _ => return Some(choices),
        }
    }
}
