//! Nothing recurses: trees a million deep are parsed, counted, printed and dropped on the small
//! stack of a test's thread.

use spinney::{Forest, Visit};

use crate::support::{Mode, tables};

const DEPTH: usize = 1_000_000;

fn nested(core: &str) -> String {
    "[".repeat(DEPTH) + core + &"]".repeat(DEPTH)
}

fn nested_sexp(name: &str, core: &str) -> String {
    format!("({name} \"[\" ").repeat(DEPTH) + core + &" \"]\")".repeat(DEPTH)
}

/// Compares without printing megabytes on failure.
fn assert_trees(forest: &Forest<'_>, expected: &[String], mode: Mode) {
    assert_eq!(forest.count().to_u64(), Some(expected.len() as u64), "{mode:?}");
    assert!(forest.preferred_tree().to_string() == expected[0], "{mode:?}");
    let trees = forest.trees().map(|tree| tree.to_string());
    assert!(trees.eq(expected.iter().map(String::as_str)), "{mode:?}");
}

#[test]
fn nested_brackets() {
    let (tables, text) = (tables("%%\ns: '[' s ']' | 'x' ;"), nested("x"));
    let expected = [nested_sexp("s", r#"(s "x")"#)];
    for mode in Mode::ALL {
        let forest = mode.parser(&tables).parse_forest(&text).unwrap();
        assert_trees(&forest, &expected, mode);
        let tree = forest.preferred_tree();
        let tokens = tree.root().walk().filter(|visit| matches!(visit, Visit::Token(_)));
        assert_eq!((tokens.count(), tree.root().span().range()), (text.len(), 0..text.len()));
    }
}

#[test]
fn brackets_that_never_close() {
    let (tables, text) = (tables("%%\ns: '[' s ']' | 'x' ;"), "[".repeat(DEPTH));
    for mode in Mode::ALL {
        let error = mode.parser(&tables).parse_forest(&text).unwrap_err();
        assert_eq!(error.span().range(), DEPTH..DEPTH, "{mode:?}");
    }
}

#[test]
fn nesting_inside_an_ambiguity() {
    let tables = tables("%%\ns: a | b ; a: '[' a ']' | 'x' ; b: '[' b ']' | 'x' ;");
    let text = nested("x");
    let expected =
        ["a", "b"].map(|name| format!("(s {})", nested_sexp(name, &format!("({name} \"x\")"))));
    for mode in Mode::GLR {
        let forest = mode.parser(&tables).parse_forest(&text).unwrap();
        assert_trees(&forest, &expected, mode);
        assert_eq!(forest.ambiguities().len(), 1, "{mode:?}");
    }
}

#[test]
fn an_ambiguity_inside_nesting() {
    let (tables, text) = (tables("%%\ns: '[' s ']' | a | b ; a: 'x' ; b: 'x' ;"), nested("x"));
    let expected = [r#"(s (a "x"))"#, r#"(s (b "x"))"#].map(|core| nested_sexp("s", core));
    for mode in Mode::GLR {
        let forest = mode.parser(&tables).parse_forest(&text).unwrap();
        assert_trees(&forest, &expected, mode);
        let spans: Vec<_> = forest.ambiguities().iter().map(|each| each.span.range()).collect();
        assert_eq!(spans, vec![DEPTH..DEPTH + 1; 1], "{mode:?}");
    }
}

#[test]
fn long_lists() {
    let text = "x".repeat(DEPTH);
    let lists = [
        ("'x'*", format!("(s{})", " \"x\"".repeat(DEPTH))),
        ("s 'x' | %empty", "(s ".repeat(DEPTH) + "(s)" + &" \"x\")".repeat(DEPTH)),
        ("'x' s | %empty", "(s \"x\" ".repeat(DEPTH) + "(s)" + &")".repeat(DEPTH)),
    ];
    for (rhs, expected) in lists {
        let tables = tables(&format!("%%\ns: {rhs} ;"));
        for mode in Mode::ALL {
            let tree = mode.parser(&tables).parse(&text).unwrap();
            assert!(tree.to_string() == expected, "{rhs} ({mode:?})");
        }
    }
}
