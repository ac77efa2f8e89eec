//! The way in: from the text of a file to a [`Grammar`].

use super::diagnostic::{BYTE_ORDER_MARK, GrammarError};
use super::draft::DEEPEST_NESTING;
use super::format::Format;
use super::model::Grammar;
use super::reporter::Reporter;
use super::{cup, happy, passes, saved, textbook, yacc};
use crate::runtime::{Limit, Span};

/// Spans and ids have 32 bits, and a byte of EBNF can give several rules.
const LONGEST_TEXT: usize = 1 << 28;
/// The passes recurse on groups, and must fit the stack of any thread.
const NESTING_CEILING: usize = 256;

/// How to read a [`Grammar`], where [`Grammar::read`] will not do.
#[derive(Clone, Debug)]
pub struct ReadOptions {
    format: Option<Format>,
    max_size: usize,
    max_nesting: usize,
}

impl Grammar {
    /// Reads a grammar in any [`Format`], which is told from the extension of `name` and from the
    /// text. `name` also stands for the file in messages.
    ///
    /// ```
    /// use spinney::grammar::Grammar;
    ///
    /// let grammar = Grammar::read("sum.y", "%token n /[0-9]+/ %% sum: sum '+' n | n ;")?;
    /// assert_eq!(grammar.rule_count(), 3);
    /// # Ok::<(), spinney::grammar::GrammarError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the grammar is faulty. The error lists every fault that could be found.
    pub fn read(name: &str, text: &str) -> Result<Self, GrammarError> {
        ReadOptions::default().read(name, text)
    }
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { format: None, max_size: Self::DEFAULT_MAX_SIZE, max_nesting: DEEPEST_NESTING }
    }
}

impl ReadOptions {
    /// The default of [`Self::max_size`]: 64 MiB.
    pub const DEFAULT_MAX_SIZE: usize = 64 << 20;
    /// The default of [`Self::max_nesting`].
    pub const DEFAULT_MAX_NESTING: usize = DEEPEST_NESTING;

    /// Reads this format, whatever the name and the text suggest.
    ///
    /// ```
    /// use spinney::grammar::{Format, ReadOptions};
    ///
    /// let grammar = ReadOptions::default().format(Format::Textbook).read("notes", "E -> E + n | n")?;
    /// assert!(grammar.symbol("+").is_some());
    /// # Ok::<(), spinney::grammar::GrammarError>(())
    /// ```
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Refuses a text of more bytes than this, or than 256 MiB.
    #[must_use]
    pub fn max_size(self, bytes: usize) -> Self {
        Self { max_size: bytes.min(LONGEST_TEXT), ..self }
    }

    /// Refuses EBNF groups that nest deeper than this, or than 256.
    #[must_use]
    pub fn max_nesting(self, depth: usize) -> Self {
        Self { max_nesting: depth.min(NESTING_CEILING), ..self }
    }

    /// As [`Grammar::read`].
    ///
    /// # Errors
    ///
    /// If the grammar is faulty, or passes a [limit](GrammarError::limit).
    pub fn read(&self, name: &str, text: &str) -> Result<Grammar, GrammarError> {
        if text.len() > self.max_size {
            let mut reporter = Reporter::new(name, "");
            let message =
                format!("the grammar is longer than the limit of {} bytes", self.max_size);
            reporter.passed(Limit::GrammarSize, Span::default(), message);
            return Err(reporter.failure());
        }
        let text = &*saved::tidy(text);
        let mut reporter = Reporter::new(name, text);
        reporter.max_nesting = self.max_nesting;
        let program;
        let draft = match self
            .format
            .unwrap_or_else(|| guess(name, text.trim_start_matches(BYTE_ORDER_MARK)))
        {
            Format::Bison => yacc::read(text, &mut reporter)?,
            Format::Cup => cup::read(text, &mut reporter)?,
            Format::Happy => {
                program = happy::program(text);
                happy::read(&program, &mut reporter)?
            }
            Format::Textbook => textbook::read(text, &mut reporter)?,
        };
        passes::check(&draft, reporter)
    }
}

/// An extension that belongs to one format settles it. Yacc and Happy share theirs.
fn guess(name: &str, text: &str) -> Format {
    let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
    match extension.as_deref() {
        Some("cup") => Format::Cup,
        Some("ly") => Format::Happy,
        Some("bnf") => Format::Textbook,
        _ if happy::recognizes(text) => Format::Happy,
        Some("y" | "yy" | "ypp" | "yxx" | "y++") => Format::Bison,
        _ if cup::recognizes(text) => Format::Cup,
        _ if text.split_whitespace().any(|word| word.starts_with("%%")) => Format::Bison,
        Some("txt") => Format::Textbook,
        _ if textbook::recognizes(text) => Format::Textbook,
        _ => Format::Bison,
    }
}
