//! Bison's LALR and GLR parsers, which `build.rs` makes from the grammars in `bison/`.
//!
//! A variant is named `GRAMMAR_SOURCE_ALGORITHM_SHAPE`, as in `JSON_TEXT_LALR_FULL`. The `repr(C)`
//! types mirror those of `bison/tree.h` and `bison/variant.h`.

#![expect(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_int};
use std::time::Duration;
use std::{ptr, slice};

use anyhow::{Context, Result, ensure};

use super::spinney::Sentence;
use crate::digest::{Digest, Shape, bare};
use crate::race::{Contestant, Fact};
use crate::timing::time;

macro_rules! variants {
    ($($name:ident)*) => {
        #[allow(dead_code, reason = "not every variant is in a race")]
        // SAFETY: `bison/variant.h` defines each as a constant of this layout.
        unsafe extern "C" { $(pub safe static $name: Variant;)* }
    };
}
include!(concat!(env!("OUT_DIR"), "/variants.rs"));

pub struct Bison {
    variant: &'static Variant,
    names: Vec<&'static str>,
    text: CString,
    /// Ends with the end of input.
    tokens: Vec<Token>,
    arena: Arena,
}

#[repr(C)]
pub struct Variant {
    parse: unsafe extern "C" fn(*mut Parse) -> c_int,
    names: *const *const c_char,
    terminal_count: u32,
    symbol_count: u32,
    is_full: bool,
}

const NONE: u32 = u32::MAX;
const END_OF_INPUT: Token = Token { symbol: 0, start: 0, end: 0 };

#[repr(C)]
struct Token {
    symbol: u32,
    start: u32,
    end: u32,
}

#[repr(C)]
struct Node {
    symbol: u32,
    first: u32,
    last: u32,
    next: u32,
}

#[repr(C)]
struct Arena {
    nodes: *mut Node,
    length: usize,
    capacity: usize,
}

#[repr(C)]
struct Parse {
    text: *const c_char,
    cursor: *const c_char,
    text_end: *const c_char,
    token: *const Token,
    arena: Arena,
    root: u32,
}

impl Bison {
    pub fn new(variant: &'static Variant, sentence: &Sentence) -> Result<Self> {
        let names = variant.names();
        let terminals = &names[..variant.terminal_count as usize];
        let mut tokens = Vec::new();
        for token in sentence.tokens.iter().flatten() {
            let name = bare(sentence.tables.name(token.terminal));
            let symbol = terminals.iter().position(|&terminal| terminal == name);
            let symbol = symbol.with_context(|| format!("Bison's grammar has no {name}"))? as u32;
            tokens.push(Token { symbol, start: token.span.start, end: token.span.end });
        }
        tokens.push(END_OF_INPUT);
        let text = CString::new(sentence.text.as_str())?;
        let arena = Arena { nodes: ptr::null_mut(), length: 0, capacity: 0 };
        Ok(Self { variant, names, text, tokens, arena })
    }

    /// Gives the nodes and the index of the root.
    fn parse(&mut self) -> Result<(&[Node], u32)> {
        let text = self.text.as_bytes().as_ptr_range();
        let mut parse = Parse {
            text: self.text.as_ptr(),
            cursor: self.text.as_ptr(),
            text_end: text.end.cast(),
            token: self.tokens.as_ptr(),
            arena: Arena { length: 0, ..self.arena },
            root: NONE,
        };
        // SAFETY: the text and the tokens end in the sentinels at which the parser stops, and the
        // arena is empty or as the parser last left it.
        let status = unsafe { (self.variant.parse)(&mut parse) };
        self.arena = parse.arena;
        ensure!(status == 0, "the input was rejected");
        // SAFETY: the parser has written this many nodes, and at least the root.
        Ok((unsafe { slice::from_raw_parts(self.arena.nodes, self.arena.length) }, parse.root))
    }
}

impl Contestant for Bison {
    fn run(&mut self) -> Result<Duration> {
        time(|| self.parse())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let (variant, names) = (self.variant, self.names.clone());
        let (nodes, mut next) = self.parse()?;
        let mut digest = Digest::new(if variant.is_full { Shape::Full } else { Shape::Lean });
        let mut parents = Vec::new();
        loop {
            next = match nodes.get(next as usize) {
                Some(token) if token.symbol < variant.terminal_count => {
                    let span = token.first as usize..token.last as usize;
                    digest.token(names[token.symbol as usize], span);
                    token.next
                }
                Some(parent) => {
                    digest.enter();
                    parents.push(parent);
                    parent.first
                }
                None => {
                    let Some(parent) = parents.pop() else { return Ok(digest.finish()) };
                    digest.leave(names[parent.symbol as usize]);
                    parent.next
                }
            };
        }
    }
}

impl Drop for Bison {
    fn drop(&mut self) {
        // SAFETY: the pointer is null or from C's `realloc`, and nothing else holds it.
        unsafe { libc::free(self.arena.nodes.cast()) };
    }
}

impl Variant {
    fn names(&self) -> Vec<&'static str> {
        // SAFETY: `names` is Bison's `yytname`, which has a static C string for each symbol.
        let name = |symbol| unsafe { CStr::from_ptr(*self.names.add(symbol)) };
        let names = (0..self.symbol_count as usize).map(name);
        names.map(|name| bare(name.to_str().expect("symbols have ASCII names"))).collect()
    }
}
