//! Bison's LALR and GLR parsers, which `build/bison.rs` makes from the grammars in `bison/`.
//!
//! A variant is named `GRAMMAR_SOURCE_ALGORITHM_SHAPE`, as in `JSON_RE2C_LALR_FULL`. The `repr(C)`
//! types mirror those of `bison/tree.h` and `bison/variant.h`.

#![expect(unsafe_code)]

use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_int};
use std::time::Duration;
use std::{ptr, slice};

use anyhow::{Context, Result, ensure};

use super::spinney::Sentence;
use crate::arena::{Names, Node};
use crate::digest::bare;
use crate::race::{Contestant, Fact, Work};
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
    /// Ends with two zero bytes. flex writes to it, and puts back what was there.
    text: Vec<u8>,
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
        let terminals = variant.names().terminals;
        let symbols: HashMap<_, _> = terminals.iter().map(String::as_str).zip(0..).collect();
        let mut tokens = Vec::new();
        for token in sentence.tokens.iter().flatten() {
            let name = bare(sentence.tables.name(token.terminal));
            let &symbol = symbols.get(name).with_context(|| format!("Bison has no {name}"))?;
            tokens.push(Token { symbol, start: token.span.start, end: token.span.end });
        }
        tokens.push(END_OF_INPUT);
        let text = [sentence.text.as_bytes(), &[0, 0]].concat();
        let arena = Arena { nodes: ptr::null_mut(), length: 0, capacity: 0 };
        Ok(Self { variant, text, tokens, arena })
    }

    /// Gives the index of the root, or a scanner's sum.
    pub fn call(&mut self) -> Result<u32> {
        let text = self.text.as_mut_ptr().cast::<c_char>();
        let mut parse = Parse {
            text,
            cursor: text,
            text_end: text.wrapping_add(self.text.len() - 2),
            token: self.tokens.as_ptr(),
            arena: Arena { length: 0, ..self.arena },
            root: NONE,
        };
        // SAFETY: the text and the tokens end in the sentinels at which the parser stops, and the
        // arena is empty or as the parser last left it.
        let status = unsafe { (self.variant.parse)(&mut parse) };
        self.arena = parse.arena;
        ensure!(status == 0, "the input was rejected");
        Ok(parse.root)
    }
}

impl Contestant for Bison {
    fn run(&mut self) -> Result<Duration> {
        time(|| self.call())
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let root = self.call()?;
        ensure!(self.arena.length > 0, "no tree was built");
        // SAFETY: the parser has written this many nodes.
        let nodes = unsafe { slice::from_raw_parts(self.arena.nodes, self.arena.length) };
        Ok(self.variant.names().hashes(nodes, root, self.variant.work()))
    }
}

impl Drop for Bison {
    fn drop(&mut self) {
        // SAFETY: the pointer is null or from C's `realloc`, and nothing else holds it.
        unsafe { libc::free(self.arena.nodes.cast()) };
    }
}

impl Variant {
    pub fn work(&self) -> Work {
        if self.is_full { Work::Full } else { Work::Lean }
    }

    fn names(&self) -> Names {
        // SAFETY: `names` is Bison's `yytname`, which has a static C string for each symbol.
        let name = |symbol| unsafe { CStr::from_ptr(*self.names.add(symbol)) };
        let names = (0..self.symbol_count as usize).map(name);
        let mut terminals: Vec<_> =
            names.map(|name| bare(&name.to_string_lossy()).into()).collect();
        let rules = terminals.split_off(self.terminal_count as usize);
        Names { terminals, rules }
    }
}
