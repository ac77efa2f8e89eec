//! Forests of exponentially many trees. Cubic time means eight times as long for twice the input.

use anyhow::Result;
use num_bigint::BigUint;
use spinney::Forest;

use crate::peers::spinney::{Sentence, ToForest};
use crate::race::Bound::TimeAtMost;
use crate::race::{Fact, Race, Scale};

pub struct Family {
    title: &'static str,
    grammar: &'static str,
    /// What a size counts.
    unit: &'static str,
    sentence: fn(usize) -> String,
    tree_count: fn(usize) -> BigUint,
}

pub const SUMS: Family = Family {
    title: "E: E '+' E | n",
    grammar: include_str!("../../grammars/sums.y"),
    unit: "operands",
    sentence: |operands| vec!["n"; operands].join("+"),
    tree_count: |operands| catalan(operands - 1),
};

pub const TRIPLES: Family = Family {
    title: "S: S S S | S S | b",
    grammar: include_str!("../../grammars/triples.y"),
    unit: "tokens",
    sentence: |tokens| "b".repeat(tokens),
    tree_count: trees_of_pairs_and_triples,
};

pub fn sums(scale: Scale) -> Result<Race> {
    let race = SUMS.race(scale.pick(&[100, 200], &[25, 50]))?;
    #[cfg(feature = "generators")]
    let race = super::generated::sums(race, scale.pick(200, 50))?;
    Ok(race)
}

pub fn triples(scale: Scale) -> Result<Race> {
    let race = TRIPLES.race(scale.pick(&[50, 100, 200], &[15, 30]))?;
    #[cfg(feature = "generators")]
    let race = super::generated::triples(race, scale.pick(50, 15))?;
    Ok(race)
}

impl Family {
    /// Each size is twice the one before it.
    fn race(&self, sizes: &[usize]) -> Result<Race> {
        let mut race = Race::new(format!("the forest of {}", self.title), None);
        for &size in sizes {
            let fact = self.trees(size);
            race.expected.push(fact.clone());
            let count = move |forest: &Forest| Fact::new(&fact.name, forest.count());
            race.enter(&self.name("spinney", size), ToForest::new(self.input(size)?, count));
        }
        for &size in &sizes[1..] {
            let [small, large] = [size / 2, size].map(|size| self.name("spinney", size));
            race.target("P6", &large, TimeAtMost(12.0), &small);
        }
        Ok(race)
    }

    pub fn name(&self, tool: &str, size: usize) -> String {
        format!("{tool}, {size} {}", self.unit)
    }

    pub fn input(&self, size: usize) -> Result<Sentence> {
        Sentence::of_text(self.grammar, (self.sentence)(size))
    }

    pub fn trees(&self, size: usize) -> Fact {
        Fact::new(format!("trees of {size} {}", self.unit), (self.tree_count)(size))
    }
}

fn catalan(n: usize) -> BigUint {
    (0..n).fold(BigUint::from(1u8), |number, k| number * (4 * k + 2) / (k + 2))
}

/// The number of ordered trees with that many leaves whose inner nodes have two or three children.
fn trees_of_pairs_and_triples(leaves: usize) -> BigUint {
    let mut trees = vec![BigUint::ZERO, BigUint::from(1u8)];
    let mut pairs = vec![BigUint::ZERO; 2];
    for total in 2..=leaves {
        let tree_before = |rest: &[BigUint]| -> BigUint {
            (1..total).map(|first| &trees[first] * &rest[total - first]).sum()
        };
        let (twos, threes) = (tree_before(&trees), tree_before(&pairs));
        trees.push(&twos + threes);
        pairs.push(twos);
    }
    trees.swap_remove(leaves)
}
