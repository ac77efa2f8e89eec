//! Actions that compute nothing.

use std::convert::Infallible;

use spinney::{Actions, Children, Choice, NonterminalId, Reading, RuleId, Span, Symbol, Token};

pub(crate) struct Idle {
    /// What they make of every ambiguity.
    pub(crate) choice: Choice,
    /// Whether they have a value for what is missing.
    pub(crate) fills: bool,
}

impl Actions for Idle {
    type Value = ();
    type Error = Infallible;

    fn shift(&mut self, _: Token, _: &str) -> Result<(), Infallible> {
        Ok(())
    }

    fn reduce(&mut self, _: RuleId, _: Span, children: Children<'_, ()>) -> Result<(), Infallible> {
        children.into_iter().for_each(drop);
        Ok(())
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        self.choice
    }

    fn duplicate(&mut self, (): &()) -> Option<()> {
        Some(())
    }

    fn missing(&mut self, _: Symbol, _: Span) -> Option<()> {
        self.fills.then_some(())
    }
}
