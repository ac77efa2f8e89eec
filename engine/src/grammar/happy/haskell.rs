//! The pieces of Haskell in a Happy file: names, comments and code.

use crate::grammar::draft::Code;
use crate::grammar::stream::{Lexicon, Parsed, Stream, line_length};

pub(super) const HASKELL: Lexicon = Lexicon { comment, comment_opener: "{-", is_word };

/// Whether a name comes next: a word, or anything in quotes of either kind.
pub(super) fn at_name(stream: &Stream<'_>) -> bool {
    stream.rest().starts_with(|it| is_word(it) || it == '"')
}

pub(super) fn name<'s>(stream: &mut Stream<'s>, what: &str) -> Parsed<Code<'s>> {
    if !stream.rest().starts_with(['\'', '"']) {
        let word = stream.peek_word();
        // In `list';'` the quote begins another name, and in `list' ';'` it is a prime.
        let begins_name = |&at: &usize| {
            let quotation =
                quoted(&stream.rest()[at..]).map(|length| &stream.rest()[at..][..length]);
            quotation.is_some_and(|it| it.len() > 2 && !it.contains(char::is_whitespace))
        };
        return match word.find('\'').filter(begins_name) {
            Some(length) => Ok(stream.take(length)),
            None => stream.word(what),
        };
    }
    let length = quoted(stream.rest()).ok_or_else(|| stream.unclosed("quote", 1))?;
    Ok(stream.take(length))
}

/// What a name in quotes stands for, if it is one.
pub(super) fn unquote(name: &str) -> Option<String> {
    let inside = name.strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])?;
    let (mut text, mut characters) = (String::new(), inside.chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && "\\'\"nt".contains(next));
        text.push(match escaped {
            Some('n') => '\n',
            Some('t') => '\t',
            other => other.unwrap_or(character),
        });
    }
    Some(text)
}

pub(super) fn at_code(stream: &Stream<'_>) -> bool {
    stream.at("{") && !stream.at("{-")
}

pub(super) fn code<'s>(stream: &mut Stream<'s>) -> Parsed<Code<'s>> {
    if !at_code(stream) {
        return Err(stream.expected("code in braces"));
    }
    let length = block(stream.rest()).ok_or_else(|| stream.unclosed("code", 1))?;
    Ok(stream.take_inside(length, 1))
}

/// The length of the block that opens at the start of `text`.
///
/// Happy counts the braces in a `--` comment too, and `{ x -- why }` is common. So a comment is
/// passed like any code, except that a quote which it leaves open ends with the line.
fn block(text: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text, 0_usize);
    loop {
        let first = rest.chars().next()?;
        let length = match first {
            '"' => quoted(rest).unwrap_or(1),
            '\'' => character(rest).unwrap_or(1),
            '\\' if rest[1..].starts_with(['{', '}']) => 2,
            // The word takes in its primes.
            _ if is_word(first) => rest.find(|it| !is_word(it))?,
            _ => first.len_utf8(),
        };
        rest = &rest[length..];
        match first {
            '{' => depth += 1,
            '}' if depth == 1 => return Some(text.len() - rest.len()),
            '}' => depth -= 1,
            _ => {}
        }
    }
}

/// The length of the quotation at the start of `text`. Only a gap, `\ ... \`, spans lines.
fn quoted(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let (_, quote) = characters.next()?;
    loop {
        match characters.next()? {
            (at, character) if character == quote => return Some(at + 1),
            (_, '\n' | '\r') => return None,
            (_, '\\') if characters.next()?.1.is_whitespace() => {
                characters.find(|(_, it)| !it.is_whitespace()).filter(|&(_, it)| it == '\\')?;
            }
            _ => {}
        }
    }
}

/// The length of `'x'` or `'\x'`. Longer escapes hold no brace or quote, and pass as words.
fn character(text: &str) -> Option<usize> {
    let mut characters = text[1..].strip_prefix('\\').unwrap_or(&text[1..]).chars();
    characters.next()?;
    Some(text.len() - characters.as_str().strip_prefix('\'')?.len())
}

fn comment(text: &str) -> usize {
    if text.starts_with("--") {
        return line_length(text);
    }
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        match text.as_bytes()[at..] {
            [b'{', b'-', ..] => (at, depth) = (at + 2, depth + 1),
            _ if depth == 0 => return at,
            [b'-', b'}', ..] if depth == 1 => return at + 2,
            [b'-', b'}', ..] => (at, depth) = (at + 2, depth - 1),
            [] => return 0,
            _ => at += 1,
        }
    }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}
