//! What recovery asks of a driver, and how the LR and LL drivers answer.

use alloc::vec::Vec;

use super::repair::{self, Step};
use super::ward::Ward;
use super::{error_token, follow, panic};
use crate::runtime::driver::{Fed, Feed, Halt, Machine, Predictor};
use crate::runtime::sink::{Mend, Sink};
use crate::runtime::tables::{Layout, View};
use crate::runtime::{TerminalId, Token};

/// A driver that a refused token leaves as it was.
pub(crate) trait Patient: Feed {
    fn expected(&mut self) -> Vec<TerminalId>;

    /// Where the last token ended.
    fn end(&self) -> u32;

    /// How many symbols are open, at most.
    fn depth(&self) -> usize;

    /// Goes on until the next token can be taken. With `is_last_resort`, only the end can.
    fn panic(&mut self, ward: &mut Ward<'_, impl Mend>, is_last_resort: bool) -> Result<(), Halt>;

    /// Searches for a repair, and takes its steps from `budget`.
    fn find_repair(&self, _: &mut Ward<'_, impl Mend>, _budget: &mut u64) -> Option<Vec<Step>> {
        None
    }

    /// Shifts `error`, and says whether that could be done. `is_stuck`: no token has followed the last.
    fn shift_error(&mut self, _: &mut Ward<'_, impl Mend>, _is_stuck: bool) -> Result<bool, Halt> {
        Ok(false)
    }
}

/// The `lr` or `glr` driver.
pub(crate) struct LrPatient<'a, L> {
    pub(crate) machine: &'a mut Machine,
    pub(crate) view: View<'a, L>,
}

/// The `ll` driver.
pub(crate) struct LlPatient<'t>(pub(crate) Predictor<'t>);

impl<L: Layout> Feed for LrPatient<'_, L> {
    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed {
        self.machine.feed(self.view, sink, tokens)
    }

    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt {
        self.machine.finish(self.view, sink, length)
    }

    fn would_take(&mut self, terminal: TerminalId) -> bool {
        self.machine.would_take(self.view, terminal)
    }
}

impl<L: Layout> Patient for LrPatient<'_, L> {
    fn expected(&mut self) -> Vec<TerminalId> {
        self.machine.expected(self.view)
    }

    fn end(&self) -> u32 {
        self.machine.end()
    }

    fn depth(&self) -> usize {
        self.machine.open_symbols()
    }

    fn panic(&mut self, ward: &mut Ward<'_, impl Mend>, is_last_resort: bool) -> Result<(), Halt> {
        Ok(panic::recover(self.machine, self.view, ward, is_last_resort)?)
    }

    fn find_repair(&self, ward: &mut Ward<'_, impl Mend>, budget: &mut u64) -> Option<Vec<Step>> {
        repair::find(self.machine.probe(self.view), &mut ward.window, budget)
    }

    fn shift_error(
        &mut self,
        ward: &mut Ward<'_, impl Mend>,
        is_stuck: bool,
    ) -> Result<bool, Halt> {
        Ok(error_token::recover(self.machine, self.view, ward, is_stuck)?)
    }
}

impl Feed for LlPatient<'_> {
    fn would_take(&mut self, terminal: TerminalId) -> bool {
        self.0.would_take(terminal)
    }

    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed {
        tokens.iter().enumerate().try_for_each(|(index, &token)| {
            let fed = match self.0.would_take(token.terminal) {
                true => self.0.feed(sink, &[token]).map_err(|(_, halt)| halt),
                false => Err(Halt::Rejected),
            };
            fed.map_err(|halt| (index, halt))
        })
    }

    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt {
        if self.0.would_take(TerminalId::END) {
            self.0.finish(sink, length)
        } else {
            Halt::Rejected
        }
    }
}

impl Patient for LlPatient<'_> {
    fn expected(&mut self) -> Vec<TerminalId> {
        self.0.expected()
    }

    fn end(&self) -> u32 {
        self.0.end()
    }

    fn depth(&self) -> usize {
        self.0.depth()
    }

    fn panic(&mut self, ward: &mut Ward<'_, impl Mend>, _: bool) -> Result<(), Halt> {
        follow::recover(&mut self.0, ward)
    }
}
