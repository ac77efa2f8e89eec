//! One parse with recovery: feeds the driver, reports each error, and picks the method for it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::error_token::QUIET_TOKENS;
use super::handler::Patience;
use super::patient::Patient;
use super::repair::Step;
use super::ward::Ward;
use super::{Recovered, Recovery, Window};
use crate::runtime::cancel::Cancel;
use crate::runtime::driver::{Halt, fault_of};
use crate::runtime::error::Fault;
use crate::runtime::limits::Limits;
use crate::runtime::sink::{Mend, Muffled, Sink};
use crate::runtime::{Edit, Input, Method, ParseError, Position, Tables, TerminalId};

/// One input may spend the budget of so many searches, and after that this share on each.
const FULL_SEARCHES: u64 = 16;
const SHARE: u64 = 100;

pub(crate) struct Session<'a, 'h, S> {
    ward: Ward<'a, S>,
    recovery: Recovery<'h>,
    limits: Limits,
    input: Input<'a>,
    tables: &'a Tables,
    errors: Vec<ParseError>,
    /// The offset of the last error, and its position.
    place: (usize, Position),
    steps_left: u64,
    /// The number of the token that came next after `error` was last shifted.
    after_error: Option<usize>,
    errors_at_end: usize,
    patience: Patience,
}

/// Why a session ends without a value.
enum End {
    Fault(Fault),
    Halt(Halt),
    /// The last error says it all.
    Stopped,
}

impl<'a, 'h, S: Mend> Session<'a, 'h, S> {
    pub(crate) fn new(
        window: Window<'a>,
        sink: &'a mut S,
        recovery: Recovery<'h>,
        limits: Limits,
        input: Input<'a>,
        tables: &'a Tables,
    ) -> Self {
        Self {
            ward: Ward { window, sink: Muffled::new(sink), edits: Vec::new() },
            steps_left: recovery.max_steps.saturating_mul(FULL_SEARCHES),
            recovery,
            limits,
            input,
            tables,
            errors: Vec::new(),
            place: (0, Position::START),
            after_error: None,
            errors_at_end: 0,
            patience: Patience::default(),
        }
    }

    /// There is a value if the sink has had a whole parse.
    pub(crate) fn run(mut self, driver: &mut impl Patient, cancel: &Cancel) -> Recovered<()> {
        let outcome = self.parse(driver, cancel);
        let value = (outcome.is_ok() && !self.ward.sink.is_muffled()).then_some(());
        let fault = match outcome {
            Ok(()) | Err(End::Stopped) => None,
            Err(End::Fault(fault)) => Some(fault),
            Err(End::Halt(halt)) => Some(fault_of(halt, self.ward.window.peek(0))),
        };
        self.errors.extend(fault.map(|fault| ParseError::new(fault, self.input, self.tables)));
        Recovered { value, errors: self.errors }
    }

    fn parse(&mut self, driver: &mut impl Patient, cancel: &Cancel) -> Result<(), End> {
        while !cancel.is_set() {
            let halt = self.feed(driver)?;
            if self.ward.sink.mark() > self.limits.tree_nodes {
                let next = self.ward.window.peek(0);
                return Err(End::Fault(Fault::TreeTooLarge(self.limits.tree_nodes, next.span)));
            }
            match halt {
                None => {}
                Some(Halt::Accepted) => return Ok(()),
                Some(Halt::Rejected) => self.recover(driver)?,
                Some(halt) => return Err(End::Halt(halt)),
            }
        }
        Err(End::Halt(Halt::Cancelled))
    }

    /// Feeds some tokens, or the end.
    fn feed(&mut self, driver: &mut impl Patient) -> Result<Option<Halt>, End> {
        let Ward { window, sink, .. } = &mut self.ward;
        let next = window.next_for(&mut |terminal| driver.would_take(terminal));
        Ok(match next.terminal {
            TerminalId::ERROR => Some(Halt::Rejected),
            TerminalId::END => {
                match window.take_ending() {
                    Err(fault @ Fault::Unclosed(..)) => {
                        self.errors.push(ParseError::new(fault, self.input, self.tables));
                    }
                    ending => ending.map_err(End::Fault)?,
                }
                Some(driver.finish(sink, next.span.end))
            }
            _ => {
                let tokens = window.run();
                let (count, fed) = (tokens.len(), driver.feed(sink, tokens).err());
                window.advance(fed.map_or(count, |(index, _)| index));
                fed.map(|(_, halt)| halt)
            }
        })
    }

    fn recover(&mut self, driver: &mut impl Patient) -> Result<(), End> {
        let shifted = self.after_error.map(|number| self.ward.window.next - number);
        if shifted.is_none_or(|count| count >= QUIET_TOKENS) {
            self.report(driver)?;
            if self.ask_handler(driver)? {
                return Ok(());
            }
        }
        // Only rules that name `$end` can lead to a second error there.
        self.errors_at_end += usize::from(self.ward.terminal() == TerminalId::END);
        if self.recovery.method == Method::ErrorToken {
            if driver.shift_error(&mut self.ward, shifted == Some(0))? {
                self.after_error = Some(self.ward.window.next);
            } else {
                self.give_up(driver)?;
            }
            self.note_skipping(Method::ErrorToken);
        } else if self.errors_at_end > 1 {
            self.give_up(driver)?;
            self.note_skipping(Method::Panic);
        } else if let Some(steps) = self.find_repair(driver) {
            self.carry_out(driver, &steps, Method::Repair)?;
        } else {
            driver.panic(&mut self.ward, false)?;
            match self.ward.edits[..] {
                [Edit::Insert(token)] => {
                    self.note(Method::Panic, format!("insert {}", self.tables.name(token.terminal)))
                }
                _ => self.note_skipping(Method::Panic),
            }
        }
        Ok(())
    }

