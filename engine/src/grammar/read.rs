//! The way in: from the text of a file to a [`Grammar`].

use super::diagnostic::GrammarError;
use super::format::Format;
use super::model::Grammar;
use super::reporter::Reporter;
use super::{cup, happy, passes, textbook, yacc};
use crate::runtime::Span;

/// Spans and ids have 32 bits, and a byte of EBNF can give several rules.
const LONGEST_TEXT: usize = 1 << 28;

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
        Self::read_as(guess(name, text), name, text)
    }

    /// Reads a grammar in the given format, whatever its name and its text suggest.
    ///
    /// ```
    /// use spinney::grammar::{Format, Grammar};
    ///
    /// let grammar = Grammar::read_as(Format::Textbook, "notes", "E -> E + n | n")?;
    /// assert!(grammar.symbol("+").is_some());
    /// # Ok::<(), spinney::grammar::GrammarError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the grammar is faulty.
    pub fn read_as(format: Format, name: &str, text: &str) -> Result<Self, GrammarError> {
        if text.len() > LONGEST_TEXT {
            let mut reporter = Reporter::new(name, "");
            let message = format!("the grammar is longer than the limit of {LONGEST_TEXT} bytes");
            reporter.error(Span::default(), message);
            return Err(reporter.failure());
        }
        let mut reporter = Reporter::new(name, text);
        let program;
        let draft = match format {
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
        _ if text.len() > LONGEST_TEXT => Format::Bison,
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
