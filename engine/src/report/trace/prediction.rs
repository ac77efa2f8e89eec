//! A parse by the predictive driver, with the textbook's stack of what is still to be read.

use super::script::{Origin, Script};
use crate::runtime::tables::{Instruction, LlTable};
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

#[derive(Clone, Debug, Default)]
pub(super) struct Prediction {
    pub(super) steps: Vec<Step>,
    /// Every entry that the stack has had. Steps share what they have in common.
    pub(super) entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) goal: Goal,
    pub(super) below: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Goal {
    Symbol(Symbol),
    /// Further rounds of a loop, which this choice decides.
    Rounds(NonterminalId, u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) token: usize,
    pub(super) top: usize,
    pub(super) action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Predict(RuleId),
    /// A loop goes round no more.
    Leave,
    Match,
    Accept,
    /// The index is that of the error.
    Error(Option<usize>),
    Insert,
    Discard,
    /// Recovery pops the nonterminal.
    GiveUp,
    Cut,
}

pub(super) struct Predictor<'t> {
    table: &'t LlTable,
    script: &'t Script,
    prediction: Prediction,
    top: usize,
    position: usize,
    next_error: usize,
    max_steps: usize,
}

impl<'t> Predictor<'t> {
    pub(super) fn new(table: &'t LlTable, script: &'t Script, max_steps: usize) -> Self {
        let end = Entry { goal: Goal::Symbol(TerminalId::END.into()), below: None };
        let prediction = Prediction { steps: Vec::new(), entries: vec![end] };
        Self { table, script, prediction, top: 0, position: 0, next_error: 0, max_steps }
    }

    pub(super) fn run(mut self, start: NonterminalId) -> Prediction {
        self.push(Goal::Symbol(start.into()));
        self.play();
        self.prediction
    }

    /// Here and below, `None` says that the last step has been written.
    fn play(&mut self) -> Option<()> {
        let script = self.script;
        let mut surrenders = script.surrenders.iter().peekable();
        loop {
            if script.is_due(self.next_error, self.position) {
                self.step(Action::Error(Some(self.next_error)))?;
                script.survives(self.next_error).then_some(())?;
                self.next_error += 1;
            }
            while surrenders.next_if(|it| it.before == self.position).is_some() {
                // No row has `error`, so this passes just what can be empty.
                self.expand(TerminalId::ERROR)?;
                self.pop(Action::GiveUp)?;
            }
            let word = script.tokens[self.position];
            match word.origin {
                Origin::Read => self.take(word.terminal),
                Origin::Inserted => {
                    self.step(Action::Insert).and_then(|()| self.take(word.terminal))
                }
                Origin::Discarded => self.step(Action::Discard),
            }?;
            // Rules may name the end too, and find it again each time.
            self.position += usize::from(word.terminal != TerminalId::END);
        }
    }

    fn take(&mut self, terminal: TerminalId) -> Option<()> {
        self.expand(terminal)?;
        let Entry { goal, below } = self.prediction.entries[self.top];
        if !matches!(goal, Goal::Symbol(symbol) if symbol == terminal.into()) {
            let error = Some(self.next_error).filter(|&it| it < self.script.errors.len());
            return self.step(Action::Error(error)).and(None);
        }
        self.pop(if below.is_some() { Action::Match } else { Action::Accept })
    }

    /// Predicts until the top is a terminal, or a nonterminal that has no rule for `terminal`.
    fn expand(&mut self, terminal: TerminalId) -> Option<()> {
        loop {
            let (lhs, choice) = match self.prediction.entries[self.top].goal {
                Goal::Symbol(Symbol::Terminal(_)) => return Some(()),
                Goal::Symbol(Symbol::Nonterminal(lhs)) => (lhs, lhs.0),
                Goal::Rounds(lhs, choice) => (lhs, choice),
            };
            match self
                .table
                .predict(choice, terminal)
                .unwrap_or(self.table.defaults[choice as usize])
            {
                LlTable::NO_PLACE => return Some(()),
                place => self.predict(lhs, place as usize)?,
            }
        }
    }

    /// Puts what the program reads from `place` on instead of the top.
    fn predict(&mut self, lhs: NonterminalId, place: usize) -> Option<()> {
        let (mut goals, mut action) = (Vec::new(), Action::Leave);
        for step in &self.table.program[place..] {
            match step.instruction() {
                Instruction::Match(terminal) => goals.push(Goal::Symbol(terminal.into())),
                Instruction::Open(choice) => goals.push(Goal::Symbol(NonterminalId(choice).into())),
                Instruction::Reduce(rule) => action = Action::Predict(rule),
                Instruction::Repeat(choice) => {
                    goals.push(Goal::Rounds(lhs, choice));
                    break;
                }
                Instruction::Close | Instruction::Accept => break,
            }
        }
        self.pop(action)?;
        goals.into_iter().rev().for_each(|goal| self.push(goal));
        Some(())
    }

    fn push(&mut self, goal: Goal) {
        self.prediction.entries.push(Entry { goal, below: Some(self.top) });
        self.top = self.prediction.entries.len() - 1;
    }

    fn pop(&mut self, action: Action) -> Option<()> {
        self.step(action)?;
        self.top = self.prediction.entries[self.top].below?;
        Some(())
    }

    fn step(&mut self, action: Action) -> Option<()> {
        let has_room = self.prediction.steps.len() < self.max_steps;
        let action = if has_room { action } else { Action::Cut };
        self.prediction.steps.push(Step { token: self.position, top: self.top, action });
        has_room.then_some(())
    }
}
