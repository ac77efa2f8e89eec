//! Going on after a syntax error.
//!
//! The driver runs *warily* here: it tries each token before it reduces on it. So an error is met
//! with the stack as the last token left it, whatever lookaheads the table has merged, and no
//! action has to be undone.

mod error_token;
mod follow;
mod handler;
mod panic;
mod patient;
mod repair;
mod session;
mod ward;
mod window;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

pub use handler::Remedy;
pub(crate) use patient::{LlPatient, LrPatient};
pub(crate) use session::Session;
pub(crate) use window::Window;

use super::{Method, ParseError};

/// How a parse goes on after a syntax error. The default is [`Self::repair`].
///
/// ```
/// use spinney::{Parser, Recovery, Tables, grammar::Grammar};
///
/// let grammar = Grammar::read("list.y", "%% list: '[' 'n' (',' 'n')* ']' ;")?;
/// let recovered = Parser::new(&Tables::build(&grammar)?).recover("[nn,n,n", Recovery::repair());
///
/// let fixes = recovered.errors.iter().map(|error| error.fix().unwrap().to_string());
/// assert!(fixes.eq(["insert ','", "insert ']'"]));
/// assert_eq!(
///     recovered.value.unwrap().preferred_tree().to_string(),
///     r#"(list "[" "n" ($missing ",") "n" "," "n" "," "n" ($missing "]"))"#
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Recovery<'h> {
    pub(crate) method: Method,
    handler: Option<Handler<'h>>,
    max_errors: usize,
    max_steps: u64,
}

type Handler<'h> = Box<dyn FnMut(&ParseError) -> Option<Remedy> + 'h>;

/// What a parse with [`Recovery`] has come to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered<T, E = ParseError> {
    /// `None` if the last error ended the parse, or if actions had no value for what was missing.
    pub value: Option<T>,
    /// In the order of the input. Empty if that is sound.
    pub errors: Vec<E>,
}

impl<'h> Recovery<'h> {
    /// The default of [`Self::max_errors`].
    pub const DEFAULT_MAX_ERRORS: usize = 1000;
    /// The default of [`Self::max_steps`].
    pub const DEFAULT_MAX_STEPS: u64 = 4_000_000;

    /// Finds the fewest insertions and deletions that let parsing go on, or else panics.
    pub fn repair() -> Self {
        Self::by(Method::Repair)
    }

    /// Panic mode: gives up on a nonterminal, and skips input until a token can follow it.
    pub fn panic() -> Self {
        Self::by(Method::Panic)
    }

    /// Follows the grammar's `error` rules, as Bison's parsers do.
    pub fn error_token() -> Self {
        Self::by(Method::ErrorToken)
    }

    /// Asks `handler` first. With `None` it leaves an error to the method that was chosen.
    #[must_use]
    pub fn handler(self, handler: impl FnMut(&ParseError) -> Option<Remedy> + 'h) -> Self {
        Self { handler: Some(Box::new(handler)), ..self }
    }

    /// Ends the parse with [`ParseErrorKind::Limit`](super::ParseErrorKind::Limit) at the error
    /// after this many.
    #[must_use]
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors, ..self }
    }

    /// Gives up the search for one repair after this many shifts and reductions. Once an input has
    /// used 16 times as many, each further search gets a hundredth.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    fn by(method: Method) -> Self {
        let (max_errors, max_steps) = (Self::DEFAULT_MAX_ERRORS, Self::DEFAULT_MAX_STEPS);
        Self { method, handler: None, max_errors, max_steps }
    }
}

impl Default for Recovery<'_> {
    fn default() -> Self {
        Self::repair()
    }
}

impl fmt::Debug for Recovery<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Recovery").field("method", &self.method).finish_non_exhaustive()
    }
}

impl<T, E> Recovered<T, E> {
    /// The same errors, with another value.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Recovered<U, E> {
        Recovered { value: self.value.map(convert), errors: self.errors }
    }
}
