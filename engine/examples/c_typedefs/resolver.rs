//! The actions that declare names, and the predicate that looks them up.
//!
//! Actions wait while the parser is in doubt. That does no harm here: doubt begins at a name, and
//! the predicate ends it at the next token.

use std::convert::Infallible;

use spinney::grammar::Grammar;
use spinney::{Actions, Children, Choice, NonterminalId, Reading, RuleId, Span, Token};

use crate::scopes::{Binding, Scopes};

/// What a rule has to do with names.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    TypeName,
    ValueName,
    Specifiers,
    /// A declarator that is only a name.
    Name,
    PartOfDeclarator,
    Declarator,
    InitDeclarator,
    Enumerator,
    Attribute,
    /// A parameter without a name.
    AbstractParameter,
    Parameters,
    Scope,
    Function,
    Other,
}

impl Role {
    pub(crate) fn of(grammar: &Grammar, rule: RuleId) -> Self {
        let rhs: Vec<_> =
            grammar.rhs(rule).iter().map(|&it| grammar.name(it).trim_matches('"')).collect();
        match (grammar.name(grammar.lhs(rule)), &rhs[..]) {
            ("typedef_name", _) => Self::TypeName,
            ("primary", ["IDENTIFIER"]) => Self::ValueName,
            ("storage_class" | "modifier" | "modifiers", _) => Self::Specifiers,
            ("specifiers" | "keyword_specifiers" | "named_specifiers", _) => Self::Specifiers,
            ("direct_declarator", ["IDENTIFIER"]) => Self::Name,
            ("direct_declarator" | "function_declarator", _) => Self::PartOfDeclarator,
            ("declarator", _) => Self::Declarator,
            ("init_declarator", _) => Self::InitDeclarator,
            ("enumerator", _) => Self::Enumerator,
            ("attribute", _) => Self::Attribute,
            ("parameter", [.., "direct_abstract_declarator", _]) => Self::AbstractParameter,
            ("parameters", _) => Self::Parameters,
            ("block" | "body", _) => Self::Scope,
            ("statement", ["if" | "switch" | "while" | "do" | "for", ..]) => Self::Scope,
            ("function_definition" | "nested_function", _) => Self::Function,
            _ => Self::Other,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Summary<'i> {
    pub(crate) functions: usize,
    /// Each use of a name as a type or in an expression, and whether it is a type.
    pub(crate) uses: Vec<(&'i str, bool)>,
}

pub(crate) struct Resolver<'r, 'i> {
    roles: &'r [Role],
    text: &'i str,
    scopes: Scopes<'i>,
    /// The latest declarator or part of one, and where it ends.
    latest: Option<(Declarator<'i>, u32)>,
    /// Where the latest token ends.
    end: u32,
    pub(crate) summary: Summary<'i>,
}

pub(crate) enum Value<'i> {
    Token(Span),
    /// Specifiers, or a declarator that passes them on to the next.
    Specifiers {
        is_typedef: bool,
    },
    /// A comma or an attribute, which may stand between those and a declarator.
    Filler,
    Declarator(Declarator<'i>),
    Parameters(Vec<Binding<'i>>),
    Other,
}

#[derive(Clone)]
pub(crate) struct Declarator<'i> {
    name: Span,
    /// Those nearest to the name, which are the ones that a function's body sees.
    parameters: Option<Vec<Binding<'i>>>,
}

impl<'i> Actions for Resolver<'_, 'i> {
    type Value = Value<'i>;
    type Error = Infallible;

    fn shift(&mut self, token: Token, text: &str) -> Result<Value<'i>, Infallible> {
        let previous_end = std::mem::replace(&mut self.end, token.span.end);
        if matches!(text, "{" | "<%")
            && let Some((function, _)) = self.latest.take_if(|(_, end)| *end == previous_end)
        {
            self.declare(function.name, false);
            for parameter in function.parameters.into_iter().flatten() {
                self.scopes.bind(Binding { place: token.span.start, ..parameter });
            }
        }
        Ok(match text {
            "typedef" => Value::Specifiers { is_typedef: true },
            "," => Value::Filler,
            _ => Value::Token(token.span),
        })
    }

    fn reduce(
        &mut self,
        rule: RuleId,
        span: Span,
        children: Children<'_, Value<'i>>,
    ) -> Result<Value<'i>, Infallible> {
        let role = self.roles[rule.index()];
        match (role, &children[..]) {
            (Role::Name | Role::PartOfDeclarator | Role::Declarator, _) => {
                return Ok(self.declarator(role, span, children));
            }
            (Role::Specifiers, parts) => {
                let is_typedef = parts.iter().any(|part| part.is_typedef() == Some(true));
                return Ok(Value::Specifiers { is_typedef });
            }
            (Role::InitDeclarator, _) => {
                return Ok(Value::Specifiers {
                    is_typedef: declares_type(&children) == Some(true),
                });
            }
            (Role::Attribute, _) => return Ok(Value::Filler),
            (Role::Parameters, _) => return Ok(Value::Parameters(self.scopes.close(span.start))),
            (Role::TypeName | Role::ValueName, _) => {
                let name = &self.text[span.range()];
                self.summary.uses.push((name, self.scopes.is_type(name)));
            }
            (Role::Enumerator, &[Value::Token(name), ..]) => self.declare(name, false),
            (Role::Scope, _) => _ = self.scopes.close(span.start),
            (Role::Function, _) => self.summary.functions += 1,
            _ => {}
        }
        Ok(Value::Other)
    }

    fn allows(&mut self, rule: RuleId, span: Span) -> bool {
        let is_type = || self.scopes.is_type(&self.text[span.range()]);
        match self.roles[rule.index()] {
            Role::TypeName => is_type() || self.is_old_style_parameter(span),
            Role::ValueName => !is_type(),
            _ => true,
        }
    }

    /// In `void f(int (T))`, a `T` that is a type stays one (C17 6.7.6.3, paragraph 11).
    fn choose(&mut self, _: NonterminalId, _: Span, readings: &[Reading]) -> Choice {
        let is_abstract = |it: &Reading| self.roles[it.rule.index()] == Role::AbstractParameter;
        readings.iter().position(is_abstract).map_or(Choice::Fail, Choice::Keep)
    }
}

impl<'r, 'i> Resolver<'r, 'i> {
    pub(crate) fn new(roles: &'r [Role], text: &'i str) -> Self {
        let (scopes, summary) = Default::default();
        Self { roles, text, scopes, latest: None, end: 0, summary }
    }

