//! The predictive driver. A sink gets from it the same steps, in the same order, as from the others.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::{Fed, Feed, Halt};
use crate::runtime::arena;
use crate::runtime::sink::{Flow, Mend, Muffled, Sink, vet};
use crate::runtime::tables::{Instruction, LlTable, RuleInfo};
use crate::runtime::{NonterminalId, Span, TerminalId, Token};

/// The state of one LL(1) parse, which can pause between any two tokens.
#[derive(Debug)]
pub(crate) struct Predictor<'t> {
    pub(crate) table: &'t LlTable,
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
    pub(crate) fn expected(&self) -> Vec<TerminalId> {
        let mut passed = self.passed.clone();
        let last = self.look_ahead(|choice| {
            passed.push(choice);
            false
        });
        passed.sort_unstable();
        passed.dedup();
        let rows = passed.iter().flat_map(|&choice| &self.table.predictions[choice as usize]);
        let mut expected: Vec<_> = rows.map(|prediction| prediction.terminal).collect();
        match last.unwrap_or(Instruction::Close) {
            Instruction::Match(terminal) => expected.push(terminal),
            Instruction::Accept => expected.push(TerminalId::END),
            _ => {}
        }
        expected.retain(|&terminal| terminal != TerminalId::ERROR);
        expected.sort_unstable();
        expected.dedup();
        expected
    }

    pub(crate) fn end(&self) -> u32 {
        self.end
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        arena::room(&self.outer) + arena::room(&self.passed)
    }

    /// How many nonterminals are open.
    pub(crate) fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Passes the nonterminal that is to be opened next, as if it were `skipped`.
    pub(crate) fn give_up(
        &mut self,
        sink: &mut Muffled<'_, impl Mend>,
        symbol: NonterminalId,
        skipped: Span,
    ) -> Flow {
        (self.place, self.end) = (self.place + 1, skipped.end);
        self.passed.clear();
        sink.give_up(symbol.into(), sink.mark(), skipped)
    }

    /// Runs one instruction, and says whether that has matched `token`.
    #[inline(always)]
    pub(crate) fn step(&mut self, sink: &mut impl Sink, token: Token) -> Result<bool, Halt> {
        self.place = match self.instruction() {
            Instruction::Match(terminal) if terminal == token.terminal => {
                sink.shift(token)?;
                self.passed.clear();
                (self.place, self.end) = (self.place + 1, token.span.end);
                return Ok(true);
            }
            Instruction::Accept if token.terminal == TerminalId::END => return Err(Halt::Accepted),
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
        Ok(false)
    }

    #[inline]
    pub(crate) fn instruction(&self) -> Instruction {
        self.table.program[self.place as usize].instruction()
    }

    /// Runs the program up to the step that matches `token`, or else to the one that refuses it.
    #[inline]
    fn take(&mut self, sink: &mut impl Sink, token: Token) -> Result<(), Halt> {
        while !self.step(sink, token)? {}
        Ok(())
    }

    /// Goes past all that can be empty, up to a terminal or to a choice that `is_goal`, and gives
    /// that instruction. `None` at any other choice that cannot be empty. It changes nothing.
    fn look_ahead(&self, mut is_goal: impl FnMut(u32) -> bool) -> Option<Instruction> {
        let (mut place, mut frames) = (self.place, self.outer.iter().chain([&self.frame]));
        let mut opened = SmallVec::<[u32; 8]>::new();
        loop {
            let instruction = self.table.program[place as usize].instruction();
            place = match instruction {
                Instruction::Match(_) | Instruction::Accept => return Some(instruction),
                Instruction::Open(choice) | Instruction::Repeat(choice) if is_goal(choice) => {
                    return Some(instruction);
                }
                Instruction::Open(choice) => {
                    opened.push(place + 1);
                    Some(self.table.defaults[choice as usize])
                        .filter(|&it| it != LlTable::NO_PLACE)?
                }
                Instruction::Reduce(_) => place + 1,
                Instruction::Repeat(_) | Instruction::Close => {
                    opened.pop().or_else(|| Some(frames.next_back()?.resume))?
                }
            };
        }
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
        match self.look_ahead(|choice| self.table.predict(choice, terminal).is_some()) {
            Some(Instruction::Match(matched)) => terminal == matched,
            Some(Instruction::Accept) => terminal == TerminalId::END,
            last => last.is_some(),
        }
    }
}
