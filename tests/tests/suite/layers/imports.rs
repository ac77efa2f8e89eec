//! Which module of a crate names an item of which, with re-exports followed to the definition.
//!
//! It reads tokens, not syntax, so it also sees paths within macros and never those in comments or
//! strings. A glob counts as one import of its module.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The names that lead to a module from the root of its crate, or those of a path as written.
pub(super) type Names = Vec<String>;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Import {
    pub(super) from: Names,
    pub(super) to: Names,
    /// The last name of the path.
    pub(super) item: String,
}

#[derive(Default)]
struct Module {
    /// What each name that a `use` binds stands for.
    bindings: BTreeMap<String, Names>,
    paths: Vec<Names>,
}

#[derive(Default)]
struct Crate {
    modules: BTreeMap<Names, Module>,
}

/// The imports of the crate whose root is the file `root`.
pub(super) fn of_crate(root: &Path) -> BTreeSet<Import> {
    let mut all = Crate::default();
    all.read(&[], tokens_of(root), root.parent().unwrap());
    let mut imports = BTreeSet::new();
    for (from, module) in &all.modules {
        for path in &module.paths {
            if let Some(to) = all.home(from, path).filter(|to| to != from) {
                imports.insert(Import {
                    from: from.clone(),
                    to,
                    item: path[path.len() - 1].clone(),
                });
            }
        }
    }
    imports
}

impl Crate {
    /// `folder` holds the files of the module's children.
    fn read(&mut self, module: &[String], tokens: TokenStream, folder: &Path) {
        self.modules.entry(module.to_vec()).or_default();
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        loop {
            rest = match rest {
                [] => return,
                [TokenTree::Ident(word), TokenTree::Ident(name), body, rest @ ..]
                    if word == "mod" =>
                {
                    let (name, folder) = (name.to_string(), folder.join(name.to_string()));
                    let tokens = match body {
                        TokenTree::Group(body) => body.stream(),
                        _ if folder.join("mod.rs").exists() => tokens_of(&folder.join("mod.rs")),
                        _ => tokens_of(&folder.with_extension("rs")),
                    };
                    self.read(&[module, &[name]].concat(), tokens, &folder);
                    rest
                }
                // `pub(in crate::fuzz)` imports nothing.
                [TokenTree::Ident(word), TokenTree::Group(_), rest @ ..] if word == "pub" => rest,
                [TokenTree::Ident(word), rest @ ..] if word == "use" => {
                    self.modules.get_mut(module).unwrap().read_path(Vec::new(), rest, true)
                }
                [TokenTree::Ident(_), after @ ..] if after_colons(after).is_some() => {
                    self.modules.get_mut(module).unwrap().read_path(Vec::new(), rest, false)
                }
                [TokenTree::Group(group), rest @ ..] => {
                    self.read(module, group.stream(), folder);
                    rest
                }
                [_, rest @ ..] => rest,
            };
        }
    }

    /// The module that defines what `path` names within `module`. `None` if that is another crate,
    /// or the path begins with an item of the module's own.
    fn home(&self, module: &[String], path: &[String]) -> Option<Names> {
        let mut place = module.to_vec();
        for (index, name) in path.iter().enumerate() {
            let child = [&place[..], std::slice::from_ref(name)].concat();
            match (name.as_str(), self.modules[&place].bindings.get(name)) {
                ("crate", _) => place.clear(),
                ("super", _) => drop(place.pop()),
                ("self", _) => {}
                _ if self.modules.contains_key(&child) => place = child,
                (_, Some(target)) if target[0] != *name => {
                    return self.home(&place, &[target, &path[index + 1..]].concat());
                }
                (_, Some(_)) => return None,
                _ => return (index > 0).then_some(place),
            }
        }
        Some(place)
    }
}

impl Module {
    /// Reads a path or a tree of them that goes on from `path`, and gives the tokens after it.
    fn read_path<'t>(
        &mut self,
        mut path: Names,
        mut tokens: &'t [TokenTree],
        is_use: bool,
    ) -> &'t [TokenTree] {
        while let [TokenTree::Ident(name), rest @ ..] = tokens {
            path.extend((name != "self" || path.is_empty()).then(|| name.to_string()));
            tokens = after_colons(rest).unwrap_or(rest);
            if tokens.len() == rest.len() {
                break;
            }
        }
        let name = match tokens {
            [TokenTree::Group(group), rest @ ..]
                if is_use && group.delimiter() == Delimiter::Brace =>
            {
                let branches = Vec::from_iter(group.stream());
                for branch in branches.split(|it| is_mark(it, ',')).filter(|it| !it.is_empty()) {
                    self.read_path(path.clone(), branch, true);
                }
                return rest;
            }
            [TokenTree::Ident(word), alias, ..] if word == "as" => Some(alias.to_string()),
            [star, ..] if is_mark(star, '*') => None,
            _ => path.last().cloned(),
        };
        if let Some(name) = name.filter(|_| is_use) {
            self.bindings.insert(name, path.clone());
        }
        self.paths.extend((!path.is_empty()).then_some(path));
        tokens
    }
}

fn tokens_of(file: &Path) -> TokenStream {
    let text = std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
    text.parse().unwrap()
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let [TokenTree::Punct(first), second, rest @ ..] = tokens else { return None };
    let is_joined = first.as_char() == ':' && first.spacing() == Spacing::Joint;
    (is_joined && is_mark(second, ':')).then_some(rest)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == mark)
}
