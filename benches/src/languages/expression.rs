//! The symbols of `grammars/expression.y`.

use super::Language;

/// How many levels of precedence there are.
pub const LEVELS: u32 = 10;
pub const ATOM: u32 = level(LEVELS);

/// The nonterminal of a level. The loosest is 0.
pub const fn level(level: u32) -> u32 {
    Expression::TERMINALS.len() as u32 + level
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expression {
    Name,
    Number,
    Question,
    Bar,
    Caret,
    Ampersand,
    Equals,
    Less,
    Tilde,
    Plus,
    Minus,
    Star,
    Slash,
    At,
    Open,
    Close,
}

impl Language for Expression {
    const TERMINALS: &[(Self, &str)] = &[
        (Self::Name, "NAME"),
        (Self::Number, "NUMBER"),
        (Self::Question, "?"),
        (Self::Bar, "|"),
        (Self::Caret, "^"),
        (Self::Ampersand, "&"),
        (Self::Equals, "="),
        (Self::Less, "<"),
        (Self::Tilde, "~"),
        (Self::Plus, "+"),
        (Self::Minus, "-"),
        (Self::Star, "*"),
        (Self::Slash, "/"),
        (Self::At, "@"),
        (Self::Open, "("),
        (Self::Close, ")"),
    ];
    const NONTERMINALS: &[&str] = &[
        "choice",
        "bit_or",
        "bit_xor",
        "bit_and",
        "equality",
        "comparison",
        "shift",
        "sum",
        "product",
        "power",
        "atom",
    ];

    #[inline(always)]
    fn symbol(self) -> u32 {
        self as u32
    }
}
