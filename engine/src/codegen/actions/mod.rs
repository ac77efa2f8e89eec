//! The parser of a grammar with Rust actions, which gives values.
//!
//! A [`Plan`] is made first, which finds every fault that needs no compiler. What it emits then
//! has three layers: the user's actions as plain functions, an enum of their values, and an
//! implementation of [`Actions`](crate::Actions) that moves those between the two.

mod dispatch;
mod entries;
mod functions;
mod reductions;
mod references;
mod signature;
mod states;
mod steps;
mod types;
mod values;

use super::CodegenError;
use super::rust::Rust;
use super::writer::Writer;
use crate::grammar::{Diagnostic, Grammar, Severity};
use crate::runtime::{Span, Tables};
use signature::Signature;
use steps::Step;
use types::Types;
use values::Values;

pub(super) struct Plan<'g> {
    grammar: &'g Grammar,
    rust: &'g Rust<'g>,
    signature: Signature,
    steps: Vec<Step<'g>>,
    types: Types,
    values: Values,
}

impl<'g> Plan<'g> {
    /// `None` for a grammar without Rust actions or types.
    pub(super) fn new(grammar: &'g Grammar, rust: &'g Rust) -> Result<Option<Self>, CodegenError> {
        let Some(program) = &grammar.program else { return Ok(None) };
        let mut semantics = grammar.rules.iter().filter_map(|rule| rule.semantics.as_deref());
        let has_code = semantics.any(|it| it.action.or(it.predicate).or(it.merge).is_some());
        if !has_code && program.types.is_empty() {
            return Ok(None);
        }
        let mut faults = Faults { grammar, errors: Vec::new() };
        let steps = steps::read(grammar, &mut faults);
        let signature = Signature::read(program, &steps, rust, &mut faults);
        let types = Types::infer(program, &steps, rust, &mut faults);
        faults.finish()?;
        let values = Values::new(grammar, &types);
        Ok(Some(Self { grammar, rust, signature, steps, types, values }))
    }

    /// For each rule, whether it needs no call. Every symbol then has exactly one value on the stack.
    pub(super) fn hidden_rules(&self) -> Vec<bool> {
        let mut hidden = vec![false; self.grammar.rule_count()];
        self.steps.iter().for_each(|step| hidden[step.rule.index()] = self.is_hidden(step));
        hidden
    }

    pub(super) fn emit(&self, tables: &Tables, out: &mut Writer) {
        self.emit_entries(states::emit(tables, out), out);
        self.emit_functions(tables, out);
        self.emit_values(out);
        self.emit_dispatch(out);
    }
}

/// The errors in a grammar's Rust.
struct Faults<'g> {
    grammar: &'g Grammar,
    errors: Vec<Diagnostic>,
}

impl Faults<'_> {
    fn add(&mut self, span: Span, message: impl AsRef<str>) -> &mut Diagnostic {
        let index = self.errors.len();
        self.errors.push(self.grammar.diagnostic(Severity::Error, span, message.as_ref()));
        &mut self.errors[index]
    }

    /// What is written once under `+` stands in two rules, and is still one fault.
    fn finish(mut self) -> Result<(), CodegenError> {
        self.errors.sort_by_key(Diagnostic::span);
        self.errors.dedup_by(|a, b| (a.span(), a.message()) == (b.span(), b.message()));
        CodegenError::unless_empty(self.errors)
    }
}
