//! Groups and repetitions.

use crate::{errors, rules};

fn expanded(rhs: &str) -> Vec<String> {
    rules(&format!("%token a b c %% s: {rhs} ;"))
}

#[test]
fn repetitions_are_left_recursive() {
    assert_eq!(expanded("a?"), ["s: a?", "a?:", "a?: a"]);
    assert_eq!(expanded("a*"), ["s: a*", "a*:", "a*: a* a"]);
    assert_eq!(expanded("a+"), ["s: a+", "a+: a", "a+: a+ a"]);
}

#[test]
fn a_repeated_group_needs_one_helper() {
    assert_eq!(
        expanded("(a b | c)*"),
        ["s: H", "H:", "H: H a b", "H: H c"].map(|rule| rule.replace('H', "(a b | c)*"))
    );
}

#[test]
fn a_group_with_one_alternative_is_spliced() {
    assert_eq!(expanded("a ((b) c) ()"), ["s: a b c"]);
    assert_eq!(expanded("(a | )"), ["s: (a | %empty)", "(a | %empty): a", "(a | %empty):"]);
}

#[test]
fn equal_expressions_share_a_helper_however_they_are_spelled() {
    let text = r#"%token a "x" %% s: a* 'b' | ("x")*[list] 'c' | ((a[item]))* ;"#;
    assert_eq!(rules(text), ["s: a* 'b'", "s: a* 'c'", "s: a*", "a*:", "a*: a* a"]);
}

#[test]
fn expressions_that_differ_in_precedence_do_not() {
    let rules = rules("%left a b %% s: (a %prec b)? a? ;");
    assert_eq!(rules, ["s: a? a?", "a?:", "a?: a", "a?:", "a?: a"]);
}

#[test]
fn helpers_nest() {
    assert_eq!(expanded("(a+)?"), ["s: (a+)?", "a+: a", "a+: a+ a", "(a+)?:", "(a+)?: a+"]);
}

#[test]
fn faults_are_named() {
    assert_eq!(errors("%% s: 'a'+? ;"), ["1:11 one repetition follows another"]);
    assert_eq!(errors("%% s: ('a' t: ;"), ["1:7 the rule ends before the `)` that closes this"]);
    assert_eq!(
        errors("%% s: 'a') ;"),
        ["1:10 expected a symbol, an action, `|` or `;`, found `)`"]
    );
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| format!("%% s: {}'a'{} ;", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(rules(&nested(64)), ["s: 'a'"]);
    for depth in [65, 1_000_000] {
        assert_eq!(errors(&nested(depth)), ["1:71 groups nest deeper than the limit of 64"]);
    }
}
