//! For each rule, a method that takes its values off the stack and makes its own.

use std::ops::Range;

use super::Plan;
use super::references::{Code, Target};
use super::steps::Step;
use super::types::compose;
use super::values::Slot;
use crate::codegen::writer::{Writer, emit};
use crate::grammar::program::{Part, Role};
use crate::runtime::Symbol;

impl Plan<'_> {
    /// Whether the value of its one symbol can stay where it is, so that the rule costs nothing.
    pub(super) fn is_hidden(&self, step: &Step) -> bool {
        let [only] = *self.grammar.rhs(step.rule) else { return false };
        let slot = self.values.slot(step.lhs);
        let passes =
            matches!(step.role(), Role::Named | Role::Choice) && slot == self.values.slot(only);
        step.action.is_none() && step.predicate.is_none() && (slot == Slot::Unused || passes)
    }

    /// Whether there is more to do than to drop the values of its symbols.
    pub(super) fn needs_method(&self, step: &Step) -> bool {
        !self.is_hidden(step)
            && (step.action.is_some() || self.values.slot(step.lhs) != Slot::Unused)
    }

    pub(super) fn emit_reduction(&self, step: &Step, inline: &str, out: &mut Writer) {
        emit!(
            out,
            "{inline}
            fn {}(&mut self, span: ::spinney::Span, mut children: {CHILDREN}) -> {OUTCOME} {{",
            step.name,
            CHILDREN = Self::CHILDREN,
            OUTCOME = Self::OUTCOME,
        );
        for (position, &symbol) in step.symbols.iter().enumerate().rev() {
            match step.role() {
                Role::Midrule => self.emit_borrow(symbol, position, step.symbols.len(), out),
                _ => out.lines(&self.take(symbol, &position.to_string(), "children.pop()")),
            }
        }
        let place = self.rust.place(step.span);
        let is_typed = self.types.of[step.lhs.index()].is_some();
        let question = if self.signature.error.is_some() { "?" } else { "" };
        match (&step.action, self.types.of_action(step, self.rust)) {
            (Some(code), _) => {
                let arguments = self.arguments(step, code);
                emit!(out, "let value = YyRules::{}({arguments}){question}; {place}", step.name);
            }
            (None, Some(output)) if !matches!(step.role(), Role::Absent | Role::NoItems) => {
                let value = self.default_value(step);
                emit!(out, "let value: {output} = {value}; {place}, which has no action");
            }
            (None, _) => {}
        }
        match step.role() {
            _ if !is_typed => out.lines("let value = ();"),
            Role::Named | Role::Midrule | Role::Choice => {}
            Role::Absent => out.lines("let value = ::core::option::Option::None;"),
            Role::Present => out.lines("let value = ::core::option::Option::Some(value);"),
            Role::NoItems => out.lines("let value = ::spinney::generated::Vec::new();"),
            Role::FirstItem => out.lines(&append("let v = ::spinney::generated::Vec::new();")),
            Role::NextItem => out.lines(&append(&self.take(step.lhs.into(), "", "children.pop()"))),
        }
        emit!(out, "::core::result::Result::Ok({})\n}}\n", self.wrap(step.lhs));
    }

    /// The symbols before a mid-rule action stay on the stack.
    fn emit_borrow(&self, symbol: Symbol, position: usize, count: usize, out: &mut Writer) {
        let pattern = self.pattern(symbol, &position.to_string());
        let pattern = match self.values.slot(symbol) {
            Slot::Token => format!("&YyValue::Token({pattern})"),
            Slot::Unused => return,
            Slot::Variant(index) => format!("YyValue::V{index}({pattern})"),
        };
        let value =
            format!("&children.preceding()[children.preceding().len() - {}]", count - position);
        emit!(out, "let {pattern} = {value} else {{ ::spinney::generated::mismatch() }};");
    }

    fn arguments(&self, step: &Step, code: &Code) -> String {
        let argument = |target| match target {
            Target::Value(part) => value(step, &[step.part(part)]),
            Target::Span(part) => span(step, &step.part(part).positions),
            // The span of the rule also holds the items before this one.
            Target::OwnSpan if step.role() == Role::NextItem => {
                span(step, &(0..step.symbols.len()))
            }
            Target::OwnValue | Target::OwnSpan => "span".to_owned(),
        };
        let arguments: Vec<_> = code.arguments().into_iter().map(argument).collect();
        self.context() + &arguments.join(", ")
    }

    /// The arguments for the grammar's parameters.
    pub(super) fn context(&self) -> String {
        self.signature.list(|parameter| format!("self.{}", parameter.name))
    }

    fn default_value(&self, step: &Step) -> String {
        match &self.types.passed(step)[..] {
            [] => "::core::default::Default::default()".to_owned(),
            parts => value(step, parts),
        }
    }
}

/// Statements that make `value` the list `v` with `value` at its end.
fn append(get_list: &str) -> String {
    format!("{get_list}\nlet mut list = v;\nlist.push(value);\nlet value = list;")
}

fn value(step: &Step, parts: &[&Part]) -> String {
    compose(parts, &mut |position| match step.symbols[position] {
        Symbol::Terminal(_) => format!("self.yy_source.text(v{position})"),
        Symbol::Nonterminal(_) => format!("v{position}"),
    })
}

fn span(step: &Step, positions: &Range<usize>) -> String {
    let of = |position: usize| match step.symbols[position] {
        Symbol::Terminal(_) => format!("YySource::span(v{position})"),
        Symbol::Nonterminal(_) if step.role() == Role::Midrule => format!("*s{position}"),
        Symbol::Nonterminal(_) => format!("s{position}"),
    };
    let (first, last) = (positions.start, positions.end - 1);
    if first == last {
        of(first)
    } else {
        format!("::spinney::generated::join({}, {})", of(first), of(last))
    }
}
