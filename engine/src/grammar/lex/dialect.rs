//! The two kinds of lexer file, and how they write names.

use super::code::is_word;
use super::cursor::Cursor;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Flex,
    JFlex,
}

/// Whether a character can be part of the name of a definition or a start condition.
pub(super) fn is_name(character: char) -> bool {
    is_word(character) || character == '-'
}

/// Whether a `{name}` or a `{count}` comes next, and not a block.
pub(super) fn sees_reference(mut cursor: Cursor<'_>, dialect: Dialect) -> bool {
    let is_inside =
        |next| is_name(next) || next == ',' || (dialect == Dialect::JFlex && next == ' ');
    cursor.eat("{") && !cursor.take_while(is_inside).trim().is_empty() && cursor.sees("}")
}
