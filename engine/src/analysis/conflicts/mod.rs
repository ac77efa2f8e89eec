//! Explains conflicts in the grammar's own terms.

mod example;
mod explanation;
mod sites;

pub use example::{DerivationNode, Example};
pub use explanation::{Explanation, ExplanationKind};

use super::{ObstacleItem, ObstacleKind};
use crate::build::{Automaton, BuildError};
use crate::grammar::bits::BitRow;
use crate::runtime::TerminalId;

/// How hard to look for examples.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExplainOptions {}

impl<'g> Explanation<'g> {
    /// Explains every conflict that precedence has left in `automaton`.
    pub fn all(automaton: &Automaton<'g>, _: &ExplainOptions) -> Result<Vec<Self>, BuildError> {
        let explain = |site: sites::Site| {
            let terminals: Vec<_> = site.terminals.ones().map(TerminalId::new).collect();
            let items = site.pair.items(automaton, terminals[0]).concat().into_iter();
            let number = |state| automaton.kept.partition_point(|&it| (it as usize) < state);
            Self {
                kind: ExplanationKind::Undecided,
                actions: site
                    .pair
                    .rival
                    .map_or(ObstacleKind::ShiftReduce, |_| ObstacleKind::ReduceReduce),
                states: site.cells.iter().map(|cell| number(cell.0)).collect(),
                terminals,
                items: items.map(|item| ObstacleItem::new(automaton, item)).collect(),
                examples: Vec::new(),
                remedy: "parse with GLR, or rewrite the rules so that one token decides".into(),
                is_expected: false,
            }
        };
        Ok(sites::find(automaton).into_iter().map(explain).collect())
    }
}