    fn report(&mut self, driver: &mut impl Patient) -> Result<(), End> {
        let token = self.ward.window.peek(0);
        if self.errors.len() >= self.recovery.max_errors {
            return Err(End::Fault(Fault::TooManyErrors(self.recovery.max_errors, token.span)));
        }
        let fault = self.ward.window.junk().unwrap_or(Fault::Syntax(token));
        let offset = token.span.start as usize;
        self.place = (offset, self.input.position_after(self.place, offset));
        let error =
            ParseError::at(self.place.1, fault, self.input.slice(fault.span()), self.tables);
        self.errors.push(error.expecting(driver.expected()));
        Ok(())
    }

    /// Says whether a handler has dealt with the last error.
    fn ask_handler(&mut self, driver: &mut impl Patient) -> Result<bool, End> {
        let (Some(handler), Some(error)) = (&mut self.recovery.handler, self.errors.last_mut())
        else {
            return Ok(false);
        };
        let Some(mut remedy) = handler(error) else { return Ok(false) };
        error.set_message(remedy.message.take());
        let (steps, token) = (remedy.steps(), self.ward.window.peek(0));
        if steps.is_empty() {
            return Err(End::Stopped);
        }
        if !remedy.is_possible(token.terminal, error.expected())
            || !self.patience.lasts(self.ward.window.next, driver.depth())
        {
            return Err(End::Fault(Fault::NoProgress(token.span)));
        }
        self.carry_out(driver, &steps, Method::Handler)?;
        Ok(true)
    }

    fn find_repair(&mut self, driver: &impl Patient) -> Option<Vec<Step>> {
        let Recovery { method: Method::Repair, max_steps, .. } = self.recovery else { return None };
        let granted = self.steps_left.clamp(max_steps / SHARE, max_steps);
        let mut budget = granted;
        let steps = driver.find_repair(&mut self.ward, &mut budget);
        self.steps_left = self.steps_left.saturating_sub(granted - budget);
        steps
    }

    /// Gives up the whole input, or else ends.
    fn give_up(&mut self, driver: &mut impl Patient) -> Result<(), End> {
        if self.errors_at_end > QUIET_TOKENS {
            return Err(End::Stopped);
        }
        Ok(driver.panic(&mut self.ward, true)?)
    }

    fn carry_out(
        &mut self,
        driver: &mut impl Patient,
        steps: &[Step],
        method: Method,
    ) -> Result<(), End> {
        let advice = self.advice(steps);
        for together in steps.split_inclusive(|&step| step == Step::Keep) {
            // Deleting comes first, so that what is inserted stands at a token that stays.
            together.iter().filter(|&&step| step == Step::Delete).for_each(|_| self.ward.delete());
            for &step in together {
                match step {
                    Step::Insert(terminal) => {
                        let end = driver.end();
                        self.ward.insert(driver, terminal, end)?;
                    }
                    Step::Keep => self.ward.keep(driver)?,
                    Step::Delete => {}
                }
            }
        }
        self.note(method, advice);
        Ok(())
    }

    /// Such as `insert ')', delete ']'`.
    fn advice(&mut self, steps: &[Step]) -> String {
        let mut ahead = 0;
        let phrases = steps.iter().map(|&step| {
            let next = self.ward.window.peek(ahead).terminal;
            let (verb, terminal) = match step {
                Step::Insert(terminal) => return format!("insert {}", self.tables.name(terminal)),
                Step::Delete => ("delete", next),
                Step::Keep => ("keep", next),
            };
            ahead += 1;
            match terminal {
                TerminalId::ERROR => format!("{verb} the unknown text"),
                _ => format!("{verb} {}", self.tables.name(terminal)),
            }
        });
        phrases.collect::<Vec<_>>().join(", ")
    }

    fn note_skipping(&mut self, method: Method) {
        // Only `error` rules come back to a fix, and they only delete.
        let before = self.errors.last().and_then(ParseError::fix).map_or(0, |fix| fix.edits.len());
        let deleted = self.ward.edits.iter().filter(|edit| matches!(edit, Edit::Delete(_)));
        let advice = match before + deleted.count() {
            0 => "go on at this token".into(),
            1 => "skip 1 token".into(),
            count => format!("skip {count} tokens"),
        };
        self.note(method, advice);
    }

    /// Adds the latest edits to the fix of the last error.
    fn note(&mut self, method: Method, advice: String) {
        if let Some(error) = self.errors.last_mut() {
            let fix = error.fix_mut(method);
            fix.edits.append(&mut self.ward.edits);
            fix.advice = advice;
        }
    }
}

impl From<Halt> for End {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}
