//! What generated parsers call. Nobody else should, but their source may be kept for years, so
//! this must last as the rest of the public API does.

mod actions;
pub mod views;

pub use alloc::vec::Vec;

pub use actions::{
    Chooser, Fed, Mended, Source, Whole, infallible, infallible_recovery, join, mismatch, parse,
    recover,
};

pub use super::express::{Exit, Moves, States};

use alloc::boxed::Box;

use once_cell::race::OnceBox;

use super::{NonterminalId, Parser, RuleId, Tables, TerminalId};

/// Bytes that [`Tables::from_static`] need not copy.
#[derive(Debug)]
#[repr(C, align(8))]
pub struct Aligned<Bytes: ?Sized>(pub Bytes);

/// A table file within the program, which is checked on first use.
#[derive(Debug)]
pub struct Embedded {
    file: &'static Aligned<[u8]>,
    tables: OnceBox<Tables>,
}

impl Embedded {
    /// Does nothing yet.
    pub const fn new(file: &'static Aligned<[u8]>) -> Self {
        Self { file, tables: OnceBox::new() }
    }

    /// Panics if the file has been edited, or a later release wrote it.
    pub fn get(&self) -> &Tables {
        self.tables.get_or_init(|| match Tables::from_trusted(&self.file.0) {
            Ok(tables) => Box::new(tables),
            Err(error) => panic!("this parser must be generated again: {error}"),
        })
    }
}

/// The terminal with this index.
pub const fn terminal(index: u32) -> TerminalId {
    TerminalId(index)
}

/// The nonterminal with this index.
pub const fn nonterminal(index: u32) -> NonterminalId {
    NonterminalId(index)
}

/// The rule with this index.
pub const fn rule(index: u32) -> RuleId {
    RuleId(index)
}

/// Turns `parser` to the start symbol at this place among those of `%start`.
#[inline]
pub fn start(parser: &mut Parser, index: usize) -> &mut Parser {
    parser.start = index;
    parser
}

/// Declares a module that holds a parser which `spinney::codegen::build` has written.
///
/// `include_parser!(pub mod calculator);` takes that of `calculator.y`, and
/// `include_parser!(mod syntax = "calculator");` gives the module another name.
#[macro_export]
macro_rules! include_parser {
    ($(#[$attribute:meta])* $visibility:vis mod $module:ident $(;)?) => {
        $crate::include_parser!($(#[$attribute])* $visibility mod $module = ::core::stringify!($module));
    };
    ($(#[$attribute:meta])* $visibility:vis mod $module:ident = $name:expr $(;)?) => {
        $(#[$attribute])*
        #[allow(missing_docs)]
        $visibility mod $module {
            ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
        }
    };
}
