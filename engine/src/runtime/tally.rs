//! The sink that builds nothing, and only counts.

use super::packed::{NodeId, Packed};
use super::sink::{Flow, Sink};
use super::tables::{ChainId, RuleInfo};
use super::{RuleId, Span, TerminalId, Token};

/// What a parse has come across.
#[derive(Default)]
pub(crate) struct Tally {
    /// The tokens that were taken on the plain stack.
    pub(crate) plain: usize,
    /// Those that were taken on the graph-structured one.
    pub(crate) in_doubt: usize,
    pub(crate) is_ambiguous: bool,
    /// The last token in doubt. Those up to it are shifted once more when the doubt is over.
    doubted: Option<Span>,
}

impl Sink for Tally {
    fn mark(&self) -> u32 {
        0
    }

    fn doubt(&mut self, token: Token) {
        self.in_doubt += usize::from(token.terminal != TerminalId::END);
        self.doubted = Some(token.span);
    }

    fn shift(&mut self, token: Token) -> Flow {
        let is_new = self.doubted.is_none_or(|last| token.span.start > last.start);
        self.plain += usize::from(is_new && token.terminal != TerminalId::END);
        Ok(())
    }

    fn reduce(&mut self, _: RuleId, _: &RuleInfo, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn reduce_chain(&mut self, _: ChainId, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn ambiguous(&mut self, _: &Packed, _: NodeId, _: impl Iterator<Item = u32>) -> Flow {
        self.is_ambiguous = true;
        Ok(())
    }

    fn keeps_forest(&self) -> bool {
        false
    }
}
