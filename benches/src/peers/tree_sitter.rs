//! tree-sitter, parsing from scratch. It keeps one reading of an ambiguous input.

use std::time::Duration;

use anyhow::{Context, Result};
use tree_sitter::{Language, Node, Parser, Tree};

use crate::digest::Digest;
use crate::race::{Contestant, Fact, Work};
use crate::timing::time;

pub struct TreeSitter {
    parser: Parser,
    text: String,
    describe: fn(&Tree) -> Fact,
}

impl TreeSitter {
    pub fn new(language: &Language, text: String, describe: fn(&Tree) -> Fact) -> Result<Self> {
        let mut parser = Parser::new();
        parser.set_language(language)?;
        Ok(Self { parser, text, describe })
    }

    fn parse(&mut self) -> Result<Tree> {
        self.parser.parse(&self.text, None).context("no tree was built")
    }
}

impl Contestant for TreeSitter {
    fn run(&mut self) -> Result<Duration> {
        time(|| self.parse())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(vec![(self.describe)(&self.parse()?)])
    }
}

/// The hash of the lean tree within one of tree-sitter-json.
pub fn json_hash(tree: &Tree) -> Fact {
    let mut digest = Digest::new(Work::Lean);
    visit_children(tree.root_node(), &mut digest);
    digest.finish().remove(0)
}

fn visit_children(parent: Node, digest: &mut Digest) {
    for node in parent.named_children(&mut parent.walk()) {
        match node.kind() {
            kind @ ("object" | "array" | "pair") => {
                digest.enter();
                visit_children(node, digest);
                digest.leave(if kind == "pair" { "member" } else { kind });
            }
            kind @ ("string" | "number") => digest.token(&kind.to_uppercase(), node.byte_range()),
            kind => digest.token(kind, node.byte_range()),
        }
    }
}
