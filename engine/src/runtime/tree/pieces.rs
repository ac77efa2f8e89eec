//! The whole input again: the tokens of a tree, and what was skipped between them.
//!
//! A parse keeps nothing of skipped text. It is what the tokens leave, and is scanned again here to
//! tell one match from the next.

use super::{Node, Tree, Visit};
use crate::runtime::Span;
use crate::runtime::scanner::Scanner;

/// A token, or a stretch of skipped text.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Piece<'t> {
    /// Where it stands.
    pub span: Span,
    /// The input at its span.
    pub text: &'t str,
    /// Its node, unless it was skipped.
    pub token: Option<Node<'t>>,
}

impl Tree<'_> {
    /// Its tokens and the skipped text around them, in order. Their texts make up the input, byte
    /// for byte.
    ///
    /// Each match of a skip pattern, such as one comment, is a piece of its own. Where the patterns
    /// do not explain a gap, as with a lexer of your own, the rest of that gap is one piece.
    ///
    /// ```
    /// use spinney::{Parser, Tables, grammar::Grammar};
    ///
    /// let grammar = Grammar::read("xs.y", r"%skip /\s+/ /#.*/ %% xs: 'x'* ;")?;
    /// let tree = Parser::new(&Tables::build(&grammar)?).parse(" x # one\nx")?;
    ///
    /// let texts: Vec<_> = tree.pieces().map(|piece| piece.text).collect();
    /// assert_eq!(texts, [" ", "x", " ", "# one", "\n", "x"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let text = self.input.slice(Span::new(0, self.input.len() as u32));
        let length = text.len() as u32;
        let mut scanner =
            self.tables.0.scanner.as_ref().map(|it| Scanner::new(it, text.as_bytes()));
        let leaves = self.root().walk().filter_map(|visit| match visit {
            Visit::Token(node) => Some(node),
            _ => None,
        });
        let (mut leaves, mut start) = (leaves.peekable(), 0);
        core::iter::from_fn(move || {
            let gap_end = leaves.peek().map_or(length, |leaf| leaf.span().start.min(length));
            let (end, token) = if start < gap_end {
                let end = scanner.as_mut().and_then(|scanner| scanner.end_of_skipped(start));
                (end.map_or(gap_end, |end| end.min(gap_end)), None)
            } else {
                let leaf = leaves.next()?;
                (leaf.span().end.max(start), Some(leaf))
            };
            let span = Span::new(core::mem::replace(&mut start, end), end);
            Some(Piece { span, text: self.input.slice(span), token })
        })
    }
}
