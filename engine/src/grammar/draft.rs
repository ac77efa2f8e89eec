//! A grammar as it was written, in no particular format: what a reader hands to the passes.
//!
//! Names are not yet resolved and EBNF is not yet expanded. A reader checks only its own syntax;
//! whatever can be wrong in every format is left to the passes. Spans order the symbols, so a
//! reader gives each name the place where it stands.

use std::borrow::Cow;
use std::rc::Rc;

use super::lexicon::ModeChange;
use super::model::{Precedence, Settings};
use crate::runtime::Span;

/// How deep groups may nest by default. Readers enforce a limit, so that the passes and `Drop` may recurse.
pub(crate) const DEEPEST_NESTING: usize = 64;

#[derive(Debug, Default)]
pub(crate) struct Draft<'s> {
    pub(crate) declarations: Vec<Declaration<'s>>,
    /// In order of priority.
    pub(crate) patterns: Vec<Pattern<'s>>,
    /// Each mention that declares a mode of the scanner.
    pub(crate) modes: Vec<Code<'s>>,
    /// A pattern or literal without any is active in the initial mode.
    pub(crate) placements: Vec<Placement<'s>>,
    /// If there is none, the left side of the first rule is the start symbol.
    pub(crate) starts: Vec<Name<'s>>,
    pub(crate) definitions: Vec<Definition<'s>>,
    /// A rule has a precedence only if it names one, not from its last terminal.
    pub(crate) explicit_precedence_only: bool,
    /// The precedence of each rule and terminal that has none otherwise.
    pub(crate) default_precedence: Option<Precedence>,
    pub(crate) settings: Settings,
    pub(crate) host: Host<'s>,
}

/// One mention of a symbol.
#[derive(Clone, Debug)]
pub(crate) struct Name<'s> {
    /// With its quotes and escapes, if it has any.
    pub(crate) spelling: Cow<'s, str>,
    pub(crate) kind: NameKind<'s>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NameKind<'s> {
    Identifier,
    /// A terminal that matches this character. All spellings of the character are one terminal.
    Character(char),
    /// A terminal that matches this text, or an alias. Each spelling is a terminal of its own.
    String(Cow<'s, str>),
}

/// One fact about a symbol.
#[derive(Debug)]
pub(crate) struct Declaration<'s> {
    pub(crate) name: Name<'s>,
    pub(crate) fact: Fact<'s>,
}

#[derive(Debug)]
pub(crate) enum Fact<'s> {
    Terminal,
    Nonterminal,
    /// It is a terminal, and this string is another name for it.
    Alias(Name<'s>),
    /// It is a terminal that a lexer knows by this number. Number 0 is the end of the input.
    Number(u32),
    /// It is a terminal with this precedence.
    Precedence(Precedence),
    /// The type of its value.
    Type(Code<'s>),
    /// Nothing that bears on parsing, but the symbol should exist.
    Mention,
}

/// A regular expression in the syntax of the regex crate.
#[derive(Debug)]
pub(crate) struct Pattern<'s> {
    pub(crate) regex: Cow<'s, str>,
    /// `None` for text to skip.
    pub(crate) terminal: Option<Name<'s>>,
    /// Without delimiters. If `regex` is borrowed, it is the text of this span.
    pub(crate) span: Span,
}

/// Says in which modes something is matched, and how it changes the mode there.
#[derive(Debug)]
pub(crate) struct Placement<'s> {
    pub(crate) subject: Subject<'s>,
    /// Without any, the initial one.
    pub(crate) modes: Rc<[Code<'s>]>,
    pub(crate) changes: Vec<ModeChange<Code<'s>>>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Subject<'s> {
    /// The pattern with this index.
    Pattern(usize),
    /// The same, but it was written as a literal, and has the priority of one.
    SkippedLiteral(usize),
    /// The patterns that a token has elsewhere, or else its literal.
    Token(Name<'s>),
}

/// A left side with its alternatives. A nonterminal may have several definitions.
#[derive(Debug)]
pub(crate) struct Definition<'s> {
    pub(crate) lhs: Name<'s>,
    pub(crate) binding: Option<Code<'s>>,
    pub(crate) alternatives: Vec<Alternative<'s>>,
}

#[derive(Debug, Default)]
pub(crate) struct Alternative<'s> {
    pub(crate) elements: Vec<Element<'s>>,
    /// The action at its end. Any other is among the elements.
    pub(crate) action: Option<Action<'s>>,
    /// The terminal whose precedence it takes.
    pub(crate) precedence: Option<Name<'s>>,
    /// Its rank among the readings of an ambiguous text, or 0.
    pub(crate) dynamic_precedence: u32,
    /// The function that merges the values of such readings.
    pub(crate) merge: Option<Code<'s>>,
    pub(crate) expected_shift_reduce: Option<usize>,
    pub(crate) expected_reduce_reduce: Option<usize>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Element<'s> {
    pub(crate) term: Term<'s>,
    pub(crate) repetition: Option<Repetition>,
    /// The name by which actions refer to its value.
    pub(crate) binding: Option<Code<'s>>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Term<'s> {
    Symbol(Name<'s>),
    Group(Vec<Alternative<'s>>),
    /// A mid-rule action: an empty alternative that holds the action.
    Midrule(Box<Alternative<'s>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Repetition {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Action<'s> {
    pub(crate) code: Code<'s>,
    /// The type of a mid-rule action's value.
    pub(crate) value_type: Option<Code<'s>>,
    /// The code is a condition, and rejects the reading where it is false.
    pub(crate) is_predicate: bool,
}

/// Text in the host language, without its delimiters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Code<'s> {
    pub(crate) text: &'s str,
    pub(crate) span: Span,
}

/// What concerns only the program around the parser.
#[derive(Debug, Default)]
pub(crate) struct Host<'s> {
    /// In lower case.
    pub(crate) language: Option<String>,
    /// Code to stand before the parser, each piece with its qualifier, such as `top`.
    pub(crate) prologue: Vec<(Option<&'s str>, Code<'s>)>,
    pub(crate) epilogue: Option<Code<'s>>,
    /// Parameters of the parse function, which actions can use.
    pub(crate) parameters: Vec<Code<'s>>,
    /// Named options with their values, which may be empty.
    pub(crate) variables: Vec<(Code<'s>, Code<'s>)>,
}

impl Name<'_> {
    /// The text that it matches, if it is a literal.
    pub(crate) fn literal(&self) -> Option<String> {
        match &self.kind {
            NameKind::Identifier => None,
            NameKind::Character(character) => Some(character.to_string()),
            NameKind::String(text) => Some(text.to_string()),
        }
    }
}

impl<'s> Element<'s> {
    /// The elements of a group that is only a sequence, which can stand in its parent's rule.
    pub(crate) fn plain_sequence(&self) -> Option<&[Self]> {
        let (Term::Group(group), None) = (&self.term, self.repetition) else { return None };
        let [only] = &group[..] else { return None };
        let is_plain = only.precedence.is_none()
            && only.dynamic_precedence == 0
            && only.expected_shift_reduce.or(only.expected_reduce_reduce).is_none()
            && only.action.is_none();
        is_plain.then_some(&only.elements)
    }
}

impl<'s> Alternative<'s> {
    /// Calls `visit` on this alternative and on each one inside it.
    pub(crate) fn walk<'d>(&'d self, visit: &mut impl FnMut(&'d Self)) {
        visit(self);
        for element in &self.elements {
            match &element.term {
                Term::Symbol(_) => {}
                Term::Group(group) => group.iter().for_each(|inner| inner.walk(visit)),
                Term::Midrule(inner) => visit(inner),
            }
        }
    }
}
