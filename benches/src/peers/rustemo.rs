//! rustemo's GLR parsers, from the grammars in `rustemo/`. Each builds a forest.

use std::rc::Rc;
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use rustemo::{Parser, TreeBuilder, TreeNode};

use super::spinney::Sentence;
use crate::digest::Digest;
use crate::languages::Language;
use crate::languages::json::Json;
use crate::race::{Contestant, Fact, Work};
use crate::timing::time;

/// It frees and walks its forests by recursion.
const STACK_BYTES: usize = 1 << 30;

macro_rules! parsers {
    ($($name:ident)*) => {$(
        #[allow(warnings, clippy::all)]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/rustemo/", stringify!($name), ".rs"));
        }
    )*};
}
parsers!(json sums triples);

type Describe = dyn Fn(&str) -> Result<Vec<Fact>> + Sync;

pub struct Rustemo {
    sentence: Rc<Sentence>,
    run: fn(&str) -> Result<Duration>,
    facts: Box<Describe>,
}

/// An input whose trees rustemo can count, which it does one by one, and the name of that fact.
pub struct Sample {
    pub text: String,
    pub fact: String,
}

macro_rules! ambiguous {
    ($name:ident, $parser:ident) => {
        pub fn $name(sentence: &Rc<Sentence>, sample: Sample) -> Rustemo {
            let count = move |_: &str| {
                let forest = $name::$parser::new().parse(&sample.text).map_err(refusal)?;
                Ok(vec![Fact::new(&sample.fact, forest.solutions())])
            };
            let run = |text: &str| time(|| $name::$parser::new().parse(text).map_err(refusal));
            Rustemo { sentence: sentence.clone(), run, facts: Box::new(count) }
        }
    };
}
ambiguous!(sums, SumsParser);
ambiguous!(triples, TriplesParser);

pub fn json(sentence: &Rc<Sentence>) -> Rustemo {
    let run = |text: &str| time(|| json::JsonParser::new().parse(text).map_err(refusal));
    Rustemo { sentence: sentence.clone(), run, facts: Box::new(json_hashes) }
}

impl Contestant for Rustemo {
    fn run(&mut self) -> Result<Duration> {
        let (run, text) = (self.run, &self.sentence.text);
        on_large_stack(|| run(text))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let (facts, text) = (&self.facts, &self.sentence.text);
        on_large_stack(|| facts(text))
    }
}

fn json_hashes(text: &str) -> Result<Vec<Fact>> {
    let forest = json::JsonParser::new().parse(text).map_err(refusal)?;
    let tree = forest.get_first_tree().context("the forest is empty")?;
    let mut digest = Digest::new(Work::Full);
    visit(&tree.build::<_, json::State>(&mut TreeBuilder::new()), &mut digest);
    Ok(digest.finish())
}

fn visit(node: &TreeNode<str, json::ProdKind, json::TokenKind>, digest: &mut Digest) {
    match node {
        TreeNode::TermNode { token, .. } => {
            // The end of input has the number 0.
            let (_, name) = Json::TERMINALS[token.kind as usize - 1];
            digest.token(name, token.span.start.pos..token.span.end.pos);
        }
        TreeNode::NonTermNode { prod, children, .. } => {
            let name = format!("{:?}", json::NonTermKind::from(*prod)).to_lowercase();
            if !Json::NONTERMINALS.contains(&name.as_str()) {
                return children.iter().for_each(|item| visit(item, digest));
            }
            digest.enter();
            children.iter().for_each(|child| visit(child, digest));
            digest.leave(&name);
        }
    }
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        thread.join().map_err(|_| anyhow!("rustemo panicked"))?
    })
}

fn refusal(error: rustemo::Error) -> anyhow::Error {
    anyhow!("{error}")
}
