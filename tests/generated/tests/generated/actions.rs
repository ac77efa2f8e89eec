//! The grammars in `grammars`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use spinney::{ActionError, Lexed, ParseErrorKind, Span, TerminalId, Token};

use ambiguous::Unique;
use ebnf::Number;

spinney::include_parser!(mod ambiguous);
spinney::include_parser!(mod ebnf);
spinney::include_parser!(mod forests);
spinney::include_parser!(mod strange = "awkward");

/// With and without the deterministic loop.
fn ebnf_parsers() -> [ebnf::Parser; 2] {
    [true, false].map(|on| ebnf::Parser::new().with(|parser| parser.fast_path(on)))
}

fn token(terminal: TerminalId, start: u32) -> Token {
    Token::new(terminal, Span::new(start, start + 1))
}

#[test]
fn ebnf_gives_options_vectors_and_tuples() {
    for mut parser in ebnf_parsers() {
        assert_eq!(parser.parse("[]"), Ok(vec![]));
        assert_eq!(parser.parse_list("[1, 2,]"), Ok(vec![Number(1), Number(2)]));
        assert_eq!(parser.parse_pairs("a=1 b=2"), Ok(vec![("a", Number(1)), ("b", Number(2))]));
        assert_eq!(parser.parse_option("7"), Ok((Some(Number(7)), None)));
        assert_eq!(parser.parse_option("!"), Ok((None, Some("!"))));
        assert_eq!(parser.parse_signs("+1 -2 +3"), Ok(vec![1, -2, 3]));
        let nested =
            vec![(vec!["a", "b"], (Number(1), Number(2))), (vec![], (Number(3), Number(4)))];
        assert_eq!(parser.parse_nested("a b 1:2; 3:4;"), Ok(nested));
        assert_eq!(parser.parse_empty(""), Ok(String::new()));
        assert_eq!(parser.parse_unused("1 a ## 2"), Ok(()));
    }
}

#[test]
fn actions_refer_to_values_and_spans() {
    for mut parser in ebnf_parsers() {
        assert_eq!(parser.parse_named("x 6 / 3").unwrap(), "}$1\nx6/3}");
        assert_eq!(parser.parse_assigned("1 2"), Ok(vec![Number(1), Number(2)]));
        assert_eq!(parser.parse_midrule("ab 7, xyz.").unwrap(), "ab7@3 Number(7) (\"xyz\", 3)");
        let text = "ab # # 1 c 22 133";
        let spans = parser.parse_spans(text).unwrap();
        let texts: Vec<_> = spans.iter().map(|span| &text[span.range()]).collect();
        assert_eq!(texts, ["ab", "# #", "1 c", "22 133", text, "22", "133"]);
    }
}

#[test]
fn an_ambiguity_is_an_error_unless_a_reading_is_preferred() {
    let error = ambiguous::Parser::new().parse("1+2+3", &[], &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.readings().len()), (ParseErrorKind::Ambiguous, 2));

    let (mut parser, mut log) = (ambiguous::Parser::new().take_preferred(true), Vec::new());
    let value = parser.parse("1+2+3", &[], &mut log).unwrap();
    assert!(value == "((1+2)+3)" || value == "(1+(2+3))", "{value}");
    assert_eq!(log, ["1", "2", "3"]);
}

#[test]
fn readings_merge_and_share_their_parts() {
    let mut log = Vec::new();
    let value = ambiguous::Parser::new().parse_merged("1+2+3", &[], &mut log);
    assert_eq!(value.unwrap(), "((1+2)+3) or (1+(2+3))");
    assert_eq!(log, ["1", "2", "3"]);
}

#[test]
fn ranks_and_predicates_leave_one_reading_whose_actions_run() {
    let (mut parser, mut log) = (ambiguous::Parser::new(), Vec::new());
    assert_eq!(parser.parse_ranked("x", &[], &mut log), Ok(Unique("high")));
    assert_eq!(parser.parse_statement("t * x;", &["t"], &mut log), Ok(Unique("declaration")));
    assert_eq!(parser.parse_statement("v * x;", &["t"], &mut log), Ok(Unique("product")));
    assert_eq!(log, ["high", "t"]);
    assert!(parser.parse_statement("void * x;", &[], &mut log).is_err());
}

#[test]
fn tokens_come_from_a_lexer_of_ones_own() {
    use ebnf::terminals::{EQUALS, N, W};
    let tokens = [token(W, 0), token(EQUALS, 1), token(N, 2)].map(Ok);
    let pairs = ebnf::Parser::new().parse_pairs(Lexed::new("?~5", tokens));
    assert_eq!(pairs, Ok(vec![("?", Number(5))]));
}

