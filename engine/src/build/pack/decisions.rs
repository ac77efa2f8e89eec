//! Packs the tries of a table with more than one token of lookahead.

use super::rows::Rows;
use crate::build::error::Cause;
use crate::build::slr_k::{self, Doubt, Tries};
use crate::build::{Automaton, BuildError};
use crate::runtime::tables::{Decisions, Root};

pub(super) fn pack(rows: &Rows<'_>) -> Result<Decisions, BuildError> {
    let automaton = rows.automaton;
    let tries = match automaton.options.lookahead {
        ..=1 => Tries::default(),
        k => slr_k::build(automaton, k)?.map_err(|doubt| refusal(automaton, &doubt))?,
    };
    let root = |(state, branch)| Root { state: rows.row_of(state), branch };
    Ok(Decisions {
        roots: tries.roots.into_iter().map(root).collect(),
        nodes: tries.nodes.into_iter().collect(),
    })
}

fn refusal(automaton: &Automaton<'_>, doubt: &Doubt) -> Cause {
    let names = doubt.lookahead.iter().map(|&terminal| automaton.grammar.name(terminal));
    let state = automaton.kept.partition_point(|&state| (state as usize) < doubt.state);
    Cause::Doubt { state, lookahead: names.map(str::to_owned).collect() }
}
