//! Splits a grammar file into tokens. A block of code is one token, and so is the epilogue.

use super::code::{self, Language};
use super::directive::Directive;
use crate::grammar::diagnostic::BYTE_ORDER_MARK;
use crate::grammar::draft::Repetition;
use crate::grammar::typography::is_accent;
use crate::runtime::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Identifier,
    Number,
    Character,
    String,
    /// `_("alias")`
    TranslatedString,
    /// `/regex/`
    Pattern,
    /// `<type>`
    Tag,
    /// `{ code }`
    Code,
    /// `%?{ code }`
    Predicate,
    /// `%{ code %}`
    Prologue,
    /// The second `%%` and all after it.
    Epilogue,
    Directive(Directive),
    /// The first `%%`.
    Separator,
    Colon,
    Semicolon,
    Bar,
    Equals,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    Repetition(Repetition),
    /// Text for which an error has been given.
    Invalid,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// The span without delimiters.
    pub(super) inner: Span,
}

#[derive(Default)]
pub(super) struct Lexed {
    /// Ends with [`Kind::End`].
    pub(super) tokens: Vec<Token>,
    pub(super) errors: Vec<(Span, String)>,
    /// Whether something that was never closed has swallowed the rest of the file.
    pub(super) is_cut_short: bool,
}

pub(super) fn lex(text: &str, language: Language) -> Lexed {
    let at = text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).len();
    let mut lexer = Lexer { text, at, language, in_rules: false, lexed: Lexed::default() };
    while let Some(&byte) = text.as_bytes().get(lexer.at) {
        lexer.step(byte);
    }
    lexer.at = text.trim_end().len();
    lexer.push(Kind::End, 0);
    lexer.lexed
}

struct Lexer<'s> {
    text: &'s str,
    /// Where the next token starts.
    at: usize,
    language: Language,
    in_rules: bool,
    lexed: Lexed,
}

impl<'s> Lexer<'s> {
    fn step(&mut self, byte: u8) {
        match byte {
            // Yacc lets commas stand between names.
            b' ' | b'\t'..=b'\r' | b',' => self.at += 1,
            b':' => self.push(Kind::Colon, 1),
            b';' => self.push(Kind::Semicolon, 1),
            b'|' => self.push(Kind::Bar, 1),
            b'=' => self.push(Kind::Equals, 1),
            b'(' => self.push(Kind::OpenParenthesis, 1),
            b')' => self.push(Kind::CloseParenthesis, 1),
            b'[' => self.push(Kind::OpenBracket, 1),
            b']' => self.push(Kind::CloseBracket, 1),
            b'?' => self.push(Kind::Repetition(Repetition::Optional), 1),
            b'*' => self.push(Kind::Repetition(Repetition::ZeroOrMore), 1),
            b'+' => self.push(Kind::Repetition(Repetition::OneOrMore), 1),
            b'{' => self.braced(Kind::Code, 1),
            b'\'' => self.quoted(Kind::Character, "'", "'"),
            b'"' => self.quoted(Kind::String, "\"", "\""),
            b'_' if self.rest().starts_with("_(\"") => {
                self.quoted(Kind::TranslatedString, "_(\"", "\")");
            }
            b'<' => self.tag(),
            b'/' => self.slash(),
            b'%' => self.percent(),
            b'#' if self.rest().starts_with("#line ") => self.at += self.line().len(),
            b'0'..=b'9' => self.push(Kind::Number, word_length(self.rest())),
            _ if self.rest().starts_with(begins_identifier) => {
                self.push(Kind::Identifier, word_length(self.rest()));
            }
            _ => self.stray(),
        }
    }

