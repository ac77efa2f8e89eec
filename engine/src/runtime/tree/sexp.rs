//! Prints a tree as an S-expression whose leaves are JSON strings.

use core::fmt::{self, Write};

use super::{Flaw, Node, Visit};

impl fmt::Display for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, visit) in self.walk().enumerate() {
            if index > 0 && !matches!(visit, Visit::Leave(_)) {
                formatter.write_char(' ')?;
            }
            match visit {
                Visit::Enter(node) if node.flaw().is_some() => {
                    write!(formatter, "($broken {}", node.name())?;
                }
                Visit::Enter(node) => write!(formatter, "({}", node.name())?,
                Visit::Token(node) => write_token(node, formatter)?,
                Visit::Leave(_) => formatter.write_char(')')?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

fn write_token(node: Node<'_>, out: &mut impl Write) -> fmt::Result {
    match node.flaw() {
        None => return write_string(node.text(), out),
        Some(Flaw::Missing) if node.text().is_empty() => {
            return write!(out, "($missing {})", node.name());
        }
        Some(Flaw::Missing) => out.write_str("($missing ")?,
        Some(_) => out.write_str("($skipped ")?,
    }
    write_string(node.text(), out)?;
    out.write_char(')')
}

/// Escapes every control character, and not only those that JSON must, to keep them off terminals.
fn write_string(text: &str, out: &mut impl Write) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' => out.write_str("\\\""),
            '\\' => out.write_str("\\\\"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            '\u{8}' => out.write_str("\\b"),
            '\u{c}' => out.write_str("\\f"),
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.write_char(character),
        }?;
    }
    out.write_char('"')
}
