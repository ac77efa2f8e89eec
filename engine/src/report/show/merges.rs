//! Which canonical LR(1) states each state stands for: those that the same symbols lead to.

use std::fmt;

use rustc_hash::FxHashSet;

use super::document::Document;
use super::json;
use super::selection::Selection;
use crate::build::Automaton;
use crate::report::describe::Describer;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, spell};

const LEGEND: &[[&str; 2]] = &[
    ["canonical", "a state of canonical LR(1) with the same items; several are merged into one"],
    ["item", "a kernel item, which all of them have"],
    ["lookaheads", "those of the item in that canonical state; merging unites them"],
];

pub(super) struct Merges<'c> {
    canonical: Describer<'c>,
    /// For each state the canonical ones, in rising order.
    members: Vec<Vec<usize>>,
}

impl<'c> Merges<'c> {
    /// Walks both automata in step, as they are before precedence.
    pub(super) fn new(merged: &Automaton<'_>, canonical: &'c Automaton<'c>) -> Self {
        let (own, theirs) = (Describer::new(merged), Describer::new(canonical));
        let mut members = vec![Vec::new(); merged.state_count()];
        // Only IELR(1) can pair a canonical state with a second one, so few pairs need hashing.
        let (mut partners, mut others) = (vec![None; canonical.states.len()], FxHashSet::default());
        partners[0] = Some(0);
        let mut pairs = vec![(0, 0)];
        while let Some((state, member)) = pairs.pop() {
            if let Some((number, member)) = own.number(state).zip(theirs.number(member)) {
                members[number].push(member);
            }
            let targets = merged.states.targets[state].iter();
            for (&state, &member) in targets.zip(&canonical.states.targets[member]) {
                let partner: &mut Option<u32> = &mut partners[member as usize];
                if partner.is_none_or(|first| first != state && others.insert((state, member))) {
                    partner.get_or_insert(state);
                    pairs.push((state as usize, member as usize));
                }
            }
        }
        members.iter_mut().for_each(|members| members.sort_unstable());
        Self { canonical: theirs, members }
    }

    pub(super) fn of(&self, number: usize) -> &[usize] {
        &self.members[number]
    }
}

pub(super) fn write(
    document: &mut Document<'_>,
    selection: &Selection<'_>,
    merges: &Merges<'_>,
) -> fmt::Result {
    let Selection { grammar, numbers, .. } = selection;
    let count = merges.canonical.automaton.state_count();
    if document.format() == TextFormat::Json {
        let member = |&member: &usize| {
            let kernel = merges.canonical.kernel(member);
            let kernel = json::array(kernel.iter().map(|item| json::item(grammar, item)));
            json::object([("state", member.to_string()), ("kernel", kernel)])
        };
        let states = numbers.iter().map(|&number| {
            let members = json::array(merges.of(number).iter().map(member));
            json::object([("state", number.to_string()), ("canonical", members)])
        });
        let mut head = selection.json_head();
        head.push(("canonical_count", count.to_string()));
        return document.json(&head, "states", states);
    }
    document.begin(&selection.title(&format!("merges of {count} canonical states")), LEGEND)?;
    let columns = Columns::new(["state", "canonical", "item", "lookaheads"]);
    let (by_state, by_member) = (document.grouping(1), document.grouping(2));
    document.table_of_states(&columns.align_right(0).align_right(1), numbers, |number| {
        let rows = merges.of(number).iter().flat_map(|&member| {
            let rows = merges.canonical.kernel(member).into_iter().map(|item| {
                let lookaheads = spell::terminals(grammar, item.lookaheads.unwrap_or_default());
                vec![number.to_string(), member.to_string(), item.text(grammar), lookaheads]
            });
            by_member(rows.collect())
        });
        by_state(rows.collect())
    })
}