    fn rest(&self) -> &'s str {
        &self.text[self.at..]
    }

    fn line(&self) -> &'s str {
        let rest = self.rest();
        &rest[..rest.bytes().position(is_line_end).unwrap_or(rest.len())]
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span::new((self.at + start) as u32, (self.at + end) as u32)
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.push_delimited(kind, 0, length, 0);
    }

    /// Adds a token whose content runs from `start` to `end`, with `closing` bytes after that.
    fn push_delimited(&mut self, kind: Kind, start: usize, end: usize, closing: usize) {
        let (span, inner) = (self.span(0, end + closing), self.span(start, end));
        self.lexed.tokens.push(Token { kind, span, inner });
        self.at += end + closing;
    }

    fn invalid(&mut self, length: usize, message: String) {
        self.lexed.errors.push((self.span(0, length), message));
        self.push(Kind::Invalid, length);
    }

    fn never_closed(&mut self, opening: usize, closing: &str) {
        self.invalid(opening, format!("the file ends before the `{closing}` that closes this"));
        self.lexed.is_cut_short = true;
        self.at = self.text.len();
    }

    fn not_closed_in_line(&mut self, closing: &str) {
        let message = format!("the line ends before the `{closing}` that closes this");
        self.invalid(self.line().len(), message);
    }

    /// A run of characters that begin no token is one error.
    fn stray(&mut self) {
        let is_stray = |it: char| !it.is_ascii_graphic() && !it.is_ascii_whitespace();
        let mut characters = self.rest().chars();
        let first = characters.next().unwrap_or_default();
        let more = characters.take_while(|&it| it == first || is_stray(it) && !it.is_alphabetic());
        let length = first.len_utf8() + more.map(char::len_utf8).sum::<usize>();
        self.invalid(length, format!("unexpected character {first:?}"));
    }

    fn braced(&mut self, kind: Kind, opening: usize) {
        match code::closing_brace(self.rest(), opening, self.language) {
            Some(end) => self.push_delimited(kind, opening, end, 1),
            None => self.never_closed(opening, "}"),
        }
    }

    fn quoted(&mut self, kind: Kind, opening: &str, closing: &str) {
        let bytes = self.rest().as_bytes();
        let mut end = opening.len();
        while !bytes[end..].starts_with(closing.as_bytes()) {
            match bytes[end..] {
                [] | [b'\n' | b'\r', ..] => return self.not_closed_in_line(closing),
                [b'\\', next, ..] if !is_line_end(next) => end += 2,
                _ => end += 1,
            }
        }
        self.push_delimited(kind, opening.len(), end, closing.len());
    }

    /// Tags nest, and may hold an arrow: `<std::function<auto () -> int>>`.
    fn tag(&mut self) {
        let bytes = self.rest().as_bytes();
        let mut depth = 0_usize;
        for (index, &byte) in bytes.iter().enumerate() {
            match byte {
                b'<' => depth += 1,
                b'>' if bytes[index - 1] == b'-' => {}
                b'>' if depth == 1 => return self.push_delimited(Kind::Tag, 1, index, 1),
                b'>' => depth -= 1,
                _ => {}
            }
        }
        self.never_closed(1, ">");
    }

    /// No regular expression is empty or begins with `*`, so `//` and `/*` are always comments.
    fn slash(&mut self) {
        let rest = self.rest();
        if rest.starts_with("//") {
            self.at += self.line().len();
        } else if let Some(comment) = rest.strip_prefix("/*") {
            match comment.find("*/") {
                Some(length) => self.at += length + "/**/".len(),
                None => self.never_closed(2, "*/"),
            }
        } else {
            match pattern_end(rest.as_bytes()) {
                Ok(end) => self.push_delimited(Kind::Pattern, 1, end, 1),
                Err(closing) => self.not_closed_in_line(closing),
            }
        }
    }

    fn percent(&mut self) {
        let rest = self.rest();
        let length = match rest.as_bytes().get(1) {
            Some(b'%') if self.in_rules => {
                return self.push_delimited(Kind::Epilogue, 2, rest.len(), 0);
            }
            Some(b'%') => {
                self.in_rules = true;
                return self.push(Kind::Separator, 2);
            }
            Some(b'{') => {
                return match code::prologue_end(rest, 2, self.language) {
                    Some(end) => self.push_delimited(Kind::Prologue, 2, end, 2),
                    None => self.never_closed(2, "%}"),
                };
            }
            Some(b'?') => match rest[2..].trim_start().strip_prefix('{') {
                Some(code) => return self.braced(Kind::Predicate, rest.len() - code.len()),
                None => 2,
            },
            Some(b'<' | b'>' | b'=') => 2,
            _ => 1 + word_length(&rest[1..]),
        };
        self.push(Kind::Directive(Directive::named(&rest[..length])), length);
    }
}

/// The offset of the slash that closes the pattern at the start of `bytes`, or else what is
/// missing. A slash in a class, as in `[^/]`, does not close it.
fn pattern_end(bytes: &[u8]) -> Result<usize, &'static str> {
    let (mut at, mut classes) = (1, 0_usize);
    loop {
        let (length, change) = match bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return Err(if classes > 0 { "]" } else { "/" }),
            [b'/', ..] if classes == 0 => return Ok(at),
            [b'\\', next, ..] if !is_line_end(next) => (2, 0),
            // A bracket that comes first in a class is a member of it.
            [b'[', b'^', b']', ..] => (3, 1),
            [b'[', b']', ..] => (2, 1),
            [b'[', ..] => (1, 1),
            [b']', ..] => (1, -1),
            _ => (1, 0),
        };
        at += length;
        classes = classes.saturating_add_signed(change);
    }
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn begins_identifier(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '_' | '.')
}

fn word_length(text: &str) -> usize {
    let continues =
        |it: char| it.is_alphanumeric() || is_accent(it) || matches!(it, '_' | '.' | '-');
    text.find(|character| !continues(character)).unwrap_or(text.len())
}
