//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010).
//!
//! It splits an LALR(1) state only where merging could change which action wins a conflict, so its
//! `lr` parser does just what that of canonical LR(1) does. The paper leaves the order of merging
//! open, and the states depend on it. Here it is Bison's.

mod annotate;
mod inadequacy;
mod split;

use super::budget::Budget;
use super::lr0::Lr0;
use super::propagation::ItemLookaheads;
use super::states::States;
use super::{BuildError, flow, lalr};
use crate::grammar::Grammar;

pub(super) fn build(
    grammar: &Grammar,
    lr0: &Lr0,
    precedence: bool,
    budget: &Budget,
) -> Result<States, BuildError> {
    let flows = flow::flows(grammar, lr0);
    let (lookaheads, predecessors) =
        rayon::join(|| ItemLookaheads::new(grammar, lr0, &flows), || annotate::predecessors(lr0));
    let annotator = annotate::Annotator { grammar, lr0, flows: &flows, lookaheads, predecessors };
    let annotations = annotator.annotate(precedence, budget)?;
    let (cores, targets) = split::split(grammar, lr0, &flows, &annotations, budget)?;
    Ok(lalr::with_lookaheads(grammar, lr0, cores, targets))
}
