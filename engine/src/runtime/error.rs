//! Why an input was not parsed.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::tables::LlConflict;
use super::{
    Fix, Input, Method, NonterminalId, Position, Reading, RuleId, Span, Tables, TerminalId, Token,
};

/// Why an input was not parsed, and where. It prints as one line, without the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

/// The kinds of [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No parse can take this token.
    Syntax,
    /// No token begins with this text, or the lexer rejects it.
    UnknownCharacter,
    /// The grammar has no such terminal.
    UnknownName,
    /// The `lr` driver would reduce for ever on this token.
    EndlessReduction,
    /// The input has several trees, and one was asked for.
    Ambiguous,
    /// The input or its forest is too large, or it has too many errors.
    Limit,
    /// The input is text, and the grammar does not say how to scan it.
    NoPatterns,
    /// [`Actions::allows`](super::Actions::allows) refused the only reading.
    Predicate,
    /// The flag of [`Parser::cancel_on`](super::Parser::cancel_on) was set.
    Cancelled,
    /// A [`PushParser`](super::PushParser) was used after its parse had ended.
    Over,
    /// The driver is [`Driver::Ll`](super::Driver::Ll), and the grammar is not LL(1).
    NotLl1,
    /// The text needs a rule of the lexer that cannot be followed. The input may be sound.
    LexerRule,
    /// The input ends in a mode that was pushed, such as that of a comment.
    Unclosed,
    /// The lexing is [ambiguous](super::Lexing::Ambiguous), and the driver is not GLR.
    NeedsGlr,
    /// A handler's [`Remedy`](super::Remedy) leads nowhere.
    NoProgress,
}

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

/// The cause of an error, before it is put into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Syntax(Token),
    UnknownCharacter(Span),
    /// With the index of the scanner's effect, which holds the message.
    Rejected(usize, Span),
    Refused(usize, Span),
    Unclosed(usize, Span),
    NoModeLeft(Span),
    TooManyStacks(Span),
    NeedsGlr,
    Stalled(Span),
    UnknownName(Span),
    UnknownTerminal(Token),
    Endless(Token),
    Ambiguous(NonterminalId, Span),
    Vetoed(RuleId, Token),
    Cancelled(Span),
    Over(Span),
    NoProgress(Span),
    TooManyErrors(usize, Span),
    InputTooLarge,
    TreeTooLarge(Span),
    ForestTooLarge(Span),
    NoPatterns,
    NotLl1(LlConflict),
}

/// The most ways to derive a node that one forest holds: 4 GiB of them.
pub(crate) const PACK_LIMIT: usize = 1 << 28;
/// The most stacks of modes at one offset. Under ambiguous lexing they can double with each token.
pub(crate) const STACK_LIMIT: usize = 256;

const EXCERPT_LENGTH: usize = 40;

impl ParseError {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.0.fault {
            Fault::Syntax(_) => ErrorKind::Syntax,
            Fault::UnknownCharacter(_) | Fault::Rejected(..) | Fault::NoModeLeft(_) => {
                ErrorKind::UnknownCharacter
            }
            Fault::Refused(..) | Fault::Stalled(_) => ErrorKind::LexerRule,
            Fault::UnknownName(_) | Fault::UnknownTerminal(_) => ErrorKind::UnknownName,
            Fault::Endless(_) => ErrorKind::EndlessReduction,
            Fault::Ambiguous(..) => ErrorKind::Ambiguous,
            Fault::InputTooLarge | Fault::TreeTooLarge(_) | Fault::ForestTooLarge(_) => {
                ErrorKind::Limit
            }
            Fault::Unclosed(..) => ErrorKind::Unclosed,
            Fault::TooManyStacks(_) | Fault::TooManyErrors(..) => ErrorKind::Limit,
            Fault::NeedsGlr => ErrorKind::NeedsGlr,
            Fault::NoPatterns => ErrorKind::NoPatterns,
            Fault::Vetoed(..) => ErrorKind::Predicate,
            Fault::Cancelled(_) => ErrorKind::Cancelled,
            Fault::Over(_) => ErrorKind::Over,
            Fault::NoProgress(_) => ErrorKind::NoProgress,
            Fault::NotLl1(_) => ErrorKind::NotLl1,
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

    pub(crate) fn new(fault: Fault, input: Input<'_>, tables: &Tables) -> Self {
        let position = input.position_after((0, Position::START), fault.span().start as usize);
        Self::at(position, fault, input, tables)
    }

