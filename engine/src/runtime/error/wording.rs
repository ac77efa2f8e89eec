//! Puts an error into words.

use core::fmt;

use super::{Details, Fault, ParseError};
use crate::runtime::TerminalId;
use crate::runtime::limits::STACK_LIMIT;
use crate::runtime::tables::LlConflict;

pub(super) struct Headline<'e>(pub(super) &'e ParseError);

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

impl ParseError {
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
            Fault::NotUtf8(_) => out.write_str("the text is not valid UTF-8"),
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
            Fault::InputTooLarge(most) => write!(out, "the input passes the limit of {most} bytes"),
            Fault::TreeTooLarge(most, _) => {
                write!(out, "the tree passes the limit of {most} nodes")
            }
            Fault::ForestTooLarge(most, _) => {
                write!(out, "the forest passes the limit of {most} nodes")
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
