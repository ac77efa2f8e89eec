//! Two passes that make a picture smaller and leave its number of trees as it is.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Derivations, Entry, Reading};

/// A run of only children is folded if that hides at least this many.
const SHORTEST_FOLD: usize = 3;

impl Derivations<'_> {
    /// Makes one entry of those that hold the same trees. The parser has a node for each state in
    /// which it found a symbol, and precedence can give them different readings.
    ///
    /// There may be cycles, so classes are split until they are stable, as in minimising a DFA.
    pub(super) fn share(&mut self) {
        let mut classes = classify(self.entries.iter().map(|entry| (entry.symbol, entry.span)));
        loop {
            let finer = classify(self.entries.iter().zip(&classes).map(|(entry, &class)| {
                let mut readings = renamed(entry, &classes);
                readings.sort_unstable();
                (class, readings)
            }));
            if finer == classes {
                break;
            }
            classes = finer;
        }
        self.entries.iter_mut().for_each(|entry| entry.readings = renamed(entry, &classes));
        self.root = classes[self.root];
    }

    /// Leaves one entry for the inside of each long run of only children, such as the levels of
    /// precedence above a number in C.
    pub(super) fn fold_chains(&mut self) {
        let order = self.postorder();
        let mut parents = vec![0; self.entries.len()];
        parents[self.root] = 1;
        order.iter().flat_map(|&id| self.entries[id].children()).for_each(|id| parents[id] += 1);
        let mut is_inside = vec![false; self.entries.len()];
        for &top in order.iter().rev() {
            if is_inside[top] {
                continue;
            }
            let below = std::iter::successors(self.only_child(top), |&id| self.only_child(id));
            let can_hide = |&id: &usize| parents[id] == 1 && self.only_child(id).is_some();
            let run: Vec<_> = below.take_while(can_hide).collect();
            run.iter().for_each(|&id| is_inside[id] = true);
            if run.len() >= SHORTEST_FOLD {
                let folded = run[1..].iter().map(|&id| self.entries[id].symbol).collect();
                let readings = self.entries[run[run.len() - 1]].readings.clone();
                let first = &mut self.entries[run[0]];
                (first.folded, first.readings) = (folded, readings);
            }
        }
    }

    /// The nonterminal that is all that a sound entry derives.
    fn only_child(&self, id: usize) -> Option<usize> {
        let [Reading { rule: Some(_), children }] = &self.entries[id].readings[..] else {
            return None;
        };
        let [child] = children[..] else { return None };
        self.entries[child].text.is_none().then_some(child)
    }
}

/// For each key, the index of the first that equals it.
fn classify<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut firsts = FxHashMap::default();
    keys.enumerate().map(|(index, key)| *firsts.entry(key).or_insert(index)).collect()
}

fn renamed(entry: &Entry<'_>, names: &[usize]) -> Vec<Reading> {
    let readings = entry.readings.iter().map(|reading| {
        let children = reading.children.iter().map(|&child| names[child]).collect();
        Reading { rule: reading.rule, children }
    });
    readings.collect()
}
