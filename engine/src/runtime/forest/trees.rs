//! Builds the trees of a forest one by one.
//!
//! A tree is the list of choices that a walk through the forest makes. The next tree is found as on
//! an odometer: the last choice that has another option takes it, and all later ones start afresh.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::preference::Preference;
use crate::runtime::Tree;
use crate::runtime::packed::{NodeId, Pack, Step, Traversal};
use crate::runtime::sink::Sink;
use crate::runtime::tree::{Label, Store};

pub(super) struct Trees<'i> {
    outline: Tree<'i>,
    preference: Preference,
    choices: Vec<Choice>,
    /// How many of `choices` the current walk has made.
    made: usize,
    options: Vec<Pack>,
    is_done: bool,
}

/// Which pack of a node is taken, in order of preference.
#[derive(Clone, Copy)]
struct Choice {
    taken: usize,
    options: usize,
}

impl<'i> Trees<'i> {
    pub(super) fn new(outline: Tree<'i>) -> Self {
        let preference = Preference::new(&outline.store, &outline.tables.0);
        let (choices, options) = (Vec::new(), Vec::new());
        Self { outline, preference, choices, made: 0, options, is_done: false }
    }

    /// The tree of the current choices.
    pub(super) fn build(&mut self) -> Tree<'i> {
        self.build_sound_part().with_flaws_of(&self.outline.store)
    }

    fn build_sound_part(&mut self) -> Tree<'i> {
        let outline = self.outline.clone();
        if outline.store.ambiguous.is_empty() {
            return outline;
        }
        self.made = 0;
        let mut tree = Store::default();
        // For each record of the outline, where the tree stood when its turn came.
        let mut moved = Vec::with_capacity(outline.store.records.len());
        let mut ambiguous = outline.store.ambiguous.iter();
        for record in &outline.store.records {
            moved.push(tree.mark());
            if record.label() != Label::Ambiguous {
                tree.records.push(record.moved(moved[record.first as usize]));
            } else if let Some(&node) = ambiguous.next() {
                self.spell_out(&outline, node, &moved, &mut tree);
            }
        }
        Tree { store: Arc::new(tree), ..outline }
    }

    fn spell_out(&mut self, outline: &Tree<'_>, node: NodeId, moved: &[u32], tree: &mut Store) {
        let mut marks = Vec::new();
        let mut traversal = Traversal::default();
        traversal.begin(node);
        let (packed, mut root) = (&outline.store.packed, None);
        while let Some(step) = traversal
            .next(packed, |node| self.choose(node).inspect(|&pack| _ = root.get_or_insert(pack)))
        {
            match step {
                Step::Stacked(mark) => marks.push(moved[mark as usize]),
                Step::Shift(token) => {
                    marks.push(tree.mark());
                    let _ = tree.shift(token);
                }
                Step::Reduce(rule, span) => {
                    let reading = root.filter(|_| traversal.is_over());
                    let span = reading.map_or(span, |pack| packed.span_of(node, pack.children()));
                    let info = &outline.tables.0.vocabulary.rules[rule.index()];
                    let first = marks.drain(marks.len() - info.length as usize..).next();
                    let mark = first.unwrap_or(tree.mark());
                    marks.push(mark);
                    let _ = tree.reduce(rule, info, mark, span);
                }
                Step::Undecided(_) => {}
            }
        }
    }

    fn choose(&mut self, node: NodeId) -> Option<Pack> {
        let packed = &self.outline.store.packed;
        self.options.clear();
        self.options.extend(packed.packs(node));
        if self.options.len() < 2 {
            return self.options.pop();
        }
        if self.made == self.choices.len() {
            self.choices.push(Choice { taken: 0, options: self.options.len() });
        }
        let taken = self.choices[self.made].taken;
        self.made += 1;
        let rules = &self.outline.tables.0.vocabulary.rules;
        let rank = |pack: &Pack| self.preference.rank(packed, rules, node, pack);
        Some(*self.options.select_nth_unstable_by_key(taken, rank).1)
    }
}

impl<'i> Iterator for Trees<'i> {
    type Item = Tree<'i>;

    fn next(&mut self) -> Option<Tree<'i>> {
        if self.is_done {
            return None;
        }
        let tree = self.build();
        while self.choices.pop_if(|choice| choice.taken + 1 == choice.options).is_some() {}
        match self.choices.last_mut() {
            Some(choice) => choice.taken += 1,
            None => self.is_done = true,
        }
        Some(tree)
    }
}
