//! Writes a parser as Rust source, from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), spinney::codegen::CodegenError> {
//!     spinney::codegen::build("src/calculator.y")
//! }
//! ```
//!
//! [`include_parser!`](crate::include_parser) then makes a module of it. The source holds the
//! tables as one byte string, and needs only this crate's runtime.

mod actions;
mod common;
mod error;
mod names;
mod options;
mod rust;
mod script;
mod trees;
mod views;
mod writer;

pub use error::CodegenError;
pub use options::CodegenOptions;
pub use script::build;

use crate::build::{Automaton, BuildOptions};
use crate::grammar::{Diagnostic, Grammar, Severity};
use crate::runtime::Tables;
use actions::Plan;
use rust::Rust;
use writer::Writer;

/// The source of one parser.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The content of a module.
    pub source: String,
    /// What is doubtful in the parser, beyond [`Grammar::warnings`].
    pub warnings: Vec<Diagnostic>,
}

impl CodegenOptions {
    /// The source of a parser for `grammar`.
    ///
    /// ```
    /// use spinney::{codegen::CodegenOptions, grammar::Grammar};
    ///
    /// let grammar = Grammar::read("list.y", "%% list: 'x'* ;")?;
    /// assert!(CodegenOptions::default().generate(&grammar)?.source.contains("pub struct Parser"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an action or a type is faulty, an `%expect` is missed, or the tables pass a limit.
    pub fn generate(&self, grammar: &Grammar) -> Result<Generated, CodegenError> {
        let rust = Rust::new(grammar);
        let plan = Plan::new(grammar, &rust)?;
        let hidden_rules = plan.as_ref().map(Plan::hidden_rules);
        let options = BuildOptions { hidden_rules, ..self.tables.clone() };
        let automaton = Automaton::build(grammar, &options)?;
        let warnings = check_conflicts(&automaton)?;
        let tables = automaton.tables()?;

        let (mut out, program) = (Writer::default(), grammar.program.as_ref());
        common::header(grammar, &mut out);
        program.iter().flat_map(|it| &it.prologue).for_each(|&it| rust.copy_items(it, &mut out));
        common::terminals(grammar, &mut out);
        match plan {
            Some(plan) => plan.emit(&tables, &mut out),
            None => self.emit_for_trees(grammar, &tables, &mut out),
        }
        common::tables(&tables, &mut out);
        program.iter().flat_map(|it| it.epilogue).for_each(|it| rust.copy_items(it, &mut out));
        Ok(Generated { source: out.finish(), warnings })
    }

    fn emit_for_trees(&self, grammar: &Grammar, tables: &Tables, out: &mut Writer) {
        trees::emit(grammar, out);
        if self.views {
            views::emit(grammar, tables, out);
        }
    }
}

/// Fails on a missed `%expect`, and warns of conflicts that the grammar does not own up to.
fn check_conflicts(automaton: &Automaton<'_>) -> Result<Vec<Diagnostic>, CodegenError> {
    let Automaton { grammar, options, .. } = automaton;
    // `%expect` describes the author's table, and says nothing of one that the caller asks for.
    if options.table.is_some() || !options.precedence || options.lookahead > 1 {
        return Ok(Vec::new());
    }
    CodegenError::unless_empty(automaton.missed_expectations())?;
    let (settings, counts) = (&grammar.settings, automaton.conflict_counts());
    let expected = settings.expected_shift_reduce.or(settings.expected_reduce_reduce);
    let count = counts.shift_reduce + counts.reduce_reduce;
    if count == 0 || settings.glr || expected.is_some() {
        return Ok(Vec::new());
    }
    let message = format!("conflicts are left ({count}), so an input may be ambiguous");
    let mut warning = grammar.diagnostic(Severity::Warning, grammar.rules[0].span, &message);
    warning.advise("`spinney check` explains them, and `%glr-parser` says that they are meant");
    Ok(vec![warning])
}
