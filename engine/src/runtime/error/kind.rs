//! What a caller can tell errors apart by.

/// The kinds of [`ParseError`](crate::ParseError).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// No parse can take this token.
    Syntax,
    /// No token begins with this text, or the lexer rejects it.
    UnknownCharacter,
    /// The grammar has no such terminal.
    UnknownName,
    /// The `lr` driver would reduce for ever on this token.
    EndlessReduction,
    /// The input has several trees, and one was asked for.
    Ambiguous,
    /// The input or its forest is too large, or it has too many errors: see
    /// [`ParseError::limit`](crate::ParseError::limit).
    Limit,
    /// The input is text, and the grammar does not say how to scan it.
    NoPatterns,
    /// [`Actions::allows`](crate::Actions::allows) refused the only reading.
    Predicate,
    /// The flag of [`Parser::cancel_on`](crate::Parser::cancel_on) was set.
    Cancelled,
    /// A [`PushParser`](crate::PushParser) was used after its parse had ended.
    Over,
    /// The driver is [`Driver::Ll`](crate::Driver::Ll), and the grammar is not LL(1).
    NotLl1,
    /// The text needs a rule of the lexer that cannot be followed. The input may be sound.
    LexerRule,
    /// The input ends in a mode that was pushed, such as that of a comment.
    Unclosed,
    /// The lexing is [ambiguous](crate::Lexing::Ambiguous), and the driver is not GLR.
    NeedsGlr,
    /// A handler's [`Remedy`](crate::Remedy) leads nowhere.
    NoProgress,
    /// The input is bytes, and they are not UTF-8.
    NotUtf8,
}
