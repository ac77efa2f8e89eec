//! One HTML page about a grammar, which needs nothing beside it.
//!
//! The page holds data, not markup: its script draws what is in view. So it opens as promptly for
//! thousands of states as for ten, and no name is ever read as HTML.

mod assemble;
mod automaton;
mod error;
mod findings;
mod json;
mod parse;
mod pool;

pub use error::PageError;
use json::{Json, object};
use pool::Pool;

use super::Tracer;
use crate::analysis::{ExplainOptions, Explanation};
use crate::build::Automaton;
use crate::runtime::{Input, Parser};

/// Browsers limit the height of an element, and the list of states is one.
const MAX_STATES: usize = 500_000;

/// How to write a page with a grammar's classes, conflicts, rules, states and table.
///
/// ```
/// use spinney::build::{Automaton, BuildOptions};
/// use spinney::{Parser, grammar::Grammar, report::PageOptions};
///
/// let grammar = Grammar::read("sum.y", "%% sum: sum '+' sum | 'n' ;")?;
/// let automaton = Automaton::build(&grammar, &BuildOptions::default())?;
/// let mut parser = Parser::new(&automaton.tables()?);
///
/// let options = PageOptions::default();
/// let page = options.page_with_parse(&automaton, &mut parser, "example", "n+n+n")?;
/// assert!(page.starts_with("<!DOCTYPE html>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PageOptions {
    explain: ExplainOptions,
    max_steps: u64,
}

impl PageOptions {
    /// The default of [`Self::max_steps`].
    pub const DEFAULT_MAX_STEPS: u64 = 10_000;

    /// Looks for the examples of conflicts in this way.
    #[must_use]
    pub fn explain_options(self, explain: ExplainOptions) -> Self {
        Self { explain, ..self }
    }

    /// Cuts a parse short after about this many steps. The page says that it has.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// The page about `automaton` and its grammar.
    pub fn page(&self, automaton: &Automaton<'_>) -> Result<String, PageError> {
        self.write(automaton, None)
    }

    /// The same, with the steps that `parser` takes on an input of this `name`, up to the first
    /// error. The parser must have the tables of `automaton`.
    pub fn page_with_parse<'i>(
        &self,
        automaton: &Automaton<'_>,
        parser: &mut Parser,
        name: &str,
        input: impl Into<Input<'i>>,
    ) -> Result<String, PageError> {
        let input = input.into();
        let tracer = Tracer::new(automaton)?.max_steps(self.max_steps);
        let recording = tracer.record(parser, input, None)?;
        self.write(automaton, Some(parse::parse(automaton, last_part(name), input, &recording)))
    }

    fn write(&self, automaton: &Automaton<'_>, parse: Option<Json>) -> Result<String, PageError> {
        if automaton.state_count() > MAX_STATES {
            return Err(PageError::TooManyStates);
        }
        let (mut pool, counts) = (Pool::default(), automaton.conflict_counts());
        let conflicts = Explanation::all(automaton, &self.explain)?;
        let data = object! {
            table: findings::title(automaton.kind()),
            grammar: automaton::grammar(automaton, &mut pool),
            states: automaton::states(automaton, &mut pool),
            pool: pool,
            classes: findings::classes(automaton),
            conflictCounts: object! {
                shiftReduce: counts.shift_reduce,
                reduceReduce: counts.reduce_reduce,
            },
            conflicts: Json::list(conflicts.iter().map(|it| findings::conflict(automaton, it))),
            parse: parse,
        };
        Ok(assemble::assemble(last_part(automaton.grammar.file_name()), &data))
    }
}

impl Default for PageOptions {
    fn default() -> Self {
        Self { explain: ExplainOptions::default(), max_steps: Self::DEFAULT_MAX_STEPS }
    }
}

/// A page is passed around, and the folders of its author are nothing to its readers.
fn last_part(path: &str) -> &str {
    path.rsplit(std::path::is_separator).next().unwrap_or(path)
}
