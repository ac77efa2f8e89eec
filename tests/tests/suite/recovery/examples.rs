//! Recovery on inputs whose outcome was worked out by hand.

use spinney::{Driver, Input, Lexed, Method, ParseErrorKind, Parser, Recovery, Span, Token};

use super::{METHODS, summary};
use crate::cases::cases;
use crate::support::{Mode, corpus_text, parsers, read, tables};

const BRACKETS: &str = "%% s: '(' e ')' | '[' e ']'; e: 'n' | 'n' '!';";
const STATEMENTS: &str = "%skip / +/ %% block: stmt* ; stmt: 'x' '=' 'n' ';' | error ';' ;";

/// Every table and driver has to agree.
fn assert_recovers(
    grammar: &str,
    recovery: fn() -> Recovery<'static>,
    text: &str,
    (errors, tree): (&[&str], &str),
) {
    for (label, _, mut parser) in parsers(&read(grammar), &Mode::ALL) {
        let (found, grown) = summary(parser.recover(text, recovery()));
        assert_eq!(found, errors, "{label}");
        assert_eq!(grown, tree, "{label}");
    }
}

#[test]
fn merged_lookaheads_change_neither_the_error_nor_its_repair() {
    for (label, tables, mut parser) in parsers(&read(BRACKETS), &Mode::ALL) {
        let error = &parser.recover("(n]", Recovery::repair()).errors[0];
        let names: Vec<_> = error.expected().iter().map(|&each| tables.name(each)).collect();
        assert_eq!(names, ["')'", "'!'"], "{label}");
    }
    let tree = r#"(s "(" (e "n") ($skipped "]") ($missing ")"))"#;
    assert_recovers(BRACKETS, Recovery::repair, "(n]", (&["2: insert ')', delete ']'"], tree));
    let tree = r#"(s "(" (e "n" ($skipped "]") "!") ")")"#;
    assert_recovers(BRACKETS, Recovery::repair, "(n]!)", (&["2: delete ']'"], tree));
}

#[test]
fn unknown_text_is_one_error_however_long() {
    let tree = r#"(s "(" ($skipped "é@#") (e ($missing "n")) ")")"#;
    let advice = "1: insert 'n', delete the unknown text";
    assert_recovers(BRACKETS, Recovery::repair, "(é@#)", (&[advice], tree));
    let tree = r#"(s "(" ($broken e ($skipped "@")) ")")"#;
    assert_recovers(BRACKETS, Recovery::panic, "(@)", (&["1: skip 1 token"], tree));
}

#[test]
fn error_rules_report_nothing_until_three_tokens_are_shifted() {
    let sound = r#"(stmt "x" "=" "n" ";")"#;
    let broken = r#"(stmt ($broken error "x" ($skipped "n") ($skipped "n")) ";")"#;
    let tree = format!("(block {broken} {sound} {broken})");
    let errors = ["1: skip 2 tokens", "11: skip 2 tokens"];
    assert_recovers(STATEMENTS, Recovery::error_token, "xnn; x=n; xnn;", (&errors, &tree));
    let tree = format!("(block {broken} {broken})");
    assert_recovers(STATEMENTS, Recovery::error_token, "xnn; xnn;", (&["1: skip 4 tokens"], &tree));
}

#[test]
fn without_an_error_rule_the_whole_input_is_given_up() {
    let tree = r#"($broken s "(" (e "n") ($skipped "n") ($skipped ")"))"#;
    assert_recovers(BRACKETS, Recovery::error_token, "(nn)", (&["2: skip 2 tokens"], tree));
}

#[test]
fn the_faulty_inputs_of_the_textbook_cases_recover() {
    let faulty = [
        ("calculator", "( n n )", 1),
        ("temporal", "next atom next atom and or and next next atom", 2),
        ("pointers", "id [ id + id + ] = num id pp + num", 2),
    ];
    for (name, text, count) in faulty {
        let (_, grammar) = cases().find(|(case, _)| case.name == name).unwrap();
        for (label, _, mut parser) in parsers(&grammar, &Mode::ALL) {
            for (method, recovery) in
                [(Method::Repair, Recovery::repair()), (Method::Panic, Recovery::panic())]
            {
                let recovered = parser.recover(Input::names(text), recovery);
                assert_eq!(
                    recovered.value.unwrap().preferred_tree().root().text(),
                    text,
                    "{label}"
                );
                assert!(recovered.errors.iter().all(|it| it.fix().unwrap().method() == method));
                let fewest = if method == Method::Repair { count..=count } else { 1..=count + 1 };
                assert!(fewest.contains(&recovered.errors.len()), "{name} by {method:?} ({label})");
            }
        }
    }
}

