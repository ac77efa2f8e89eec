//! tree-sitter, parsing from scratch. It keeps one reading of an ambiguous input.

use std::time::Duration;

use anyhow::{Context, Result};
use tree_sitter::{Language, Parser, Tree};

use crate::race::{Contestant, Fact};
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
