//! What the passes leave for the table builder, and no public method shows.

use crate::grammar::model::Associativity;
use crate::grammar::{Grammar, TableKind};

fn read(text: &str) -> Grammar {
    Grammar::read("test.y", text).unwrap_or_else(|error| panic!("{error}"))
}

/// Checks the token rules against `terminal=pattern`s.
#[track_caller]
fn assert_token_rules(text: &str, expected: &[&str]) {
    let grammar = read(text);
    let found = grammar.lexicon.rules.iter().map(|rule| {
        (rule.terminal().map_or("skip", |terminal| grammar.name(terminal)), rule.pattern.clone())
    });
    let expected = expected.iter().map(|rule| {
        let (name, pattern) = rule.split_once('=').unwrap();
        (name, regex_syntax::parse(pattern).unwrap())
    });
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
}

/// The precedence level of each rule but the first.
fn levels(text: &str) -> Vec<Option<u32>> {
    read(text).rules[1..].iter().map(|rule| rule.precedence.map(|it| it.level)).collect()
}

#[test]
fn literals_come_before_patterns_and_each_in_order() {
    let text = r#"%token B /b+/ %skip / +/ /#+/ %token A /a+/ IF "if" %% s: A B IF '+' "do" ;"#;
    assert_token_rules(
        text,
        &["IF=if", r"'+'=\+", r#""do"=do"#, "B=b+", "skip= +", "skip=#+", "A=a+"],
    );
}

#[test]
fn an_alias_does_not_match_itself_if_its_token_has_a_pattern_or_no_text() {
    let text = r#"%token A "a" /x+/ B /y+/ "b" END 0 "end" error "oops" %% s: "a" "b" "" ;"#;
    assert_token_rules(text, &["A=x+", "B=y+"]);
}

#[test]
fn escapes_in_literals_are_those_of_c() {
    let text = r#"%% s: "\a\b\f\n\r\t\v\\\'\"\?" '\101' '\x42' '\u00e9' '\U0001F333' "\1011" ;"#;
    let grammar = read(text);
    let texts: Vec<_> = grammar.terminals.iter().filter_map(|it| it.literal.as_deref()).collect();
    assert_eq!(texts, ["\x07\x08\x0c\n\r\t\x0b\\'\"?", "A", "B", "é", "🌳", "A1"]);
}

#[test]
fn a_pattern_ends_at_a_slash_outside_classes_and_escapes() {
    let text = r"%token A /a\// B /[^/]+/ C /[]/][[:alpha:]/]//* comment */ D /\\/ // comment
        %% s: A B C D ;";
    assert_token_rules(text, &["A=a/", "B=[^/]+", "C=[]/][[:alpha:]/]", r"D=\\"]);
}

#[test]
fn a_rule_has_the_precedence_of_its_prec_or_its_last_terminal() {
    let rules = "%% e: e '+' e | e '+' e '*' | e '*' e n | '+' e %prec '*' | n ;";
    let declarations = "%token n %left '+' %left '*'";
    assert_eq!(levels(&format!("{declarations} {rules}")), [Some(1), Some(2), None, Some(2), None]);
    assert_eq!(
        levels(&format!("{declarations} %no-default-prec {rules}")),
        [None, None, None, Some(2), None]
    );
}

#[test]
fn a_precedence_given_to_a_string_reaches_the_token_that_takes_it_as_alias() {
    assert_eq!(levels(r#"%left "+" %token PLUS "+" %% e: e PLUS e | ;"#), [Some(1), None]);
}

#[test]
fn each_spelling_of_a_precedence_declaration_has_its_associativity() {
    use Associativity::{Left, Nonassociative, Right, Undeclared};
    let grammar = read("%left a %< b %right c %> d %nonassoc e %binary f %precedence g %% s: ;");
    let found = grammar.terminals.iter().filter_map(|it| Some(it.precedence?.associativity));
    assert!(found.eq([Left, Left, Right, Right, Nonassociative, Nonassociative, Undeclared]));
}

#[test]
fn settings_are_kept() {
    let grammar = read(
        "%glr-parser %expect 0x10 %expect_rr 2 %define lr.keep-unreachable-state
         %% s: 'a' %dprec 7 | 'b' %expect 5 ;",
    );
    let settings = &grammar.settings;
    assert!(settings.glr && settings.keep_unreachable_states);
    assert_eq!(settings.expected_shift_reduce, Some(16));
    assert_eq!(settings.expected_reduce_reduce, Some(2));
    assert!(grammar.rules.iter().map(|rule| rule.dynamic_precedence).eq([0, 7, 0]));
}

#[test]
fn the_kind_of_table_is_a_word_a_string_or_code() {
    let table = |value| read(&format!("%define lr.type {value} %% s: ;")).settings.table;
    assert_eq!(table("ielr"), Some(TableKind::Ielr));
    assert_eq!(table("\"canonical-lr\""), Some(TableKind::Lr1));
    assert_eq!(table("{ lalr }"), Some(TableKind::Lalr));
    assert_eq!(read("%% s: ;").settings.table, None);
}
