//! What all actions share: their parameters, their lifetimes and their error.

use std::collections::BTreeSet;

use super::Faults;
use super::steps::Step;
use crate::codegen::rust::Rust;
use crate::grammar::program::Program;
use crate::grammar::rust_pieces;
use crate::runtime::Span;

pub(super) struct Signature {
    pub(super) parameters: Vec<Parameter>,
    /// With its place. Without one, actions cannot fail.
    pub(super) error: Option<(String, Span)>,
    /// Those that the grammar's types name, from `'input` on: `'input, 'arena`.
    pub(super) lifetimes: String,
    /// The same as they are declared: `'input: 'arena, 'arena`.
    pub(super) generics: String,
    /// Names for those that the parameters leave out, each after a comma.
    pub(super) elided: String,
}

pub(super) struct Parameter {
    pub(super) name: String,
    pub(super) written_type: String,
    /// With every lifetime named, as a field needs.
    pub(super) field_type: String,
    pub(super) span: Span,
}

impl Signature {
    pub(super) fn read(
        program: &Program,
        steps: &[Step],
        rust: &Rust,
        faults: &mut Faults,
    ) -> Self {
        let (mut parameters, mut elided) = (Vec::<Parameter>::new(), Vec::new());
        for &span in &program.parameters {
            match Parameter::read(&rust.phrase(span), span, &mut elided) {
                Some(new) if parameters.iter().all(|it| it.name != new.name) => {
                    parameters.push(new)
                }
                Some(new) => _ = faults.add(span, format!("`{}` is a parameter already", new.name)),
                None => _ = faults.add(span, "expected one parameter, as in `{ name: &mut Type }`"),
            }
        }
        let error = program.error_type.map(|span| (rust.phrase(span), span));
        if let Some((_, span)) = error.as_ref().filter(|(text, _)| text.is_empty()) {
            faults.add(*span, "expected a type in braces");
        }
        let declared = program.types.iter().map(|&(_, span)| span).chain(program.error_type);
        let inline = steps.iter().filter_map(|step| step.semantics.action_type);
        let types = declared.chain(inline).chain(program.parameters.iter().copied());
        let (lifetimes, generics) = lifetimes(types.map(|span| rust.text(span)));
        let elided = elided.iter().map(|name| format!(", {name}")).collect();
        Self { parameters, error, lifetimes, generics, elided }
    }

    /// What `show` makes of each parameter, with a comma after it.
    pub(super) fn list(&self, show: impl Fn(&Parameter) -> String) -> String {
        self.parameters.iter().map(|parameter| show(parameter) + ", ").collect()
    }

    pub(super) fn declarations(&self) -> String {
        self.list(|it| format!("{}: {}", it.name, it.written_type))
    }

    /// The type that `Actions::Error` is.
    pub(super) fn error_type(&self) -> &str {
        self.error.as_ref().map_or("::core::convert::Infallible", |(text, _)| text)
    }
}

impl Parameter {
    fn read(text: &str, span: Span, elided: &mut Vec<String>) -> Option<Self> {
        let (name, written_type) = text.split_once(':').map(|(a, b)| (a.trim(), b.trim()))?;
        let is_name = name.starts_with(|it: char| it.is_alphabetic() || it == '_')
            && name.chars().all(|it| it.is_alphanumeric() || it == '_');
        let has_another = written_type.replace("::", "").contains(':');
        (is_name && !written_type.is_empty() && !has_another).then(|| Self {
            name: name.to_owned(),
            written_type: written_type.to_owned(),
            field_type: name_lifetimes(written_type, elided),
            span,
        })
    }
}

/// Gives a name to each lifetime that is left out, up to a function, whose own must stay so.
fn name_lifetimes(text: &str, names: &mut Vec<String>) -> String {
    let mut named = String::new();
    let mut fresh = || {
        names.push(format!("'yy{}", names.len()));
        names[names.len() - 1].clone()
    };
    for (at, piece) in rust_pieces(text) {
        match piece {
            "fn" | "Fn" | "FnMut" | "FnOnce" => return named + &text[at..],
            "'_" => named += &fresh(),
            "&" if !text[at + 1..].trim_start().starts_with('\'') => {
                named += &format!("&{} ", fresh())
            }
            _ => named += piece,
        }
    }
    named
}

/// The lifetimes in `types`, as they are used and as they are declared.
///
/// The input outlives each that stands before it in some type, as in `&'arena Expr<'input>`.
fn lifetimes<'t>(types: impl Iterator<Item = &'t str>) -> (String, String) {
    let (mut others, mut outlived) = (BTreeSet::new(), BTreeSet::new());
    for text in types {
        let pieces = rust_pieces(text).map(|(_, piece)| piece).take_while(|&piece| piece != "for");
        let mut before = Vec::new();
        for lifetime in pieces.filter(|it| it.starts_with('\'') && !it.ends_with('\'')) {
            match lifetime {
                "'static" | "'_" => {}
                "'input" => outlived.extend(before.iter().copied()),
                _ => before.push(lifetime),
            }
        }
        others.extend(before);
    }
    let others: String = others.iter().map(|lifetime| format!(", {lifetime}")).collect();
    let colon = if outlived.is_empty() { "" } else { ": " };
    let bounds = Vec::from_iter(outlived).join(" + ");
    (format!("'input{others}"), format!("'input{colon}{bounds}{others}"))
}
