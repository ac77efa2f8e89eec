//! The words that begin with `%`.

use crate::grammar::model::Associativity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    Token,
    Nterm,
    Type,
    Precedence(Associativity),
    Skip,
    Mode,
    Push,
    Pop,
    Switch,
    Start,
    DefaultPrec(bool),
    GlrParser,
    Define,
    Language,
    Code,
    ParseParam,
    /// It concerns only Bison's output, and is followed by these arguments.
    Ignored(Arguments),
    Expect,
    ExpectRr,
    Empty,
    Prec,
    Dprec,
    Merge,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arguments {
    None,
    String,
    OptionalString,
    /// One or more blocks of code.
    Code,
    /// An optional name and a block of code.
    NamedCode,
    /// A block of code, then symbols and tags.
    CodeForSymbols,
}

const DIRECTIVES: &[(&str, Directive)] = &[
    ("%token", Directive::Token),
    ("%type", Directive::Type),
    ("%prec", Directive::Prec),
    ("%empty", Directive::Empty),
    ("%nterm", Directive::Nterm),
    ("%left", Directive::Precedence(Associativity::Left)),
    ("%right", Directive::Precedence(Associativity::Right)),
    ("%nonassoc", Directive::Precedence(Associativity::Nonassociative)),
    ("%precedence", Directive::Precedence(Associativity::Undeclared)),
    ("%skip", Directive::Skip),
    ("%mode", Directive::Mode),
    ("%push", Directive::Push),
    ("%pop", Directive::Pop),
    ("%switch", Directive::Switch),
    ("%start", Directive::Start),
    ("%default-prec", Directive::DefaultPrec(true)),
    ("%no-default-prec", Directive::DefaultPrec(false)),
    ("%glr-parser", Directive::GlrParser),
    ("%nondeterministic-parser", Directive::GlrParser),
    ("%define", Directive::Define),
    ("%language", Directive::Language),
    ("%code", Directive::Code),
    ("%param", Directive::ParseParam),
    ("%parse-param", Directive::ParseParam),
    ("%expect", Directive::Expect),
    ("%expect-rr", Directive::ExpectRr),
    ("%dprec", Directive::Dprec),
    ("%merge", Directive::Merge),
    ("%debug", Directive::Ignored(Arguments::None)),
    ("%error-verbose", Directive::Ignored(Arguments::None)),
    ("%fixed-output-files", Directive::Ignored(Arguments::None)),
    ("%locations", Directive::Ignored(Arguments::None)),
    ("%no-lines", Directive::Ignored(Arguments::None)),
    ("%pure-parser", Directive::Ignored(Arguments::None)),
    ("%token-table", Directive::Ignored(Arguments::None)),
    ("%verbose", Directive::Ignored(Arguments::None)),
    ("%yacc", Directive::Ignored(Arguments::None)),
    ("%file-prefix", Directive::Ignored(Arguments::String)),
    ("%ident", Directive::Ignored(Arguments::String)),
    ("%name-prefix", Directive::Ignored(Arguments::String)),
    ("%output", Directive::Ignored(Arguments::String)),
    ("%require", Directive::Ignored(Arguments::String)),
    ("%skeleton", Directive::Ignored(Arguments::String)),
    ("%defines", Directive::Ignored(Arguments::OptionalString)),
    ("%header", Directive::Ignored(Arguments::OptionalString)),
    ("%initial-action", Directive::Ignored(Arguments::Code)),
    ("%lex-param", Directive::Ignored(Arguments::Code)),
    ("%union", Directive::Ignored(Arguments::NamedCode)),
    ("%destructor", Directive::Ignored(Arguments::CodeForSymbols)),
    ("%printer", Directive::Ignored(Arguments::CodeForSymbols)),
];

impl Directive {
    /// Looks up a spelling with its `%`. Old grammars have `_` for `-`, and Yacc's first names.
    pub(super) fn named(spelling: &str) -> Self {
        let modern = match spelling {
            "%term" | "%0" => "%token",
            "%binary" | "%2" => "%nonassoc",
            "%<" => "%left",
            "%>" => "%right",
            "%=" => "%prec",
            _ => &spelling.replace('_', "-"),
        };
        let entry = DIRECTIVES.iter().find(|&&(name, _)| name == modern);
        entry.map_or(Self::Unknown, |&(_, directive)| directive)
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        DIRECTIVES.iter().map(|&(name, _)| name)
    }

    /// Whether it can be a part of an alternative. Any other ends the rule before it.
    pub(super) fn fits_in_rule(self) -> bool {
        use Directive::{Dprec, Empty, Expect, ExpectRr, Merge, Prec, Unknown};
        matches!(self, Expect | ExpectRr | Empty | Prec | Dprec | Merge | Unknown)
    }
}
