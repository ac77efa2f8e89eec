//! What a parse costs, found out by parses of its own, so that no other pays for the counting.

use super::drive::Course;
use super::{Driver, Parser};
use crate::runtime::arena::room;
use crate::runtime::driver::Predictor;
use crate::runtime::input::Reader;
use crate::runtime::tables::Ll;
use crate::runtime::tally::Tally;
use crate::runtime::token::Batch;
use crate::runtime::{Input, Lexing, ParseError};

/// What it takes to parse one input. The costs are those of this release, and another may differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// How many tokens the input has. Under ambiguous lexing, how many plain lexing finds.
    pub tokens: usize,
    /// How many of them were taken without the graph-structured stack. `None` under ambiguous lexing.
    pub deterministic_tokens: Option<usize>,
    /// The most bytes that a new parser holds for its tokens, stacks, tree and forest.
    pub peak_bytes: usize,
    /// Whether the input has several trees.
    pub is_ambiguous: bool,
}

impl Parser {
    /// Parses `input` as [`Self::parse_forest`] would in a new parser, and tells what that takes.
    pub fn profile<'i>(&self, input: impl Into<Input<'i>>) -> Result<Profile, ParseError> {
        self.profile_of(input.into())
    }

    /// It is not generic, so the drivers are compiled here and not in each crate that calls it.
    fn profile_of(&self, input: Input<'_>) -> Result<Profile, ParseError> {
        let mut parser = Self::new(&self.tables).driver(self.driver).fast_path(self.fast_path);
        (parser.start, parser.machine.cancel) = (self.start, self.machine.cancel.clone());
        *parser.machine.limits_mut() = self.machine.limits();

        let is_ambiguous = parser.parse_forest(input)?.is_ambiguous();
        let store = &parser.store;
        let tree = room(&store.records) + room(&store.ambiguous);
        let forest = store.packed.nodes.size_in_bytes() + store.packed.packs.size_in_bytes();
        let stacks = parser.machine.size_in_bytes() + parser.predictor_size(input).unwrap_or(0);
        let peak_bytes = size_of::<Batch>() + stacks + tree + forest;

        let (tokens, deterministic_tokens) = parser.count_tokens(input)?;
        Ok(Profile { tokens, deterministic_tokens, peak_bytes, is_ambiguous })
    }

    fn count_tokens(&mut self, input: Input<'_>) -> Result<(usize, Option<usize>), ParseError> {
        if self.tables.lexing() == Lexing::Ambiguous && input.is_text() {
            return Ok((self.tables.tokens_with_junk(input).len() - 1, None));
        }
        let mut tally = Tally::default();
        self.run(input, None, &mut tally)?;
        let (tokens, data) = (tally.plain + tally.in_doubt, &self.tables.0);
        // A tree is built with the tries of deeper lookahead, which leave no doubt.
        let has_tries = !data.decisions.roots.is_empty() && !data.may_loop && self.fast_path;
        Ok((tokens, Some(if has_tries { tokens } else { tally.plain })))
    }

    /// The predictive driver's stack does not outlive a parse.
    fn predictor_size(&mut self, input: Input<'_>) -> Option<usize> {
        let (data, machine) = (&*self.tables.0, &self.machine);
        let (Ll::Table(table), Driver::Ll) = (&data.ll, self.driver) else { return None };
        let mut predictor = Predictor::new(table, &data.vocabulary.rules, self.start);
        let (reader, limits) = (Reader::new(input, None, data).ok()?, machine.limits());
        let course = Course {
            reader,
            batch: &mut self.batch,
            room: &mut self.room,
            cancel: &machine.cancel,
            limits,
        };
        course.run(&mut predictor, &mut Tally::default()).ok()?;
        Some(predictor.size_in_bytes())
    }
}
