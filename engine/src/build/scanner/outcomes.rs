//! Numbers what the token rules do: a plain rule has its terminal's number, any other an effect's.

use crate::build::BuildError;
use crate::build::error::Cause;
use crate::grammar::lexicon::{Action, Cut, ModeChange, Outcome};
use crate::runtime::scanner::effect::{Change, Effect, Effects};
use crate::runtime::scanner::table::SKIP;

pub(super) struct Outcomes<'g> {
    pub(super) first_effect: u16,
    effects: Vec<(&'g Action, Cut)>,
}

impl<'g> Outcomes<'g> {
    pub(super) fn new(terminal_count: usize) -> Result<Self, BuildError> {
        Ok(Self { first_effect: narrow(terminal_count)?, effects: Vec::new() })
    }

    pub(super) fn number(&mut self, action: &'g Action, cut: Cut) -> Result<u16, BuildError> {
        let effect = effect(action, cut);
        if effect.verdict == Effect::GO_ON && cut == Cut::Whole && action.changes.is_empty() {
            return Ok(effect.token);
        }
        let index = self.effects.iter().position(|&known| known == (action, cut));
        let index = index.unwrap_or_else(|| {
            self.effects.push((action, cut));
            self.effects.len() - 1
        });
        narrow(usize::from(self.first_effect) + index)
    }

    pub(super) fn into_effects(self) -> Effects {
        let actions = || self.effects.iter().map(|&(action, _)| action);
        Effects {
            entries: self.effects.iter().map(|&(action, cut)| effect(action, cut)).collect(),
            changes: actions().map(|action| action.changes.iter().map(change)).collect(),
            messages: actions().map(|action| message(&action.outcome).bytes()).collect(),
        }
    }
}

fn narrow(number: usize) -> Result<u16, BuildError> {
    u16::try_from(number).map_err(|_| Cause::TooManyTerminals.into())
}

fn effect(action: &Action, cut: Cut) -> Effect {
    let (token, verdict) = match action.outcome {
        Outcome::Token(terminal) => (terminal.0 as u16, Effect::GO_ON),
        Outcome::Skip => (SKIP, Effect::GO_ON),
        Outcome::Stop => (SKIP, Effect::STOP),
        Outcome::Reject(_) => (SKIP, Effect::REJECT),
        Outcome::Refuse(_) => (SKIP, Effect::REFUSE),
        Outcome::Close(_) => (SKIP, Effect::CLOSE),
    };
    let whole = Effect { token, verdict, cut: Effect::WHOLE, ..Effect::default() };
    match cut {
        Cut::Whole => whole,
        Cut::Keep(cut_length) => Effect { cut: Effect::KEEP, cut_length, ..whole },
        Cut::Drop(cut_length) => Effect { cut: Effect::DROP, cut_length, ..whole },
        Cut::Before(cut_bytes) => Effect { cut: Effect::BEFORE, cut_bytes, ..whole },
        Cut::After(cut_bytes) => Effect { cut: Effect::AFTER, cut_bytes, ..whole },
    }
}

fn change(change: &ModeChange) -> Change {
    match *change {
        ModeChange::Switch(mode) => Change { kind: Change::SWITCH, mode },
        ModeChange::Push(mode) => Change { kind: Change::PUSH, mode },
        ModeChange::Pop => Change { kind: Change::POP, mode: 0 },
    }
}

fn message(outcome: &Outcome) -> &str {
    match outcome {
        Outcome::Reject(message) | Outcome::Refuse(message) | Outcome::Close(message) => message,
        _ => "",
    }
}