#[test]
fn tokens_are_pushed_with_texts_of_their_own() {
    use ambiguous::terminals::{SEMICOLON, STAR, W};
    let mut log = Vec::new();
    let mut parser = ambiguous::Parser::new().push_statement(&["size"], &mut log);
    parser.feed(token(W, 0), "size").unwrap();
    assert_eq!(parser.expected(), [STAR]);
    assert_eq!(parser.feed(token(W, 1), "stray").unwrap_err().kind(), ParseErrorKind::Syntax);
    assert_eq!(parser.finish().unwrap_err().kind(), ParseErrorKind::Syntax);
    for (start, (terminal, text)) in (1..).zip([(STAR, "*"), (W, "x"), (SEMICOLON, ";")]) {
        parser.feed(token(terminal, start), text).unwrap();
    }
    assert_eq!(parser.finish(), Ok(Unique("declaration")));
    drop(parser);
    assert_eq!(log, ["size"]);

    let mut parser = ebnf::Parser::new().push_assigned();
    assert!(parser.feed(token(ebnf::terminals::W, 0), "stray").is_err());
    parser.feed(token(ebnf::terminals::N, 0), "4").unwrap();
    assert_eq!(parser.finish(), Ok(vec![Number(4)]));
}

#[test]
fn a_parse_is_cancelled() {
    let mut parser = ebnf::Parser::new().with(|it| it.cancel_on(Arc::new(AtomicBool::new(true))));
    assert_eq!(parser.parse("[1,]").unwrap_err().kind(), ParseErrorKind::Cancelled);
}

#[test]
fn awkward_names_and_texts_stay_what_they_are() {
    use strange::terminals::{NEWLINE, PLUS, PLUS_2, QUOTE, SELF, STAR_SLASH, U00E9};
    let names = [NEWLINE, PLUS, PLUS_2, QUOTE, SELF, STAR_SLASH, U00E9];
    let names = names.map(|terminal| strange::tables().name(terminal));
    assert_eq!(names, [r"'\n'", "PLUS", "'+'", "'\"'", "Self", "\"*/\"", "é"]);

    let (mut parser, words, mut seen) =
        (strange::Parser::new(), ["word".to_owned()], String::new());
    let texts = ["*/", "\"", "\n", "\\", "{}", "```", "\u{202e}", "s"];
    assert_eq!(parser.parse_fn(&texts.concat(), &words, &mut |_| ()), Ok(texts.to_vec()));
    assert_eq!(parser.parse_match("+\n*/", &words, &mut |text| seen += text), Ok("word"));
    assert_eq!(seen, "*/");
    let failure = parser.parse_match("\"", &words, &mut |_| ());
    assert!(matches!(failure, Err(ActionError::Action { error: "\"", .. })));
    assert_eq!(parser.parse_a_b("+", &words, &mut |_| ()), Ok(1));
    assert_eq!(parser.parse_a_b_2("+", &words, &mut |_| ()), Ok(2));
}

#[test]
fn no_start_symbol_takes_the_name_of_a_method_that_gives_a_forest() {
    let mut parser = forests::Parser::new();
    let trees =
        [parser.parse_forest_a("1"), parser.parse_forest_2("3"), parser.parse_forest_b_2("5")];
    let trees = trees.map(|tree| tree.unwrap().to_string());
    assert_eq!(trees, [r#"(forest_a "1")"#, r#"(forest "3")"#, r#"(forest_b "5")"#]);

    let forests =
        [parser.parse_forest("1"), parser.parse_forest_a_2("2"), parser.parse_forest_b("4")];
    let trees = forests.map(|forest| forest.unwrap().preferred_tree().to_string());
    assert_eq!(trees, [r#"(forest_a "1")"#, r#"(a "2")"#, r#"(b "4")"#]);
}

#[test]
fn coded_states_go_on_across_batches_and_as_their_stacks_grow() {
    let text: String =
        (0..3000).map(|it| format!("{} {}:{};", "a ".repeat(it % 3), it % 256, it % 7)).collect();
    let item = |it: usize| (vec!["a"; it % 3], (Number(it as u8), Number((it % 7) as u8)));
    let mut parser = ebnf::Parser::new();
    assert_eq!(parser.parse_nested(&text), Ok((0..3000).map(item).collect()));
    let error = parser.parse_nested(&format!("{text} 1:2:")).unwrap_err();
    assert_eq!(error.span().start as usize, text.len() + 4);
}
