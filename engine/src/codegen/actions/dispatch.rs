//! The type that implements `Actions`, and leads from a rule's number to its code.

use std::collections::BTreeSet;

use super::Plan;
use super::references::Target;
use super::steps::Step;
use super::values::Slot;
use crate::codegen::writer::{ALLOW, Writer, emit};
use crate::runtime::Symbol;

/// Up to this many reductions are inlined at each place where a driver reduces. More would take
/// long to compile, and crowd the loop out of the processor's cache.
const MOST_INLINED: usize = 64;

impl Plan<'_> {
    pub(super) const CHILDREN: &'static str =
        "::spinney::Children<'_, <Self as ::spinney::Actions>::Value>";
    pub(super) const OUTCOME: &'static str = "::core::result::Result<\
        <Self as ::spinney::Actions>::Value, <Self as ::spinney::Actions>::Error>";

    pub(super) fn emit_dispatch(&self, out: &mut Writer) {
        let (generics, lifetimes) = (&self.signature.generics, &self.signature.lifetimes);
        let elided = &self.signature.elided;
        let head =
            format!("impl<{generics}{elided}, YySource: ::spinney::generated::Source<'input>>");
        let actions = format!("YyActions<{lifetimes}{elided}, YySource>");
        let steps: Vec<_> = self.steps.iter().filter(|step| self.needs_method(step)).collect();
        // Without optimisation, each place would keep the arms of all rules.
        let inline = match steps.len() {
            ..=MOST_INLINED => "#[cfg_attr(not(debug_assertions), inline(always))]",
            _ => "#[inline(never)]",
        };

        self.emit_struct(out);
        emit!(out, "\n{ALLOW}\n{head} {actions} {{");
        steps.iter().for_each(|step| self.emit_reduction(step, inline, out));
        emit!(out, "}}\n\n{ALLOW}\n{head} ::spinney::Actions for {actions} {{");
        self.emit_steps(&steps, inline, out);
        self.emit_predicates(out);
        self.emit_merges(out);
        out.lines("}");
    }

    fn emit_struct(&self, out: &mut Writer) {
        emit!(
            out,
            "
            {ALLOW}
            struct YyActions<{}{}, YySource> {{
                yy_source: YySource,
                yy_chooser: ::spinney::generated::Chooser,
                yy_lifetimes: {},",
            self.signature.generics,
            self.signature.elided,
            self.phantom()
        );
        for it in &self.signature.parameters {
            emit!(out, "{}: {}, {}", it.name, it.field_type, self.rust.place(it.span));
        }
        out.lines("}");
    }

    fn emit_steps(&self, steps: &[&Step], inline: &str, out: &mut Writer) {
        let place = self.signature.error.as_ref().map(|&(_, span)| self.rust.place(span));
        emit!(
            out,
            "type Value = YyValue<{lifetimes}, YySource::Lexeme>;
            type Error = {error}; {place}

            #[inline(always)]
            fn shift(&mut self, token: ::spinney::Token, _: &str) -> {OUTCOME} {{
                ::core::result::Result::Ok(YyValue::Token(self.yy_source.shift(token)))
            }}

            {inline}
            fn reduce(&mut self, rule: ::spinney::RuleId, span: ::spinney::Span, children: {CHILDREN}) -> {OUTCOME} {{
                match rule.index() {{",
            lifetimes = self.signature.lifetimes,
            error = self.signature.error_type(),
            place = place.unwrap_or_default(),
            CHILDREN = Self::CHILDREN,
            OUTCOME = Self::OUTCOME,
        );
        for step in steps {
            emit!(out, "{} => self.{}(span, children),", step.rule.index(), step.name);
        }
        out.lines(
            "_ => ::core::result::Result::Ok(YyValue::Nothing(::core::marker::PhantomData)),\n}\n}",
        );
    }

    fn emit_predicates(&self, out: &mut Writer) {
        out.lines(
            "
            #[inline(always)]
            fn allows(&mut self, rule: ::spinney::RuleId, span: ::spinney::Span) -> bool {
                match rule.index() {",
        );
        for step in &self.steps {
            let Some(code) = &step.predicate else { continue };
            let argument = |target| match (target, step.symbols) {
                (Target::Value(_), [Symbol::Terminal(it)]) => format!(
                    "self.yy_source.peek(::spinney::Token::new(::spinney::generated::terminal({}), span))",
                    it.index()
                ),
                _ => "span".to_owned(),
            };
            let arguments: Vec<_> = code.arguments().into_iter().map(argument).collect();
            let (rule, arguments) = (step.rule.index(), self.context() + &arguments.join(", "));
            let place = self.rust.place(code.span);
            emit!(out, "{rule} => YyRules::{}_holds({arguments}), {place}", step.name);
        }
        out.lines("_ => true,\n}\n}");
    }

    /// A function for `%merge` goes by the number of the first rule of a nonterminal that names it.
    fn emit_merges(&self, out: &mut Writer) {
        let function = |step: &Step| Some((step.lhs, self.rust.phrase(step.semantics.merge?)));
        let merging: Vec<_> =
            self.steps.iter().filter_map(|it| Some((it, function(it)?))).collect();
        out.lines(
            "
            fn choose(&mut self, _: ::spinney::NonterminalId, _: ::spinney::Span, readings: &[::spinney::Reading]) -> ::spinney::Choice {
                self.yy_chooser.choose(readings, |rule| match rule {",
        );
        let mut firsts = std::collections::BTreeMap::new();
        for (step, function) in &merging {
            let first = firsts.entry(function).or_insert(*step).rule.index();
            emit!(out, "{} => ::core::option::Option::Some({first}),", step.rule.index());
        }
        out.lines("_ => ::core::option::Option::None,\n})\n}");
        if merging.is_empty() {
            return;
        }
        emit!(
            out,
            "
            fn merge(&mut self, _: ::spinney::NonterminalId, span: ::spinney::Span, first: Self::Value, second: Self::Value) -> {} {{
                use ::core::option::Option::Some;
                match self.yy_chooser.merger() {{",
            Self::OUTCOME
        );
        for ((lhs, function), step) in firsts {
            let place = self.rust.place(step.semantics.merge.unwrap_or(step.span));
            emit!(out, "Some({}) => {{", step.rule.index());
            out.lines(&self.take((*lhs).into(), "0", "Some(first)"));
            out.lines(&self.take((*lhs).into(), "1", "Some(second)"));
            emit!(out, "let value = {function}(v0, v1); {place}");
            emit!(out, "::core::result::Result::Ok({}) {place}\n}}", self.wrap(*lhs));
        }
        out.lines("_ => ::core::result::Result::Ok(first),\n}\n}");
        self.emit_duplicate(merging.iter().map(|&(step, _)| step), out);
    }

    /// Only the values that can stand within a rule with `%merge` need `Clone`.
    fn emit_duplicate<'s>(&self, merging: impl Iterator<Item = &'s Step<'s>>, out: &mut Writer) {
        out.lines(
            "
            fn duplicate(&mut self, value: &Self::Value) -> ::core::option::Option<Self::Value> {
                ::core::option::Option::Some(match value {
                    YyValue::Token(it) => YyValue::Token(*it),",
        );
        let (mut reached, mut cloned) = (BTreeSet::new(), BTreeSet::new());
        for step in merging {
            let place = self.rust.place(step.semantics.merge.unwrap_or(step.span));
            let mut rules = vec![step.rule];
            while let Some(rule) = rules.pop() {
                let symbols = self.grammar.rhs(rule).iter().filter_map(|it| it.nonterminal());
                for symbol in symbols.filter(|&symbol| reached.insert(symbol)) {
                    rules.extend(&self.grammar.rules_of[symbol.index()]);
                    if let Slot::Variant(index) = self.values.slot(symbol)
                        && cloned.insert(index)
                    {
                        let copy = format!("YyValue::V{index}(::core::clone::Clone::clone(it))");
                        emit!(
                            out,
                            "YyValue::V{index}(it) => {copy}, {place}, whose readings share it"
                        );
                    }
                }
            }
        }
        out.lines("_ => YyValue::Nothing(::core::marker::PhantomData),\n})\n}");
    }
}
