//! Explains conflicts in the grammar's own terms.
//!
//! `sites` lists the pairs of actions that compete. `cases` asks of each pair and terminal whether a
//! stronger table has it too, and then has an `inquiry` search for an ambiguity. `groups` gathers the
//! cases with one cause. No example gets past `referee` unless the GLR driver accepts it.

mod atlas;
mod cases;
mod example;
mod explanation;
mod groups;
mod inquiry;
mod referee;
mod remedy;
mod search;
mod sites;
mod trial;
mod witness;

pub use example::{DerivationNode, Example};
pub use explanation::{Explanation, ExplanationKind};

use crate::build::{Automaton, BuildError, ConflictCounts};
use atlas::Atlas;

/// A search for plain sentences may take this many steps for each state, within these bounds. One
/// that precedence dooms takes them all.
const EXAMPLE_STEPS_PER_STATE: u64 = 100;
const EXAMPLE_STEPS: (u64, u64) = (1_000, 200_000);
/// What all of those may take together.
const EXAMPLE_STEPS_IN_ALL: u64 = 10_000_000;

/// How hard to look for ambiguities.
#[derive(Clone, Debug)]
pub struct ExplainOptions {
    max_steps: u64,
}

impl ExplainOptions {
    /// The default of [`Self::max_steps`].
    pub const DEFAULT_MAX_STEPS: u64 = 20_000;

    /// Leaves a conflict undecided after this many steps, and all that are left after 50 times as
    /// many. A step is one partial derivation, which holds some 300 bytes until its search ends.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Self {
        Self { max_steps }
    }
}

impl Default for ExplainOptions {
    fn default() -> Self {
        Self { max_steps: Self::DEFAULT_MAX_STEPS }
    }
}

impl<'g> Explanation<'g> {
    /// Explains every conflict that precedence has left in `automaton`, ambiguities first.
    ///
    /// It runs on the current rayon pool, and fails only if the automaton cannot be packed.
    ///
    /// ```
    /// use spinney::analysis::{ExplainOptions, Explanation, ExplanationKind};
    /// use spinney::build::{Automaton, BuildOptions};
    ///
    /// let grammar = spinney::grammar::Grammar::read("sum.y", "%% e: e '+' e | 'n' ;")?;
    /// let automaton = Automaton::build(&grammar, &BuildOptions::default())?;
    /// let explanations = Explanation::all(&automaton, &ExplainOptions::default())?;
    /// assert_eq!(explanations[0].kind(), ExplanationKind::Ambiguous);
    /// assert_eq!(explanations[0].examples()[0].tokens().len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn all(
        automaton: &Automaton<'g>,
        options: &ExplainOptions,
    ) -> Result<Vec<Self>, BuildError> {
        if automaton.conflict_counts() == ConflictCounts::default() {
            return Ok(Vec::new());
        }
        let (tables, (atlas, sites)) = rayon::join(
            || automaton.plain_tables(),
            || (Atlas::new(automaton), sites::find(automaton)),
        );
        let tables = tables?;
        let mut groups = groups::gather(cases::decide(&atlas, &tables, &sites, options.max_steps));
        let mut total = EXAMPLE_STEPS_IN_ALL.max(options.max_steps.saturating_mul(500));
        let each = EXAMPLE_STEPS_PER_STATE * automaton.state_count() as u64;
        let each = each.clamp(EXAMPLE_STEPS.0, EXAMPLE_STEPS.1).max(options.max_steps);
        cases::spend(&mut groups, &mut total, |group| group.illustrate(each));

        let has_met = automaton.missed_expectations().is_empty();
        let mut all: Vec<_> = groups.into_iter().map(|it| it.into_explanation(has_met)).collect();
        all.sort_by_key(Self::kind);
        Ok(all)
    }
}
