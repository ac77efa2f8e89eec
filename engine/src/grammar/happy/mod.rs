//! The notation of Happy, the parser generator for Haskell.
//!
//! A file is read as it stands, and then its parameterised rules are instantiated.

mod haskell;
mod instantiate;
mod literate;
mod syntax;

pub(super) use self::literate::program;
use super::diagnostic::GrammarError;
use super::draft::Draft;
use super::reporter::Reporter;
use super::stream::Stream;

/// The directives that Yacc does not have.
const OWN_DIRECTIVES: [&str; 7] =
    ["%tokentype", "%name", "%partial", "%monad", "%lexer", "%error", "%attributetype"];

/// Reads what [`program`] has left of a file.
pub(super) fn read<'s>(text: &'s str, reporter: &mut Reporter) -> Result<Draft<'s>, GrammarError> {
    let file = syntax::file(&mut Stream::new(text, &haskell::HASKELL), reporter);
    file.and_then(instantiate::run).map_err(|error| error.report(reporter))
}

/// Whether a text begins as Happy's files do and Yacc's cannot: with code in bare braces, or with
/// directives of which one is Happy's own.
pub(super) fn recognizes(text: &str) -> bool {
    let text = program(text);
    let rest = Stream::new(&text, &haskell::HASKELL).rest();
    let Some((declarations, _)) = rest.split_once("%%") else { return false };
    let before_any_code = declarations.split("%{").next().unwrap_or_default();
    let mut words = before_any_code.split(|it: char| it.is_whitespace() || it == '{');
    rest.starts_with('{') || rest.starts_with('%') && words.any(|it| OWN_DIRECTIVES.contains(&it))
}