    /// A name is in scope from the end of its whole declarator, so already in its initializer.
    fn declarator(&mut self, role: Role, span: Span, parts: Children<'_, Value<'i>>) -> Value<'i> {
        let is_type = declares_type(&parts).filter(|_| role == Role::Declarator);
        let mut declarator = Declarator { name: span, parameters: None };
        for part in parts {
            match part {
                Value::Declarator(inner) => declarator = inner,
                Value::Parameters(list) => _ = declarator.parameters.get_or_insert(list),
                _ => {}
            }
        }
        if let Some(is_type) = is_type {
            self.declare(declarator.name, is_type);
        }
        self.latest = Some((declarator.clone(), span.end));
        Value::Declarator(declarator)
    }

    fn declare(&mut self, name: Span, is_type: bool) {
        self.scopes.bind(Binding { name: &self.text[name.range()], is_type, place: name.start });
    }

    /// The grammar takes the names in `int f(a, b) int a, b; {}` for types.
    fn is_old_style_parameter(&self, name: Span) -> bool {
        let Some((_, end)) = self.latest else { return false };
        let before = self.text[end as usize..name.start as usize].trim_start().strip_prefix('(');
        let is_in_list = |it: char| it.is_alphanumeric() || it.is_whitespace() || "_,".contains(it);
        before.is_some_and(|names| names.chars().all(is_in_list))
            && self.text[name.end as usize..].trim_start().starts_with([',', ')'])
    }
}

impl Value<'_> {
    fn is_typedef(&self) -> Option<bool> {
        if let Self::Specifiers { is_typedef } = *self { Some(is_typedef) } else { None }
    }
}

/// Whether the specifiers before a declarator have `typedef`. `None` if it follows none, as a member
/// or a declarator within another does.
fn declares_type(declarator: &Children<'_, Value<'_>>) -> Option<bool> {
    declarator.preceding().iter().rfind(|value| !matches!(value, Value::Filler))?.is_typedef()
}
