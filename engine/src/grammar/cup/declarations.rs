//! All that stands before the rules of a CUP file.

use rustc_hash::FxHashSet;

use super::java;
use crate::grammar::draft::{Code, Declaration, Draft, Fact};
use crate::grammar::model::{Associativity, Precedence};
use crate::grammar::stream::{Parsed, Stream, SyntaxError, identifier};

#[derive(Default)]
pub(super) struct Reader<'s> {
    levels: u32,
    ranked: Vec<(Code<'s>, Precedence)>,
}

impl<'s> Reader<'s> {
    /// Reads one declaration.
    pub(super) fn read(&mut self, stream: &mut Stream<'s>, draft: &mut Draft<'s>) -> Parsed<()> {
        let first = stream.word("a declaration or a rule")?;
        match first.text {
            "package" | "import" | "class" => qualified_name(stream),
            "action" | "parser" => section(first.text, "code", stream, draft),
            "init" | "scan" => section(first.text, "with", stream, draft),
            "terminal" => symbols(stream, draft, || Fact::Terminal),
            "nonterminal" => symbols(stream, draft, || Fact::Nonterminal),
            "non" => {
                keyword(stream, "terminal")?;
                symbols(stream, draft, || Fact::Nonterminal)
            }
            "precedence" => self.precedence(stream),
            "start" => {
                keyword(stream, "with")?;
                draft.starts = vec![identifier(stream.word("a nonterminal")?)];
                stream.expect(";")
            }
            word => {
                let message = format!("`{word}` begins no declaration, and no `::=` follows it");
                Err(SyntaxError::new(first.span, message))
            }
        }
    }

    /// Declares the precedences. Of several for one terminal, the last holds.
    pub(super) fn finish(self, draft: &mut Draft<'s>) {
        let lowest = Precedence { level: 0, associativity: Associativity::Undeclared };
        draft.default_precedence = (self.levels > 0).then_some(lowest);
        let mut seen = FxHashSet::default();
        let last = self.ranked.into_iter().rev().filter(|(name, _)| seen.insert(name.text));
        draft.declarations.extend(last.map(|(name, precedence)| Declaration {
            name: identifier(name),
            fact: Fact::Precedence(precedence),
        }));
    }

    fn precedence(&mut self, stream: &mut Stream<'s>) -> Parsed<()> {
        let associativity = match stream.peek_word() {
            "left" => Associativity::Left,
            "right" => Associativity::Right,
            "nonassoc" => Associativity::Nonassociative,
            _ => return Err(stream.expected("`left`, `right` or `nonassoc`")),
        };
        stream.take(stream.peek_word().len());
        self.levels += 1;
        let precedence = Precedence { level: self.levels, associativity };
        self.ranked.extend(names(stream)?.into_iter().map(|name| (name, precedence)));
        Ok(())
    }
}

fn keyword(stream: &mut Stream<'_>, word: &str) -> Parsed<()> {
    if stream.eat_word(word) { Ok(()) } else { Err(stream.expected(&format!("`{word}`"))) }
}

/// The rest of a statement such as `import static java.lang.Math.*;`.
fn qualified_name(stream: &mut Stream<'_>) -> Parsed<()> {
    stream.eat_word("static");
    segment(stream)?;
    while stream.eat(".") {
        segment(stream)?;
    }
    stream.expect(";")
}

fn segment(stream: &mut Stream<'_>) -> Parsed<()> {
    if stream.eat("*") { Ok(()) } else { stream.word("a name").map(drop) }
}

/// The rest of a statement such as `parser code {: ... :}`.
fn section<'s>(
    first: &'s str,
    second: &str,
    stream: &mut Stream<'s>,
    draft: &mut Draft<'s>,
) -> Parsed<()> {
    keyword(stream, second)?;
    draft.host.prologue.push((Some(first), java::code(stream)?));
    Ok(())
}

/// An optional type and a list of names. What comes first is a type if a name follows it.
fn symbols<'s>(
    stream: &mut Stream<'s>,
    draft: &mut Draft<'s>,
    class: fn() -> Fact<'s>,
) -> Parsed<()> {
    let mut ahead = stream.clone();
    let value_type = Some(java::value_type(&mut ahead)?).filter(|_| !ahead.peek_word().is_empty());
    if value_type.is_some() {
        *stream = ahead;
    }
    for name in names(stream)? {
        let facts = [class()].into_iter().chain(value_type.map(Fact::Type));
        draft.declarations.extend(facts.map(|fact| Declaration { name: identifier(name), fact }));
    }
    Ok(())
}

/// `a, b, c;`
fn names<'s>(stream: &mut Stream<'s>) -> Parsed<Vec<Code<'s>>> {
    let mut names = vec![stream.word("a symbol")?];
    while stream.eat(",") {
        names.push(stream.word("a symbol")?);
    }
    if stream.eat(";") { Ok(names) } else { Err(stream.expected("`,` or `;`")) }
}
