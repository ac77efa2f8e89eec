//! The notation of CUP 0.11, the parser generator for Java.
//!
//! Precedence differs from Yacc's in one point: a rule or terminal that has none ranks below all
//! that have. So a conflict stays only if neither side has any.

mod declarations;
mod java;
mod rules;

use self::java::{JAVA, is_word};
use super::diagnostic::GrammarError;
use super::draft::{Code, Declaration, Draft, Fact};
use super::reporter::Reporter;
use super::stream::{Parsed, Stream, identifier, is_blank};
use crate::runtime::Span;

pub(super) fn read<'s>(text: &'s str, reporter: &mut Reporter) -> Result<Draft<'s>, GrammarError> {
    specification(&mut Stream::new(text, &JAVA)).map_err(|error| error.report(reporter))
}

/// Whether a text has what only CUP has: `::=`, and a statement that declares symbols.
pub(super) fn recognizes(text: &str) -> bool {
    let declares = |statement: &str| {
        let words = statement.split(is_blank).filter(|word| !word.is_empty());
        let mut words = words.skip_while(|&word| word == "non");
        matches!(words.next(), Some("terminal" | "nonterminal"))
            && words.next().is_none_or(|word| word.starts_with(is_word))
    };
    text.contains("::=") && text.contains(';') && text.split(['\n', '\r', ';']).any(declares)
}

fn specification<'s>(stream: &mut Stream<'s>) -> Parsed<Draft<'s>> {
    let mut draft = Draft::default();
    draft.host.language = Some("java".to_owned());
    let end = identifier(Code { text: "EOF", span: Span::default() });
    draft.declarations.push(Declaration { name: end, fact: Fact::Number(0) });

    let mut declarations = declarations::Reader::default();
    while !stream.rest().is_empty() {
        if rules::at_definition(stream) {
            draft.definitions.push(rules::definition(stream)?);
        } else if !stream.eat(";") {
            declarations.read(stream, &mut draft)?;
        }
    }
    declarations.finish(&mut draft);
    Ok(draft)
}
