//! Places in a text.

use core::ops::Range;

use super::marks;

/// A range of bytes in an input or a grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`.
    #[inline]
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The same bytes, for slicing.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether it holds no byte.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// The same, unless it ends before it starts, as the drivers' spans of empty symbols may.
    #[inline]
    pub(crate) fn normalized(self) -> Self {
        Self::new(self.start, self.end.max(self.start))
    }
}

/// A line and a column, both counted from 1. A byte order mark takes no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and a lone CR each end one.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// The column, in bytes of UTF-8.
    pub byte_column: usize,
    /// The column, in units of UTF-16, as the Language Server Protocol counts.
    pub utf16_column: usize,
}

impl Position {
    pub(crate) const START: Self = Self::at(1, 1);

    /// Where the byte at `offset` stands in `text`. An offset past the end means the end.
    pub fn of(text: &str, offset: usize) -> Self {
        Self::START.moved(text, 0, offset)
    }

    /// Given that this is the position of `from`, that of `to`. It reads only the text between them,
    /// unless `to` comes first.
    #[must_use]
    pub fn moved(mut self, text: &str, from: usize, to: usize) -> Self {
        if to < from {
            return Self::of(text, to);
        }
        let bytes = text.as_bytes();
        let from = from.max(marks::start_of(bytes));
        for (index, &byte) in (from..to).zip(bytes.get(from..).unwrap_or_default()) {
            if byte == b'\n' || (byte == b'\r' && bytes.get(index + 1) != Some(&b'\n')) {
                self = Self::at(self.line + 1, 1);
            } else {
                let begins = usize::from(text.is_char_boundary(index));
                self.column += begins;
                self.byte_column += 1;
                self.utf16_column += begins + usize::from(byte >= 0xf0);
            }
        }
        self
    }

    /// On a line of ASCII.
    pub(crate) const fn at(line: usize, column: usize) -> Self {
        Self { line, column, byte_column: column, utf16_column: column }
    }
}
