use serde_json::{json, to_value};
use spinney::grammar::Grammar;

use crate::parser;

#[test]
fn a_tree_is_its_nodes_in_preorder() {
    let tree = parser("%% s: 'x' e ; e: ;").parse("x").unwrap();
    let span = |start, end| json!({"start": start, "end": end});
    let expected = json!([
        {"name": "s", "rule": 1, "span": span(0, 1), "text": null, "children": 2, "flaw": null},
        {"name": "'x'", "rule": null, "span": span(0, 1), "text": "x", "children": 0, "flaw": null},
        {"name": "e", "rule": 2, "span": span(1, 1), "text": null, "children": 0, "flaw": null},
    ]);
    assert_eq!(to_value(&tree).unwrap(), expected);
    assert_eq!(to_value(tree.root().children().last()).unwrap(), json!([expected[2]]));
}

#[test]
fn a_tree_a_million_deep_needs_no_stack() {
    let text = "x".repeat(1_000_000);
    let tree = parser("%% s: s 'x' | ;").parse(&text).unwrap();
    let json = serde_json::to_string(&tree).unwrap();
    assert_eq!(json.matches("children").count(), 2_000_001);
}

#[test]
fn errors_have_their_places_and_name_their_terminals() {
    let expected = json!({
        "kind": "Syntax",
        "message": "unexpected 'x'; expected 'y'",
        "span": {"start": 1, "end": 2},
        "position": {"line": 1, "column": 2, "byte_column": 2, "utf16_column": 2},
        "found": "'x'",
        "expected": ["'y'"],
    });
    let error = parser("%% s: 'x' 'y' ;").parse("xx").unwrap_err();
    assert_eq!(to_value(&error).unwrap(), expected);
    let error = spinney::ActionError::<u8>::from(error);
    assert_eq!(to_value(error).unwrap(), json!({"Parse": expected}));

    let faults = to_value(Grammar::read("test.y", "%% s: t ;").unwrap_err()).unwrap();
    assert_eq!(faults[0]["severity"], "Error");
    assert_eq!(faults[0]["span"], json!({"start": 6, "end": 7}));
}

#[test]
fn a_recovered_tree_shows_its_flaws() {
    let mut parser = parser("%% s: '(' e ')' ; e: 'n' ;");
    let tree = parser.recover("(@)", spinney::Recovery::panic()).value.unwrap().preferred_tree();
    let nodes = to_value(tree).unwrap();
    let shown = |at: usize| json!([nodes[at]["flaw"], nodes[at]["text"]]);
    assert_eq!([shown(2), shown(3)], [json!(["Broken", null]), json!(["Skipped", "@"])]);
}
