//! Every later release must pass these, with the files as they are.

use spinney::{Driver, ParseErrorKind, Parser, Tables};

use super::fixture;

/// A parser for the file where it lies, one for a copy, and one for the file out of alignment.
fn parsers(file: &'static [u8], driver: Driver) -> [Parser; 3] {
    let shifted = &[&[0], file].concat().leak()[1..];
    [Tables::from_static(file), Tables::from_bytes(file), Tables::from_static(shifted)]
        .map(|tables| Parser::new(&tables.unwrap()).driver(driver))
}

#[track_caller]
fn assert_parses(file: &'static [u8], driver: Driver, text: &str, count: &str, tree: &str) {
    for mut parser in parsers(file, driver) {
        let forest = parser.parse_forest(text).unwrap();
        assert_eq!(forest.count().to_string(), count);
        assert_eq!(forest.preferred_tree().to_string(), tree);
    }
}

#[test]
fn dense() {
    let tree = r#"(list (item "1" "*" "2") ";" (item (sum (product (atom "34")))) ";")"#;
    assert_parses(fixture!("dense"), Driver::Auto, "1 * 2; 34;", "1", tree);

    let tables = Tables::from_static(fixture!("dense")).unwrap();
    let mut parser = Parser::new(&tables).start(tables.nonterminal("sum").unwrap()).unwrap();
    assert_eq!(parser.parse("5").unwrap().to_string(), r#"(sum (product (atom "5")))"#);
    let error = parser.parse("5 +").unwrap_err();
    assert_eq!(error.to_string(), "unexpected end of input; expected N or '('");
}

#[test]
fn compact() {
    let [a, b, c] = ["é", "b", "c"].map(|text| format!(r#"(e (sign) "\"{text}\"")"#));
    let tree = format!(r#"(e {a} "+" (e {b} "+" {c}))"#);
    assert_parses(fixture!("compact"), Driver::Lr, r#""é" + "b" + "c""#, "1", &tree);
    for mut parser in parsers(fixture!("compact"), Driver::Glr) {
        assert_eq!(parser.parse_forest(r#"""+""+""+"""#).unwrap().count().to_u64(), Some(5));
        assert_eq!(
            parser.parse("-").unwrap_err().to_string(),
            "unexpected end of input; expected S"
        );
    }
}

#[test]
fn modes() {
    let tree = r#"(parts (part "go" "!") (part "\"" "a " "{" (parts (part "b")) "}" "\""))"#;
    assert_parses(fixture!("modes"), Driver::Auto, r#"go! "a {b}""#, "1", tree);
}

#[test]
fn ll() {
    let tree = r#"(value "[" (value "x" (tail)) "," (value "x" (tail "." (value "[" "]"))) "]")"#;
    assert_parses(fixture!("ll"), Driver::Ll, "[x,x.[]]", "1", tree);
    for mut parser in parsers(fixture!("dense"), Driver::Ll) {
        assert_eq!(parser.parse("").unwrap_err().kind(), ParseErrorKind::NotLl1);
    }
}

#[test]
fn lookahead() {
    let tree = r#"(list (list (item (b "n") "x" "x" "b")) (item (a "n") "x" "x" "a"))"#;
    assert_parses(fixture!("lookahead"), Driver::Lr, "nxxbnxxa", "1", tree);
}

#[test]
fn cycles() {
    assert_parses(
        fixture!("cycles"),
        Driver::Glr,
        "yb",
        "infinite",
        r#"(s (gap) (s (t "y")) "b")"#,
    );
}

#[test]
fn contextual() {
    let tree = r#"(s "if" (type "if" "<" (type "a" "<" (type "b") ">") ">"))"#;
    assert_parses(fixture!("contextual"), Driver::Auto, "if if<a<b>>", "1", tree);
}

#[test]
fn ambiguous() {
    for mut parser in parsers(fixture!("ambiguous"), Driver::Auto) {
        assert_eq!(parser.parse_forest("kkk").unwrap().count().to_u64(), Some(3));
    }
}

#[test]
fn an_aligned_file_is_not_copied() {
    use spinney::generated::{Aligned, Embedded};
    static FILE: &Aligned<[u8]> =
        &Aligned(*include_bytes!("../../../fixtures/tables-1/dense.tables"));
    let file: &[u8] = fixture!("dense");
    let lies_in = |file: &[u8], tables: Tables| {
        file.as_ptr_range().contains(&tables.name(tables.terminal("N").unwrap()).as_ptr())
    };
    assert!(lies_in(file, Tables::from_static(file).unwrap()));
    assert!(lies_in(&FILE.0, Embedded::new(FILE).get().clone()));
    assert!(!lies_in(file, Tables::from_bytes(file).unwrap()));
}
