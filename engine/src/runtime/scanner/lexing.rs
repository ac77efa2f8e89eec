//! The ways in which a scanner and a parser can work together.

/// Which of the tokens that match at one place a parser gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lexing {
    /// The longest, whatever the parser's state.
    #[default]
    Plain,
    /// The longest of those that the parser can take.
    Contextual,
    /// The longest match of each pattern and literal. The GLR driver follows them all.
    Ambiguous,
}
