//! Tokens and symbols for the peers that are written in Rust.

pub mod expression;
pub mod json;

use std::rc::Rc;

use anyhow::{Context, Result};
use spinney::Span;

use crate::arena::Names;
use crate::digest::bare;
use crate::peers::spinney::Sentence;

/// The kinds of token of one language.
pub trait Language: Copy + PartialEq + 'static {
    /// Each kind with its name, in the order of their symbols.
    const TERMINALS: &[(Self, &str)];
    /// Their symbols follow those of the terminals.
    const NONTERMINALS: &[&str];

    fn symbol(self) -> u32;

    fn names() -> Names {
        Names {
            terminals: Self::TERMINALS.iter().map(|&(_, name)| name.into()).collect(),
            rules: Self::NONTERMINALS.iter().map(|&name| name.into()).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<L> {
    pub kind: L,
    pub span: Span,
}

/// Where a peer's tokens come from.
pub trait Source: Clone + 'static {
    type Language: Language;

    /// What the name of a peer ends in.
    const SUFFIX: &str;

    fn tokens(&self) -> impl Iterator<Item = Lexeme<Self::Language>>;
}

/// Tokens that were scanned beforehand.
#[derive(Clone)]
pub struct Scanned<L>(Rc<[Lexeme<L>]>);

impl<L: Language> Scanned<L> {
    pub fn new(sentence: &Sentence) -> Result<Self> {
        let lexemes = sentence.tokens.iter().flatten().map(|token| {
            let name = bare(sentence.tables.name(token.terminal));
            let terminal = L::TERMINALS.iter().find(|terminal| terminal.1 == name);
            let &(kind, _) = terminal.with_context(|| format!("the language has no {name}"))?;
            Ok(Lexeme { kind, span: token.span })
        });
        lexemes.collect::<Result<_>>().map(Self)
    }
}

impl<L: Language> Source for Scanned<L> {
    type Language = L;

    const SUFFIX: &str = "";

    #[inline(always)]
    fn tokens(&self) -> impl Iterator<Item = Lexeme<L>> {
        self.0.iter().copied()
    }
}
