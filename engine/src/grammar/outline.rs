//! A rule as it was written, with the EBNF and the names that plain BNF has lost.

pub(crate) use super::draft::Repetition;
use super::draft::{self, Alternative, Element, Name};
use crate::runtime::{NonterminalId, Symbol};

/// Mid-rule actions are left out, as they are of a tree.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The name on its left side, if it is the only alternative there.
    pub(crate) label: Option<String>,
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) term: Term,
    pub(crate) repetition: Option<Repetition>,
    pub(crate) label: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Symbol(Symbol),
    Group(Vec<Vec<Part>>),
}

impl Outline {
    /// `None` if the rule's right side says it all.
    pub(super) fn new(
        label: Option<&str>,
        alternative: &Alternative<'_>,
        lookup: &impl Fn(&Name<'_>) -> Option<Symbol>,
    ) -> Option<Box<Self>> {
        let is_plain = |it: &Element<'_>| {
            matches!(it.term, draft::Term::Symbol(_))
                && it.repetition.is_none()
                && it.binding.is_none()
        };
        (label.is_some() || !alternative.elements.iter().all(is_plain)).then(|| {
            Box::new(Self { label: label.map(str::to_owned), parts: parts(alternative, lookup) })
        })
    }

    /// Gives the nonterminals their new ids, and drops the choices that need one which has none.
    pub(super) fn renumber(&mut self, new_id: &impl Fn(NonterminalId) -> Option<NonterminalId>) {
        renumber(&mut self.parts, new_id);
    }
}

fn parts(
    alternative: &Alternative<'_>,
    lookup: &impl Fn(&Name<'_>) -> Option<Symbol>,
) -> Vec<Part> {
    let part = |element: &Element<'_>| {
        let term = match &element.term {
            draft::Term::Symbol(name) => Term::Symbol(lookup(name)?),
            draft::Term::Group(group) => {
                Term::Group(group.iter().map(|inner| parts(inner, lookup)).collect())
            }
            draft::Term::Midrule(_) => return None,
        };
        let label = element.binding.map(|binding| binding.text.trim().to_owned());
        Some(Part { term, repetition: element.repetition, label })
    };
    alternative.elements.iter().filter_map(part).collect()
}

/// Whether the sequence can still derive something.
fn renumber(
    parts: &mut Vec<Part>,
    new_id: &impl Fn(NonterminalId) -> Option<NonterminalId>,
) -> bool {
    let mut is_useful = true;
    parts.retain_mut(|part| {
        let is_kept = match &mut part.term {
            Term::Symbol(Symbol::Terminal(_)) => true,
            Term::Symbol(Symbol::Nonterminal(id)) => new_id(*id).map(|new| *id = new).is_some(),
            Term::Group(group) => {
                group.retain_mut(|inner| renumber(inner, new_id));
                !group.is_empty()
            }
        };
        is_useful &= is_kept || !matches!(part.repetition, None | Some(Repetition::OneOrMore));
        is_kept
    });
    is_useful
}
