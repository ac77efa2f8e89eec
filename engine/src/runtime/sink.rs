//! Where the steps of a parse go.
//!
//! Whatever the driver, a sink sees the shifts and reductions of a deterministic parser: the GLR
//! driver holds them back while it is in doubt, and then replays the reading that survived.

use super::packed::NodeId;
use super::tables::{ChainId, RuleInfo};
use super::{RuleId, Span, Token};

/// A receiver of steps.
///
/// A span runs from the start of the first token at or after a symbol to the end of the last token
/// at or before it. So a symbol without tokens has `start >= end`.
pub(crate) trait Sink {
    /// How much has been recorded. The driver keeps the mark from before each symbol on its stack.
    fn mark(&self) -> u32;

    fn shift(&mut self, token: Token);

    /// All since `mark` makes up one use of `rule`.
    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, span: Span);

    /// All since `mark` is wrapped in a chain of unit rules.
    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span);

    /// All since `mark` is the beginning of `node`, which has several readings.
    fn ambiguous(&mut self, node: NodeId, mark: u32, span: Span);
}
