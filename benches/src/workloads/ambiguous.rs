//! Forests of exponentially many trees. Cubic time means eight times as long for twice the input.

use anyhow::Result;
use num_bigint::BigUint;
use spinney::Forest;

use crate::peers::spinney::{Sentence, ToForest};
use crate::race::Bound::TimeAtMost;
use crate::race::{Fact, Race, Scale};

struct Family {
    title: &'static str,
    grammar: &'static str,
    /// What a size counts.
    unit: &'static str,
    sentence: fn(usize) -> String,
    tree_count: fn(usize) -> BigUint,
}

pub fn sums(scale: Scale) -> Result<Race> {
    let family = Family {
        title: "E: E '+' E | n",
        grammar: include_str!("../../grammars/sums.y"),
        unit: "operands",
        sentence: |operands| vec!["n"; operands].join("+"),
        tree_count: |operands| catalan(operands - 1),
    };
    doubling(&family, scale)
}

pub fn triples(scale: Scale) -> Result<Race> {
    let family = Family {
        title: "S: S S S | S S | b",
        grammar: include_str!("../../grammars/triples.y"),
        unit: "tokens",
        sentence: |tokens| "b".repeat(tokens),
        tree_count: trees_of_pairs_and_triples,
    };
    doubling(&family, scale)
}

fn doubling(family: &Family, scale: Scale) -> Result<Race> {
    let mut race = Race::new(format!("the forest of {}", family.title), None);
    let [small, large] = scale.pick([100, 200], [25, 50]);
    let name = |size| format!("{size} {}", family.unit);
    for size in [small, large] {
        let fact = format!("trees of {}", name(size));
        race.expected.push(Fact::new(&fact, (family.tree_count)(size)));
        let sentence = Sentence::of_text(family.grammar, (family.sentence)(size))?;
        let count = move |forest: &Forest| Fact::new(&fact, forest.count());
        race.enter(&name(size), ToForest::new(sentence, count));
    }
    race.target("P6", &name(large), TimeAtMost(12.0), &name(small));
    Ok(race)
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
