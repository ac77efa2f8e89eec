//! Turns alternatives into plain rules, with helper nonterminals for EBNF and mid-rule actions.
//!
//! | written    | rules of its helper `H` |
//! | ---------- | ----------------------- |
//! | `(a \| b)` | `a \| b`                |
//! | `a?`       | `%empty \| a`           |
//! | `a*`       | `%empty \| H a`         |
//! | `a+`       | `a \| H a`              |
//!
//! No expansion adds an ambiguity of its own. Equal expressions share a helper, since two helpers
//! for one expression would conflict wherever both can begin. A mid-rule action's rule stands just
//! before the rule that holds it, as in Bison, and those for EBNF stand after all others.

use rustc_hash::FxHashMap;

use super::bnf::Bnf;
use super::keep_code;
use super::resolve_names::{Lookup, Names};
use crate::grammar::draft::{Alternative, Definition, Draft, Element, Name, Repetition, Term};
use crate::grammar::model::{Nonterminal, Rule};
use crate::grammar::outline::Outline;
use crate::grammar::program::{Role, Semantics};
use crate::grammar::reporter::Reporter;
use crate::runtime::{NonterminalId, Span, Symbol, TerminalId};

pub(super) fn run<'d>(draft: &'d Draft<'d>, names: Names<'d>, reporter: &mut Reporter) -> Bnf {
    let Names { terminals, nonterminals, starts, lookup } = names;
    let mut expander = Expander {
        bnf: Bnf { terminals, nonterminals, rules: Vec::new() },
        lookup,
        explicit_precedence_only: draft.explicit_precedence_only,
        is_rust: keep_code::is_rust(draft),
        helpers: FxHashMap::default(),
        helper_rules: Vec::new(),
        midrules: 0,
        reporter,
    };
    for start in starts {
        let rhs = start.selector.into_iter().chain([start.symbol, TerminalId::END.into()]);
        let body = Body { rhs: rhs.collect(), ..Body::default() };
        expander.bnf.rules.push(expander.rule(NonterminalId::ACCEPT, body, start.span));
    }
    for definition in &draft.definitions {
        let lhs = expander.lookup.symbol(&definition.lhs).and_then(Symbol::nonterminal);
        let lhs = lhs.expect("a left side that is a token has been reported");
        let binding = definition.binding.map(|binding| binding.span);
        for alternative in &definition.alternatives {
            expander.add(lhs, alternative, |semantics| Semantics { binding, ..semantics });
            expander.outline_last_rule(definition, alternative);
        }
    }
    expander.bnf.rules.append(&mut expander.helper_rules);
    if let Some(default) = draft.default_precedence {
        let rules = expander.bnf.rules.iter_mut().map(|rule| &mut rule.precedence);
        let terminals = expander.bnf.terminals.iter_mut().map(|terminal| &mut terminal.precedence);
        rules.chain(terminals).for_each(|precedence| _ = precedence.get_or_insert(default));
    }
    expander.bnf
}

/// A rule without its left side: all that must agree for two expressions to share a helper.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Body<'d> {
    rhs: Vec<Symbol>,
    precedence_of: Option<Symbol>,
    dynamic_precedence: u32,
    expected_conflicts: [Option<usize>; 2],
    action: Option<&'d str>,
}

/// What a helper stands for. Under `%language "rust"`, the shapes of its values count too.
type Expression<'d> = (Vec<Body<'d>>, Option<Repetition>, Vec<String>);

struct Expander<'d, 'r> {
    bnf: Bnf,
    lookup: Lookup<'d>,
    explicit_precedence_only: bool,
    is_rust: bool,
    helpers: FxHashMap<Expression<'d>, NonterminalId>,
    helper_rules: Vec<Rule>,
    midrules: usize,
    reporter: &'r mut Reporter,
}

