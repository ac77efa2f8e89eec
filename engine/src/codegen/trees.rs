//! The parser of a grammar without Rust actions, which gives trees.

use super::common::{self, Entry};
use super::writer::{ALLOW, Writer, code_span, emit};
use crate::grammar::Grammar;

pub(super) fn emit(grammar: &Grammar, out: &mut Writer) {
    common::parser(grammar, &[], out);
    for Entry { index, symbol, suffix } in common::entries(grammar) {
        let name = code_span(grammar.name(symbol));
        emit!(
            out,
            "
            {ALLOW}
            impl Parser {{
                /// The one tree of an input as {name}. To have several is an error.
                pub fn parse{suffix}<'input>(
                    &mut self,
                    input: impl ::spinney::IntoInput<'input>,
                ) -> ::core::result::Result<::spinney::Tree<'input>, ::spinney::ParseError> {{
                    ::spinney::generated::start(&mut self.inner, {index}).parse(input)
                }}

                /// All trees of an input as {name}.
                pub fn parse_forest{suffix}<'input>(
                    &mut self,
                    input: impl ::spinney::IntoInput<'input>,
                ) -> ::core::result::Result<::spinney::Forest<'input>, ::spinney::ParseError> {{
                    ::spinney::generated::start(&mut self.inner, {index}).parse_forest(input)
                }}

                /// All errors of an input as {name}, and its trees with their flaws marked.
                pub fn recover{suffix}<'input>(
                    &mut self,
                    input: impl ::spinney::IntoInput<'input>,
                    recovery: ::spinney::Recovery<'_>,
                ) -> ::spinney::Recovered<::spinney::Forest<'input>> {{
                    ::spinney::generated::start(&mut self.inner, {index}).recover(input, recovery)
                }}

                /// Begins a parse of {name} whose tokens are fed one by one.
                pub fn push{suffix}<A: ::spinney::Actions>(&mut self, actions: A) -> ::spinney::PushParser<A> {{
                    ::spinney::generated::start(&mut self.inner, {index}).push(actions)
                }}
            }}"
        );
    }
}
