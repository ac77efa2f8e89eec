//! Places in a text.

use core::ops::Range;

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

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and a lone CR each end one.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl Position {
    /// Where the byte at `offset` stands in `text`. An offset past the end means the end.
    pub fn of(text: &str, offset: usize) -> Self {
        let bytes = text.as_bytes();
        let mut position = Self { line: 1, column: 1 };
        for (index, &byte) in bytes.iter().enumerate().take(offset) {
            if byte == b'\n' || (byte == b'\r' && bytes.get(index + 1) != Some(&b'\n')) {
                position = Self { line: position.line + 1, column: 1 };
            } else if text.is_char_boundary(index) {
                position.column += 1;
            }
        }
        position
    }
}
