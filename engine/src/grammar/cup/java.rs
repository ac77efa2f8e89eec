//! The pieces of Java in a CUP file: words, comments, types and code.

use crate::grammar::draft::Code;
use crate::grammar::stream::{Lexicon, Parsed, Stream, line_length};

pub(super) const JAVA: Lexicon = Lexicon { comment, comment_opener: "/*", is_word };

/// `{: ... :}`. As in CUP, the first `:}` ends it, even within a string or a comment.
pub(super) fn code<'s>(stream: &mut Stream<'s>) -> Parsed<Code<'s>> {
    let inside = stream.rest().strip_prefix("{:").ok_or_else(|| stream.expected("`{:`"))?;
    let length = inside.find(":}").ok_or_else(|| stream.unclosed("code", 2))?;
    Ok(stream.take_inside(length + 4, 2))
}

/// A type, such as `java.util.Map<K, ? extends List<V>>[]`.
pub(super) fn value_type<'s>(stream: &mut Stream<'s>) -> Parsed<Code<'s>> {
    let start = stream.offset();
    loop {
        stream.word("a name")?;
        type_arguments(stream)?;
        if !stream.eat(".") {
            break;
        }
    }
    while stream.eat("[") {
        stream.expect("]")?;
    }
    Ok(stream.since(start))
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

fn type_arguments(stream: &mut Stream<'_>) -> Parsed<()> {
    let mut depth = usize::from(stream.eat("<"));
    while depth > 0 {
        if stream.eat("<") {
            depth += 1;
        } else if stream.eat(">") {
            depth -= 1;
        } else if ![",", ".", "?", "[", "]", "&"].iter().any(|mark| stream.eat(mark)) {
            stream.word("`>`")?;
        }
    }
    Ok(())
}

fn comment(text: &str) -> usize {
    match text.strip_prefix("/*") {
        Some(inside) => inside.find("*/").map_or(0, |length| length + 4),
        None if text.starts_with("//") => line_length(text),
        None => 0,
    }
}
