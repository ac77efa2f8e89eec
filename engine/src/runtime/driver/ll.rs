//! The predictive driver. A sink gets from it the same steps, in the same order, as from the others.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::{Fed, Feed, Halt};
use crate::runtime::sink::{Discard, Sink, vet};
use crate::runtime::tables::{Instruction, LlTable, RuleInfo};
use crate::runtime::{Span, TerminalId, Token};

/// The state of one LL(1) parse, which can pause between any two tokens.
#[derive(Debug)]
pub(crate) struct Predictor<'t> {
    table: &'t LlTable,
    rules: &'t [RuleInfo],
    /// The next step of the program.
    place: u32,
    /// The innermost open nonterminal, and those around it.
    frame: Frame,
    outer: Vec<Frame>,
    /// Where the last token ended.
    end: u32,
    /// The choices that had no prediction for the current token. What they do predict could have
    /// stood in its place.
    passed: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Frame {
    /// Where to go on once the nonterminal is closed.
    resume: u32,
    /// The sink's mark before it.
    mark: u32,
    /// The start of the first token at or after it.
    start: u32,
}

impl<'t> Predictor<'t> {
    pub(crate) fn new(table: &'t LlTable, rules: &'t [RuleInfo], start: usize) -> Self {
        let (place, frame) = (table.starts[start], Frame::default());
        Self { table, rules, place, frame, outer: Vec::new(), end: 0, passed: Vec::new() }
    }

    /// Exactly the terminals that can follow the last token that was matched.
    pub(crate) fn expected(mut self) -> Vec<TerminalId> {
        // No choice predicts this terminal, so it passes all that can be passed.
        let _ = self
            .take(&mut Discard, Token::new(TerminalId(u32::MAX), Span::new(self.end, self.end)));
        self.passed.sort_unstable();
        self.passed.dedup();
        let rows = self.passed.iter().flat_map(|&choice| &self.table.predictions[choice as usize]);
        let mut expected: Vec<_> = rows.map(|prediction| prediction.terminal).collect();
        match self.instruction() {
            Instruction::Match(terminal) => expected.push(terminal),
            Instruction::Accept => expected.push(TerminalId::END),
            _ => {}
        }
        expected.retain(|&terminal| terminal != TerminalId::ERROR);
        expected.sort_unstable();
        expected.dedup();
        expected
    }

    /// Runs the program up to the step that matches `token`, or else to the one that refuses it.
    #[inline]
    fn take(&mut self, sink: &mut impl Sink, token: Token) -> Result<(), Halt> {
        loop {
            self.place = match self.instruction() {
                Instruction::Match(terminal) if terminal == token.terminal => break,
                Instruction::Accept if token.terminal == TerminalId::END => {
                    return Err(Halt::Accepted);
                }
                Instruction::Match(_) | Instruction::Accept => return Err(Halt::Rejected),
                Instruction::Open(choice) => {
                    let place = self.choose(choice, token.terminal)?;
                    let (resume, start) = (self.place + 1, token.span.start);
                    self.outer.push(self.frame);
                    self.frame = Frame { resume, mark: sink.mark(), start };
                    place
                }
                Instruction::Reduce(rule) => {
                    let span = Span::new(self.frame.start, self.end);
                    vet(sink, rule, span)?;
                    sink.reduce(rule, &self.rules[rule.index()], self.frame.mark, span)?;
                    self.place + 1
                }
                Instruction::Repeat(choice) => self.choose(choice, token.terminal)?,
                Instruction::Close => {
                    let outer = self.outer.pop().unwrap_or_default();
                    core::mem::replace(&mut self.frame, outer).resume
                }
            };
        }
        sink.shift(token)?;
        self.passed.clear();
        (self.place, self.end) = (self.place + 1, token.span.end);
        Ok(())
    }

    #[inline]
    fn instruction(&self) -> Instruction {
        self.table.program[self.place as usize].instruction()
    }

    #[inline]
    fn choose(&mut self, choice: u32, terminal: TerminalId) -> Result<u32, Halt> {
        if let Some(place) = self.table.predict(choice, terminal) {
            return Ok(place);
        }
        self.passed.push(choice);
        match self.table.defaults[choice as usize] {
            LlTable::NO_PLACE => Err(Halt::Rejected),
            place => Ok(place),
        }
    }
}

impl Feed for Predictor<'_> {
    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed {
        let mut tokens = tokens.iter().enumerate();
        tokens.try_for_each(|(index, &token)| self.take(sink, token).map_err(|halt| (index, halt)))
    }

    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt {
        let end = Token::new(TerminalId::END, Span::new(length, self.end));
        // Rules may name the end too, and find it again each time.
        let mut attempts = 0..=self.outer.len() + self.table.program.len();
        attempts.find_map(|_| self.take(sink, end).err()).unwrap_or(Halt::Endless)
    }

    fn would_take(&mut self, terminal: TerminalId) -> bool {
        let mut resumes = [&self.frame].into_iter().chain(self.outer.iter().rev());
        let (mut place, mut opened) = (self.place, SmallVec::<[u32; 8]>::new());
        while place != LlTable::NO_PLACE {
            place = match self.table.program[place as usize].instruction() {
                Instruction::Match(wanted) => return wanted == terminal,
                Instruction::Accept => return terminal == TerminalId::END,
                Instruction::Reduce(_) => place + 1,
                Instruction::Close => {
                    let resume = opened.pop().or_else(|| resumes.next().map(|it| it.resume));
                    resume.unwrap_or(LlTable::NO_PLACE)
                }
                step @ (Instruction::Open(choice) | Instruction::Repeat(choice)) => {
                    opened.extend(matches!(step, Instruction::Open(_)).then_some(place + 1));
                    let default = self.table.defaults[choice as usize];
                    self.table.predict(choice, terminal).unwrap_or(default)
                }
            };
        }
        false
    }
}
