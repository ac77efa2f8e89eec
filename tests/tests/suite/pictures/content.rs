//! A picture shows what is there: every tree, and every transition.

use std::collections::BTreeSet;

use spinney::report::Picture;
use spinney::{Parser, Tables};
use spinney_tests::Chart;

use super::reader::{DotNode, dot_nodes, tree_count, trees};
use super::{SUMS, of_automaton, of_parse, of_stack, unlimited};
use crate::support::strategies::{samples, samples_with_precedence};
use crate::support::{Mode, corpus_text, for_all, parsers, read, spell};

const MOST_TREES_LISTED: usize = 100;

#[test]
fn a_forest_shows_the_derivations_of_the_reference() {
    for_all(200, samples(), |sample| {
        let (grammar, tables) =
            (sample.reduced(), Tables::build(&read(&sample.written.to_string())));
        let mut parser = Parser::new(&tables.unwrap());
        for tokens in &sample.inputs {
            let (text, chart) = (spell(tokens), Chart::new(&grammar, tokens));
            let Ok(forest) = parser.parse_forest(&text) else { continue };
            let nodes = dot_nodes(&Picture::of_forest(&forest, &unlimited()).unwrap());
            assert_eq!(tree_count(&nodes), chart.count().to_string(), "`{text}`");
            let is_whole = !nodes.iter().any(|node| node.label.ends_with(" more"));
            if let Some(all) = chart.derivations(MOST_TREES_LISTED).filter(|_| is_whole) {
                let expected = all.iter().map(|it| format!(" {}", it.sexp(&grammar)));
                assert_eq!(BTreeSet::from_iter(trees(&nodes, 0)), expected.collect(), "`{text}`");
            }
        }
    });
}

#[test]
fn sharing_adds_no_tree_that_precedence_took_away() {
    for_all(40, samples_with_precedence(), |sample| {
        for (label, _, mut parser) in parsers(&read(&sample.written.to_string()), &Mode::GLR) {
            for text in sample.inputs.iter().map(|tokens| spell(tokens)) {
                let Ok(forest) = parser.parse_forest(&text) else { continue };
                let nodes = dot_nodes(&Picture::of_forest(&forest, &unlimited()).unwrap());
                assert_eq!(tree_count(&nodes), forest.count().to_string(), "`{text}` ({label})");
            }
        }
    });
}

#[test]
fn a_sum_has_one_node_for_each_span_and_one_reading_for_each_split() {
    let nodes = dot_nodes(&of_parse(SUMS, &["n"; 7].join("+"), &unlimited()).unwrap());
    assert_eq!(nodes.iter().filter(|node| node.label == "e").count(), 7 * 8 / 2);
    let splits: usize = (3..=7).map(|terms| (8 - terms) * (terms - 1)).sum();
    assert_eq!(nodes.iter().filter(|node| node.class == "reading").count(), splits);
    assert_eq!(tree_count(&nodes), "132");
}

#[test]
fn a_helper_is_drawn_only_where_it_is_ambiguous() {
    let grammar = "%% s: 'x'* 'y'? e ';'* ; e: e '+' e | 'n' 'z'* ;";
    let nodes = dot_nodes(&of_parse(grammar, "xxn+nzz+n;", &unlimited()).unwrap());
    let mut parser = Parser::new(&Tables::build(&read(grammar)).unwrap());
    let forest = parser.parse_forest("xxn+nzz+n;").unwrap();
    assert_eq!(trees(&nodes, 0), Vec::from_iter(forest.trees().map(|tree| format!(" {tree}"))));

    // Five letters fall into ones and twos in a Fibonacci number of ways.
    let nodes = dot_nodes(&of_parse("%% s: ('a' | 'a' 'a')* ;", "aaaaa", &unlimited()).unwrap());
    assert_eq!(tree_count(&nodes), "8");
}

#[test]
fn a_run_of_only_children_is_folded() {
    let grammar = "%% a: b ; b: c ; c: d ; d: e ; e: 'x' ;";
    let nodes = dot_nodes(&of_parse(grammar, "x", &unlimited()).unwrap());
    assert_eq!(Vec::from_iter(nodes.iter().map(|it| &it.label)), ["a", "3 more", "e", "x"]);
}

#[test]
fn a_neighbourhood_is_what_the_whole_automaton_has_within_its_radius() {
    let grammar = corpus_text("grammars/json.y");
    let all = transitions(&dot_nodes(&of_automaton(&grammar, &unlimited()).unwrap()));
    let count = all.iter().map(|it| it.2).max().unwrap() + 1;
    for (state, radius) in (0..count).flat_map(|state| [(state, 0), (state, 1), (state, 2)]) {
        let (mut after, mut before) = (vec![state], vec![state]);
        for _ in 0..radius {
            after.extend(Vec::from_iter(
                all.iter().filter(|it| after.contains(&it.0)).map(|it| it.2),
            ));
            before.extend(Vec::from_iter(
                all.iter().filter(|it| before.contains(&it.2)).map(|it| it.0),
            ));
        }
        let options = unlimited().state(state).radius(radius);
        let nodes = dot_nodes(&of_automaton(&grammar, &options).unwrap());
        let expected = BTreeSet::from_iter([after, before].concat());
        assert_eq!(BTreeSet::from_iter(nodes.iter().map(number)), expected, "{state}, {radius}");
        let shown = transitions(&nodes);
        let mut own = all.iter().filter(|it| radius > 0 && (it.0 == state || it.2 == state));
        assert!(shown.is_subset(&all) && own.all(|it| shown.contains(it)), "{state}, {radius}");
    }
}

#[test]
fn the_stack_has_an_edge_for_each_sum_that_ends_at_the_token() {
    let nodes = dot_nodes(&of_stack(SUMS, "n+n+n+n", 8).unwrap());
    let labels = nodes.iter().flat_map(|node| &node.successors).map(|(_, label)| label.as_str());
    let packed = BTreeSet::from_iter(labels.filter(|label| label.contains("readings")));
    assert_eq!(packed, ["e (2 readings)", "e (3 readings)"].into());
    assert_eq!(nodes.iter().filter(|node| node.label.contains("accept")).count(), 1);
}

fn number(state: &DotNode) -> usize {
    state.label.split([' ', ':', '\\']).nth(1).unwrap().parse().unwrap()
}

fn transitions(nodes: &[DotNode]) -> BTreeSet<(usize, String, usize)> {
    let all = nodes.iter().flat_map(|node| node.successors.iter().map(move |edge| (node, edge)));
    all.map(|(node, (to, label))| (number(node), label.clone(), number(&nodes[*to]))).collect()
}
