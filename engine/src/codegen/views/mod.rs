//! Typed views of the trees of a grammar without Rust actions.
//!
//! A view wraps a node. Each of its rules is a small table, and each accessor one inline call, so
//! only the accessors that a program uses become machine code.

mod naming;
mod shape;
#[cfg(test)]
mod tests;

use super::writer::{ALLOW, Writer, code_span, emit};
use crate::grammar::Grammar;
use crate::runtime::{NonterminalId, Tables};
use shape::{Count, Shape};

/// Adds the module `views`. Its types have capitals, so they cannot hide `support`.
pub(super) fn emit(grammar: &Grammar, tables: &Tables, out: &mut Writer) {
    emit!(
        out,
        "
        /// A type for the nodes of each nonterminal.
        {ALLOW}
        pub mod views {{
            use ::spinney::generated::views as support;"
    );
    let types = naming::types(grammar);
    for symbol in naming::with_views(grammar) {
        let shape = Shape::of(grammar, symbol);
        let fields = naming::fields(grammar, &shape.fields);
        let view = View { grammar, tables, types: &types, symbol, shape, fields };
        view.emit_type(out);
        if view.shape.alternatives.len() > 1 {
            view.emit_alternatives(out);
        }
    }
    out.lines("}");
}

struct View<'g> {
    grammar: &'g Grammar,
    tables: &'g Tables,
    types: &'g [[String; 2]],
    symbol: NonterminalId,
    shape: Shape<'g>,
    /// The name of each field.
    fields: Vec<String>,
}

impl View<'_> {
    fn emit_type(&self, out: &mut Writer) {
        let ([view, _], name) = (&self.types[self.symbol.index()], self.grammar.name(self.symbol));
        emit!(
            out,
            "
            /// A node of {shown}.
            ///
            /// # Panics
            ///
            /// Its accessors panic if recovery has given up on the node, so that its `flaw` is `Broken`.
            #[derive(Clone, Copy, Debug)]
            pub struct {view}<'t>(support::Node<'t>);

            impl<'t> ::core::ops::Deref for {view}<'t> {{
                type Target = support::Node<'t>;
                #[inline]
                fn deref(&self) -> &support::Node<'t> {{ &self.0 }}
            }}

            impl<'t> {view}<'t> {{
                /// The view of `node`, if that is of this nonterminal.
                #[inline]
                pub fn cast(node: support::Node<'t>) -> ::core::option::Option<Self> {{
                    support::cast(node, {index}, {name:?}).map(Self)
                }}

                /// The node itself.
                #[inline]
                pub fn node(self) -> support::Node<'t> {{ self.0 }}",
            shown = code_span(name),
            index = self.symbol.index(),
        );
        for (index, field) in self.shape.fields.iter().enumerate() {
            let (result, call) = self.access(index, field.count);
            emit!(
                out,
                "
                /// {}
                #[inline]
                pub fn {}(self) -> {result} {{ support::Fields::new(self.0, Self::RULES).{call} }}",
                self.describe(index),
                self.fields[index],
            );
        }
        out.lines("\nconst RULES: &'static [(u32, &'static [support::Step])] = &[");
        for alternative in &self.shape.alternatives {
            let steps = alternative.program.iter().map(|step| format!("support::Step::{step:?}"));
            emit!(
                out,
                "({}, &[{}]),",
                alternative.rule.index(),
                steps.collect::<Vec<_>>().join(", ")
            );
        }
        out.lines("];\n}");
    }

    fn emit_alternatives(&self, out: &mut Writer) {
        let [view, choice] = &self.types[self.symbol.index()];
        let variants = naming::variants(self.grammar, &self.shape.alternatives);
        let shown: Vec<_> =
            self.shape.alternatives.iter().map(|it| self.shown(&it.counts)).collect();
        let lifetime = if shown.iter().all(Vec::is_empty) { "" } else { "<'t>" };

        emit!(out, "\n/// The alternatives of [`{view}`].\n#[derive(Clone, Debug)]");
        emit!(out, "pub enum {choice}{lifetime} {{");
        let mut arms = String::new();
        for (index, alternative) in self.shape.alternatives.iter().enumerate() {
            let (variant, rule) = (&variants[index], self.tables.rule_text(alternative.rule));
            let (mut declarations, mut values) = (String::new(), Vec::new());
            for &(field, count) in &shown[index] {
                let (name, (result, call)) = (&self.fields[field], self.access(field, count));
                declarations += &format!("/// {}\n{name}: {result},\n", self.describe(field));
                values.push(format!("{name}: fields.{call}"));
            }
            let body =
                if values.is_empty() { String::new() } else { format!(" {{\n{declarations}}}") };
            emit!(out, "/// The rule {}.\n{variant}{body},", code_span(&rule.to_string()));
            arms += &format!("{index} => {choice}::{variant} {{ {} }},\n", values.join(", "));
        }
        emit!(
            out,
            "}}

            impl<'t> {view}<'t> {{
                /// Which alternative it is, with the children that it then has.
                #[inline]
                pub fn alternative(self) -> {choice}{lifetime} {{
                    let fields = support::Fields::new(self.0, Self::RULES);
                    match fields.alternative() {{
                        {arms}_ => support::misfit(),
                    }}
                }}
            }}"
        );
    }

    /// The fields of a variant. A literal without a label is punctuation, unless it is optional.
    fn shown(&self, counts: &[(usize, Count)]) -> Vec<(usize, Count)> {
        let says_something = |&(index, Count(least, most)): &(usize, Count)| {
            let field = &self.shape.fields[index];
            let is_optional = least < most && most < u32::MAX;
            is_optional || field.label.is_some() || !shape::is_literal(self.grammar, field.symbol)
        };
        counts.iter().copied().filter(says_something).collect()
    }

    /// The type of so many children of a field, and the call of `Fields` that gives them.
    fn access(&self, index: usize, count: Count) -> (String, String) {
        let field = &self.shape.fields[index];
        let (view, wrap) = match field.symbol.nonterminal().filter(|_| !field.is_mixed) {
            Some(symbol) => (&*self.types[symbol.index()][0], &*self.types[symbol.index()][0]),
            None => ("support::Node", "::core::convert::identity"),
        };
        let (result, method) = match count {
            Count(1, 1) => (format!("{view}<'t>"), "one"),
            Count(0, 1) => (format!("::core::option::Option<{view}<'t>>"), "optional"),
            Count(least, most) if least == most => (format!("[{view}<'t>; {most}]"), "array"),
            _ => (format!("support::Many<{view}<'t>>"), "many"),
        };
        (result, format!("{method}({index}, {wrap})"))
    }

    fn describe(&self, index: usize) -> String {
        let field = &self.shape.fields[index];
        match field.label {
            Some(label) => format!("What the grammar names {}.", code_span(label)),
            None => format!("Its {}.", code_span(self.grammar.name(field.symbol))),
        }
    }
}
