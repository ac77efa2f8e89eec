//! The tree that actions build: 16-byte nodes in a reused arena, as in `bison/tree.h`.

use std::marker::PhantomData;
use std::time::Duration;

use anyhow::Result;
use spinney::Span;

use crate::digest::Digest;
use crate::languages::{Language, Lexeme};
use crate::race::{Contestant, Fact, Work};
use crate::timing::time;

const NONE: u32 = u32::MAX;

/// Which nodes a tree has. It is a type, so that no action tests for it.
pub trait Shape: 'static {
    const WORK: Work;
    const IS_FULL: bool = matches!(Self::WORK, Work::Full);
}

pub enum Full {}
pub enum Lean {}

impl Shape for Full {
    const WORK: Work = Work::Full;
}

impl Shape for Lean {
    const WORK: Work = Work::Lean;
}

/// `first` and `last` are a token's span, or the indices of a rule's first and last child.
#[repr(C)]
pub struct Node {
    symbol: u32,
    first: u32,
    last: u32,
    next: u32,
}

/// The semantic value: a run of siblings, linked by `next`.
#[derive(Clone, Copy)]
pub struct Run {
    first: u32,
    last: u32,
}

impl Run {
    pub const EMPTY: Self = Self { first: NONE, last: NONE };
}

pub struct Arena<S> {
    nodes: Vec<Node>,
    shape: PhantomData<S>,
}

impl<S: Shape> Arena<S> {
    #[inline(always)]
    pub fn leaf(&mut self, symbol: u32, span: Span) -> Run {
        self.parent(symbol, Run { first: span.start, last: span.end })
    }

    #[inline(always)]
    pub fn parent(&mut self, symbol: u32, Run { first, last }: Run) -> Run {
        let index = self.nodes.len() as u32;
        self.nodes.push(Node { symbol, first, last, next: NONE });
        Run { first: index, last: index }
    }

    /// Neither may be empty.
    #[inline(always)]
    pub fn join(&mut self, left: Run, right: Run) -> Run {
        self.nodes[left.last as usize].next = right.first;
        Run { first: left.first, last: right.last }
    }

    /// Any may be empty.
    #[inline(always)]
    pub fn join_all(&mut self, runs: impl Iterator<Item = Run>) -> Run {
        let runs = runs.filter(|run| run.first != NONE);
        runs.reduce(|left, right| self.join(left, right)).unwrap_or(Run::EMPTY)
    }

    #[inline(always)]
    pub fn token<L: Language>(&mut self, token: Lexeme<L>) -> Run {
        self.leaf(token.kind.symbol(), token.span)
    }

    #[inline(always)]
    pub fn unit(&mut self, symbol: u32, child: Run) -> Run {
        if S::IS_FULL { self.parent(symbol, child) } else { child }
    }

    /// A unit rule over a token.
    #[inline(always)]
    pub fn word<L: Language>(&mut self, symbol: u32, token: Lexeme<L>) -> Run {
        let child = self.token(token);
        self.unit(symbol, child)
    }

    #[inline(always)]
    pub fn empty<L: Language>(&mut self, symbol: u32, open: Lexeme<L>, close: Lexeme<L>) -> Run {
        if !S::IS_FULL {
            return self.parent(symbol, Run::EMPTY);
        }
        let open = self.token(open);
        let children = self.punctuate(open, close);
        self.parent(symbol, children)
    }

    #[inline(always)]
    pub fn between<L: Language>(
        &mut self,
        symbol: u32,
        open: Lexeme<L>,
        mut children: Run,
        close: Lexeme<L>,
    ) -> Run {
        if S::IS_FULL {
            let open = self.token(open);
            children = self.join(open, children);
        }
        children = self.punctuate(children, close);
        self.parent(symbol, children)
    }

    #[inline(always)]
    pub fn infix<L: Language>(
        &mut self,
        symbol: u32,
        left: Run,
        mark: Lexeme<L>,
        right: Run,
    ) -> Run {
        let children = self.list(left, mark, right);
        self.parent(symbol, children)
    }

    #[inline(always)]
    pub fn list<L: Language>(&mut self, left: Run, mark: Lexeme<L>, right: Run) -> Run {
        let left = self.punctuate(left, mark);
        self.join(left, right)
    }

    #[inline(always)]
    fn punctuate<L: Language>(&mut self, left: Run, mark: Lexeme<L>) -> Run {
        if !S::IS_FULL {
            return left;
        }
        let mark = self.token(mark);
        self.join(left, mark)
    }
}

/// What the symbols in nodes stand for. The terminals come first.
pub struct Names {
    pub terminals: Vec<String>,
    pub rules: Vec<String>,
}

impl Names {
    pub fn hashes(&self, nodes: &[Node], root: u32, work: Work) -> Vec<Fact> {
        let mut digest = Digest::new(work);
        let (mut next, mut parents) = (root, Vec::<&Node>::new());
        loop {
            let Some(node) = nodes.get(next as usize) else {
                let Some(parent) = parents.pop() else { return digest.finish() };
                digest.leave(&self.rules[parent.symbol as usize - self.terminals.len()]);
                next = parent.next;
                continue;
            };
            if let Some(name) = self.terminals.get(node.symbol as usize) {
                digest.token(name, node.first as usize..node.last as usize);
                next = node.next;
            } else {
                digest.enter();
                parents.push(node);
                next = node.first;
            }
        }
    }
}

/// A contestant that builds in an arena. `parse` gives the root.
pub struct Planter<S, F> {
    tree: Arena<S>,
    names: Names,
    parse: F,
}

impl<S: Shape, F: FnMut(&mut Arena<S>) -> Result<Run>> Planter<S, F> {
    pub fn new(names: Names, parse: F) -> Self {
        Self { tree: Arena { nodes: Vec::new(), shape: PhantomData }, names, parse }
    }

    #[inline(never)]
    fn plant(&mut self) -> Result<Run> {
        self.tree.nodes.clear();
        (self.parse)(&mut self.tree)
    }
}

impl<S: Shape, F: FnMut(&mut Arena<S>) -> Result<Run>> Contestant for Planter<S, F> {
    fn run(&mut self) -> Result<Duration> {
        time(|| self.plant())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let root = self.plant()?;
        Ok(self.names.hashes(&self.tree.nodes, root.first, S::WORK))
    }
}
