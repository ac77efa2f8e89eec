//! Checks that each chain is a run of unit rules, and ends where its last rule would.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Rows, Rules};
use crate::runtime::RuleId;
use crate::runtime::file::error::{Cause, Checked, ensure};
use crate::runtime::tables::{ChainId, DenseTable, Link, RuleInfo, Table, TableData};

const OUT_OF_RANGE: Cause = Cause::Damaged("a chain is out of range");
const MISFIT: &str = "a chain is no run of unit rules";

/// `uses` has each row with the key of a chain in it, and `sources` the rows below each row.
pub(super) fn check(
    data: &TableData,
    rules: &Rules<'_>,
    rows: &Rows<'_>,
    uses: &[(usize, u32)],
    sources: &[Vec<usize>],
) -> Checked {
    data.chains.iter().try_for_each(|chain| check_run(rules, chain))?;
    for &(row, key) in BTreeSet::from_iter(uses) {
        let (table, first) = (dense(data)?, first_rule(data, key)?);
        let is_hidden = rules.get(first)?.info.is(RuleInfo::HIDDEN);
        ensure(rules.get(first)?.right_side.len() == 1, MISFIT)?;
        for &below in &sources[row] {
            let context = table.cells[rows.state(below + 1).0 as usize - 1].payload();
            let Link { goto, chain } = link(table, key + context)?;
            if chain.index() >= data.chains.len() {
                return Err(OUT_OF_RANGE);
            }
            let run = &data.chains[chain.index()];
            let fits = chain == ChainId::new(chain.index() as u32, is_hidden)
                && run.last() == Some(&first)
                && goto.shifts()
                && goto == rows.goto(below, rules.get(run[0])?.info.lhs);
            ensure(fits, MISFIT)?;
        }
    }
    Ok(())
}

/// The rule that a chain reduces first, which may be out of range.
pub(super) fn first_rule(data: &TableData, key: u32) -> Checked<RuleId> {
    Ok(RuleId(link(dense(data)?, key)?.goto.payload()))
}

/// Each rule derives just the left side of the next, and is hidden if that is.
fn check_run(rules: &Rules<'_>, chain: &[RuleId]) -> Checked {
    chain.windows(2).try_for_each(|pair| {
        let (outer, inner) = (rules.get(pair[0])?, rules.get(pair[1])?);
        let fits = outer.right_side == [rules.symbol(inner.info.lhs)]
            && outer.info.is(RuleInfo::HIDDEN) == inner.info.is(RuleInfo::HIDDEN);
        ensure(fits, MISFIT)
    })
}

fn dense(data: &TableData) -> Checked<&DenseTable> {
    match &data.table {
        Table::Dense(table) if !data.may_loop => Ok(table),
        _ => Err(Cause::Damaged("a table of this kind has no chains")),
    }
}

fn link(table: &DenseTable, index: u32) -> Checked<Link> {
    table.links.get(index as usize).copied().ok_or(OUT_OF_RANGE)
}
