//! Hashes a tree in a way that does not depend on who built it.
//!
//! A *full* tree has a node for every token and rule. A *lean* tree has none for punctuation or
//! unit rules. The lean hash of a full tree is that of the lean tree for the same input.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use crate::race::{Fact, Work};

/// Takes the nodes of one tree, depth first.
pub struct Digest {
    is_full: bool,
    full: DefaultHasher,
    lean: DefaultHasher,
    open: Vec<Children>,
}

#[derive(Default)]
struct Children {
    full: usize,
    lean: usize,
}

impl Digest {
    pub fn new(work: Work) -> Self {
        Self {
            is_full: work == Work::Full,
            full: DefaultHasher::new(),
            lean: DefaultHasher::new(),
            open: Vec::new(),
        }
    }

    pub fn enter(&mut self) {
        self.open.push(Children::default());
    }

    pub fn token(&mut self, name: &str, span: Range<usize>) {
        let name = bare(name);
        let is_word = name.starts_with(char::is_alphabetic);
        (name, &span).hash(&mut self.full);
        if is_word {
            (name, &span).hash(&mut self.lean);
        }
        self.count_child(is_word);
    }

    pub fn leave(&mut self, name: &str) {
        let children = self.open.pop().expect("a node is entered before it is left");
        (name, children.full).hash(&mut self.full);
        let is_unit_rule = self.is_full && children.full == 1;
        if !is_unit_rule {
            (name, children.lean).hash(&mut self.lean);
        }
        self.count_child(!is_unit_rule || children.lean == 1);
    }

    pub fn finish(self) -> Vec<Fact> {
        let mut facts = vec![Fact::new("lean tree", self.lean.finish())];
        if self.is_full {
            facts.push(Fact::new("full tree", self.full.finish()));
        }
        facts
    }

    fn count_child(&mut self, is_lean: bool) {
        if let Some(parent) = self.open.last_mut() {
            parent.full += 1;
            parent.lean += usize::from(is_lean);
        }
    }
}

/// A terminal's name without the quotes, in which grammars differ.
pub fn bare(name: &str) -> &str {
    name.trim_matches(['"', '\''])
}
