//! The native notation: the file syntax of Bison 3.8, with token patterns, `%skip`, modes and EBNF.
//!
//! The reader goes on after a syntax error, and keeps what it understood.

mod code;
mod cursor;
mod declarations;
mod directive;
mod lexer;
mod literal;
mod modes;
mod rules;
mod variables;

use self::code::Language;
pub(crate) use self::code::rust_pieces;
use self::cursor::Cursor;
use self::lexer::{Kind, Lexed};
use super::diagnostic::GrammarError;
use super::draft::Draft;
use super::reporter::Reporter;

/// Fails only if something is left open to the end of the file, so that a draft would lack the
/// rest. Other errors stay with the reporter.
pub(crate) fn read<'s>(text: &'s str, reporter: &mut Reporter) -> Result<Draft<'s>, GrammarError> {
    let lexed = lex(text);
    for (span, message) in lexed.errors {
        reporter.error(span, message);
    }
    let mut draft = read_sections(&mut Cursor::new(text, lexed.tokens, reporter));
    variables::apply(&mut draft, reporter);
    if lexed.is_cut_short {
        return Err(reporter.failure());
    }
    Ok(draft)
}

/// Where code ends depends on its language, which the file may name after its first code. So a
/// file that might be Rust is tried as Rust, and is Rust if it then says so.
fn lex(text: &str) -> Lexed {
    if text.contains("%language") {
        let lexed = lexer::lex(text, Language::Rust);
        let says_rust = lexed.tokens.windows(2).any(|pair| {
            text[pair[0].span.range()] == *"%language"
                && text[pair[1].span.range()].eq_ignore_ascii_case("\"rust\"")
        });
        if says_rust {
            return lexed;
        }
    }
    lexer::lex(text, Language::C)
}

/// Reads the declarations, the rules and the epilogue. Declarations may stand among the rules.
fn read_sections<'s>(cursor: &mut Cursor<'s, '_>) -> Draft<'s> {
    let mut draft = Draft::default();
    let mut declarations = declarations::Reader::default();
    let mut in_rules = false;
    loop {
        match cursor.peek() {
            Kind::End => return draft,
            Kind::Semicolon => cursor.skip(),
            Kind::Separator => {
                in_rules = true;
                declarations.section = modes::Section::default();
                cursor.skip();
            }
            Kind::Prologue => draft.host.prologue.push((None, cursor.take_code())),
            Kind::Epilogue => draft.host.epilogue = Some(cursor.take_code()),
            Kind::Directive(directive) => declarations.read(directive, cursor, &mut draft),
            Kind::Identifier if in_rules => draft.definitions.push(rules::definition(cursor)),
            Kind::Identifier if cursor.at_definition() => {
                cursor.reporter.error(cursor.span(), "expected `%%` before the first rule");
                in_rules = true;
            }
            _ => {
                cursor.expected(if in_rules { "a rule" } else { "a declaration or `%%`" });
                cursor.skip();
                cursor.skip_statement();
            }
        }
    }
}
