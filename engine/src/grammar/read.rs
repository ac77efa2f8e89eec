//! The way in: from the text of a file to a [`Grammar`].

use super::diagnostic::GrammarError;
use super::model::Grammar;
use super::reporter::Reporter;
use super::{passes, yacc};
use crate::runtime::Span;

/// Spans and ids have 32 bits, and a byte of EBNF can give several rules.
const LONGEST_TEXT: usize = 1 << 28;

impl Grammar {
    /// Reads a grammar in Bison's notation, with token patterns and EBNF. `name` stands for the
    /// file in messages.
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
        if text.len() > LONGEST_TEXT {
            let mut reporter = Reporter::new(name, "");
            let message = format!("the grammar is longer than the limit of {LONGEST_TEXT} bytes");
            reporter.error(Span::default(), message);
            return Err(reporter.failure());
        }
        let mut reporter = Reporter::new(name, text);
        let draft = yacc::read(text, &mut reporter)?;
        passes::check(&draft, reporter)
    }
}
