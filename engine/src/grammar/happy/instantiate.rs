//! From a Happy file to a draft. Each distinct use of a parameterised rule becomes a nonterminal
//! that is named as it is written: `sep(expr, ',')`.

use std::borrow::Cow;
use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::haskell::unquote;
use super::syntax::{File, Production, Rule, Use};
use crate::grammar::draft::{
    Action, Alternative, Code, Declaration, Definition, Draft, Element, Fact, Name, NameKind, Term,
};
use crate::grammar::stream::{Parsed, SyntaxError, identifier};

/// A rule that uses itself with ever larger arguments has no end of instances. Their number and
/// the length of their names both show in the bytes that their symbols take to write out.
const MOST_BYTES: usize = 1 << 24;

pub(super) fn run(file: File<'_>) -> Parsed<Draft<'_>> {
    let mut instantiator = Instantiator::new(&file);
    let (mut declarations, starts) = (instantiator.declarations(&file), starts(&file));
    let mut definitions = Vec::new();
    while let Some(instance) = instantiator.pending.pop_front() {
        definitions.push(instantiator.define(&instance)?);
    }
    let catch = instantiator.catch.map(identifier);
    declarations.extend(catch.map(|name| Declaration { name, fact: Fact::Terminal }));
    let File { settings, host, .. } = file;
    Ok(Draft { declarations, starts, definitions, settings, host, ..Draft::default() })
}

/// Several parsers may share a start symbol.
fn starts<'s>(file: &File<'s>) -> Vec<Name<'s>> {
    let first = file.rules.iter().find(|rule| rule.parameters.is_empty()).map(|rule| rule.name);
    let mut seen = FxHashSet::default();
    let starts = file.entries.iter().filter_map(|entry| entry.or(first));
    starts.filter(|name| seen.insert(name.text)).map(identifier).collect()
}

struct Instantiator<'f, 's> {
    tokens: FxHashSet<&'s str>,
    rules: FxHashMap<&'s str, Vec<&'f Rule<'s>>>,
    known: FxHashSet<String>,
    pending: VecDeque<Instance<'f, 's>>,
    bytes: usize,
    /// The first use of `catch`, a token that Happy 2 predefines.
    catch: Option<Code<'s>>,
}

struct Instance<'f, 's> {
    name: Name<'s>,
    rule: &'f Rule<'s>,
    arguments: Vec<Name<'s>>,
}

impl<'f, 's> Instantiator<'f, 's> {
    fn new(file: &'f File<'s>) -> Self {
        let mut rules = FxHashMap::<_, Vec<_>>::default();
        file.rules.iter().for_each(|rule| rules.entry(rule.name.text).or_default().push(rule));
        let pending = (file.rules.iter().filter(|rule| rule.parameters.is_empty()))
            .map(|rule| Instance { name: identifier(rule.name), rule, arguments: Vec::new() })
            .collect();
        let tokens = file.tokens.iter().map(|token| token.text).collect();
        Self { tokens, rules, known: FxHashSet::default(), pending, bytes: 0, catch: None }
    }

    /// Of several precedences for one name, the first holds.
    fn declarations(&self, file: &File<'s>) -> Vec<Declaration<'s>> {
        let mut seen = FxHashSet::default();
        let tokens = file.tokens.iter().map(|&token| (self.name(token), Fact::Terminal));
        let ranked = (file.ranked.iter().filter(|(name, _)| seen.insert(name.text)))
            .map(|&(name, precedence)| (self.rank_name(name), Fact::Precedence(precedence)));
        tokens.chain(ranked).map(|(name, fact)| Declaration { name, fact }).collect()
    }

    fn define(&mut self, instance: &Instance<'f, 's>) -> Parsed<Definition<'s>> {
        let alternatives = (instance.rule.productions.iter())
            .map(|production| self.alternative(production, instance))
            .collect::<Parsed<_>>()?;
        Ok(Definition { lhs: instance.name.clone(), binding: None, alternatives })
    }

