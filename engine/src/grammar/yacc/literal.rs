//! The text that a quoted literal stands for. Escapes are those of C.

use std::borrow::Cow;

use crate::grammar::reporter::Reporter;
use crate::runtime::Span;

/// Decodes what stands between the quotes, which begins at `offset` in the file.
pub(super) fn unescape<'s>(body: &'s str, offset: u32, reporter: &mut Reporter) -> Cow<'s, str> {
    if !body.contains('\\') {
        return Cow::Borrowed(body);
    }
    let (mut text, mut rest) = (String::new(), body);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (length, character) = escape(escaped);
        if character.is_none() {
            let start = offset + (body.len() - escaped.len()) as u32;
            let message = format!("invalid escape `\\{}`", &escaped[..length]);
            reporter.error(Span::new(start - 1, start + length as u32), message);
        }
        text.push_str(plain);
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
        rest = &escaped[length..];
    }
    Cow::Owned(text + rest)
}

/// The length of the escape at the start of `text`, which follows a backslash, and its character
/// if it is valid. A number is a code point, since all input is Unicode.
fn escape(text: &str) -> (usize, Option<char>) {
    let numeric = |prefix: usize, radix: u32, least: usize, most: usize| {
        let is_digit = |&byte: &u8| char::from(byte).is_digit(radix);
        let count = text.bytes().skip(prefix).take(most).take_while(is_digit).count();
        let code = u32::from_str_radix(&text[prefix..prefix + count], radix).ok();
        (prefix + count, code.filter(|_| count >= least).and_then(char::from_u32))
    };
    let Some(first) = text.chars().next() else { return (0, None) };
    let character = match first {
        '0'..='7' => return numeric(0, 8, 1, 3),
        'x' => return numeric(1, 16, 1, usize::MAX),
        'u' => return numeric(1, 16, 4, 4),
        'U' => return numeric(1, 16, 8, 8),
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        '\\' | '\'' | '"' | '?' => first,
        _ => return (first.len_utf8(), None),
    };
    (1, Some(character))
}
