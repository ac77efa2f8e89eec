//! Where the steps of a parse go.
//!
//! Whatever the driver, a sink sees the shifts and reductions of a deterministic parser: the GLR
//! driver holds them back while it is in doubt, and then replays the reading that survived.

use super::packed::{NodeId, Packed};
use super::tables::{ChainId, RuleInfo};
use super::{RuleId, Span, Token};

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
}

pub(crate) type Flow<T = ()> = Result<T, Stop>;

/// Why a sink has ended the parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has the reason itself.
    Failed,
    /// It did not allow this rule, and there was no other way.
    Vetoed(RuleId),
}

/// Asks the sink, where a refusal is the end.
#[inline(always)]
pub(crate) fn vet(sink: &mut impl Sink, rule: RuleId, span: Span) -> Flow {
    if sink.allows(rule, span) { Ok(()) } else { Err(Stop::Vetoed(rule)) }
}

/// A sink for trying things out.
pub(crate) struct Discard;

impl Sink for Discard {
    fn mark(&self) -> u32 {
        0
    }

    fn shift(&mut self, _: Token) -> Flow {
        Ok(())
    }

    fn reduce(&mut self, _: RuleId, _: &RuleInfo, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn reduce_chain(&mut self, _: ChainId, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn ambiguous(&mut self, _: &Packed, _: NodeId, _: impl Iterator<Item = u32>) -> Flow {
        Ok(())
    }

    fn keeps_forest(&self) -> bool {
        false
    }
}
