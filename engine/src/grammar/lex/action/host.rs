//! The macros and functions that a lexer file defines, as far as they bear on its actions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::code::{self, is_identifier};
use super::{MODE_CHANGES, moves_input};

/// The most tokens that the macros of one action may give.
const LONGEST_EXPANSION: usize = 1 << 16;
/// What flex defines unless the file does.
const PREDEFINED: &str = "#define yyterminate() return 0
    #define YY_NULL 0
    #define ECHO
    #define YY_USER_ACTION
    #define YY_USER_INIT
    #define YY_BREAK break;
    #define YY_FATAL_ERROR(message) exit(2)";

#[derive(Default)]
pub(super) struct Host<'s> {
    /// A macro has several definitions where `#if` chooses among them.
    macros: FxHashMap<&'s str, Vec<Macro<'s>>>,
    /// The functions that change the mode or move in the input, themselves or through others.
    pub(super) steering: FxHashSet<&'s str>,
    /// The functions with more than one `return`.
    pub(super) branching: FxHashSet<&'s str>,
    pub(super) functions: FxHashSet<&'s str>,
}

#[derive(PartialEq)]
struct Macro<'s> {
    parameters: Option<Vec<&'s str>>,
    body: Vec<&'s str>,
}

/// A token that is yet to be looked at, with the macros that gave it.
type Pending<'s> = (String, Vec<&'s str>);

impl<'s> Host<'s> {
    /// Macros whose names pass `is_reserved` are left alone.
    pub(super) fn new(pieces: &[&'s str], is_reserved: impl Fn(&str) -> bool) -> Self {
        let tokens: Vec<_> = pieces.iter().flat_map(|piece| code::tokens(piece)).collect();
        let mut host = Self::default();
        for (name, definition) in tokens.iter().filter_map(|token| definition(token)) {
            let known = host.macros.entry(name).or_default();
            known.extend((!known.contains(&definition)).then_some(definition));
        }
        for (name, definition) in code::tokens(PREDEFINED).into_iter().filter_map(definition) {
            host.macros.entry(name).or_insert_with(|| vec![definition]);
        }
        host.macros.retain(|name, _| !is_reserved(name));
        host.survey(&functions(&tokens));
        host
    }

    /// The tokens of `code` with its macros expanded. `None` if they grow too many.
    pub(super) fn expand(&self, code: &str) -> Option<Vec<String>> {
        let tokens = code::tokens(code).into_iter().rev();
        let mut pending: Vec<Pending<'s>> = tokens.map(|it| (it.to_owned(), Vec::new())).collect();
        let (mut expanded, mut work) = (Vec::new(), 0);
        while let Some((token, mut origin)) = pending.pop() {
            let found = self.macros.get_key_value(token.as_str());
            let Some((&name, definitions)) = found.filter(|(name, _)| !origin.contains(name))
            else {
                expanded.push(token);
                continue;
            };
            let Some(body) = substitute_all(definitions, &mut pending) else {
                expanded.push(token);
                continue;
            };
            origin.push(name);
            work += (1 + body.len()) * origin.len();
            if work > LONGEST_EXPANSION {
                return None;
            }
            pending.extend(body.into_iter().rev().map(|token| (token, origin.clone())));
        }
        Some(expanded)
    }

    fn survey(&mut self, functions: &[(&'s str, &[&'s str])]) {
        let macros = self
            .macros
            .iter()
            .flat_map(|(&name, all)| all.iter().map(move |it| (name, &it.body[..])));
        let (mut users, mut pending) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        for (name, body) in functions.iter().copied().chain(macros) {
            body.iter().for_each(|&word| users.entry(word).or_default().push(name));
            if (0..body.len()).any(|at| MODE_CHANGES.contains(&body[at]) || moves_input(body, at)) {
                pending.push(name);
            }
        }
        while let Some(name) = pending.pop() {
            if self.steering.insert(name) {
                pending.extend(users.get(name).into_iter().flatten());
            }
        }
        for &(name, body) in functions {
            self.functions.insert(name);
            if body.iter().filter(|&&token| token == "return").count() > 1 {
                self.branching.insert(name);
            }
        }
    }
}

