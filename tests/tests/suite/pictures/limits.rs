//! What is too large is refused or cut, and what does not exist is named.

use spinney::report::{PictureErrorKind, PictureOptions};

use super::reader::dot_nodes;
use super::{SUMS, of_automaton, of_parse, of_stack, unlimited};

const LIST: &str = "%% s: 'x' s | 'x' ;";

#[test]
fn the_limit_counts_the_nodes_that_are_drawn() {
    let draw = |most| of_parse(LIST, "xxx", &PictureOptions::default().max_nodes(most));
    assert_eq!(dot_nodes(&draw(6).unwrap()).len(), 6);
    let error = draw(5).unwrap_err();
    assert_eq!(error.to_string(), "the tree is too large to draw: it has more than 5 nodes");
    assert_eq!(error.kind(), PictureErrorKind::NodeLimit);
}

#[test]
fn readings_beyond_number_are_refused_without_being_listed() {
    let grammar = format!("%% s: {} ; a: 'x' a | ;", "a ".repeat(20));
    let error = of_parse(&grammar, &"x".repeat(20), &PictureOptions::default()).unwrap_err();
    assert_eq!(error.kind(), PictureErrorKind::NodeLimit);
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let picture = of_parse(LIST, &"x".repeat(30_000), &unlimited()).unwrap();
    assert_eq!(picture.to_dot().matches("class=token").count(), 30_000);
    assert!(picture.to_svg().unwrap_err().to_string().contains("DOT has no such limit"));
}

#[test]
fn a_crowded_neighbourhood_says_what_it_leaves_out() {
    let options = PictureOptions::default().max_nodes(3);
    let grammar = "%% s: 'a' | 'b' | 'c' | 'd' | 'e' ;";
    assert_eq!(of_automaton(grammar, &options).unwrap_err().kind(), PictureErrorKind::NodeLimit);
    let nodes = dot_nodes(&of_automaton(grammar, &options.state(0)).unwrap());
    assert_eq!(nodes.len(), 4);
    assert_eq!(nodes[3].label, "4 more states");
}

#[test]
fn a_state_or_token_that_is_not_there_is_an_error() {
    let error = of_automaton(SUMS, &unlimited().state(6)).unwrap_err();
    assert_eq!(error.to_string(), "there is no state 6: the states are 0 to 5");
    for (input, token, last) in [("n+n", 0, 4), ("n+n", 5, 4), ("n++n", 4, 3)] {
        let expected =
            format!("there is no stack at token {token}: the parse takes tokens 1 to {last}");
        assert_eq!(of_stack(SUMS, input, token).unwrap_err().to_string(), expected);
    }
}
