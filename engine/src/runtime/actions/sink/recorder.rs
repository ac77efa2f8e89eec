//! Calls [`Actions`] from the express loop.

use super::Failure;
use crate::runtime::arena::Lent;
use crate::runtime::express::Recorder;
use crate::runtime::sink::{Flow, Stop};
use crate::runtime::tables::Reduction;
use crate::runtime::tables::express::Units;
use crate::runtime::{Actions, Children, Span, Token};

pub(super) struct ActionRecorder<'a, A: Actions> {
    pub(super) actions: &'a mut A,
    pub(super) source: &'a str,
    pub(super) stack: Lent<'a, A::Value>,
    pub(super) failure: &'a mut Option<Failure<A::Error>>,
}

impl<A: Actions> ActionRecorder<'_, A> {
    #[inline(always)]
    fn push(&mut self, outcome: Result<A::Value, A::Error>, span: Span) -> Flow {
        match outcome {
            Ok(value) => {
                self.stack.push(value);
                Ok(())
            }
            Err(error) => {
                *self.failure = Some(Failure::Action(error, span));
                Err(Stop::Failed)
            }
        }
    }
}

impl<A: Actions> Recorder for ActionRecorder<'_, A> {
    const UNITS: Units = Units::Apart;

    #[inline(always)]
    fn make_room(&mut self) {
        self.stack.values.reserve(2);
    }

    #[inline(always)]
    fn mark(&self) -> usize {
        self.stack.values.len()
    }

    #[inline(always)]
    fn has_room(&self, steps: usize) -> bool {
        self.stack.can_take(steps)
    }

    #[inline(always)]
    fn shift(&mut self, &token: &Token) -> Flow {
        let text = self.source.get(token.span.range()).unwrap_or_default();
        let outcome = self.actions.shift(token, text);
        self.push(outcome, token.span)
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: Reduction, start: usize, span: Span) -> Flow {
        let (rule, span) = (reduction.rule(), span.normalized());
        if !self.actions.allows(rule, span) {
            return Err(Stop::Vetoed((rule, span)));
        }
        let stack = &mut self.stack.values;
        let outcome = self.actions.reduce(rule, span, Children { stack, start });
        stack.truncate(start);
        self.push(outcome, span)
    }
}
