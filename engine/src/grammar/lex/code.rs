//! Cuts C, C++ or Java into tokens: words, quoted texts, directives and punctuation.

use super::cursor::{Cursor, Flaw};

const PAIRS: [&str; 9] = ["::", "->", "&&", "||", "==", "!=", "<=", ">=", "##"];

/// The tokens of a piece of code, without line breaks. A preprocessor's directive is one token.
pub(super) fn tokens(code: &str) -> Vec<&str> {
    let mut cursor = Cursor::new(code);
    std::iter::from_fn(|| next(&mut cursor)).filter(|&token| token != "\n").collect()
}

/// The code up to the first `last` token that leaves no brace open.
pub(super) fn up_to<'s>(cursor: &mut Cursor<'s>, last: &str) -> Result<&'s str, Flaw> {
    let start = *cursor;
    let mut depth = 0_usize;
    while let Some(token) = next(cursor) {
        depth = (depth + usize::from(token == "{")).saturating_sub(usize::from(token == "}"));
        if depth == 0 && token == last {
            break;
        }
    }
    if depth > 0 {
        return Err(start.flaw(start.at, "a `{` in this code is never closed"));
    }
    Ok(cursor.since(start.at))
}

/// Splits the tokens after a `(` at their commas. Also counts them, with the closing `)`.
pub(super) fn arguments<'t, 'w>(tokens: &'t [&'w str]) -> Option<(Vec<&'t [&'w str]>, usize)> {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (index, &token) in tokens.iter().enumerate() {
        match token {
            "," | ")" if depth == 0 => {
                arguments.push(&tokens[start..index]);
                if token == ")" {
                    return Some((arguments, index + 1));
                }
                start = index + 1;
            }
            "(" | "{" => depth += 1,
            ")" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

pub(super) fn is_identifier(token: &str) -> bool {
    token.starts_with(|first: char| is_word(first) && !first.is_ascii_digit())
}

fn next<'s>(cursor: &mut Cursor<'s>) -> Option<&'s str> {
    while cursor.skip_blanks() || cursor.skip_comment() || skip_splice(cursor) {}
    let start = cursor.at;
    if PAIRS.iter().any(|pair| cursor.eat(pair)) {
        return Some(cursor.since(start));
    }
    match cursor.next()? {
        quote @ ('"' | '\'') => skip_quoted(cursor, quote),
        '#' if begins_line(cursor.since(0), start) => {
            while cursor.peek().is_some_and(|next| next != '\n') {
                _ = skip_splice(cursor) || cursor.skip_comment() || skip_character(cursor);
            }
        }
        '0'..='9' => _ = cursor.take_while(|next| is_word(next) || next == '\''),
        first if is_word(first) => _ = cursor.take_while(is_word),
        _ => {}
    }
    Some(cursor.since(start))
}

fn begins_line(text: &str, offset: usize) -> bool {
    text[..offset].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| last == '\n')
}

fn skip_splice(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat("\\\n") || cursor.eat("\\\r\n")
}

/// Skips one character, or all that it quotes.
fn skip_character(cursor: &mut Cursor<'_>) -> bool {
    cursor.next().inspect(|&first| skip_quoted(cursor, first)).is_some()
}

/// A quote that is left open ends with its line.
fn skip_quoted(cursor: &mut Cursor<'_>, quote: char) {
    while matches!(quote, '"' | '\'') && !cursor.sees("\n") {
        match cursor.next() {
            Some('\\') => _ = cursor.next(),
            Some(other) if other != quote => {}
            _ => return,
        }
    }
}
