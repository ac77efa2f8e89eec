//! Precedence declarations, and how the drivers stand to one another.

use spinney::{Driver, Forest, Input, ParseError, ParseErrorKind, Parser};

use crate::support::strategies::{samples, samples_with_precedence};
use crate::support::{Mode, corpus_text, derivation, for_all, parsers, read, spell, tables};

const MOST_TREES_LISTED: usize = 100;

/// All that a caller can learn from a parse, in a form that can be compared.
fn observe(result: Result<Forest<'_>, ParseError>) -> Vec<String> {
    let forest = match result {
        Ok(forest) => forest,
        Err(error) => return vec![format!("{:?}", (error.kind(), error.span(), error.expected()))],
    };
    let mut facts = Vec::new();
    if is_small(&forest) {
        facts.extend(forest.trees().map(|tree| format!("{:?}", derivation(tree.root()))));
        facts.sort();
    }
    facts.push(forest.count().to_string());
    facts.push(format!("{:?}", derivation(forest.preferred_tree().root())));
    facts
}

fn is_small(forest: &Forest<'_>) -> bool {
    forest.count().to_u64().is_some_and(|count| count <= MOST_TREES_LISTED as u64)
}

#[test]
fn the_fast_path_changes_nothing() {
    for_all(1000, samples_with_precedence(), |sample| {
        for (label, tables, mut fast) in parsers(&read(&sample.written.to_string()), &[Mode::Glr]) {
            let mut slow = Mode::GlrWithoutFastPath.parser(&tables);
            for text in sample.inputs.iter().map(|tokens| spell(tokens)) {
                let (on, off) = (fast.parse_forest(&text), slow.parse_forest(&text));
                assert_eq!(observe(on), observe(off), "`{text}` ({label})");
            }
        }
    });
}

/// That this test ends also shows that the `lr` driver does.
#[test]
fn the_lr_tree_is_among_the_glr_trees() {
    for_all(1500, proptest::prop_oneof![samples(), samples_with_precedence()], |sample| {
        let grammar = sample.reduced();
        for (label, tables, mut lr) in parsers(&read(&sample.written.to_string()), &[Mode::Lr]) {
            let mut glr = Mode::Glr.parser(&tables);
            for tokens in &sample.inputs {
                let text = spell(tokens);
                let Ok(tree) = lr.parse(&text).map(|tree| derivation(tree.root())) else {
                    continue;
                };
                assert!(tree.is_parse_of(&grammar, tokens), "`{text}` ({label})");
                let forest = glr.parse_forest(&text).expect("glr accepts what lr accepts");
                let mut trees = forest.trees().map(|tree| derivation(tree.root()));
                assert!(!is_small(&forest) || trees.any(|each| each == tree), "`{text}` ({label})");
            }
        }
    });
}

#[test]
fn the_lr_driver_reports_a_table_that_would_reduce_for_ever() {
    let in_place = "%start s\n%%\na: a | 'x' ; s: a ;";
    let round_two_rules = "%start s\n%%\nb: a ; a: b | 'x' ; s: a ;";
    let on_a_growing_stack = "%%\ns: a s 'y' | b 'x' ; a: %empty ; b: %empty ;";
    for grammar in [in_place, round_two_rules, on_a_growing_stack] {
        for (label, tables, mut parser) in parsers(&read(grammar), &[Mode::Lr]) {
            let kind = parser.parse("x").err().map(|error| error.kind());
            assert_eq!(kind, Some(ParseErrorKind::EndlessReduction), "{grammar} ({label})");
            assert!(Mode::Glr.parser(&tables).parse_forest("x").is_ok(), "{grammar} ({label})");
        }
    }
}

#[test]
fn a_long_run_of_reductions_is_no_endless_one() {
    let tables = tables("%start s\n%%\nloop: loop | 'y' ; s: list | loop ; list: 'x' list | 'x' ;");
    let text = "x".repeat(100_000);
    assert_eq!(Mode::Lr.parser(&tables).parse(&text).unwrap().root().text(), text);
}

#[test]
fn precedence_holds_for_every_driver() {
    let grammar = read(&corpus_text("grammars/calculator.y"));
    let pairs = [
        ("1-2-3", r#"(expr (expr (expr "1") "-" (expr "2")) "-" (expr "3"))"#),
        ("1^2^3", r#"(expr (expr "1") "^" (expr (expr "2") "^" (expr "3")))"#),
        ("1+2*3", r#"(expr (expr "1") "+" (expr (expr "2") "*" (expr "3")))"#),
        ("-1*2", r#"(expr (expr "-" (expr "1")) "*" (expr "2"))"#),
        ("-1^2", r#"(expr "-" (expr (expr "1") "^" (expr "2")))"#),
    ];
    for (label, _, mut parser) in parsers(&grammar, &Mode::ALL) {
        for (text, tree) in pairs {
            let expected = format!("(program (statement {tree}))");
            assert_eq!(parser.parse(text).unwrap().to_string(), expected, "{label}");
        }
    }
}

#[test]
fn a_nonassociative_tie_is_an_error_at_the_second_operator() {
    let grammar = read("%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | 'n' ;");
    for (label, tables, mut parser) in parsers(&grammar, &Mode::ALL) {
        let error = parser.parse_forest("n<n<n").unwrap_err();
        let expected: Vec<_> = error.expected().iter().map(|&each| tables.name(each)).collect();
        assert_eq!((error.span().start, expected), (3, vec!["$end", "'+'"]), "{label}");
    }
}

#[test]
fn a_tie_under_bare_precedence_stays_ambiguous() {
    let grammar = read("%precedence '+'\n%%\ne: e '+' e | 'n' ;");
    for (label, _, mut parser) in parsers(&grammar, &Mode::GLR) {
        assert_eq!(parser.parse_forest("n+n+n").unwrap().count().to_u64(), Some(2), "{label}");
    }
}

#[test]
fn auto_is_lr_only_with_expect_and_without_glr_parser() {
    for (declarations, trees) in [("", 2), ("%expect 1", 1), ("%glr-parser\n%expect 1", 2)] {
        let tables = tables(&format!("%token n\n{declarations}\n%%\ne: e '+' e | n ;"));
        let mut parser = Parser::new(&tables).driver(Driver::Auto);
        let forest = parser.parse_forest(Input::names("n + n + n")).unwrap();
        assert_eq!(forest.count().to_u64(), Some(trees), "{declarations}");
    }
}
