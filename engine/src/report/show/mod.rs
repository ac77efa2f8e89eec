//! The views of a grammar and its automaton that are made of rows. Each has a file.

mod document;
mod json;
mod lookaheads;
mod merges;
mod options;
mod origins;
mod predictions;
mod selection;
mod sets;
mod states;
mod table;
mod transitions;

use std::fmt;

pub use options::{ShowError, ShowOptions, View};

use crate::build::{Automaton, BuildOptions};
use crate::grammar::{Grammar, TableKind};
use document::Document;
use merges::Merges;
use selection::Selection;

/// Up to this many states, [`View::States`] also looks for the canonical states that each merges.
const FEW_STATES: usize = 100;
/// It gives up beyond this many of those.
const FEW_CANONICAL_STATES: usize = 1000;

impl ShowOptions {
    /// Builds what `view` needs. The text is made as it is written, and is never held as a whole.
    ///
    /// ```
    /// use spinney::grammar::Grammar;
    /// use spinney::report::{ShowOptions, TextFormat, View};
    ///
    /// let grammar = Grammar::read("sum.y", "%token n %% E: E '+' n | n ;")?;
    /// let options = ShowOptions::default().format(TextFormat::Csv).states([0, 2]);
    /// let table = options.show(&grammar, View::Table)?.to_string();
    /// assert_eq!(table, "state,$end,n,'+',E\n0,,s1,,2\n2,s3,,s4,\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn show<'g>(
        &self,
        grammar: &'g Grammar,
        view: View,
    ) -> Result<impl fmt::Display + use<'g>, ShowError> {
        let mut shown =
            Shown { grammar, view, options: self.clone(), automaton: None, canonical: None };
        if !matches!(view, View::Sets | View::Ll1Table) {
            let automaton = Automaton::build(grammar, &self.build)?;
            let count = automaton.state_count();
            if let Some(&state) = self.states.iter().flatten().find(|&&state| state >= count) {
                return Err(ShowError::NoSuchState { state, count });
            }
            shown.canonical = self.canonical(&automaton, view)?;
            shown.automaton = Some(automaton);
        }
        Ok(shown)
    }

    fn canonical<'g>(
        &self,
        automaton: &Automaton<'g>,
        view: View,
    ) -> Result<Option<Automaton<'g>>, ShowError> {
        let build = |options: BuildOptions| {
            Automaton::build(automaton.grammar, &options.table(TableKind::Lr1))
        };
        let is_merged = matches!(automaton.kind(), TableKind::Lalr | TableKind::Ielr);
        Ok(match view {
            View::Merges => Some(build(self.build.clone())?),
            View::States if is_merged && automaton.state_count() <= FEW_STATES => {
                let limit = self.build.budget.max_states.min(FEW_CANONICAL_STATES);
                build(self.build.clone().max_states(limit)).ok()
            }
            _ => None,
        })
    }
}

struct Shown<'g> {
    grammar: &'g Grammar,
    view: View,
    options: ShowOptions,
    automaton: Option<Automaton<'g>>,
    canonical: Option<Automaton<'g>>,
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let document = &mut Document::new(out, self.options.format);
        let Some(automaton) = &self.automaton else {
            return match self.view {
                View::Sets => sets::write(document, self.grammar),
                _ => predictions::write(document, self.grammar),
            };
        };
        let selection = &Selection::new(automaton, self.options.states.as_deref());
        let merges = self.canonical.as_ref().map(|canonical| Merges::new(automaton, canonical));
        match (self.view, merges.as_ref()) {
            (View::Table, _) => table::write(document, selection),
            (View::Automaton, _) => transitions::write(document, selection),
            (View::Lookaheads, _) => lookaheads::write(document, selection),
            (View::Merges, Some(merges)) => merges::write(document, selection, merges),
            (_, merges) => states::write(document, selection, merges, self.options.closure),
        }
    }
}
