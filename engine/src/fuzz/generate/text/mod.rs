//! Turns terminals into text that scans back to the same terminals.
//!
//! Lexemes come from the scanner's own automaton, in which priority is already settled: a way to a
//! state that matches an identifier is never a keyword. A search then lines them up, with skipped
//! text between, and the scanner has the last word on each result.

mod error;
mod graph;
mod lexemes;
mod search;
mod watch;

use std::fmt;

use fastrand::Rng;

pub use error::{TextError, TextErrorKind};
use lexemes::Lexemes;

use crate::build::BuildOptions;
use crate::build::scanner;
use crate::fuzz::FuzzError;
use crate::grammar::Grammar;
use crate::grammar::lexicon::TokenRule;
use crate::grammar::line_ends;
use crate::runtime::{Lexing, TerminalId};

/// Writes terminals as text, by the patterns and literals of one grammar.
///
/// ```
/// use spinney::fuzz::{Generator, TextWriter};
/// use spinney::{Parser, Tables, grammar::Grammar};
///
/// let text = r#"%token NAME /[a-z]+/ %skip / +/ %% s: "if" NAME s | NAME ;"#;
/// let grammar = Grammar::read("if.y", text)?;
/// let (writer, mut parser) = (TextWriter::new(&grammar)?, Parser::new(&Tables::build(&grammar)?));
/// for (seed, sentence) in (0..10).zip(Generator::new(&grammar, None)?.by_length()) {
///     parser.parse(&writer.write(&sentence, seed)?)?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct TextWriter<'g> {
    grammar: &'g Grammar,
    /// `None` if the grammar has nothing to scan.
    lexemes: Option<Lexemes>,
}

impl<'g> TextWriter<'g> {
    /// Fails if the scanner passes a limit.
    pub fn new(grammar: &'g Grammar) -> Result<Self, FuzzError> {
        Self::with_limits(grammar, &BuildOptions::default())
    }

    /// The same within the limits of `options`.
    pub fn with_limits(grammar: &'g Grammar, options: &BuildOptions) -> Result<Self, FuzzError> {
        let lexemes = scanner::build(grammar, &options.only_limits().lexing(Lexing::Plain))?
            .map(|table| Lexemes::new(grammar, table));
        Ok(Self { grammar, lexemes })
    }

    /// Whether `grammar` is meant to scan its own input: it has a pattern or a lexer, or its rules
    /// hold nothing but literals. One that only has aliases for a lexer's tokens is not.
    pub fn suits(grammar: &Grammar) -> bool {
        let is_literal = |rule: &TokenRule| {
            let literal =
                rule.terminal().and_then(|it| grammar.terminals[it.index()].literal.as_ref());
            literal.is_some_and(|text| line_ends::is_literal(&rule.pattern, text))
        };
        let is_bare = |terminal: TerminalId| {
            terminal <= TerminalId::ERROR || grammar.name(terminal).starts_with(['\'', '"'])
        };
        let written = grammar.rules().skip(grammar.rules_of[0].len());
        let mut used = written.flat_map(|rule| grammar.rhs(rule)).filter_map(|it| it.terminal());
        let rules = &grammar.lexicon.rules;
        !rules.is_empty() && (!rules.iter().all(is_literal) || used.all(is_bare))
    }

    /// A text that scans to just `terminals`. Each seed gives its own choice of short lexemes.
    ///
    /// A blank stands between two tokens if the grammar skips it there. Other skipped text is used
    /// only where it keeps tokens apart or changes the mode.
    ///
    /// # Panics
    ///
    /// If a terminal is of another grammar.
    pub fn write(&self, terminals: &[TerminalId], seed: u64) -> Result<String, TextError> {
        let is_scanned =
            |&terminal: &TerminalId| self.lexemes.as_ref().is_some_and(|it| it.yields(terminal));
        if let Some(index) = terminals.iter().position(|terminal| !is_scanned(terminal)) {
            return Err(TextError::unscanned(self.grammar, terminals, index));
        }
        let Some(lexemes) = &self.lexemes else { return Ok(String::new()) };
        search::run(lexemes, terminals, Rng::with_seed(seed))
            .map_err(|index| TextError::misplaced(self.grammar, terminals, index))
    }
}

impl fmt::Debug for TextWriter<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("TextWriter")
            .field("grammar", &self.grammar.file_name())
            .finish_non_exhaustive()
    }
}
