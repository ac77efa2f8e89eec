//! Reads one declaration: a directive with its arguments.

use super::cursor::Cursor;
use super::directive::{Arguments, Directive};
use super::lexer::Kind;
use super::modes::Section;
use crate::grammar::draft::{Code, Declaration, Draft, Fact, Name, Subject};
use crate::grammar::model::Precedence;
use crate::runtime::Span;

/// What one declaration leaves for the next.
#[derive(Default)]
pub(super) struct Reader<'s> {
    precedence_level: u32,
    pub(super) section: Section<'s>,
}

impl<'s> Reader<'s> {
    pub(super) fn read(
        &mut self,
        directive: Directive,
        cursor: &mut Cursor<'s, '_>,
        draft: &mut Draft<'s>,
    ) {
        cursor.skip();
        if self.arguments(directive, cursor, draft).is_none() {
            cursor.skip_statement();
        }
    }

    /// Gives `None` after an error.
    fn arguments(
        &mut self,
        directive: Directive,
        cursor: &mut Cursor<'s, '_>,
        draft: &mut Draft<'s>,
    ) -> Option<()> {
        match directive {
            Directive::Token => symbols(List::Tokens, &self.section, cursor, draft)?,
            Directive::Nterm => symbols(List::Nonterminals, &self.section, cursor, draft)?,
            Directive::Type => symbols(List::Typed, &self.section, cursor, draft)?,
            Directive::Precedence(associativity) => {
                self.precedence_level += 1;
                let precedence = Precedence { level: self.precedence_level, associativity };
                symbols(List::Ranked(precedence), &self.section, cursor, draft)?;
            }
            Directive::Skip => self.section.skips(cursor, draft)?,
            Directive::Mode => self.section = Section::read(cursor, draft)?,
            Directive::Push | Directive::Pop | Directive::Switch => {
                let message = "this belongs after a pattern or literal of `%token` or `%skip`";
                cursor.reporter.error(cursor.previous_span(), message);
                return None;
            }
            Directive::Start => {
                draft.starts.push(cursor.expect_name()?);
                draft.starts.extend(std::iter::from_fn(|| cursor.eat_name()));
            }
            Directive::DefaultPrec(is_on) => draft.explicit_precedence_only = !is_on,
            Directive::GlrParser => draft.settings.glr = true,
            Directive::Expect => {
                draft.settings.expected_shift_reduce = Some(cursor.expect_number()? as usize);
                draft.settings.expectation_span = cursor.previous_span();
            }
            Directive::ExpectRr => {
                draft.settings.expected_reduce_reduce = Some(cursor.expect_number()? as usize);
                draft.settings.expectation_span = cursor.previous_span();
            }
            Directive::Define => draft.host.variables.push(variable(cursor)?),
            Directive::Language => draft.host.language = Some(string(cursor)?.text.to_lowercase()),
            Directive::Code => {
                let qualifier = cursor.eat_code(Kind::Identifier).map(|word| word.text);
                draft.host.prologue.push((qualifier, code(cursor)?));
            }
            Directive::ParseParam => {
                draft.host.parameters.extend(and_more(code(cursor)?, Kind::Code, cursor));
            }
            Directive::Ignored(arguments) => ignore(arguments, cursor, draft)?,
            Directive::Empty | Directive::Prec | Directive::Dprec | Directive::Merge => {
                cursor.reporter.error(cursor.previous_span(), "this belongs inside a rule");
                return None;
            }
            Directive::Unknown => return None,
        }
        Some(())
    }
}

/// The kinds of declaration that list symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    Tokens,
    Ranked(Precedence),
    Nonterminals,
    Typed,
}

