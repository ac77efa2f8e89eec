//! Grammars made by calls, with no text to read.
//!
//! ```
//! use spinney::grammar::builder::{Builder, literal, optional, zero_or_more};
//! use spinney::{Parser, Tables};
//!
//! let grammar = Builder::new("lists")
//!     .token("NUMBER", "[0-9]+")
//!     .skip(r"\s+")
//!     .rule("value", "NUMBER")
//!     .rule("value", literal("nil"))
//!     .rule("value", ('[', optional(("value", zero_or_more((',', "value")))), ']'))
//!     .build()?;
//!
//! let tree = Parser::new(&Tables::build(&grammar)?).parse("[1, nil]")?;
//! assert_eq!(tree.to_string(), r#"(value "[" (value "1") "," (value "nil") "]")"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod expression;
mod listing;

use std::panic::Location;

pub use expression::{Expression, choice, literal, one_or_more, optional, zero_or_more};

use super::diagnostic::GrammarError;
use super::model::{Associativity, Grammar};
use super::passes;
use listing::Listing;

/// Collects declarations and rules, in the order that a file would have them.
///
/// Nothing is checked before [`build`](Self::build). A diagnostic points into a listing that has one
/// line for each call: what it would be in a file, and then where the call stands in your source.
#[derive(Clone, Debug)]
pub struct Builder {
    name: String,
    calls: Vec<(Statement, &'static Location<'static>)>,
}

#[derive(Clone, Debug)]
enum Statement {
    Token { name: String, pattern: Option<String> },
    Skip(String),
    Precedence(Associativity, Expression),
    Start(String),
    Rule(String, Expression),
}

impl Builder {
    /// An empty grammar. `name` stands for it in messages.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), calls: Vec::new() }
    }

    /// A terminal that matches `pattern`, in the syntax of the regex crate.
    #[track_caller]
    pub fn token(&mut self, name: &str, pattern: &str) -> &mut Self {
        self.add(Statement::Token { name: name.to_owned(), pattern: Some(pattern.to_owned()) })
    }

    /// A terminal without a pattern, for a lexer of your own.
    #[track_caller]
    pub fn terminal(&mut self, name: &str) -> &mut Self {
        self.add(Statement::Token { name: name.to_owned(), pattern: None })
    }

    /// Text to skip between tokens.
    #[track_caller]
    pub fn skip(&mut self, pattern: &str) -> &mut Self {
        self.add(Statement::Skip(pattern.to_owned()))
    }

    /// `%left`: a terminal or a sequence of them, which bind tighter than all before.
    #[track_caller]
    pub fn left(&mut self, terminals: impl Into<Expression>) -> &mut Self {
        self.add(Statement::Precedence(Associativity::Left, terminals.into()))
    }

    /// `%right`: as [`left`](Self::left), but they group to the right.
    #[track_caller]
    pub fn right(&mut self, terminals: impl Into<Expression>) -> &mut Self {
        self.add(Statement::Precedence(Associativity::Right, terminals.into()))
    }

    /// `%nonassoc`: as [`left`](Self::left), but two in a row are a syntax error.
    #[track_caller]
    pub fn nonassociative(&mut self, terminals: impl Into<Expression>) -> &mut Self {
        self.add(Statement::Precedence(Associativity::Nonassociative, terminals.into()))
    }

    /// `%precedence`: as [`left`](Self::left), but two in a row stay a conflict.
    #[track_caller]
    pub fn precedence(&mut self, terminals: impl Into<Expression>) -> &mut Self {
        self.add(Statement::Precedence(Associativity::Undeclared, terminals.into()))
    }

    /// Adds a start symbol. Without any, it is the left side of the first rule.
    #[track_caller]
    pub fn start(&mut self, name: &str) -> &mut Self {
        self.add(Statement::Start(name.to_owned()))
    }

    /// Adds one alternative to the nonterminal `lhs`.
    #[track_caller]
    pub fn rule(&mut self, lhs: &str, rhs: impl Into<Expression>) -> &mut Self {
        self.add(Statement::Rule(lhs.to_owned(), rhs.into()))
    }

    /// Checks the grammar.
    ///
    /// # Errors
    ///
    /// If it is faulty. The error lists every fault that could be found.
    pub fn build(&self) -> Result<Grammar, GrammarError> {
        let mut listing = Listing::default();
        self.calls.iter().for_each(|(statement, caller)| listing.add(statement, caller));
        let (draft, reporter) = listing.finish(&self.name);
        passes::check(&draft, reporter)
    }

    #[track_caller]
    fn add(&mut self, statement: Statement) -> &mut Self {
        self.calls.push((statement, Location::caller()));
        self
    }
}
