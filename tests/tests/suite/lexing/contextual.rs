//! Only tokens that the parser can take are matched.

use spinney::build::BuildOptions;
use spinney::{Lexing, Parser, Tables};

use crate::support::{Mode, automaton, parsers, read, tables};

const GENERICS: &str = r#"
%define lexing contextual
%token NAME /[a-z]+/
%skip / +/
%%
s: "let" NAME ':' type '=' NAME (">>" NAME)? ;
type: NAME | NAME '<' type '>' ;
"#;

#[test]
fn keywords_are_names_and_shifts_are_brackets_where_they_must_be() {
    let tree = r#"(s "let" "let" ":" (type "a" "<" (type "b" "<" (type "c") ">") ">") "=" "x" ">>" "let")"#;
    for (label, tables, mut parser) in parsers(&read(GENERICS), &Mode::ALL) {
        assert_eq!(
            parser.parse("let let: a<b<c>>= x >> let").unwrap().to_string(),
            tree,
            "{label}"
        );
        assert_eq!(Tables::from_bytes(&tables.to_bytes()).unwrap(), tables);
    }
}

#[test]
fn an_error_names_the_token_of_plain_scanning() {
    for (label, _, mut parser) in parsers(&read(GENERICS), &Mode::ALL) {
        let error = parser.parse("let a: b >> c").unwrap_err();
        assert_eq!(error.to_string(), r#"unexpected ">>"; expected '=' or '<'"#, "{label}");
        assert_eq!(error.span().range(), 9..11);
    }
}

#[test]
fn an_option_overrides_the_grammar_and_plain_tables_pay_nothing() {
    let (grammar, options) = (read(GENERICS), BuildOptions::default().lexing(Lexing::Plain));
    let plain = automaton(&grammar, &options).tables().unwrap();
    assert_eq!(plain, tables(&GENERICS.replace("%define lexing contextual", "")));
    assert!(plain.size_in_bytes() < tables(GENERICS).size_in_bytes());
    assert!(Parser::new(&plain).parse("let let: a = b").is_err());
}

/// Without a memo this would read five billion bytes.
#[test]
fn a_long_token_that_is_refused_again_and_again_is_not_read_again() {
    let grammar =
        "%define lexing contextual %token LONG /a+/ REST /a+b/ %% s: 'a'* | 'a'* '!' LONG ;";
    let text = format!("{}!{}", "a".repeat(100_000), "a".repeat(50));
    let tree = Parser::new(&tables(grammar)).parse(&text).unwrap();
    assert_eq!(tree.root().children().len(), 100_002);
}

#[test]
fn a_remembered_match_keeps_its_end() {
    let grammar = "%define lexing contextual %token LONG /a+b/ %% s: 'a' 'a' 'a' LONG 'a' ;";
    let text = format!("{}ba", "a".repeat(100));
    let tree = Parser::new(&tables(grammar)).parse(&text).unwrap();
    assert_eq!(tree.root().children().nth(3).unwrap().span().range(), 3..101);
}