/// One or more symbols. A tag gives its type to those after it.
fn symbols<'s>(
    list: List,
    section: &Section<'s>,
    cursor: &mut Cursor<'s, '_>,
    draft: &mut Draft<'s>,
) -> Option<()> {
    let mut tag = cursor.eat_code(Kind::Tag);
    let mut name = cursor.expect_name()?;
    loop {
        let fact = match list {
            List::Tokens => Fact::Terminal,
            List::Ranked(precedence) => Fact::Precedence(precedence),
            List::Nonterminals => Fact::Nonterminal,
            List::Typed => Fact::Mention,
        };
        for fact in [fact].into_iter().chain(tag.map(Fact::Type)) {
            draft.declarations.push(Declaration { name: name.clone(), fact });
        }
        if matches!(list, List::Tokens | List::Ranked(_)) {
            token_details(&name, list, section, cursor, draft);
        }
        while cursor.eat(Kind::Invalid) {}
        if let Some(next_tag) = cursor.eat_code(Kind::Tag) {
            (tag, name) = (Some(next_tag), cursor.expect_name()?);
        } else if let Some(next) = cursor.eat_name() {
            name = next;
        } else {
            return Some(());
        }
    }
}

/// The number, alias and patterns after a token's name. In a precedence declaration a string is
/// not an alias but the next token.
fn token_details<'s>(
    name: &Name<'s>,
    list: List,
    section: &Section<'s>,
    cursor: &mut Cursor<'s, '_>,
    draft: &mut Draft<'s>,
) {
    let mut takes_alias = list == List::Tokens && !name.spelling.starts_with('"');
    let mut is_placed = list != List::Tokens;
    loop {
        let fact = match cursor.peek() {
            Kind::Number => cursor.expect_number().map(Fact::Number),
            Kind::String | Kind::TranslatedString if takes_alias => {
                takes_alias = false;
                Some(Fact::Alias(cursor.take_name()))
            }
            Kind::Pattern => {
                is_placed = true;
                section.pattern(Some(name.clone()), cursor, draft);
                None
            }
            _ if is_placed => return,
            _ => return section.place(Subject::Token(name.clone()), cursor, draft),
        };
        draft.declarations.extend(fact.map(|fact| Declaration { name: name.clone(), fact }));
    }
}

/// The name and value of a `%define`. The value is a word, a string, code, or absent.
fn variable<'s>(cursor: &mut Cursor<'s, '_>) -> Option<(Code<'s>, Code<'s>)> {
    let name = cursor.eat_code(Kind::String);
    let name = name.or_else(|| cursor.expect_code(Kind::Identifier, "the name of a variable"))?;
    let forms = [Kind::Identifier, Kind::String, Kind::Code, Kind::Number];
    let value = forms.into_iter().find_map(|kind| cursor.eat_code(kind));
    Some((name, value.unwrap_or(Code { text: "", span: Span::new(name.span.end, name.span.end) })))
}

fn ignore<'s>(
    arguments: Arguments,
    cursor: &mut Cursor<'s, '_>,
    draft: &mut Draft<'s>,
) -> Option<()> {
    match arguments {
        Arguments::None => {}
        Arguments::String => _ = string(cursor)?,
        Arguments::OptionalString => _ = cursor.eat(Kind::String),
        Arguments::Code => and_more(code(cursor)?, Kind::Code, cursor).for_each(drop),
        Arguments::NamedCode => {
            cursor.eat_code(Kind::Identifier);
            code(cursor)?;
        }
        Arguments::CodeForSymbols => {
            code(cursor)?;
            loop {
                if let Some(name) = cursor.eat_name() {
                    draft.declarations.push(Declaration { name, fact: Fact::Mention });
                } else if !cursor.eat(Kind::Tag) {
                    break;
                }
            }
        }
    }
    Some(())
}

/// A string, after the `=` that old grammars put before it.
fn string<'s>(cursor: &mut Cursor<'s, '_>) -> Option<Code<'s>> {
    cursor.eat(Kind::Equals);
    cursor.expect_code(Kind::String, "a string")
}

fn code<'s>(cursor: &mut Cursor<'s, '_>) -> Option<Code<'s>> {
    cursor.expect_code(Kind::Code, "code in braces")
}

/// `first`, and the tokens of its kind that follow it.
fn and_more<'s>(
    first: Code<'s>,
    kind: Kind,
    cursor: &mut Cursor<'s, '_>,
) -> impl Iterator<Item = Code<'s>> {
    std::iter::once(first).chain(std::iter::from_fn(move || cursor.eat_code(kind)))
}