fn definition(directive: &str) -> Option<(&str, Macro<'_>)> {
    let rest = directive.strip_prefix('#')?.trim_start().strip_prefix("define")?.trim_start();
    let tokens = code::tokens(rest);
    let (&name, tokens) = tokens.split_first()?;
    if !rest.strip_prefix(name)?.starts_with('(') {
        return Some((name, Macro { parameters: None, body: tokens.to_vec() }));
    }
    let (parameters, length) = code::arguments(&tokens[1..])?;
    let parameters = parameters.iter().filter_map(|it| it.first().copied()).collect();
    Some((name, Macro { parameters: Some(parameters), body: tokens[1 + length..].to_vec() }))
}

/// Takes a macro's arguments off `pending`. Several definitions become the branches of `if`s.
fn substitute_all(
    definitions: &[Macro<'_>],
    pending: &mut Vec<Pending<'_>>,
) -> Option<Vec<String>> {
    let mut call = Vec::new();
    if definitions[0].parameters.is_some() {
        pending.last().filter(|next| next.0 == "(")?;
        let mut depth = 0;
        let closing = pending.iter().rposition(|(token, _)| {
            depth += i32::from(token == "(") - i32::from(token == ")");
            depth == 0
        })?;
        call.extend(pending.drain(closing..).rev().skip(1).map(|(token, _)| token));
    }
    let call: Vec<&str> = call.iter().map(String::as_str).collect();
    let (arguments, _) = code::arguments(&call).unwrap_or_default();
    if let [only] = definitions {
        return Some(only.substitute(&arguments));
    }
    let branch = |it: &Macro<'_>| {
        let opening = ["if", "{"].map(String::from).into_iter();
        opening.chain(it.substitute(&arguments)).chain([";", "}"].map(String::from))
    };
    Some(definitions.iter().flat_map(branch).collect())
}

impl Macro<'_> {
    fn substitute(&self, arguments: &[&[&str]]) -> Vec<String> {
        let (mut tokens, mut pastes) = (Vec::<String>::new(), false);
        for token in &self.body {
            let index = self.parameters.iter().flatten().position(|name| name == token);
            let argument = index.and_then(|index| arguments.get(index).copied());
            for &token in argument.unwrap_or(std::slice::from_ref(token)) {
                match tokens.last_mut() {
                    _ if token == "##" => {}
                    Some(last) if pastes => last.push_str(token),
                    _ => tokens.push(token.to_owned()),
                }
                pastes = token == "##";
            }
        }
        tokens
    }
}

/// Each function's name and body: the braces that follow a name with parentheses.
fn functions<'t, 's>(tokens: &'t [&'s str]) -> Vec<(&'s str, &'t [&'s str])> {
    let (mut functions, mut name) = (Vec::new(), None);
    let (mut parentheses, mut braces, mut start) = (0_usize, 0_usize, 0);
    for (index, pair) in tokens.windows(2).enumerate() {
        match *pair {
            [_, "{"] if name.is_some() => {
                start = if braces == 0 { index + 2 } else { start };
                braces += 1;
            }
            [_, "}"] if braces == 1 => {
                functions.extend(name.take().map(|name| (name, &tokens[start..=index])));
                braces = 0;
            }
            [_, "}"] if braces > 1 => braces -= 1,
            _ if braces > 0 => {}
            [before, "("] => {
                name = if parentheses == 0 && is_identifier(before) { Some(before) } else { name };
                parentheses += 1;
            }
            [_, ")"] => parentheses = parentheses.saturating_sub(1),
            [")", ";"] | [_, "="] if parentheses == 0 => name = None,
            _ => {}
        }
    }
    functions
}
