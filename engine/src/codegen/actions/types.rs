//! Works out the type of each value that some action needs.
//!
//! A helper has a type only if its value is used, so a `*` that nobody looks at builds no `Vec`.

use rustc_hash::FxHashMap;

use super::Faults;
use super::references::Target;
use super::steps::Step;
use crate::codegen::rust::Rust;
use crate::grammar::Grammar;
use crate::grammar::program::{Part, Program, Role};
use crate::runtime::{NonterminalId, Span, Symbol};

pub(super) const TEXT: &str = "&'input str";

/// Each vector is indexed by nonterminal.
pub(super) struct Types {
    /// With the place that gives it.
    pub(super) of: Vec<Option<(String, Span)>>,
    /// That of its actions. For `a?`, `a*` and `a+` it is that of `a`.
    item: Vec<Option<String>>,
    /// Whether some `@n` asks for its span.
    pub(super) is_spanned: Vec<bool>,
}

impl Types {
    pub(super) fn infer(
        program: &Program,
        steps: &[Step],
        rust: &Rust,
        faults: &mut Faults,
    ) -> Self {
        let count = faults.grammar.nonterminals.len();
        let types =
            Self { of: vec![None; count], item: vec![None; count], is_spanned: vec![false; count] };
        let mut inference = Inference { types, grammar: faults.grammar, steps, rust, faults };
        inference.declare(program);
        steps.iter().for_each(|step| inference.visit(step));
        inference.types
    }

    /// The type of what the action of `step` gives, if that is known.
    pub(super) fn of_action(&self, step: &Step, rust: &Rust) -> Option<String> {
        let written = || step.semantics.action_type.map(|span| rust.phrase(span));
        self.item[step.lhs.index()].clone().or_else(written)
    }

    /// The parts that a rule without an action makes its value of.
    ///
    /// A named nonterminal takes the first, as in Yacc, unless its own type is another tuple.
    pub(super) fn passed<'s>(&self, step: &'s Step) -> Vec<&'s Part> {
        let mut kept = Part::kept(&step.semantics.parts);
        if let (Role::Named, [first, ..]) = (step.role(), &kept[..]) {
            let own = self.item[step.lhs.index()].as_deref().unwrap_or_default();
            if !own.starts_with('(') || self.of_part(first, step) == own {
                kept.truncate(1);
            }
        }
        kept
    }

    /// A mid-rule action borrows the values before it.
    pub(super) fn of_part(&self, part: &Part, step: &Step) -> String {
        let borrow = if step.role() == Role::Midrule { "&" } else { "" };
        compose(&[part], &mut |position| match step.symbols[position] {
            Symbol::Terminal(_) => TEXT.to_owned(),
            Symbol::Nonterminal(it) => {
                format!("{borrow}{}", self.of[it.index()].as_ref().map_or("()", |(it, _)| it))
            }
        })
    }
}

/// A type or a value for `parts`, given that of the symbol at each position. Several make a tuple.
pub(super) fn compose(parts: &[&Part], leaf: &mut dyn FnMut(usize) -> String) -> String {
    let one = |part: &&Part| match &part.inner {
        Some(inner) => compose(&Part::kept(inner), leaf),
        None => leaf(part.positions.start),
    };
    let members = parts.iter().map(one).collect::<Vec<_>>().join(", ");
    if parts.len() == 1 { members } else { format!("({members})") }
}

struct Inference<'a, 'g> {
    types: Types,
    grammar: &'g Grammar,
    steps: &'a [Step<'a>],
    rust: &'a Rust<'a>,
    faults: &'a mut Faults<'g>,
}

impl Inference<'_, '_> {
    fn declare(&mut self, program: &Program) {
        let grammar = self.grammar;
        let ids: FxHashMap<_, _> =
            grammar.nonterminals().map(|id| (grammar.name(id), id)).collect();
        for &(name, span) in &program.types {
            let (name, text) = (self.rust.text(name), self.rust.phrase(span));
            let Some(id) = ids.get(name) else {
                if text != TEXT && grammar.symbol(name).is_some() {
                    let help = format!(
                        "convert it in a rule: `%type <{text}> value`, `value: {name} {{ … }}`"
                    );
                    self.faults
                        .add(span, format!("the token `{name}` gives `{TEXT}`"))
                        .advise(&help);
                }
                continue;
            };
            self.types.item[id.index()] = Some(text.clone());
            match self.types.of[id.index()].replace((text.clone(), span)) {
                _ if text.is_empty() => _ = self.faults.add(span, "expected a type"),
                Some((other, earlier)) if other != text => {
                    let message = format!("`{name}` already has another type");
                    self.faults.add(span, message).relate(earlier, "given here");
                }
                _ => {}
            }
        }
    }

