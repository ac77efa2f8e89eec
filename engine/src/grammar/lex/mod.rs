//! Reads a flex or JFlex file, and makes it the scanner of a grammar.
//!
//! A reader for each dialect gives an [`Outline`](outline::Outline), in which actions are still
//! text. [`link`] works out what each of them does with the grammar's terminals.

mod action;
mod code;
mod cursor;
mod dialect;
mod flex;
mod jflex;
mod link;
mod outline;
mod pattern;

use dialect::Dialect;

use super::diagnostic::GrammarError;
use super::model::Grammar;
use super::reporter::Reporter;
use super::{line_ends, saved, typography};
use crate::runtime::Span;

/// Spans have 32 bits.
const LONGEST_TEXT: usize = 1 << 28;

impl Grammar {
    /// Takes the tokens from a flex or JFlex file, in place of the grammar's own patterns and
    /// literals. `name` stands for the file in messages, and its extension helps to tell the two.
    ///
    /// No code is run. A rule whose action cannot be understood is added to the
    /// [warnings](Self::warnings), and a text that it matches gets an error that names it.
    ///
    /// ```
    /// use spinney::grammar::Grammar;
    ///
    /// let lexer = "%%\n[0-9]+  return NUMBER;\n[+]  return yytext[0];\n";
    /// let grammar = Grammar::read("sum.y", "%token NUMBER %% sum: sum '+' NUMBER | NUMBER ;")?;
    /// assert!(grammar.with_lexer("sum.l", lexer)?.warnings().is_empty());
    /// # Ok::<(), spinney::grammar::GrammarError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file is faulty, or has a pattern that cannot be compiled.
    pub fn with_lexer(mut self, name: &str, text: &str) -> Result<Self, GrammarError> {
        if text.len() > LONGEST_TEXT {
            let mut reporter = Reporter::new(name, "");
            let message = format!("the lexer is longer than the limit of {LONGEST_TEXT} bytes");
            reporter.error(Span::default(), message);
            return Err(reporter.failure());
        }
        let text = &saved::tidy_lines(text);
        let mut reporter = Reporter::new(name, text);
        let outline = match dialect(name, text) {
            Dialect::Flex => flex::read(text),
            Dialect::JFlex => jflex::read(text),
        };
        let outline = outline.map_err(|flaw| {
            reporter.error(flaw.span, flaw.message);
            reporter.failure()
        })?;
        self.lexicon = line_ends::widen(link::run(&outline, &self, &mut reporter));
        warn_of_typography(text, &mut reporter);
        self.warnings.extend(reporter.take());
        Ok(self)
    }
}

/// A pasted pattern is valid, and matches something else than was meant.
fn warn_of_typography(text: &str, reporter: &mut Reporter) {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let first_word = line.split_whitespace().next().unwrap_or_default();
        let is_quoted = first_word.starts_with(['“', '”']) && first_word.ends_with('”');
        let quote = is_quoted.then(|| line.len() - line.trim_start().len());
        if let Some(at) = quote.or_else(|| typography::dash_in_range(line)) {
            reporter.lookalike(start + at, "in a pattern, this matches only itself");
        }
        start += line.len();
    }
}

/// Only `.l` and its like settle it: `.flex` and `.lex` are in use for both.
fn dialect(name: &str, text: &str) -> Dialect {
    const JFLEX_OPTIONS: [&str; 12] = [
        "%class",
        "%cup",
        "%unicode",
        "%public",
        "%line",
        "%type",
        "%int",
        "%standalone",
        "%byaccj",
        "%implements",
        "%function",
        "%xstate",
    ];
    let sections = || text.split("\n%%");
    let is_java = || {
        let mut openings = text.lines().filter_map(|line| line.split_whitespace().next());
        let is_macro = |line: &str| {
            let (name, value) = line.split_once('=').unwrap_or_default();
            let is_name = name.trim().chars().all(code::is_word) && !name.trim().is_empty();
            is_name && !line.starts_with([' ', '\t']) && !value.contains(';')
        };
        let declarations = sections().nth(usize::from(!text.starts_with("%%")));
        openings.any(|word| JFLEX_OPTIONS.contains(&word))
            || ["yybegin", "yytext()", "<YYINITIAL>"].iter().any(|word| text.contains(word))
            || declarations.is_some_and(|section| section.lines().any(is_macro))
    };
    match name.rsplit_once('.').map(|(_, extension)| extension) {
        Some("l" | "ll" | "lpp" | "lxx" | "l++") => Dialect::Flex,
        Some("jflex" | "jlex") => Dialect::JFlex,
        _ if !text.contains("\n%option") && is_java() => Dialect::JFlex,
        _ => Dialect::Flex,
    }
}
