//! What a rejected input is told.

use spinney::{Input, ParseErrorKind, Parser, Span};

use crate::support::{Mode, corpus_text, parsers, read, tables};

#[test]
fn merged_lookaheads_add_and_hide_no_expected_terminal() {
    let grammar = read("%%\ns: '(' e ')' | '[' e ']' ; e: 'n' | 'n' '!' ;");
    for (label, tables, mut parser) in parsers(&grammar, &Mode::ALL) {
        let error = parser.parse("(n]").unwrap_err();
        let expected: Vec<_> = error.expected().iter().map(|&each| tables.name(each)).collect();
        assert_eq!((error.span(), expected), (Span::new(2, 3), vec!["')'", "'!'"]), "{label}");
    }
}

#[test]
fn offsets_count_bytes_and_columns_count_characters() {
    for (label, _, mut parser) in parsers(&read(&corpus_text("grammars/json.y")), &Mode::ALL) {
        let error = parser.parse("[1,\r\n\"é😀\" 2]").unwrap_err();
        let position = error.position();
        assert_eq!((error.span().start, position.line, position.column), (14, 2, 6), "{label}");
    }
}

#[test]
fn the_first_error_wins_whether_in_a_token_or_in_the_syntax() {
    let late = format!("[{}?", "1,".repeat(10_000));
    for (label, _, mut parser) in parsers(&read(&corpus_text("grammars/json.y")), &Mode::ALL) {
        for (text, kind, offset) in [
            ("[1 2 ?", ParseErrorKind::Syntax, 3),
            ("[? 1 2", ParseErrorKind::UnknownCharacter, 1),
            ("1 ?", ParseErrorKind::UnknownCharacter, 2),
            (&late, ParseErrorKind::UnknownCharacter, 20_001),
            ("", ParseErrorKind::Syntax, 0),
        ] {
            let error = parser.parse(text).unwrap_err();
            assert_eq!((error.kind(), error.span().start), (kind, offset), "{label}");
        }
    }
}

#[test]
fn a_name_that_is_no_terminal_of_an_input_is_refused() {
    let mut parser = Parser::new(&tables("%token n\n%%\ns: n n | n error | n ;"));
    for text in ["n m", "n s", "n $end", "n error"] {
        let error = parser.parse(Input::names(text)).expect_err(text);
        let span = Span::new(2, text.len() as u32);
        assert_eq!((error.kind(), error.span()), (ParseErrorKind::UnknownName, span), "{text}");
    }
}

#[test]
fn text_needs_a_grammar_with_patterns() {
    let error = Parser::new(&tables("%token n\n%%\ns: n ;")).parse("n").unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::NoPatterns);
}
