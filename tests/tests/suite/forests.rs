//! Forests whose answers a formula or the eye can give.

use num_bigint::BigUint;
use spinney::{ParseErrorKind, Parser, Span};

use crate::support::{Mode, parsers, read, tables};

const SUMS: &str = "%%\ne: e '+' e | 'n' ;";

fn sum(operators: u32) -> String {
    "n".to_owned() + &"+n".repeat(operators as usize)
}

fn catalan(n: u32) -> BigUint {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    factorial(2 * n) / factorial(n) / factorial(n + 1)
}

#[test]
fn sums_have_a_catalan_number_of_trees() {
    for (label, _, mut parser) in parsers(&read(SUMS), &Mode::GLR) {
        // The numbers for 36 and 37 operators lie on either side of 2⁶⁴.
        for operators in (0..12).chain([36, 37, 100]) {
            let count = parser.parse_forest(&sum(operators)).unwrap().count();
            assert_eq!(count.to_string(), catalan(operators).to_string(), "{label}");
            assert_eq!(count.to_u64(), catalan(operators).try_into().ok(), "{label}");
        }
    }
}

#[test]
fn separate_doubts_multiply() {
    let grammar = read("%%\ns: s e ';' | %empty ; e: e '+' e | 'n' ;");
    let text = "n+n+n;n;n+n+n+n;".repeat(300);
    for (label, _, mut parser) in parsers(&grammar, &Mode::GLR) {
        let forest = parser.parse_forest(&text).unwrap();
        assert_eq!(forest.count().to_string(), format!("1{}", "0".repeat(300)), "{label}");
    }
}

#[test]
fn enumeration_is_lazy() {
    let text = sum(60);
    let forest = Parser::new(&tables(SUMS)).parse_forest(&text).unwrap();
    assert_eq!(forest.trees().take(3).filter(|tree| tree.root().text() == text).count(), 3);
}

#[test]
fn a_single_tree_is_refused_where_there_are_several() {
    let error = Parser::new(&tables(SUMS)).parse("n+n+n").unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::Ambiguous);
}

#[test]
fn an_ambiguity_names_its_span_and_rules() {
    let grammar = read("%%\ns: '(' e ')' ; e: e '+' e | e '*' e | 'n' ;");
    for (label, tables, mut parser) in parsers(&grammar, &Mode::GLR) {
        let ambiguities = parser.parse_forest("(n+n*n)").unwrap().ambiguities();
        let [only] = &ambiguities[..] else { panic!("not one ambiguity ({label})") };
        let rules: Vec<_> =
            only.rules.iter().map(|&rule| tables.rule_text(rule).to_string()).collect();
        assert_eq!((tables.name(only.symbol), only.span), ("e", Span::new(1, 6)), "{label}");
        assert_eq!(rules, ["e: e '+' e", "e: e '*' e"], "{label}");
    }
}

#[test]
fn results_outlive_later_parses() {
    for (label, _, mut parser) in parsers(&read(SUMS), &Mode::GLR) {
        let first = parser.parse_forest("n+n+n").unwrap();
        let tree = first.preferred_tree();
        assert!(parser.parse_forest("n+n+n+").is_err());
        let second = parser.parse_forest("n+n+n+n").unwrap();
        assert_eq!((first.trees().count(), second.trees().count()), (2, 5), "{label}");
        drop((first, parser));
        assert_eq!(tree.to_string(), r#"(e (e (e "n") "+" (e "n")) "+" (e "n"))"#, "{label}");
    }
}