    fn visit(&mut self, step: &Step) {
        if let Some(span) = step.semantics.merge {
            self.need(step.lhs, span);
        }
        let Some(action) = &step.action else {
            if step.role() == Role::Named && self.types.of[step.lhs.index()].is_some() {
                self.types
                    .passed(step)
                    .iter()
                    .for_each(|part| _ = self.need_part(part, step, part.span));
            }
            return;
        };
        for &(span, target) in &action.references {
            match target {
                Target::Value(part) => _ = self.need_part(step.part(part), step, span),
                Target::Span(part) => {
                    self.need_span(&step.symbols[step.part(part).positions.clone()], span)
                }
                Target::OwnSpan if step.role() == Role::NextItem => {
                    self.need_span(step.symbols, span)
                }
                Target::OwnValue if step.semantics.action_type.is_none() => {
                    _ = self.need(step.lhs, span)
                }
                Target::OwnValue | Target::OwnSpan => {}
            }
        }
    }

    fn need_span(&mut self, symbols: &[Symbol], place: Span) {
        if symbols.is_empty() {
            self.faults.add(place, "an empty group has no span");
        }
        for end in
            symbols.first().into_iter().chain(symbols.last()).filter_map(|it| it.nonterminal())
        {
            self.types.is_spanned[end.index()] = true;
        }
    }

    fn need_part(&mut self, part: &Part, step: &Step, place: Span) -> String {
        compose(&[part], &mut |position| match step.symbols[position] {
            Symbol::Terminal(_) => TEXT.to_owned(),
            Symbol::Nonterminal(symbol) => self.need(symbol, place),
        })
    }

    /// The type of a value that is used at `place`. This recurses only as deep as groups nest.
    fn need(&mut self, symbol: NonterminalId, place: Span) -> String {
        if let Some((known, _)) = &self.types.of[symbol.index()] {
            return known.clone();
        }
        let (steps, rules) = (self.steps, &self.grammar.rules_of[symbol.index()]);
        let steps: Vec<_> =
            rules.iter().map(|it| &steps[it.index() - steps[0].rule.index()]).collect();
        let item = if steps[0].role() == Role::Named {
            let name = self.grammar.name(symbol);
            let help = format!("declare one: `%type <Type> {name}`");
            self.faults
                .add(place, format!("the value of `{name}` is used, but it has no type"))
                .advise(&help);
            "()".to_owned()
        } else {
            self.common_type(&steps)
        };
        let whole = match steps[0].role() {
            Role::Absent => format!("::core::option::Option<{item}>"),
            Role::NoItems | Role::FirstItem => format!("::spinney::generated::Vec<{item}>"),
            _ => item.clone(),
        };
        self.types.item[symbol.index()] = Some(item);
        self.types.of[symbol.index()] = Some((whole.clone(), steps[0].span));
        whole
    }

    /// The type on which the alternatives of a helper agree.
    fn common_type(&mut self, steps: &[&Step]) -> String {
        let mut types = Vec::new();
        for step in steps.iter().filter(|it| !matches!(it.role(), Role::Absent | Role::NoItems)) {
            if step.action.is_some() || step.role() == Role::Midrule {
                types.extend(step.semantics.action_type.map(|span| self.rust.phrase(span)));
                continue;
            }
            let kept = Part::kept(&step.semantics.parts);
            let members: Vec<_> = kept.iter().map(|it| self.need_part(it, step, it.span)).collect();
            let joined = members.join(", ");
            types.push(if members.len() == 1 { joined } else { format!("({joined})") });
        }
        let Some(first) = types.first() else {
            let message = "the value of this action is used, but it has no type";
            self.faults.add(steps[0].span, message).advise("write one before it: `<Type>{ … }`");
            return "()".to_owned();
        };
        let solid =
            |text: &str| text.replace("::spinney::generated::", "").replace("::core::option::", "");
        let key = |text: &str| solid(text).replace(' ', "");
        if let Some(other) = types.iter().find(|it| key(it) != key(first)) {
            let message =
                format!("the alternatives give both `{}` and `{}`", solid(first), solid(other));
            self.faults.add(steps[0].span, message).advise("convert with an action: `<Type>{ … }`");
        }
        first.clone()
    }
}