    fn alternative(
        &mut self,
        production: &Production<'s>,
        within: &Instance<'f, 's>,
    ) -> Parsed<Alternative<'s>> {
        self.spend(within.name.spelling.len(), within.rule.name, within)?;
        let mut elements = Vec::new();
        for used in &production.uses {
            let term = Term::Symbol(self.resolve(used, within)?);
            elements.push(Element { term, repetition: None, binding: None, span: used.name.span });
        }
        Ok(Alternative {
            elements,
            action: Some(Action { code: production.action, value_type: None, is_predicate: false }),
            precedence: production.precedence.map(|name| self.rank_name(name)),
            span: production.span,
            ..Alternative::default()
        })
    }

    /// The symbol that `used` stands for. A parameter may itself be given arguments.
    fn resolve(&mut self, used: &Use<'s>, within: &Instance<'f, 's>) -> Parsed<Name<'s>> {
        let parameter = within.rule.parameters.iter().position(|it| it.text == used.name.text);
        let head =
            parameter.map_or_else(|| self.name(used.name), |at| within.arguments[at].clone());
        self.spend(head.spelling.len(), used.name, within)?;
        if used.arguments.is_empty() {
            let is_defined = self.tokens.contains("catch") || self.rules.contains_key("catch");
            if parameter.is_none() && used.name.text == "catch" && !is_defined {
                self.catch.get_or_insert(used.name);
            }
            return Ok(head);
        }
        let arguments: Vec<_> =
            used.arguments.iter().map(|it| self.resolve(it, within)).collect::<Parsed<_>>()?;
        self.apply(&head.spelling, arguments, used.name)
    }

    fn apply(&mut self, head: &str, arguments: Vec<Name<'s>>, at: Code<'s>) -> Parsed<Name<'s>> {
        let spellings: Vec<_> = arguments.iter().map(|argument| &*argument.spelling).collect();
        let spelling = format!("{head}({})", spellings.join(", "));
        let name = Name { spelling: Cow::Owned(spelling.clone()), ..identifier(at) };
        if !self.known.insert(spelling) {
            return Ok(name);
        }
        let Some(rules) = self.rules.get(head) else {
            let message = format!("`{head}` has no rules, so it takes no arguments");
            return Err(SyntaxError::new(at.span, message));
        };
        for &rule in rules {
            let (wanted, given) = (rule.parameters.len(), arguments.len());
            if wanted != given {
                let plural = if wanted == 1 { "" } else { "s" };
                let message = format!("`{head}` takes {wanted} argument{plural}, not {given}");
                return Err(SyntaxError::new(at.span, message));
            }
            let (name, arguments) = (name.clone(), arguments.clone());
            self.pending.push_back(Instance { name, rule, arguments });
        }
        Ok(name)
    }

    /// Counts a symbol against the limit. Those of a plain rule are in the file, and cost nothing.
    fn spend(&mut self, bytes: usize, at: Code<'s>, within: &Instance<'f, 's>) -> Parsed<()> {
        self.bytes += if within.arguments.is_empty() { 0 } else { bytes };
        if self.bytes > MOST_BYTES {
            let (rule, limit) = (within.rule.name.text, MOST_BYTES >> 20);
            let message = format!("the instances of `{rule}` grow past the limit of {limit} MiB");
            return Err(SyntaxError::new(at.span, message));
        }
        Ok(())
    }

    /// Quotes are only part of a name, but a token that has them is taken to match what they hold.
    fn name(&self, name: Code<'s>) -> Name<'s> {
        match unquote(name.text).filter(|_| self.tokens.contains(name.text)) {
            Some(text) => Name { kind: NameKind::String(Cow::Owned(text)), ..identifier(name) },
            None => identifier(name),
        }
    }

    /// A precedence may have the name of a rule, and has nothing to do with it.
    fn rank_name(&self, name: Code<'s>) -> Name<'s> {
        if self.rules.contains_key(name.text) {
            return Name { spelling: format!("%prec({})", name.text).into(), ..identifier(name) };
        }
        self.name(name)
    }
}
