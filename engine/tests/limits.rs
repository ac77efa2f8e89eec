//! Each limit at its boundary, and grammars that would take for ever without one.

use spinney::build::{Automaton, BuildError, BuildErrorKind, BuildOptions};
use spinney::grammar::{Grammar, ReadOptions};
use spinney::{Driver, Limit, ParseErrorKind, Parser, Recovery, Span, Tables, Token};

const SUMS: &str = "%% e: e '+' e | 'n' ;";

fn build(text: &str, options: &BuildOptions) -> Result<Tables, BuildError> {
    Automaton::build(&Grammar::read("test.y", text).unwrap(), options)?.tables()
}

fn tables(text: &str) -> Tables {
    build(text, &BuildOptions::default()).unwrap()
}

/// The limit that `text` passes, which is the same with recovery and without.
fn passed(mut parser: Parser, text: &str) -> Option<Limit> {
    let error = parser.parse_forest(text).err();
    assert!(error.iter().all(|error| error.kind() == ParseErrorKind::Limit), "{error:?}");
    let limit = error.and_then(|error| error.limit());
    let recovered = parser.recover(text, Recovery::repair());
    assert_eq!(recovered.errors.last().and_then(|error| error.limit()), limit);
    assert_eq!(recovered.value.is_none(), limit.is_some());
    limit
}

/// The tree of `a0` has 2^(depth + 1) - 1 nodes.
fn doubling(depth: usize, other: &str, last: &str) -> String {
    let rules = (0..depth).map(|at| format!("a{at}: a{0} a{0} {other};\n", at + 1));
    format!("%% s: a0 'x' ;\n{}a{depth}: {last} ;", String::from_iter(rules))
}

#[test]
fn input_and_tree_are_limited_exactly_in_every_driver() {
    let tables = tables("%% s: 'x' s | 'y' ;");
    for driver in [Driver::Lr, Driver::Glr, Driver::Ll] {
        let parser = || Parser::new(&tables).driver(driver);
        assert_eq!(passed(parser().max_input_size(4), "xxxy"), None);
        assert_eq!(passed(parser().max_input_size(3), "xxxy"), Some(Limit::InputSize));
        assert_eq!(passed(parser().max_input_size(usize::MAX), "xxxy"), None);
        // A leaf and an `s` for each token.
        assert_eq!(passed(parser().max_tree_nodes(8), "xxxy"), None);
        assert_eq!(passed(parser().max_tree_nodes(7), "xxxy"), Some(Limit::TreeNodes));
    }
}

#[test]
fn the_forest_limit_has_one_boundary_and_never_changes_an_answer() {
    let (tables, text) = (tables(SUMS), "n+n+n+n+n");
    let fits = |most| match Parser::new(&tables).max_forest_nodes(most).parse_forest(text) {
        Ok(forest) => {
            assert_eq!(forest.count().to_u64(), Some(14));
            true
        }
        Err(error) => {
            assert_eq!(error.limit(), Some(Limit::ForestNodes));
            assert_eq!(error.to_string(), format!("the forest passes the limit of {most} nodes"));
            false
        }
    };
    let answers = Vec::from_iter((0..300).map(fits));
    // Five operands have C(6, 3) = 20 ways to split a run of them in two.
    assert!(answers.is_sorted() && !answers[20] && answers[299]);
}

#[test]
fn a_graph_that_only_shifts_counts_as_forest() {
    let tables = tables("%% s: a l 'y' | b l 'z' ; a: %empty ; b: %empty ; l: 'x' l | 'e' ;");
    let text = "x".repeat(1000);
    let parser = || Parser::new(&tables).max_forest_nodes(500);
    assert_eq!(passed(parser(), &text), Some(Limit::ForestNodes));

    let (mut pushed, x) = (parser().push(()), tables.terminal("x").unwrap());
    let error =
        (0..1000).find_map(|at| pushed.feed(Token::new(x, Span::new(at, at + 1)), "x").err());
    assert!(error.unwrap().to_string().contains("the limit of 500 nodes"));
}

#[test]
fn errors_are_limited_exactly() {
    let mut parser = Parser::new(&tables("%% s: ('a' 'b' 'c' 'd' 'e')* ;"));
    let mut last = |most| {
        let recovery = Recovery::repair().max_errors(most);
        parser.recover("bcdeabcdebcdeabcde", recovery).errors.last().unwrap().limit()
    };
    assert_eq!([last(2), last(1)], [None, Some(Limit::Errors)]);
}

#[test]
fn grammar_size_and_nesting_are_limited_exactly() {
    let limit = |options: ReadOptions, text: &str| {
        options.read("test.y", text).err().map(|error| error.limit().unwrap())
    };
    let size = |most| limit(ReadOptions::default().max_size(most), SUMS);
    assert_eq!([size(SUMS.len()), size(SUMS.len() - 1)], [None, Some(Limit::GrammarSize)]);

    for (setting, deepest) in [(0, 0), (3, 3), (usize::MAX, 256)] {
        let nesting = |depth| {
            let text = format!("%% s: {}'x'{} ;", "(".repeat(depth), " 'y')+".repeat(depth));
            limit(ReadOptions::default().max_nesting(setting), &text)
        };
        assert_eq!([nesting(deepest), nesting(deepest + 1)], [None, Some(Limit::Nesting)]);
    }
}

#[test]
fn dfa_states_are_limited_exactly() {
    let refusal = |pattern, most| {
        let text = format!("%token A /{pattern}/ %% s: A ;");
        build(&text, &BuildOptions::default().max_dfa_states(most)).err().map(|it| it.kind())
    };
    // One state for each count from 0 to 50.
    assert_eq!(refusal("x{50}", 51), None);
    for pattern in ["x{50}", "((x{1000}){1000}){1000}", "[ab]*a[ab]{40}"] {
        assert_eq!(refusal(pattern, 50), Some(BuildErrorKind::DfaStateLimit), "{pattern}");
    }
}

#[test]
fn empty_trees_are_limited_exactly() {
    let text = doubling(4, "", "%empty");
    let build = |most| build(&text, &BuildOptions::default().max_empty_nodes(most));
    assert!(Parser::new(&build(31).unwrap()).parse("x").is_ok());
    assert_eq!(build(30).unwrap_err().kind(), BuildErrorKind::EmptyNodeLimit);
}

#[test]
fn empty_derivations_that_multiply_are_refused_beside_small_ones_and_in_cycles() {
    for (other, last) in [("", "%empty"), ("| %empty", "%empty"), ("", "%empty | a0")] {
        let error = build(&doubling(30, other, last), &BuildOptions::default()).unwrap_err();
        assert_eq!(error.kind(), BuildErrorKind::EmptyNodeLimit, "{other} {last}");
    }
    assert!(build(&doubling(80, "", "'y'"), &BuildOptions::default()).is_ok());
}
