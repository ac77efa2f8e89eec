//! Keeps of a draft what generated Rust needs: its code, and which symbols each `$n` stands for.

use crate::grammar::draft::{Action, Alternative, Draft, Element, Fact, NameKind, Term};
use crate::grammar::program::{Part, Program, Semantics};

pub(super) fn is_rust(draft: &Draft<'_>) -> bool {
    draft.host.language.as_deref() == Some("rust")
}

pub(super) fn program(draft: &Draft<'_>) -> Program {
    let host = &draft.host;
    let error_type = host.variables.iter().find(|(name, _)| name.text == "api.error.type");
    let types = draft.declarations.iter().filter_map(|declaration| match declaration.fact {
        Fact::Type(code) => Some((declaration.name.span, code.span)),
        _ => None,
    });
    Program {
        prologue: host.prologue.iter().map(|(_, code)| code.span).collect(),
        epilogue: host.epilogue.map(|code| code.span),
        parameters: host.parameters.iter().map(|code| code.span).collect(),
        error_type: error_type.map(|(_, value)| value.span),
        types: types.collect(),
    }
}

/// The elements that are symbols, and the predicate of the whole alternative.
///
/// One just before the final action is not a mid-rule action, so that it can see the rule's span.
pub(super) fn split_predicate<'d>(
    alternative: &'d Alternative<'d>,
) -> (&'d [Element<'d>], Option<Action<'d>>) {
    match (&alternative.elements[..], alternative.action) {
        (elements, Some(action)) if action.is_predicate => (elements, Some(action)),
        ([before @ .., Element { term: Term::Midrule(last), .. }], Some(_))
            if last.action.is_some_and(|action| action.is_predicate) =>
        {
            (before, last.action)
        }
        (elements, _) => (elements, None),
    }
}

pub(super) fn semantics(alternative: &Alternative<'_>) -> Semantics {
    let (elements, predicate) = split_predicate(alternative);
    let action = alternative.action.filter(|action| !action.is_predicate);
    Semantics {
        parts: parts(elements, 0),
        action: action.map(|action| action.code.span),
        action_type: action.and_then(|action| action.value_type).map(|code| code.span),
        predicate: predicate.map(|predicate| predicate.code.span),
        merge: alternative.merge.map(|code| code.span),
        ..Semantics::default()
    }
}

/// Those of each thing that `element` can repeat or choose.
pub(super) fn choices(element: &Element<'_>) -> Vec<Semantics> {
    match &element.term {
        Term::Group(alternatives) => alternatives.iter().map(semantics).collect(),
        _ => vec![Semantics { parts: vec![part(element, 0)], ..Semantics::default() }],
    }
}

/// The parts for `elements`, whose symbols begin at `position`.
pub(super) fn parts(elements: &[Element<'_>], mut position: usize) -> Vec<Part> {
    let next = |element| {
        let part = part(element, position);
        position = part.positions.end;
        part
    };
    elements.iter().map(next).collect()
}

fn part(element: &Element<'_>, start: usize) -> Part {
    let inner = element.plain_sequence().map(|elements| parts(elements, start));
    let end = inner.as_ref().map_or(start + 1, |it| it.last().map_or(start, |it| it.positions.end));
    let binding = element.binding.map(|binding| binding.span);
    let (name, is_silent) = match &element.term {
        Term::Symbol(name) if name.kind == NameKind::Identifier => (Some(name.span), false),
        Term::Symbol(_) => (None, binding.is_none() && element.repetition.is_none()),
        Term::Group(_) => (None, false),
        Term::Midrule(inner) => (None, inner.action.is_none_or(|it| it.value_type.is_none())),
    };
    Part { positions: start..end, inner, name: binding.or(name), is_silent, span: element.span }
}

/// Equal for two alternatives of the same symbols and action if they make the same value.
pub(super) fn shape(semantics: &Semantics, text: &str) -> String {
    let code = [semantics.action_type, semantics.predicate, semantics.merge];
    let mut shape = format!("{:?}", code.map(|span| span.map(|span| &text[span.range()])));
    if semantics.action.or(semantics.predicate).is_some() {
        let describe = |part: &Part| (part.positions.end, part.name.map(|it| &text[it.range()]));
        shape += &format!("{:?}", semantics.parts.iter().map(describe).collect::<Vec<_>>());
        semantics.parts.iter().for_each(|part| shape += &outline(std::slice::from_ref(part)));
    }
    shape + &outline(&semantics.parts)
}

fn outline(parts: &[Part]) -> String {
    let one = |part: &Part| part.inner.as_deref().map_or(part.positions.start.to_string(), outline);
    match &Part::kept(parts)[..] {
        [only] => one(only),
        kept => format!("({})", kept.iter().map(|part| one(part)).collect::<Vec<_>>().join(",")),
    }
}
