//! Spinney, through its public API, with the grammar loaded at run time.

use std::rc::Rc;
use std::time::Duration;

use anyhow::{Context, Result};
use spinney::grammar::Grammar;
use spinney::{Driver, Forest, Input, Parser, Recovery, Tables, Token, Tree, Visit};

use crate::digest::Digest;
use crate::race::{Contestant, Fact, Work};
use crate::timing::time;

type Describe<T> = Box<dyn Fn(&Forest) -> T>;

/// An input, with the tables that parse it.
pub struct Sentence {
    pub tables: Tables,
    pub text: String,
    /// If these are given, parsers read them and do not scan the text.
    pub tokens: Option<Vec<Token>>,
}

/// Builds the full tree.
pub struct ToTree {
    parser: Parser,
    sentence: Rc<Sentence>,
}

/// Builds the forest.
pub struct ToForest {
    parser: Parser,
    sentence: Rc<Sentence>,
    describe: Describe<Fact>,
}

/// Builds the forest by way of recovery, with no limit on errors.
pub struct Recovering {
    parser: Parser,
    sentence: Rc<Sentence>,
    recovery: fn() -> Recovery<'static>,
    describe: Describe<Vec<Fact>>,
}

impl Sentence {
    pub fn of_text(grammar: &str, text: String) -> Result<Self> {
        let tables = Tables::build(&Grammar::read("grammar", grammar)?)?;
        Ok(Self { tables, text, tokens: None })
    }

    pub fn of_tokens(grammar: &str, text: String) -> Result<Self> {
        let sentence = Self::of_text(grammar, text)?;
        let tokens = sentence.tables.scan(&sentence.text).collect::<Result<_, _>>()?;
        Ok(Self { tokens: Some(tokens), ..sentence })
    }

    pub fn token_count(&self) -> usize {
        self.tokens.as_ref().map_or_else(|| self.tables.scan(&self.text).count(), Vec::len)
    }

    pub fn input(&self) -> Input<'_> {
        match &self.tokens {
            Some(tokens) => Input::tokens(&self.text, tokens),
            None => Input::from(&self.text),
        }
    }
}

impl ToTree {
    pub fn new(sentence: &Rc<Sentence>, driver: Driver) -> Self {
        Self { parser: Parser::new(&sentence.tables).driver(driver), sentence: sentence.clone() }
    }
}

impl Contestant for ToTree {
    fn run(&mut self) -> Result<Duration> {
        time(|| Ok(self.parser.parse(self.sentence.input())?))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(hashes(&self.parser.parse(self.sentence.input())?))
    }
}

impl ToForest {
    pub fn new(sentence: Sentence, describe: impl Fn(&Forest) -> Fact + 'static) -> Self {
        let parser = Parser::new(&sentence.tables).driver(Driver::Glr);
        Self { parser, sentence: Rc::new(sentence), describe: Box::new(describe) }
    }
}

impl Contestant for ToForest {
    fn run(&mut self) -> Result<Duration> {
        time(|| Ok(self.parser.parse_forest(self.sentence.input())?))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(vec![(self.describe)(&self.parser.parse_forest(self.sentence.input())?)])
    }
}

impl Recovering {
    pub fn new(
        sentence: &Rc<Sentence>,
        driver: Driver,
        recovery: fn() -> Recovery<'static>,
        describe: impl Fn(&Forest) -> Vec<Fact> + 'static,
    ) -> Self {
        let parser = Parser::new(&sentence.tables).driver(driver);
        Self { parser, sentence: sentence.clone(), recovery, describe: Box::new(describe) }
    }
}

impl Contestant for Recovering {
    fn run(&mut self) -> Result<Duration> {
        let recovery = (self.recovery)().max_errors(usize::MAX);
        time(|| Ok(self.parser.recover(self.sentence.input(), recovery)))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let recovery = (self.recovery)().max_errors(usize::MAX);
        let forest = self.parser.recover(self.sentence.input(), recovery).value;
        Ok((self.describe)(&forest.context("recovery gives no tree")?))
    }
}

pub fn hashes(tree: &Tree) -> Vec<Fact> {
    let mut digest = Digest::new(Work::Full);
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(_) => digest.enter(),
            Visit::Token(node) => digest.token(node.name(), node.span().range()),
            Visit::Leave(node) => digest.leave(node.name()),
        }
    }
    digest.finish()
}
