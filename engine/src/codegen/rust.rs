//! The grammar's own Rust, copied so that each line that rustc may show names its place.

use super::writer::{Writer, comment};
use crate::grammar::{Grammar, rust_pieces};
use crate::runtime::Span;

pub(super) struct Rust<'g> {
    text: &'g str,
    file: String,
    /// The offset of the last byte of each line end.
    line_ends: Vec<u32>,
}

impl<'g> Rust<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let text = grammar.text();
        let ends =
            text.match_indices(['\n', '\r']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let line_ends = ends.map(|(at, _)| at as u32).collect();
        Self { text, file: comment(grammar.file_name()), line_ends }
    }

    pub(super) fn text(&self, span: Span) -> &'g str {
        &self.text[span.range()]
    }

    /// A comment with the file and the line on which `span` starts.
    pub(super) fn place(&self, span: Span) -> String {
        self.place_after(span, 0)
    }

    fn place_after(&self, span: Span, lines: usize) -> String {
        let line = 1 + self.line_ends.partition_point(|&end| end < span.start) + lines;
        format!("// {}:{line}", self.file)
    }

    /// A type or a path on one line, without comments.
    pub(super) fn phrase(&self, span: Span) -> String {
        let pieces = rust_pieces(self.text(span));
        let code: String = pieces.map(|(_, it)| if is_comment(it) { " " } else { it }).collect();
        code.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Adds `code`, which has the lines of `span`.
    pub(super) fn copy(&self, code: &str, span: Span, out: &mut Writer) {
        let code = code.replace("\r\n", "\n").replace('\r', "\n") + "\n";
        let (mut line, mut number) = (String::new(), 0);
        for (_, piece) in rust_pieces(&code) {
            line += piece;
            number += piece.matches('\n').count();
            // Only a line end of its own or that of a comment is the last byte of a piece.
            if piece.ends_with('\n') {
                let is_documentation = piece.starts_with("///") || piece.starts_with("//!");
                match line.trim_end() {
                    text if text.is_empty() || is_documentation => out.verbatim(text),
                    text => out.verbatim(&format!("{text} {}", self.place_after(span, number - 1))),
                }
                line.clear();
            }
        }
    }

    /// Adds a prologue or an epilogue.
    pub(super) fn copy_items(&self, span: Span, out: &mut Writer) {
        self.copy(self.text(span).trim_end(), span, out);
    }
}

fn is_comment(piece: &str) -> bool {
    piece.starts_with("//") || piece.starts_with("/*")
}
