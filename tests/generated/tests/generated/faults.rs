//! What the generator refuses, and what it says.

use spinney::codegen::{CodegenError, CodegenOptions, Generated};
use spinney::grammar::Grammar;

/// `declarations` stand on line 2, and `rules` from line 4 on.
fn generate(declarations: &str, rules: &str) -> Result<Generated, CodegenError> {
    let text = format!("%language \"rust\" %token N /n/\n{declarations}\n%%\n{rules}");
    CodegenOptions::default().generate(&Grammar::read("g.y", &text)?)
}

#[test]
fn each_fault_is_one_error_on_its_line() {
    for (declarations, rules, line, message) in [
        ("", "s: N {\n$9 };", 5, "`$9` is out of range: the numbers here go from 1 to 1"),
        ("", "s: N { $0 };", 4, "`$0` is out of range"),
        ("", "s: N { f(@2) };", 4, "`@2` is out of range"),
        ("", "s: N { $99999999999999999999 };", 4, "is out of range"),
        ("", "s: { $1 } N;", 4, "nothing stands before it"),
        ("", "s: (N { $2 })+;", 4, "`$2` is out of range"),
        ("", "s: N { $<int>1 };", 4, "`$` must be followed by"),
        ("", "s: N { $[N };", 4, "`$` must be followed by"),
        ("", "s: N { $né };", 4, "`$né` names nothing"),
        ("", "s: N N { $N };", 4, "`$N` is ambiguous"),
        ("", "s: t { $1; $1 };\nt: N;", 4, "the value of `t` is used, but it has no type"),
        ("", "s: N\n| { $$ = 1; };", 5, "the value of `s` is used, but it has no type"),
        ("%type <u8> s", "s: t;\nt: N;", 4, "the value of `t` is used"),
        ("", "s: N { 1 } N { $2 };", 4, "the value of this action is used"),
        ("%type <u8> t", "s: (t | N) { $1 }; t: ;", 4, "give both `u8` and `&'input str`"),
        ("", "s: () { @1 };", 4, "an empty group has no span"),
        ("", "s: N N %?{ $1 == \"\" };", 4, "a predicate is asked before this is known"),
        ("", "s: (N %?{ $1 == \"\" })*;", 4, "can use only the parameters"),
        ("%type <u8> N", "s: N;", 2, "the token `N` gives `&'input str`"),
        ("%type <u8> s %type <i8> s", "s: ;", 2, "`s` already has another type"),
        ("%parse-param { int *n }", "s: {};", 2, "expected one parameter"),
        ("%parse-param { a: u8, b: u8 }", "s: {};", 2, "expected one parameter"),
        ("%parse-param { a: u8 } { a: u8 }", "s: {};", 2, "`a` is a parameter already"),
        ("%expect 0", "s: s s {} | N;", 2, "1 found, 0 expected"),
        ("", "s: N;\ns: missing;", 5, "`missing` is not a token"),
    ] {
        let error = generate(declarations, rules).expect_err(rules);
        let [fault] = error.diagnostics() else { panic!("{error}") };
        assert!(fault.message().contains(message), "{error}");
        assert!(format!("{error:?}").contains(&format!("g.y:{line}:")), "{error}");
    }
}

#[test]
fn conflicts_are_a_warning_unless_they_are_meant() {
    let warnings = |declarations| generate(declarations, "s: s s | N;").unwrap().warnings.len();
    assert_eq!(["", "%glr-parser", "%expect 1"].map(warnings), [1, 0, 0]);
}

#[test]
fn each_line_of_an_action_names_its_place() {
    for end in ["\n", "\r\n", "\r"] {
        let rules = "s: N { one(); // why\n\n two(\"\n\"); /*\n*/ three() };".replace('\n', end);
        let source = generate("", &rules).unwrap().source;
        for expected in ["one(); // why // g.y:4\n", "two(\"\n\"); /*\n*/ three() // g.y:8\n"] {
            assert!(source.contains(expected), "{expected} is not in {source}");
        }
    }
}

#[test]
fn equal_expressions_share_a_helper_only_if_their_values_agree() {
    let count = |rules: &str| {
        Grammar::read("g.y", &format!("%language \"rust\" %token N %% s: {rules};"))
            .unwrap()
            .rule_count()
    };
    assert_eq!(count("N* '.' (N)*"), 4);
    assert_eq!(count("(',' N)* '.' (',' N[n])*"), 4);
    assert_eq!(count("(',' N)* '.' (','[comma] N)*"), 6);
}

#[test]
fn only_a_small_table_is_written_as_code() {
    let is_coded = |rules: &str| generate("", rules).unwrap().source.contains("States for");
    assert!(is_coded("s: N N {};"));
    assert!(!is_coded(&format!("s: {} {{}};", "N ".repeat(200))));
}
