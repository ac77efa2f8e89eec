//! A calculator, a JSON reader and a reader of settings, whose parsers `build.rs` generates. None
//! needs `std`.

#![no_std]
#![warn(clippy::pedantic)]

extern crate alloc;

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use spinney::Span;

spinney::include_parser!(pub mod calculator);
spinney::include_parser!(pub mod json);
spinney::include_parser!(pub mod settings);

/// One statement of a file of settings.
#[derive(Debug, PartialEq, Eq)]
pub enum Setting<'input> {
    /// A name, its operator and its digits.
    Sound(&'input str, &'input str, &'input str),
    /// The text that the `error` rule has given up on.
    Faulty(Span),
}

/// What the calculator remembers.
pub type Variables = BTreeMap<String, i64>;

/// Why a calculation has no result.
#[derive(Debug, PartialEq, Eq)]
pub enum Error {
    /// A number does not fit 64 bits.
    Overflow,
    /// One cannot divide by this.
    Divisor(Span),
    /// No variable or function has this name.
    Unknown(Span),
}

/// A JSON value.
#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number.
    Number(f64),
    /// A string, which is borrowed unless it has escapes.
    String(Cow<'input, str>),
    /// An array.
    Array(Vec<Self>),
    /// An object, with its members in order.
    Object(Vec<(Cow<'input, str>, Self)>),
}

/// The text of a string that the scanner has let through. A lone surrogate becomes U+FFFD.
fn unquote(literal: &str) -> Cow<'_, str> {
    let mut rest = &literal[1..literal.len() - 1];
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).expect("four hexadecimal digits"), 5),
            b'b' => (0x8, 1),
            b't' => (0x9, 1),
            b'n' => (0xa, 1),
            b'f' => (0xc, 1),
            b'r' => (0xd, 1),
            other => (other.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    Cow::Owned(String::from_utf16_lossy(&units) + rest)
}
