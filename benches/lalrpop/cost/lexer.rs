// The head of the program that `generated-cost` builds with LALRPOP.

use logos::Logos;

lalrpop_util::lalrpop_mod!(parser);

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token<'input> {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)]
    String(&'input str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'input str),
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

fn parse(text: &str) -> Value<'_> {
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    parser::ValueParser::new().parse(tokens).unwrap()
}
