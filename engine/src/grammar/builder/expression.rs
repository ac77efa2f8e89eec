//! The right side of a rule, as a flat list of words, so that any depth is safe to drop.

use crate::grammar::draft::Repetition;

/// A sequence of symbols and groups. Much converts into one:
///
/// | Rust | in a file |
/// | --- | --- |
/// | `"sum"` | the name `sum` |
/// | `'+'`, `literal("true")` | `'+'`, `"true"` |
/// | `("sum", '+', "term")`, an array or a `Vec` | `sum '+' term` |
/// | `()` | `%empty` |
#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub(super) words: Vec<Word>,
}

#[derive(Clone, Debug)]
pub(super) enum Word {
    Name(String),
    Literal(String),
    Open,
    /// Stands before each alternative of a group.
    Alternative,
    Close(Option<Repetition>),
    /// `%prec`, before that many words.
    Prec(usize),
    Dprec(u32),
}

/// A terminal that matches `text`. If that is one character, it is the same as that `char`.
pub fn literal(text: &str) -> Expression {
    Expression { words: vec![Word::Literal(text.to_owned())] }
}

/// `(a | b)`.
pub fn choice(alternatives: impl IntoIterator<Item = impl Into<Expression>>) -> Expression {
    let mut words = vec![Word::Open];
    for alternative in alternatives {
        words.push(Word::Alternative);
        words.extend(alternative.into().words);
    }
    words.push(Word::Close(None));
    Expression { words }
}

/// `a?`.
pub fn optional(inner: impl Into<Expression>) -> Expression {
    inner.into().repeated(Repetition::Optional)
}

/// `a*`.
pub fn zero_or_more(inner: impl Into<Expression>) -> Expression {
    inner.into().repeated(Repetition::ZeroOrMore)
}

/// `a+`.
pub fn one_or_more(inner: impl Into<Expression>) -> Expression {
    inner.into().repeated(Repetition::OneOrMore)
}

impl Expression {
    /// `%prec`: the alternative that this stands in takes the precedence of `terminal`.
    #[must_use]
    pub fn precedence(mut self, terminal: impl Into<Expression>) -> Self {
        let terminal = terminal.into().words;
        self.words.push(Word::Prec(terminal.len()));
        self.words.extend(terminal);
        self
    }

    /// `%dprec`: the rank of the alternative that this stands in, from 1. Of two readings that both
    /// have one, the higher wins.
    #[must_use]
    pub fn dynamic_precedence(mut self, rank: u32) -> Self {
        self.words.push(Word::Dprec(rank));
        self
    }

    fn repeated(mut self, repetition: Repetition) -> Self {
        if self.is_one_choice() {
            self.words.pop();
        } else {
            self.words.splice(..0, [Word::Open, Word::Alternative]);
        }
        self.words.push(Word::Close(Some(repetition)));
        self
    }

    /// Whether it is a group without a repetition, and nothing else.
    fn is_one_choice(&self) -> bool {
        let [Word::Open, inner @ .., Word::Close(None)] = &self.words[..] else { return false };
        let depth = inner.iter().try_fold(0_usize, |depth, word| match word {
            Word::Open => Some(depth + 1),
            Word::Close(_) => depth.checked_sub(1),
            _ => Some(depth),
        });
        depth == Some(0)
    }
}

impl From<&str> for Expression {
    fn from(name: &str) -> Self {
        name.to_owned().into()
    }
}

impl From<String> for Expression {
    fn from(name: String) -> Self {
        Self { words: vec![Word::Name(name)] }
    }
}

impl From<char> for Expression {
    fn from(character: char) -> Self {
        Self { words: vec![Word::Literal(character.into())] }
    }
}

impl<T: Into<Self>> From<Vec<T>> for Expression {
    fn from(sequence: Vec<T>) -> Self {
        Self { words: sequence.into_iter().flat_map(|part| part.into().words).collect() }
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Expression {
    fn from(sequence: [T; N]) -> Self {
        Vec::from(sequence).into()
    }
}

impl From<()> for Expression {
    fn from((): ()) -> Self {
        Self::default()
    }
}

/// Converts the tuple of these fields, and each shorter one.
macro_rules! from_tuples {
    () => {};
    ($first:ident: $First:ident $(, $part:ident: $Part:ident)*) => {
        impl<$First: Into<Self>, $($Part: Into<Self>),*> From<($First, $($Part),*)> for Expression {
            fn from(($first, $($part),*): ($First, $($Part),*)) -> Self {
                Self::from([$first.into(), $($part.into()),*])
            }
        }
        from_tuples!($($part: $Part),*);
    };
}
from_tuples!(a: A, b: B, c: C, d: D, e: E, f: F, g: G, h: H, i: I, j: J, k: K, l: L);
