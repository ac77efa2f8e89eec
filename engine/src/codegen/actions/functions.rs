//! One function for each action and predicate, so that rustc's errors stay within their rule.

use super::Plan;
use super::references::{Code, Target};
use super::steps::Step;
use crate::codegen::writer::{ALLOW, Writer, comment, emit};
use crate::runtime::Tables;

impl Plan<'_> {
    pub(super) fn emit_functions(&self, tables: &Tables, out: &mut Writer) {
        emit!(out, "\n{ALLOW}\nenum YyRules {{}}\n\n{ALLOW}\nimpl YyRules {{");
        for step in self.steps.iter().filter(|it| it.action.is_some() || it.predicate.is_some()) {
            emit!(out, "// {}", comment(&tables.rule_text(step.rule).to_string()));
            if let Some(code) = &step.predicate {
                self.emit_head(&format!("{}_holds", step.name), step, code, "bool", out);
                self.emit_code(code, out);
                out.lines("}\n");
            }
            if let Some(code) = &step.action {
                self.emit_action(step, code, out);
            }
        }
        out.lines("}");
    }

    fn emit_action(&self, step: &Step, code: &Code, out: &mut Writer) {
        let mut place = self.rust.place(code.span);
        let output = self.types.of_action(step, self.rust).unwrap_or_else(|| {
            place += ", where no type is declared";
            "()".to_owned()
        });
        let (result, value) = match &self.signature.error {
            Some((error, _)) => (
                format!("::core::result::Result<{output}, {error}>"),
                "::core::result::Result::Ok(yy_value)",
            ),
            None => (output.clone(), "yy_value"),
        };
        self.emit_head(&step.name, step, code, &result, out);
        match code.assignment() {
            Some(_) => emit!(out, "let mut yy_value: {output}; {{ {place}"),
            None => emit!(out, "let yy_value: {output} = {{ {place}"),
        }
        self.emit_code(code, out);
        emit!(out, "}}; {place}\n{value} {place}\n}}\n");
    }

    fn emit_head(&self, name: &str, step: &Step, code: &Code, result: &str, out: &mut Writer) {
        let declare = |target: Target| match target {
            Target::Value(part) => {
                format!("mut {}: {}", target.variable(), self.types.of_part(step.part(part), step))
            }
            _ => format!("{}: ::spinney::Span", target.variable()),
        };
        let arguments = code.arguments().into_iter().map(declare).collect::<Vec<_>>().join(", ");
        let (generics, parameters) = (&self.signature.generics, self.signature.declarations());
        let place = self.rust.place(code.span);
        emit!(
            out,
            "#[inline]\nfn {name}<{generics}>({parameters}{arguments}) -> {result} {{ {place}"
        );
    }

    fn emit_code(&self, code: &Code, out: &mut Writer) {
        self.rust.copy(code.to_rust(self.grammar.text()).trim_end(), code.span, out);
    }
}
