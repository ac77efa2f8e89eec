//! What a scanner hands to a driver.

use super::{Span, TerminalId};

/// One occurrence of a terminal in an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// Which terminal it is.
    pub terminal: TerminalId,
    /// Where it stands.
    pub span: Span,
}

impl Token {
    /// An occurrence of `terminal` at `span`.
    #[inline]
    pub const fn new(terminal: TerminalId, span: Span) -> Self {
        Self { terminal, span }
    }
}

/// Room for the tokens that are read ahead in one go. Small enough to stay in the first cache.
pub(crate) type Batch = [Token; BATCH_SIZE];

pub(crate) const BATCH_SIZE: usize = 1024;

pub(crate) const EMPTY_BATCH: Batch = [Token::new(TerminalId::END, Span::new(0, 0)); BATCH_SIZE];
