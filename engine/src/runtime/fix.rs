//! What recovery has done about one error.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Token;

/// What recovery has done about an error. It prints as advice, such as `insert ')'`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub(crate) method: Method,
    pub(crate) edits: Vec<Edit>,
    pub(crate) advice: String,
}

/// The ways to recover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// [`Recovery::repair`](super::Recovery::repair).
    Repair,
    /// [`Recovery::panic`](super::Recovery::panic), also where no repair was found.
    Panic,
    /// [`Recovery::error_token`](super::Recovery::error_token).
    ErrorToken,
    /// [`Recovery::handler`](super::Recovery::handler).
    Handler,
}

/// One change to the tokens of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// The token's span is empty, and stands where the next token starts.
    Insert(Token),
    /// Text that is no token has the terminal [`TerminalId::ERROR`](super::TerminalId::ERROR).
    Delete(Token),
}

impl Fix {
    /// How it was found.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Its changes, in the order of the input.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl fmt::Display for Fix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.advice)
    }
}
