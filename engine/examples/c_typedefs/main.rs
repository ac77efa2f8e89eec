//! Parses C with no ambiguity left, by keeping track of which names are types.
//!
//! `corpus/grammars/c.y` lets a name be a type or a value wherever the syntax allows both. Here
//! actions keep the scopes, and a predicate refuses the reading that they rule out.
//!
//! ```sh
//! cargo run --release --example c_typedefs -- "$(corpus/tools/fetch-sqlite)"
//! ```

mod resolver;
mod scopes;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::{env, fs};

use resolver::{Resolver, Role, Summary};
use spinney::grammar::Grammar;
use spinney::{Parser, Position, Tables};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus");

struct C {
    parser: Parser,
    roles: Vec<Role>,
}

impl C {
    fn new() -> Result<Self, Box<dyn Error>> {
        let text = fs::read_to_string(format!("{CORPUS}/grammars/c.y"))?;
        let grammar = Grammar::read("c.y", &text)?;
        let roles = grammar.rules().map(|rule| Role::of(&grammar, rule)).collect();
        Ok(Self { parser: Parser::new(&Tables::build(&grammar)?), roles })
    }

    /// An ambiguity that is left is an error, like any other.
    fn parse<'i>(&mut self, text: &'i str) -> Result<Summary<'i>, String> {
        let mut resolver = Resolver::new(&self.roles, text);
        self.parser.parse_with(text, &mut resolver).map_err(|error| {
            let Position { line, column, .. } = Position::of(text, error.span().start as usize);
            format!("{line}:{column}: {error}")
        })?;
        Ok(resolver.summary)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("give the path of a preprocessed C file")?;
    let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let Summary { functions, uses } =
        C::new()?.parse(&text).map_err(|it| format!("{path}:{it}"))?;
    let types = uses.iter().filter(|&&(_, is_type)| is_type).count();
    println!("{functions} functions; a name is a type {types} times of {}", uses.len());
    Ok(())
}
