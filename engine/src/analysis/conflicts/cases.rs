//! Decides which case each conflict is, within a budget that does not depend on the threads.

use rayon::prelude::*;

use super::atlas::Atlas;
use super::inquiry::{Answer, Inquiry};
use super::search::Effort;
use super::sites::{self, Site};
use crate::build::Automaton;
use crate::grammar::TableKind;
use crate::grammar::bits::BitRow;
use crate::runtime::{Tables, TerminalId};

/// Each round gives the cases that are still open this fraction of a search's steps.
const ROUNDS: [u64; 3] = [16, 4, 1];
/// All searches of one purpose together may take the steps of this many.
const SEARCHES_IN_ALL: u64 = 50;
/// So many searches run between two looks at the total.
const BATCH: usize = 16;

/// One pair of actions on one terminal.
pub(super) struct Case<'a, 'g> {
    pub(super) inquiry: Inquiry<'a, 'g>,
    /// The weakest table that does not have it.
    pub(super) cure: Option<TableKind>,
    pub(super) answer: Answer<'g>,
}

/// The cases of all sites. Each site has its first before any has its second, which shares out the
/// budget.
pub(super) fn decide<'a, 'g>(
    atlas: &'a Atlas<'a, 'g>,
    tables: &'a Tables,
    sites: &'a [Site],
    max_steps: u64,
) -> Vec<Case<'a, 'g>> {
    let mut turns = Vec::new();
    for site in sites {
        turns.extend(site.terminals.ones().map(TerminalId::new).enumerate().map(
            |(turn, terminal)| {
                let inquiry = Inquiry { atlas, tables, site, terminal };
                (turn, Case { inquiry, cure: None, answer: Answer::Unknown })
            },
        ));
    }
    turns.sort_by_key(|&(turn, _)| turn);
    let mut cases: Vec<_> = turns.into_iter().map(|(_, case)| case).collect();
    find_cures(atlas.automaton, &mut cases);

    let mut total = max_steps.saturating_mul(SEARCHES_IN_ALL);
    for fraction in ROUNDS {
        let is_open = |case: &&mut Case<'_, '_>| {
            case.cure.is_none() && matches!(case.answer, Answer::Unknown)
        };
        let mut open: Vec<_> = cases.iter_mut().filter(is_open).collect();
        spend(&mut open, &mut total, |case| {
            let mut effort = Effort::new(max_steps / fraction);
            case.answer = case.inquiry.ambiguity(&mut effort);
            effort.steps
        });
    }
    cases
}

/// Does `work`, which tells its steps, on one job after another until the `total` is spent.
pub(super) fn spend<T: Send>(jobs: &mut [T], total: &mut u64, work: impl Fn(&mut T) -> u64 + Sync) {
    for batch in jobs.chunks_mut(BATCH) {
        if *total == 0 {
            break;
        }
        *total = total.saturating_sub(batch.par_iter_mut().map(&work).sum());
    }
}

/// Looks for each case in the stronger tables. IELR(1) stands in for canonical LR(1).
fn find_cures(automaton: &Automaton<'_>, cases: &mut [Case<'_, '_>]) {
    let kinds = [TableKind::Slr, TableKind::Lalr, TableKind::Ielr];
    for kind in kinds.into_iter().filter(|&kind| kind > automaton.kind()) {
        // LALR(1) has no shift/reduce conflict that LR(1) has not.
        let may_go = |case: &&mut Case<'_, '_>| {
            case.cure.is_none()
                && (kind < TableKind::Ielr || case.inquiry.site.pair.rival.is_some())
        };
        let open: Vec<_> = cases.iter_mut().filter(may_go).collect();
        if open.is_empty() {
            return;
        }
        // A table that passes a limit is no cure.
        let options = automaton.options.clone().table(kind);
        let Ok(stronger) = Automaton::build(automaton.grammar, &options) else { return };
        let left = sites::find(&stronger);
        for case in open {
            let Inquiry { site, terminal, .. } = case.inquiry;
            let same = left.binary_search_by_key(&site.pair, |site| site.pair);
            let is_left = same.is_ok_and(|index| left[index].terminals.has(terminal.index()));
            case.cure = (!is_left).then_some(kind);
        }
    }
}
