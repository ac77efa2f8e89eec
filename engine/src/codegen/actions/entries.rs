//! The public face of a parser with actions.

use super::Plan;
use super::values::Slot;
use crate::codegen::common::{self, Entry};
use crate::codegen::writer::{ALLOW, Writer, code_span, emit};

impl Plan<'_> {
    pub(super) fn emit_entries(&self, states: &str, out: &mut Writer) {
        common::parser(self.grammar, &[["takes_preferred", "bool", "false"]], out);
        emit!(
            out,
            "
            {ALLOW}
            impl Parser {{
                /// With `true`, an ambiguity that is left is no error: the preferred reading survives.
                #[must_use]
                pub fn take_preferred(mut self, takes_preferred: bool) -> Self {{
                    self.takes_preferred = takes_preferred;
                    self
                }}"
        );
        common::entries(self.grammar).iter().for_each(|entry| self.emit_entry(entry, states, out));
        out.lines("}");
        self.emit_push_parser(out);
    }

    fn emit_entry(&self, Entry { index, symbol, suffix }: &Entry, states: &str, out: &mut Writer) {
        let signature = &self.signature;
        let (generics, lifetimes, elided) =
            (&signature.generics, &signature.lifetimes, &signature.elided);
        let (output, place) = match &self.types.of[symbol.index()] {
            Some((text, span)) => (text.as_str(), self.rust.place(*span)),
            None => ("()", String::new()),
        };
        let unwrap = match self.values.slot(*symbol) {
            Slot::Unused => "|_| ()".to_owned(),
            _ => {
                let take =
                    self.take((*symbol).into(), "", "::core::option::Option::Some(yy_value)");
                format!("|yy_value| {{ {take} v }}")
            }
        };
        let [input, recovery] = ["input", "recovery"].map(|name| {
            let is_taken = signature.parameters.iter().any(|parameter| parameter.name == name);
            if is_taken { format!("yy_{name}") } else { name.to_owned() }
        });
        let (error, narrow_all) = match &signature.error {
            Some((it, _)) => (format!("::spinney::ActionError<{it}>"), "::core::convert::identity"),
            None => {
                ("::spinney::ParseError".to_owned(), "::spinney::generated::infallible_recovery")
            }
        };
        let actions = format!(
            "YyActions {{ {}yy_source, yy_chooser, yy_lifetimes: ::core::marker::PhantomData }}",
            signature.list(|parameter| parameter.name.clone())
        );
        emit!(
            out,
            "
            /// The value of an input as {name}.
            pub fn parse{suffix}<{generics}>(&mut self, {input}: impl ::spinney::IntoInput<'input>, {written}) -> {result} {{ {place}
                let yy_chooser = ::spinney::generated::Chooser::new(self.takes_preferred);
                let yy_parser = ::spinney::generated::start(&mut self.inner, {index});
                ::spinney::generated::parse::<{states}, _>(yy_parser, self::tables(), {input}, move |yy_source| {actions})
                    .map({unwrap}){narrow}
            }}

            /// All errors of an input as {name}, and its value unless recovery has left a gap in it.
            pub fn recover{suffix}<{generics}>(&mut self, {input}: impl ::spinney::IntoInput<'input>, {recovery}: ::spinney::Recovery<'_>, {written}) -> ::spinney::Recovered<{output}, {error}> {{ {place}
                let yy_chooser = ::spinney::generated::Chooser::new(self.takes_preferred);
                let yy_parser = ::spinney::generated::start(&mut self.inner, {index});
                let yy_recovered = ::spinney::generated::recover(yy_parser, self::tables(), {input}, {recovery}, move |yy_source| {actions});
                {narrow_all}(yy_recovered).map({unwrap})
            }}

            /// Begins a parse of {name} whose tokens are fed one by one.
            pub fn push{suffix}<{generics}{elided}>(&mut self, {named}) -> PushParser<{lifetimes}{elided}, {output}> {{ {place}
                let yy_chooser = ::spinney::generated::Chooser::new(self.takes_preferred);
                let yy_parser = ::spinney::generated::start(&mut self.inner, {index});
                let yy_source = ::core::default::Default::default();
                PushParser {{ inner: yy_parser.push({actions}), unwrap: {unwrap} }}
            }}",
            name = code_span(self.grammar.name(*symbol)),
            written = signature.declarations(),
            named = signature.list(|it| format!("{}: {}", it.name, it.field_type)),
            result = self.result(output),
            narrow = self.narrow(),
        );
    }

    fn emit_push_parser(&self, out: &mut Writer) {
        let signature = &self.signature;
        let (generics, lifetimes, elided) =
            (&signature.generics, &signature.lifetimes, &signature.elided);
        emit!(
            out,
            "
            /// A parse that takes its tokens as they arrive.
            {ALLOW}
            #[derive(Debug)]
            pub struct PushParser<{generics}{elided}, Output> {{
                inner: ::spinney::PushParser<YyActions<{lifetimes}{elided}, ::spinney::generated::Fed<'input>>>,
                unwrap: fn(YyValue<{lifetimes}, (::spinney::Span, &'input str)>) -> Output,
            }}

            {ALLOW}
            impl<{generics}{elided}, Output> PushParser<{lifetimes}{elided}, Output> {{
                /// Takes the next token. One that cannot stand here changes nothing.
                pub fn feed(&mut self, token: ::spinney::Token, text: &'input str) -> {unit} {{
                    self.inner.actions_mut().yy_source.offer(token, text);
                    let outcome = self.inner.feed(token, \"\");
                    if outcome.is_err() {{
                        self.inner.actions_mut().yy_source.withdraw();
                    }}
                    outcome{narrow}
                }}

                /// Exactly the terminals that can come next.
                pub fn expected(&mut self) -> ::spinney::generated::Vec<::spinney::TerminalId> {{
                    self.inner.expected()
                }}

                /// Ends the input, and gives its value. If it cannot end here, that changes nothing.
                pub fn finish(&mut self) -> {output} {{
                    self.inner.finish().map(self.unwrap){narrow}
                }}
            }}",
            unit = self.result("()"),
            output = self.result("Output"),
            narrow = self.narrow(),
        );
    }

    fn result(&self, output: &str) -> String {
        match &self.signature.error {
            Some((it, _)) => {
                format!("::core::result::Result<{output}, ::spinney::ActionError<{it}>>")
            }
            None => format!("::core::result::Result<{output}, ::spinney::ParseError>"),
        }
    }

    /// What turns the runtime's result into that of [`Self::result`].
    fn narrow(&self) -> &str {
        if self.signature.error.is_some() {
            ""
        } else {
            ".map_err(::spinney::generated::infallible)"
        }
    }
}
