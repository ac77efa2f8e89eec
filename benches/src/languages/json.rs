//! JSON's symbols, and its scanner for logos.

use std::rc::Rc;

use logos::Logos;
use spinney::Span;

use super::{Language, Lexeme, Source};
use crate::peers::spinney::Sentence;

pub const VALUE: u32 = Json::TERMINALS.len() as u32;
pub const OBJECT: u32 = VALUE + 1;
pub const MEMBER: u32 = VALUE + 2;
pub const ARRAY: u32 = VALUE + 3;

#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(utf8 = false, skip r"[ \t\n\r]+")]
pub enum Json {
    #[regex(br#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    /// Text that is no token, and that no parser takes.
    Fault,
}

impl Language for Json {
    const TERMINALS: &[(Self, &str)] = &[
        (Self::String, "STRING"),
        (Self::Number, "NUMBER"),
        (Self::True, "true"),
        (Self::False, "false"),
        (Self::Null, "null"),
        (Self::LeftBrace, "{"),
        (Self::RightBrace, "}"),
        (Self::LeftBracket, "["),
        (Self::RightBracket, "]"),
        (Self::Comma, ","),
        (Self::Colon, ":"),
    ];
    const NONTERMINALS: &[&str] = &["value", "object", "member", "array"];

    #[inline(always)]
    fn symbol(self) -> u32 {
        self as u32
    }
}

/// Text that logos scans as the parser goes.
#[derive(Clone)]
pub struct Text(pub Rc<Sentence>);

impl Source for Text {
    type Language = Json;

    const SUFFIX: &str = "+logos";

    #[inline(always)]
    fn tokens(&self) -> impl Iterator<Item = Lexeme<Json>> {
        // Like re2c, it reads bytes that are known to be UTF-8, and does not decode them.
        Json::lexer(self.0.text.as_bytes()).spanned().map(|(kind, range)| Lexeme {
            kind: kind.unwrap_or(Json::Fault),
            span: Span::new(range.start as u32, range.end as u32),
        })
    }
}
