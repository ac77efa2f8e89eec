//! Real C to a forest. The grammars differ, so the results are compared by where functions end.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::rc::Rc;

use anyhow::Result;
use spinney::{Driver, Forest, Recovery, Visit};

use crate::inputs;
use crate::peers::spinney::{Recovering, Sentence, ToForest};
use crate::peers::tree_sitter::TreeSitter;
use crate::race::Bound::{MemoryAtMost, SpeedAtLeast};
use crate::race::{Fact, Race, Role, Scale, Size, Work};

pub const GRAMMAR: &str = include_str!("../../../corpus/grammars/c.y");
/// Both grammars have this name for it.
const FUNCTION: &str = "function_definition";

pub fn sqlite(scale: Scale) -> Result<Race> {
    let whole = inputs::c::sqlite()?;
    let text = scale.pick(whole.as_str(), inputs::c::first_functions(&whole, 300_000));
    let title = format!("{:.1} MB of preprocessed C to a forest", text.len() as f64 / 1e6);
    let mut race = Race::new(title, Some(Size::Bytes(text.len())));

    let language = tree_sitter_c::LANGUAGE.into();
    let ours = ToForest::new(Sentence::of_text(GRAMMAR, text.into())?, our_functions);
    race.enter_as(Role::Ours, "spinney", Work::Other, ours);
    let c = Rc::new(Sentence::of_text(GRAMMAR, text.into())?);
    let describe = |forest: &Forest| vec![our_functions(forest)];
    race.enter("spinney recover", Recovering::new(&c, Driver::Glr, Recovery::repair, describe));
    let theirs = TreeSitter::new(&language, text.into(), their_functions)?;
    race.enter_as(Role::Peer, "tree-sitter-c", Work::Other, theirs);

    race.target("P5", "spinney", SpeedAtLeast(12.0), "tree-sitter-c");
    race.target("P5", "spinney", MemoryAtMost(0.5), "tree-sitter-c");
    race.target("R1", "spinney recover", SpeedAtLeast(0.97), "spinney");
    Ok(race)
}

fn our_functions(forest: &Forest) -> Fact {
    functions(function_ends(forest).into_iter())
}

pub fn function_ends(forest: &Forest) -> Vec<usize> {
    let tree = forest.preferred_tree();
    let ends = tree.root().walk().filter_map(|visit| match visit {
        Visit::Leave(node) if node.name() == FUNCTION => Some(node.span().range().end),
        _ => None,
    });
    ends.collect()
}

fn their_functions(tree: &tree_sitter::Tree) -> Fact {
    let mut cursor = tree.walk();
    let items = tree.root_node().children(&mut cursor);
    functions(items.filter(|node| node.kind() == FUNCTION).map(|node| node.end_byte()))
}

pub fn functions(ends: impl Iterator<Item = usize>) -> Fact {
    let ends: Vec<_> = ends.collect();
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(&ends);
    Fact::new("ends of functions", format!("{} with hash {hash:x}", ends.len()))
}
