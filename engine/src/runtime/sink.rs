//! Where the steps of a parse go.
//!
//! Whatever the driver, a sink sees the shifts and reductions of a deterministic parser: the GLR
//! driver holds them back while it is in doubt, and then replays the reading that survived.

use super::express::{Leg, Shifted};
pub(crate) use super::flow::{Flow, Stop, Veto};
use super::packed::{NodeId, Packed};
use super::tables::{ChainId, RuleInfo};
use super::{RuleId, Span, Symbol, Token};

/// A receiver of steps.
///
/// A span runs from the start of the first token at or after a symbol to the end of the last token
/// at or before it. So a symbol without tokens has `start >= end`.
pub(crate) trait Sink {
    /// Whether [`Self::allows`] ever says no.
    const HAS_PREDICATES: bool = false;

    /// How much has been recorded. The driver keeps the mark from before each symbol on its stack.
    fn mark(&self) -> u32;

    /// Asked once when a reduction is found, which under GLR is before it is known to survive.
    #[inline(always)]
    fn allows(&mut self, _: RuleId, _: Span) -> bool {
        true
    }

    /// The driver is about to take `token` on the graph-structured stack.
    #[inline(always)]
    fn doubt(&mut self, _: Token) {}

    fn shift(&mut self, token: Token) -> Flow;

    /// All since `mark` makes up one use of `rule`.
    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, span: Span) -> Flow;

    /// All since `mark` is wrapped in a chain of unit rules. They have not been through `allows`.
    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span) -> Flow;

    /// `node` has several readings. They all begin with the symbols that the sink has at `marks`.
    fn ambiguous(
        &mut self,
        packed: &Packed,
        node: NodeId,
        marks: impl Iterator<Item = u32>,
    ) -> Flow;

    /// Whether the packed forest must stay as it is after [`Self::ambiguous`].
    fn keeps_forest(&self) -> bool {
        true
    }

    /// Runs the express loop, if it can be its recorder. Otherwise nothing has changed.
    #[inline(always)]
    fn express(&mut self, _: Leg<'_>) -> Option<Shifted> {
        None
    }
}

/// A sink that can take what recovery does. A `false` says that it cannot go on.
pub(crate) trait Mend: Sink {
    /// The parser will never have this token.
    fn skip(&mut self, token: Token);

    /// The parser is about to have this token, which the input has not.
    fn announce(&mut self, token: Token) -> bool;

    /// All since `mark` is given up, and `symbol` stands in its place.
    fn give_up(&mut self, symbol: Symbol, mark: u32, span: Span) -> Flow<bool>;
}

/// Asks the sink, where a refusal is the end.
#[inline(always)]
pub(crate) fn vet(sink: &mut impl Sink, rule: RuleId, span: Span) -> Flow {
    if sink.allows(rule, span) { Ok(()) } else { Err(Stop::Vetoed((rule, span))) }
}

/// Passes the steps on to a sink until that cannot go on, so that the parse still can.
pub(crate) struct Muffled<'s, S>(Option<&'s mut S>);

impl<'s, S: Mend> Muffled<'s, S> {
    pub(crate) fn new(sink: &'s mut S) -> Self {
        Self(Some(sink))
    }

    pub(crate) fn is_muffled(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn skip(&mut self, token: Token) {
        self.0.iter_mut().for_each(|sink| sink.skip(token));
    }

    pub(crate) fn announce(&mut self, token: Token) {
        self.0.take_if(|sink| !sink.announce(token));
    }

    pub(crate) fn give_up(&mut self, symbol: Symbol, mark: u32, span: Span) -> Flow {
        if let Some(sink) = &mut self.0
            && !sink.give_up(symbol, mark, span)?
        {
            self.0 = None;
        }
        Ok(())
    }
}

impl<S: Sink> Sink for Muffled<'_, S> {
    const HAS_PREDICATES: bool = S::HAS_PREDICATES;

    #[inline(always)]
    fn mark(&self) -> u32 {
        self.0.as_ref().map_or(0, |sink| sink.mark())
    }

    #[inline(always)]
    fn allows(&mut self, rule: RuleId, span: Span) -> bool {
        self.0.as_mut().is_none_or(|sink| sink.allows(rule, span))
    }

    #[inline(always)]
    fn shift(&mut self, token: Token) -> Flow {
        self.0.as_mut().map_or(Ok(()), |sink| sink.shift(token))
    }

    #[inline(always)]
    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, span: Span) -> Flow {
        self.0.as_mut().map_or(Ok(()), |sink| sink.reduce(rule, info, mark, span))
    }

    #[inline(always)]
    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span) -> Flow {
        self.0.as_mut().map_or(Ok(()), |sink| sink.reduce_chain(chain, mark, span))
    }

    fn ambiguous(
        &mut self,
        packed: &Packed,
        node: NodeId,
        marks: impl Iterator<Item = u32>,
    ) -> Flow {
        self.0.as_mut().map_or(Ok(()), |sink| sink.ambiguous(packed, node, marks))
    }

    fn keeps_forest(&self) -> bool {
        self.0.as_ref().is_some_and(|sink| sink.keeps_forest())
    }
}
