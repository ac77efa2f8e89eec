//! The rules of a CUP file: `lhs ::= symbol:label {: action :} %prec T | ... ;`.

use super::java;
use crate::grammar::draft::{Action, Alternative, Definition, Element, Term};
use crate::grammar::stream::{Parsed, Stream, SyntaxError, identifier};

/// Whether `name ::=` comes next. CUP's keywords may be names too.
pub(super) fn at_definition(stream: &Stream<'_>) -> bool {
    let mut ahead = stream.clone();
    ahead.word("a nonterminal").is_ok() && ahead.at("::=")
}

pub(super) fn definition<'s>(stream: &mut Stream<'s>) -> Parsed<Definition<'s>> {
    let lhs = identifier(stream.word("a nonterminal")?);
    stream.expect("::=")?;
    let mut alternatives = vec![alternative(stream)?];
    while stream.eat("|") {
        alternatives.push(alternative(stream)?);
    }
    stream.expect(";")?;
    Ok(Definition { lhs, binding: None, alternatives })
}

fn alternative<'s>(stream: &mut Stream<'s>) -> Parsed<Alternative<'s>> {
    let (start, mut alternative) = (stream.offset(), Alternative::default());
    while !stream.at("|") && !stream.at(";") {
        if stream.at("{:") {
            // Actions that follow each other count as one.
            let code = java::code(stream)?;
            alternative.action = Some(Action { code, value_type: None, is_predicate: false });
        } else if stream.eat("%prec") {
            alternative.precedence = Some(identifier(stream.word("a terminal")?));
        } else {
            alternative.elements.extend(alternative.action.take().map(midrule));
            alternative.elements.push(symbol(stream)?);
        }
    }
    Ok(Alternative { span: stream.since(start).span, ..alternative })
}

fn symbol<'s>(stream: &mut Stream<'s>) -> Parsed<Element<'s>> {
    let name = stream.word("a symbol, `|` or `;`")?;
    if stream.at("::=") {
        let message = format!("expected `;` before the rule for `{}`", name.text);
        return Err(SyntaxError::new(name.span, message));
    }
    let binding = stream.eat(":").then(|| stream.word("a label")).transpose()?;
    Ok(Element { term: Term::Symbol(identifier(name)), repetition: None, binding, span: name.span })
}

fn midrule(action: Action<'_>) -> Element<'_> {
    let span = action.code.span;
    let holder = Alternative { action: Some(action), span, ..Alternative::default() };
    Element { term: Term::Midrule(Box::new(holder)), repetition: None, binding: None, span }
}
