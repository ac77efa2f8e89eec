//! The Rust in a grammar that says `%language "rust"`, as spans of its text.

use std::ops::Range;

use crate::runtime::Span;

/// What stands outside the rules.
#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(crate) prologue: Vec<Span>,
    pub(crate) epilogue: Option<Span>,
    /// Each `%parse-param`.
    pub(crate) parameters: Vec<Span>,
    /// `%define api.error.type`.
    pub(crate) error_type: Option<Span>,
    /// The name of a symbol, and the type that it is given there.
    pub(crate) types: Vec<(Span, Span)>,
}

/// How one rule makes its value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Semantics {
    pub(crate) role: Role,
    /// What `$1`, `$2` and so on stand for.
    pub(crate) parts: Vec<Part>,
    /// The `[name]` of the left side.
    pub(crate) binding: Option<Span>,
    pub(crate) action: Option<Span>,
    /// The `<type>` before the action.
    pub(crate) action_type: Option<Span>,
    pub(crate) predicate: Option<Span>,
    pub(crate) merge: Option<Span>,
}

/// What a rule was made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// An alternative of a nonterminal that the grammar names.
    #[default]
    Named,
    /// A mid-rule action. Its parts are those before it, in the rule that holds it.
    Midrule,
    /// An alternative of a group that does not repeat.
    Choice,
    /// The empty rule of `a?`.
    Absent,
    /// Any other rule of `a?`.
    Present,
    /// The empty rule of `a*`.
    NoItems,
    /// The rule `a` of `a+`.
    FirstItem,
    /// The rule `H a` of `a*` or `a+`. Its parts begin after `H`.
    NextItem,
}

/// One element of an alternative, as it was written.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Where its symbols stand among those of all parts. There is one, unless it has `inner`.
    pub(crate) positions: Range<usize>,
    /// The parts of a group that needed no helper.
    pub(crate) inner: Option<Vec<Part>>,
    /// Its `[name]`, or else the identifier of its symbol.
    pub(crate) name: Option<Span>,
    /// A literal without a `[name]`, or a mid-rule action without a type.
    pub(crate) is_silent: bool,
    pub(crate) span: Span,
}

impl Part {
    /// Those that make up the value of a sequence: the ones that are not silent, if there are any.
    pub(crate) fn kept(parts: &[Self]) -> Vec<&Self> {
        let all_are_silent = parts.iter().all(|part| part.is_silent);
        parts.iter().filter(|part| all_are_silent || !part.is_silent).collect()
    }

    /// How many symbols `parts` have.
    pub(crate) fn width(parts: &[Self]) -> usize {
        parts.last().map_or(0, |last| last.positions.end)
    }
}