    pub(crate) fn at(position: Position, fault: Fault, input: Input<'_>, tables: &Tables) -> Self {
        let excerpt = input.slice(fault.span()).chars().take(EXCERPT_LENGTH).collect();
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

    fn terminal_name(&self, terminal: TerminalId) -> &str {
        if terminal == TerminalId::END { "end of input" } else { self.0.tables.name(terminal) }
    }

    /// Each reading as its rule, with the span of each symbol: `e 0..3, '+' 3..4, e 4..5`.
    fn write_readings(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 3;
        for (index, reading) in self.readings().iter().take(SHOWN).enumerate() {
            out.write_str(if index == 0 { ": [" } else { " or [" })?;
            for (index, (symbol, span)) in reading.parts.iter().enumerate() {
                let (comma, name) =
                    (if index == 0 { "" } else { ", " }, self.0.tables.name(*symbol));
                write!(out, "{comma}{name} at {}..{}", span.start, span.end)?;
            }
            out.write_str(if reading.parts.is_empty() { "%empty]" } else { "]" })?;
        }
        if self.readings().len() > SHOWN { out.write_str(" and more") } else { Ok(()) }
    }

    fn write_cause(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { fault, excerpt, tables, .. } = &*self.0;
        match *fault {
            Fault::Syntax(token) => {
                write!(out, "unexpected {}", self.terminal_name(token.terminal))
            }
            Fault::UnknownCharacter(_) => write!(out, "no token matches the text at {excerpt:?}"),
            Fault::Rejected(effect, _) | Fault::Refused(effect, _) => {
                let scanner = tables.0.scanner.as_ref();
                out.write_str(scanner.map_or("", |scanner| scanner.effects.messages.text(effect)))
            }
            Fault::Unclosed(effect, _) => {
                let mode =
                    tables.0.scanner.as_ref().map_or("", |it| it.effects.messages.text(effect));
                write!(out, "this {excerpt:?} is never closed: the input ends in mode `{mode}`")
            }
            Fault::TooManyStacks(_) => {
                write!(out, "the readings pass the limit of {STACK_LIMIT} stacks of modes")
            }
            Fault::NeedsGlr => out.write_str("ambiguous lexing needs the glr driver"),
            Fault::NoModeLeft(_) => {
                write!(out, "the lexer has no mode to go back to at {excerpt:?}")
            }
            Fault::Stalled(_) => out.write_str("the lexer matches the empty text again and again"),
            Fault::UnknownName(_) => write!(out, "the grammar has no token {excerpt:?}"),
            Fault::UnknownTerminal(token) => {
                write!(out, "no input can hold terminal number {}", token.terminal.0)
            }
            Fault::Endless(token) => {
                let found = self.terminal_name(token.terminal);
                write!(out, "the table would reduce for ever at {found}")
            }
            Fault::Ambiguous(symbol, _) => {
                write!(out, "this {} has several readings", tables.name(symbol))?;
                self.write_readings(out)
            }
            Fault::Vetoed(rule, _) => {
                write!(out, "a predicate refuses `{}` here", tables.rule_text(rule))
            }
            Fault::Cancelled(_) => out.write_str("the parse was cancelled"),
            Fault::Over(_) => out.write_str("the parse is over"),
            Fault::NoProgress(_) => out.write_str("the error handler makes no progress"),
            Fault::TooManyErrors(most, _) => write!(out, "the errors pass the limit of {most}"),
            Fault::InputTooLarge => write!(out, "the input passes the limit of {} bytes", u32::MAX),
            Fault::TreeTooLarge(_) => {
                write!(out, "the tree passes the limit of {} nodes", super::tree::NODE_LIMIT)
            }
            Fault::ForestTooLarge(_) => {
                write!(out, "the forest passes the limit of {PACK_LIMIT} packed nodes")
            }
            Fault::NotLl1(LlConflict { terminal, rules: [rule, other] }) => {
                let (next, text) = (self.terminal_name(terminal), tables.rule_text(rule));
                write!(out, "the grammar is not LL(1): {next} predicts both `{text}` and ")?;
                if rule == other {
                    out.write_str("the end of that loop")
                } else {
                    write!(out, "`{}`", tables.rule_text(other))
                }
            }
            Fault::NoPatterns => out.write_str("the grammar has no patterns to scan text with"),
        }
    }
}

impl Fault {
    pub(crate) fn span(self) -> Span {
        let span = match self {
            Self::Syntax(token)
            | Self::UnknownTerminal(token)
            | Self::Endless(token)
            | Self::Vetoed(_, token) => token.span,
            Self::UnknownCharacter(span)
            | Self::Rejected(_, span)
            | Self::Refused(_, span)
            | Self::Unclosed(_, span)
            | Self::TooManyStacks(span)
            | Self::NoModeLeft(span)
            | Self::Stalled(span)
            | Self::UnknownName(span)
            | Self::Ambiguous(_, span)
            | Self::Cancelled(span)
            | Self::Over(span)
            | Self::NoProgress(span)
            | Self::TooManyErrors(_, span)
            | Self::TreeTooLarge(span)
            | Self::ForestTooLarge(span) => span,
            Self::InputTooLarge | Self::NoPatterns | Self::NeedsGlr | Self::NotLl1(_) => {
                Span::default()
            }
        };
        span.normalized()
    }
}

struct Headline<'e>(&'e ParseError);

impl fmt::Display for Headline<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.0.message {
            Some(message) => formatter.write_str(message),
            None => self.0.write_cause(formatter),
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.headline().fmt(formatter)?;
        let expected = if self.0.message.is_some() { &[] } else { self.expected() };
        for (index, &terminal) in expected.iter().enumerate() {
            let separator = match index {
                0 => "; expected ",
                _ if index + 1 == expected.len() => " or ",
                _ => ", ",
            };
            write!(formatter, "{separator}{}", self.terminal_name(terminal))?;
        }
        Ok(())
    }
}

impl core::error::Error for ParseError {}