impl<'d> Expander<'d, '_> {
    /// Under `%language "rust"`, `adapt` adds to the rule's semantics what its place decides.
    fn add(
        &mut self,
        lhs: NonterminalId,
        alternative: &'d Alternative<'d>,
        adapt: impl FnOnce(Semantics) -> Semantics,
    ) {
        let body = self.body(alternative);
        let semantics = self.is_rust.then(|| Box::new(adapt(keep_code::semantics(alternative))));
        self.bnf.rules.push(Rule { semantics, ..self.rule(lhs, body, alternative.span) });
    }

    fn outline_last_rule(&mut self, definition: &Definition<'_>, alternative: &Alternative<'_>) {
        let label = definition.binding.filter(|_| definition.alternatives.len() == 1);
        if let Some(rule) = self.bnf.rules.last_mut() {
            let lookup = |name: &Name<'_>| self.lookup.symbol(name);
            rule.outline = Outline::new(label.map(|it| it.text), alternative, &lookup);
        }
    }

    fn body(&mut self, alternative: &'d Alternative<'d>) -> Body<'d> {
        let mut elements = &alternative.elements[..];
        if self.is_rust {
            (elements, _) = keep_code::split_predicate(alternative);
        } else if let Some(predicate) = alternative.action.filter(|action| action.is_predicate) {
            let message = "this predicate is not run, so it rejects nothing";
            self.reporter.warning(predicate.code.span, message);
        }
        let mut rhs = Vec::with_capacity(elements.len());
        self.append(elements, &mut rhs);
        Body {
            rhs,
            precedence_of: alternative.precedence.as_ref().and_then(|it| self.lookup.symbol(it)),
            dynamic_precedence: alternative.dynamic_precedence,
            expected_conflicts: [
                alternative.expected_shift_reduce,
                alternative.expected_reduce_reduce,
            ],
            action: alternative.action.map(|action| action.code.text),
        }
    }

    fn append(&mut self, elements: &'d [Element<'d>], rhs: &mut Vec<Symbol>) {
        for (index, element) in elements.iter().enumerate() {
            match element.plain_sequence() {
                Some(inner) => self.append(inner, rhs),
                None => rhs.push(self.symbol(element, &elements[..index])),
            }
        }
    }

    /// The one symbol for an element that comes after `before`.
    fn symbol(&mut self, element: &'d Element<'d>, before: &[Element<'_>]) -> Symbol {
        match &element.term {
            Term::Symbol(name) => {
                let symbol =
                    self.lookup.symbol(name).expect("an undefined symbol has been reported");
                let body = || Body { rhs: vec![symbol], ..Body::default() };
                element.repetition.map_or(symbol, |_| self.helper(vec![body()], element))
            }
            Term::Midrule(action) => {
                self.midrules += 1;
                let helper = self.add_helper(format!("$@{}", self.midrules), element.span);
                let parts = || keep_code::parts(before, 0);
                self.add(helper, action, |it| Semantics {
                    role: Role::Midrule,
                    parts: parts(),
                    ..it
                });
                helper.into()
            }
            Term::Group(alternatives) => {
                let bodies = alternatives.iter().map(|inner| self.body(inner)).collect();
                self.helper(bodies, element)
            }
        }
    }

    /// The helper that derives a choice among `bodies`, as often as `element` repeats.
    fn helper(&mut self, bodies: Vec<Body<'d>>, element: &Element<'_>) -> Symbol {
        let choices = if self.is_rust { keep_code::choices(element) } else { Vec::new() };
        let shapes = choices.iter().map(|it| keep_code::shape(it, &self.reporter.source().text));
        let key = (bodies, element.repetition, shapes.collect());
        if let Some(&helper) = self.helpers.get(&key) {
            return helper.into();
        }
        let (bodies, repetition) = (&key.0, key.1);
        let helper = self.add_helper(self.helper_name(bodies, repetition), element.span);
        let roles: &[Role] = match repetition {
            None => &[Role::Choice],
            Some(Repetition::Optional) => &[Role::Absent, Role::Present],
            Some(Repetition::ZeroOrMore) => &[Role::NoItems, Role::NextItem],
            Some(Repetition::OneOrMore) => &[Role::FirstItem, Role::NextItem],
        };
        for &role in roles {
            let (bodies, choices) = match role {
                Role::Absent | Role::NoItems => {
                    (&[Body::default()][..], &[Semantics::default()][..])
                }
                _ => (&bodies[..], &choices[..]),
            };
            for (index, body) in bodies.iter().enumerate() {
                let body = if role == Role::NextItem { body.after(helper) } else { body.clone() };
                let semantics =
                    self.is_rust.then(|| Box::new(Semantics { role, ..choices[index].clone() }));
                self.helper_rules.push(Rule { semantics, ..self.rule(helper, body, element.span) });
            }
        }
        self.helpers.insert(key, helper);
        helper.into()
    }

    fn helper_name(&self, bodies: &[Body<'_>], repetition: Option<Repetition>) -> String {
        let sequence = |body: &Body<'_>| {
            let names: Vec<_> = body.rhs.iter().map(|&symbol| self.bnf.name(symbol)).collect();
            if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
        };
        let choice = bodies.iter().map(sequence).collect::<Vec<_>>().join(" | ");
        let operator = match repetition {
            None => return format!("({choice})"),
            Some(Repetition::Optional) => '?',
            Some(Repetition::ZeroOrMore) => '*',
            Some(Repetition::OneOrMore) => '+',
        };
        match bodies {
            [only] if only.rhs.len() == 1 && !choice.ends_with(['?', '*', '+']) => {
                format!("{choice}{operator}")
            }
            _ => format!("({choice}){operator}"),
        }
    }

    fn add_helper(&mut self, name: String, span: Span) -> NonterminalId {
        self.bnf.nonterminals.push(Nonterminal { name, is_helper: true, span });
        NonterminalId::new(self.bnf.nonterminals.len() - 1)
    }

    fn rule(&self, lhs: NonterminalId, body: Body<'_>, span: Span) -> Rule {
        let Body { rhs, precedence_of, dynamic_precedence, expected_conflicts, .. } = body;
        let ranked_by = match precedence_of {
            Some(symbol) => symbol.terminal(),
            None if self.explicit_precedence_only => None,
            None => rhs.iter().rev().find_map(|symbol| symbol.terminal()),
        };
        let precedence = ranked_by.and_then(|id| self.bnf.terminals[id.index()].precedence);
        let (outline, semantics) = (None, None);
        Rule {
            lhs,
            rhs,
            outline,
            precedence,
            ranked_by,
            dynamic_precedence,
            expected_conflicts,
            semantics,
            span,
        }
    }
}

impl Body<'_> {
    fn after(&self, list: NonterminalId) -> Self {
        Self { rhs: [&[list.into()], &self.rhs[..]].concat(), ..*self }
    }
}
