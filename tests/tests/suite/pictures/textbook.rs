//! Snapshots of the textbook cases.

use insta::assert_snapshot;

use super::{SUMS, of_automaton, of_parse, of_stack, unlimited};

#[test]
fn recovered_tree() {
    let grammar = "%% e: e '+' t | t ; t: 'n' | '(' e ')' ;";
    assert_snapshot!(of_parse(grammar, "n+?(n", &unlimited()).unwrap().to_dot());
}

#[test]
fn ambiguous_sum() {
    assert_snapshot!(of_parse(SUMS, "n+n+n", &unlimited()).unwrap().to_dot());
}

#[test]
fn cycle() {
    assert_snapshot!(of_parse("%% s: s | 'x' a ; a: ;", "x", &unlimited()).unwrap().to_dot());
}

#[test]
fn dangling_else() {
    let grammar = "%% s: 'i' s | 'i' s 'e' s | 'x' ;";
    assert_snapshot!(of_automaton(grammar, &unlimited()).unwrap().to_dot());
}

#[test]
fn forked_stack() {
    assert_snapshot!(of_stack(SUMS, "n+n+n", 4).unwrap().to_dot());
}
