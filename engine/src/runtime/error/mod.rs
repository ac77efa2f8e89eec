//! Why an input was not parsed.

mod fault;
mod kind;
mod wording;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub(crate) use fault::Fault;
pub use kind::ParseErrorKind;
use wording::Headline;

use super::{Fix, Limit, Method, Position, Reading, Span, Tables, TerminalId};

/// Why an input was not parsed, and where. It prints as one line, without the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    fault: Fault,
    position: Position,
    /// The beginning of the text at fault.
    excerpt: String,
    expected: Vec<TerminalId>,
    readings: Vec<Reading>,
    fix: Option<Fix>,
    /// A handler's own words.
    message: Option<String>,
    tables: Tables,
}

const EXCERPT_LENGTH: usize = 40;

impl ParseError {
    /// What went wrong.
    pub fn kind(&self) -> ParseErrorKind {
        self.0.fault.kind()
    }

    /// The limit that was passed, if the kind is [`ParseErrorKind::Limit`].
    pub fn limit(&self) -> Option<Limit> {
        match self.0.fault {
            Fault::InputTooLarge(_) => Some(Limit::InputSize),
            Fault::TreeTooLarge(..) => Some(Limit::TreeNodes),
            Fault::ForestTooLarge(..) => Some(Limit::ForestNodes),
            Fault::TooManyErrors(..) => Some(Limit::Errors),
            Fault::TooManyStacks(_) => Some(Limit::ModeStacks),
            _ => None,
        }
    }

    /// The text at fault. Empty at the end of the input, and for a fault of the whole.
    pub fn span(&self) -> Span {
        self.0.fault.span()
    }

    /// The line and column where [`Self::span`] starts.
    pub fn position(&self) -> Position {
        self.0.position
    }

    /// The terminal that could not be shifted.
    pub fn found(&self) -> Option<TerminalId> {
        match self.0.fault {
            Fault::Syntax(token) | Fault::Endless(token) => Some(token.terminal),
            _ => None,
        }
    }

    /// Exactly the terminals that could have stood there, in the grammar's order.
    pub fn expected(&self) -> &[TerminalId] {
        &self.0.expected
    }

    /// The readings of an ambiguous input at [`Self::span`], the preferred one first.
    pub fn readings(&self) -> &[Reading] {
        &self.0.readings
    }

    /// What recovery has done about it.
    pub fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }

    /// What it prints as, less the list of expected terminals.
    pub fn headline(&self) -> impl fmt::Display {
        Headline(self)
    }

    pub(crate) fn fix_mut(&mut self, method: Method) -> &mut Fix {
        self.0.fix.get_or_insert(Fix { method, edits: Vec::new(), advice: String::new() })
    }

    pub(crate) fn set_message(&mut self, message: Option<String>) {
        self.0.message = message;
    }

    #[cfg(feature = "serde")]
    pub(crate) fn tables(&self) -> &Tables {
        &self.0.tables
    }

    pub(crate) fn with_readings(mut self, readings: Vec<Reading>) -> Self {
        self.0.readings = readings;
        self
    }

    /// `text` is that of the fault's span.
    pub(crate) fn at(position: Position, fault: Fault, text: &str, tables: &Tables) -> Self {
        let excerpt = text.chars().take(EXCERPT_LENGTH).collect();
        let tables = tables.clone();
        Self(Box::new(Details {
            fault,
            position,
            excerpt,
            expected: Vec::new(),
            readings: Vec::new(),
            fix: None,
            message: None,
            tables,
        }))
    }

    pub(crate) fn expecting(mut self, expected: Vec<TerminalId>) -> Self {
        self.0.expected = expected;
        self
    }
}

impl core::error::Error for ParseError {}
