//! Inputs as bytes, line ends, and the three kinds of column.

use std::borrow::Cow;

use spinney::encoding::decode;
use spinney::{ParseErrorKind, Position, Span};

use crate::parser;

#[test]
fn bytes_are_parsed_up_to_the_first_bad_one() {
    let mut parser = parser(r"%skip /\n/ %% s: 'é'* ;");
    assert_eq!(parser.parse(b"\xef\xbb\xbf\xc3\xa9").unwrap().to_string(), r#"(s "é")"#);
    let error = parser.parse(&b"\n\xc3\xa9\xe9!"[..]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ParseErrorKind::NotUtf8, Span::new(3, 4)));
    assert_eq!((error.position().line, error.position().column), (2, 2));
}

#[test]
fn utf_8_is_not_copied() {
    assert!(matches!(
        decode("\u{feff}é\r\n".as_bytes(), None).unwrap().into_text(),
        Cow::Borrowed(_)
    ));
}

#[test]
fn no_byte_is_lost() {
    let text = "\u{feff} x\r\n\x0cx\r\x1a";
    let tree = parser(r"%skip /[ \n]/ %% s: 'x'* ;").parse(text).unwrap();
    let pieces: Vec<_> = tree.pieces().map(|piece| piece.text).collect();
    assert_eq!(pieces, ["\u{feff}", " ", "x", "\r\n", "\x0c", "x", "\r", "\x1a"]);
}

#[test]
fn each_line_end_is_one_for_patterns_that_know_only_lf() {
    let mut parser = parser(r"%token W /[^\n]+/ %token GAP /\n\n/ %% s: W '\n' W GAP W ;");
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("a{end}b{end}{end}c");
        let tree = parser.parse(&text).unwrap();
        let texts: Vec<_> = tree.pieces().map(|piece| piece.text).collect();
        assert_eq!(texts, ["a", end, "b", &end.repeat(2), "c"]);
    }
}

#[test]
fn a_grammar_gets_what_it_names() {
    let mut parser = parser(r"%% s: '\r' '\n' '\f' '\x1a' ;");
    assert!(parser.parse("\r\n\x0c\x1a").is_ok());
    assert!(parser.parse("\r\r\x0c\x1a").is_err());
}

#[test]
fn columns_agree_with_the_standard_library() {
    let (head, line) = ("é\r\n\r", "aé€🌳\tz🌳.");
    for (offset, _) in line.char_indices() {
        let before = &line[..offset];
        for (head, number) in [(head, 3), ("\u{feff}", 1)] {
            let found = Position::of(&format!("{head}{line}"), head.len() + offset);
            assert_eq!(
                (found.line, found.byte_column - 1, found.column - 1, found.utf16_column - 1),
                (number, before.len(), before.chars().count(), before.encode_utf16().count())
            );
        }
    }
}
