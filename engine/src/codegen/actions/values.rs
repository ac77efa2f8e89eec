//! The enum on the parser's stack, which has a variant for each type.

use rustc_hash::FxHashMap;

use super::Plan;
use super::types::Types;
use crate::codegen::writer::{ALLOW, Writer, emit};
use crate::grammar::Grammar;
use crate::runtime::{NonterminalId, Span, Symbol};

/// How a symbol's value lies on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    Token,
    /// Nobody looks at it, so any variant may stand there.
    Unused,
    Variant(usize),
}

pub(super) struct Values {
    /// For each nonterminal.
    slots: Vec<Slot>,
    /// The type that each holds, which may be a pair with a span, and a place that asks for it.
    variants: Vec<(String, Span)>,
}

impl Values {
    pub(super) fn new(grammar: &Grammar, types: &Types) -> Self {
        let (mut variants, mut known) = (Vec::new(), FxHashMap::default());
        let slot = |symbol: NonterminalId| {
            let is_spanned = types.is_spanned[symbol.index()];
            let (text, span) = match &types.of[symbol.index()] {
                Some((text, span)) => (text.as_str(), *span),
                None if is_spanned => ("()", grammar.nonterminals[symbol.index()].span),
                None => return Slot::Unused,
            };
            *known.entry((text, is_spanned)).or_insert_with(|| {
                let pair = is_spanned.then(|| format!("({text}, ::spinney::Span)"));
                variants.push((pair.unwrap_or_else(|| text.to_owned()), span));
                Slot::Variant(variants.len() - 1)
            })
        };
        Self { slots: grammar.nonterminals().map(slot).collect(), variants }
    }

    pub(super) fn slot(&self, symbol: impl Into<Symbol>) -> Slot {
        symbol.into().nonterminal().map_or(Slot::Token, |it| self.slots[it.index()])
    }
}

impl Plan<'_> {
    /// A statement that takes the value of `symbol` from the `Option` that `from` gives, and calls
    /// it `v` and its span `s`, each with `suffix`.
    pub(super) fn take(&self, symbol: Symbol, suffix: &str, from: &str) -> String {
        let pattern = self.pattern(symbol, suffix);
        match self.values.slot(symbol) {
            Slot::Token => format!("let {pattern} = YyValue::token({from});"),
            Slot::Unused => format!("_ = {from};"),
            Slot::Variant(index) => format!("let {pattern} = YyValue::v{index}({from});"),
        }
    }

    pub(super) fn pattern(&self, symbol: Symbol, suffix: &str) -> String {
        match symbol.nonterminal().is_some_and(|it| self.types.is_spanned[it.index()]) {
            true => format!("(v{suffix}, s{suffix})"),
            false => format!("v{suffix}"),
        }
    }

    /// An expression that makes a value of `symbol` of the variables `value` and `span`.
    pub(super) fn wrap(&self, symbol: NonterminalId) -> String {
        match self.values.slot(symbol) {
            Slot::Variant(index) if self.types.is_spanned[symbol.index()] => {
                format!("YyValue::V{index}((value, span))")
            }
            Slot::Variant(index) => format!("YyValue::V{index}(value)"),
            _ => "YyValue::Nothing(::core::marker::PhantomData)".to_owned(),
        }
    }

    pub(super) fn emit_values(&self, out: &mut Writer) {
        let (generics, lifetimes) = (&self.signature.generics, &self.signature.lifetimes);
        emit!(
            out,
            "
            {ALLOW}
            enum YyValue<{generics}, YyLexeme> {{
                Nothing({}),
                Token(YyLexeme),",
            self.phantom()
        );
        for (index, (text, span)) in self.values.variants.iter().enumerate() {
            emit!(out, "V{index}({text}), {}", self.rust.place(*span));
        }
        emit!(out, "}}\n\n{ALLOW}\nimpl<{generics}, YyLexeme> YyValue<{lifetimes}, YyLexeme> {{");
        emit_taker("token", "Token", "YyLexeme {", out);
        for (index, (text, span)) in self.values.variants.iter().enumerate() {
            let output = format!("{text} {{ {}", self.rust.place(*span));
            emit_taker(&format!("v{index}"), &format!("V{index}"), &output, out);
        }
        out.lines("}");
    }

    /// A type that uses each lifetime, as a type that declares them must.
    pub(super) fn phantom(&self) -> String {
        let each = self.signature.lifetimes.split(", ").map(|lifetime| format!("&{lifetime} (),"));
        format!("::core::marker::PhantomData<({})>", each.collect::<String>())
    }
}

fn emit_taker(name: &str, variant: &str, output: &str, out: &mut Writer) {
    emit!(
        out,
        "#[inline(always)]
        fn {name}(value: ::core::option::Option<Self>) -> {output}
            match value {{
                ::core::option::Option::Some(Self::{variant}(it)) => it,
                // To drop it would keep each value in memory.
                other => {{ ::core::mem::forget(other); ::spinney::generated::mismatch() }}
            }}
        }}"
    );
}
