//! Derives sentences from random rules, and asks the fields which part gave each token.

use std::convert::identity;

use fastrand::Rng;

use super::shape::{Count, Shape};
use crate::grammar::Grammar;
use crate::runtime::generated::views::Fields;
use crate::runtime::{Input, Parser, Tables};

/// Writes a sequence to `rule`, and gives a function that derives from it: terminals, with labels.
fn sequence(random: &mut Rng, depth: u32, rule: &mut String) -> Derive {
    let parts: Vec<_> = (0..random.u32(1..4)).map(|_| part(random, depth, rule)).collect();
    Box::new(move |random| parts.iter().flat_map(|part| part(random)).collect())
}

type Derive = Box<dyn Fn(&mut Rng) -> Vec<(&'static str, &'static str)>>;

fn part(random: &mut Rng, depth: u32, rule: &mut String) -> Derive {
    let once: Derive = if depth > 0 && random.u32(..3) == 0 {
        let mut choices = Vec::new();
        for opening in &[" (", " |"][..random.usize(1..3)] {
            *rule += opening;
            choices.push(sequence(random, depth - 1, rule));
        }
        *rule += " )";
        Box::new(move |random| choices[random.usize(..choices.len())](random))
    } else {
        let (terminal, label) = (["A", "B"][random.usize(..2)], ["x", "y", "z"][random.usize(..3)]);
        *rule += &format!(" {terminal}[{label}]");
        Box::new(move |_| vec![(terminal, label)])
    };
    let (operator, times) =
        random.choice([("", 1..2), ("", 1..2), ("?", 0..2), ("*", 0..4), ("+", 1..4)]).unwrap();
    *rule += operator;
    Box::new(move |random| (0..random.u32(times.clone())).flat_map(|_| once(random)).collect())
}

#[test]
fn each_child_is_in_the_field_that_derived_it() {
    let (mut random, mut checked) = (Rng::with_seed(1), 0);
    for _ in 0..300 {
        let mut text = "%token A B %% s:".to_owned();
        let derive = sequence(&mut random, 2, &mut text);
        let grammar = Grammar::read("test.y", &text).unwrap();
        let mut parser = Parser::new(&Tables::build(&grammar).unwrap());
        let shape = Shape::of(&grammar, grammar.symbol("s").unwrap().nonterminal().unwrap());
        let rules = [(shape.alternatives[0].rule.0, &shape.alternatives[0].program[..])];
        for _ in 0..10 {
            let tokens = derive(&mut random);
            let input: String = tokens.iter().flat_map(|&(terminal, _)| [terminal, " "]).collect();
            let forest = parser.parse_forest(Input::names(&input)).unwrap();
            let tree = forest.preferred_tree();
            let fields = Fields::new(tree.root(), &rules);
            for (index, field) in (0..).zip(&shape.fields) {
                let (nodes, Count(least, most)) = (fields.many(index, identity), field.count);
                assert!((least..=most).contains(&(nodes.len() as u32)), "{text}: {input}");
                if !forest.is_ambiguous() {
                    let derived = (0..tokens.len()).filter(|&at| Some(tokens[at].1) == field.label);
                    let found = nodes.map(|node| node.span().start as usize / 2);
                    assert!(found.eq(derived), "{text}: {tokens:?}");
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 2000, "only {checked} fields had one reading");
}

#[test]
fn a_choice_that_derives_nothing_gives_no_field() {
    let text = "%% s: (barren 'a' | 'b') barren* (barren+ 'c')? t ; barren: barren ; t: ;";
    let grammar = Grammar::read("test.y", text).unwrap();
    let shape = Shape::of(&grammar, grammar.symbol("s").unwrap().nonterminal().unwrap());
    let names: Vec<_> = shape.fields.iter().map(|field| grammar.name(field.symbol)).collect();
    assert_eq!(names, ["'b'", "t"]);
    assert!(shape.fields.iter().all(|field| field.count == Count(1, 1)));
}
