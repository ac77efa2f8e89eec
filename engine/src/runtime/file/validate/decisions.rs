//! Checks that the tries of deeper lookahead are trees, whose leaves pick actions of their cells.

use alloc::vec;

use super::Rows;
use crate::runtime::file::error::{Cause, Checked, ensure};
use crate::runtime::tables::{Action, Decisions, Root, TableData, Verdict};

pub(super) fn check(data: &TableData, rows: &Rows<'_>) -> Checked {
    let Decisions { roots, nodes } = &data.decisions;
    let mut is_unseen = vec![true; nodes.len()];
    for root in roots.iter() {
        let action_count = action_count(data, rows, root)?;
        let mut pending = vec![root.branch];
        while let Some(branch) = pending.pop() {
            match branch.verdict() {
                Verdict::Take(index) => ensure(index < action_count, "a trie picks no action")?,
                Verdict::Look(node) => {
                    let is_new = is_unseen.get_mut(node).is_some_and(core::mem::take);
                    ensure(is_new, "a trie is no tree")?;
                    pending.extend(&nodes[node]);
                }
            }
        }
    }
    Ok(())
}

fn action_count(data: &TableData, rows: &Rows<'_>, root: &Root) -> Checked<usize> {
    let (row, terminal) = (rows.row_of(root.state)?, root.branch.terminal);
    let is_known = terminal.index() < data.vocabulary.terminal_count();
    match is_known.then(|| rows.action(row, terminal).action()) {
        Some(Action::Conflict(index)) if (index as usize) < data.conflicts.len() => {
            Ok(data.conflicts[index as usize].len())
        }
        _ => Err(Cause::Damaged("a trie belongs to no conflict")),
    }
}