#[test]
fn the_predictive_driver_stops_skipping_at_a_follow_set() {
    let tables = tables("%% list: '[' item (',' item)* ']' ; item: 'a' 'b' | 'c' ;");
    let recovered = Parser::new(&tables).driver(Driver::Ll).recover("[bb,a,bc", Recovery::panic());
    let tree = r#"(list "[" ($broken item ($skipped "b") ($skipped "b")) "," (item "a" ($missing "b")) "," ($skipped "b") (item "c") ($missing "]"))"#;
    let errors = ["1: skip 2 tokens", "5: insert 'b'", "6: skip 1 token", "8: insert ']'"];
    assert_eq!(summary(recovered), (errors.map(String::from).to_vec(), tree.to_owned()));
}

#[test]
fn a_repair_keeps_every_reading_that_was_open() {
    let tables = tables("%% e: e '+' e | 'n' ;");
    let recovered = Parser::new(&tables).recover("n+n++n+nn", Recovery::repair());
    // Six operands, and Catalan's fifth number.
    assert_eq!(recovered.value.unwrap().count().to_u64(), Some(42));
    assert_eq!(recovered.errors.len(), 2);
}

#[test]
fn a_lexer_of_ones_own_goes_on_after_its_errors() {
    let tables = tables(BRACKETS);
    let token = |(at, _): (usize, char)| {
        let span = Span::new(at as u32, at as u32 + 1);
        tables.terminal(&"(?n)"[at..=at]).map(|terminal| Token::new(terminal, span)).ok_or(span)
    };
    let input = Lexed::new("(?n)", "(?n)".char_indices().map(token));
    let (errors, tree) = summary(Parser::new(&tables).recover(input, Recovery::repair()));
    assert_eq!(errors, ["1: delete the unknown text"]);
    assert_eq!(tree, r#"(s "(" ($skipped "?") (e "n") ")")"#);
}

#[test]
fn errors_have_a_limit() {
    let mut parser = Parser::new(&tables(STATEMENTS));
    let text = "x=n;x n;".repeat(5);
    assert_eq!(parser.recover(&text, Recovery::repair().max_errors(5)).errors.len(), 5);
    let recovered = parser.recover(&text, Recovery::repair().max_errors(2));
    let kinds: Vec<_> = recovered.errors.iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [ParseErrorKind::Syntax, ParseErrorKind::Syntax, ParseErrorKind::Limit]);
    assert!(recovered.value.is_none());
}

#[test]
fn a_repair_that_passes_its_budget_falls_back_on_panic() {
    let mut parser = Parser::new(&tables(BRACKETS));
    let mut method = |steps| {
        parser.recover("(", Recovery::repair().max_steps(steps)).errors[0].fix().unwrap().method()
    };
    assert_eq!([method(3), method(300)], [Method::Panic, Method::Repair]);
}

#[test]
fn floods_of_brackets_and_junk_end_with_a_tree() {
    let mut parser = Parser::new(&tables(&corpus_text("grammars/json.y")));
    // Each quote begins a string that runs to the end and fails there.
    for unit in ["[", "]", "\u{1}", "\\\""] {
        let text = unit.repeat(200_000);
        for method in METHODS {
            let recovered = parser.recover(&text, method().max_steps(10_000));
            assert!(matches!(recovered.errors.len(), 1 | 2), "{unit:?}");
            assert_eq!(recovered.value.unwrap().preferred_tree().root().text(), text);
        }
    }
}

#[test]
fn contextual_lexing_goes_on_after_a_repair() {
    let grammar = r#"%define lexing contextual %token NAME /[a-z]+/ %skip / +/
        %% s: ("let" NAME '=' NAME ';')* ;"#;
    let tree = r#"(s "let" "a" ($missing "=") "b" ";" "let" "c" "=" "let" ";")"#;
    assert_recovers(grammar, Recovery::repair, "let a b; let c = let;", (&["6: insert '='"], tree));
}

#[test]
fn an_unclosed_comment_is_reported_and_leaves_a_tree() {
    let grammar =
        r#"%skip "/*" %push comment %mode comment %skip "*/" %pop %skip /./ %% s: 'x'* ;"#;
    let recovered = Parser::new(&tables(grammar)).recover("xx/* x", Recovery::repair());
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(|it| it.kind())),
        [ParseErrorKind::Unclosed]
    );
    assert_eq!(summary(recovered).1, r#"(s "x" "x")"#);
}
