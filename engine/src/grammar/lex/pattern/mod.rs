//! The patterns of flex and JFlex, compiled to those of regex-syntax.
//!
//! A definition is read anew wherever it is used, as if it stood there in parentheses. Nesting and
//! the size that this can give are both limited.

mod class;
mod complement;
mod context;
mod set;

use regex_syntax::hir::{Hir, Look, Repetition};
use rustc_hash::FxHashMap;
use set::Set;
pub(super) use set::{any_character, single_characters};

use super::cursor::{Cursor, Flaw};
use super::dialect::{Dialect, is_name, sees_reference};
use crate::grammar::lexicon::Cut;

const DEEPEST: usize = 100;
/// In characters and ranges, for all patterns of a file.
const LARGEST: usize = 1 << 22;

pub(super) struct Pattern {
    anchor: Hir,
    /// What becomes the token's text.
    pub(super) token: Hir,
    trail: Hir,
    /// `None` if the token's end cannot be told from the text of a match.
    pub(super) cut: Option<Cut>,
}

/// What the patterns of one file share.
pub(super) struct Patterns<'s> {
    pub(super) ignores_case: bool,
    dialect: Dialect,
    definitions: FxHashMap<&'s str, Cursor<'s>>,
    size: usize,
}

struct Reader<'p, 's> {
    cursor: Cursor<'s>,
    shared: &'p mut Patterns<'s>,
    flags: Flags,
    depth: usize,
    /// The definitions being read.
    open: Vec<&'s str>,
    /// Where the rule's pattern begins.
    start: usize,
    at_line_start: bool,
    at_line_end: bool,
}

#[derive(Clone, Copy)]
struct Flags {
    ignores_case: bool,
    dot_is_any: bool,
    skips_layout: bool,
}

impl Pattern {
    /// `token` between this pattern's anchor and its trailing context.
    pub(super) fn around(&self, token: Hir) -> Hir {
        Hir::concat(vec![self.anchor.clone(), token, self.trail.clone()])
    }
}

impl<'s> Patterns<'s> {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { ignores_case: false, dialect, definitions: FxHashMap::default(), size: 0 }
    }

    pub(super) fn define(&mut self, name: &'s str, value: Cursor<'s>) {
        self.definitions.insert(name, value);
    }

    /// Reads the pattern of a rule.
    pub(super) fn read(&mut self, cursor: &mut Cursor<'s>) -> Result<Pattern, Flaw> {
        let skips_layout = self.dialect == Dialect::JFlex;
        let mut reader = Reader {
            at_line_start: cursor.eat("^"),
            at_line_end: false,
            flags: Flags { ignores_case: self.ignores_case, dot_is_any: false, skips_layout },
            cursor: *cursor,
            shared: self,
            depth: 0,
            open: Vec::new(),
            start: cursor.at,
        };
        let pattern = reader.rule()?;
        *cursor = reader.cursor;
        Ok(pattern)
    }
}

impl Reader<'_, '_> {
    fn rule(&mut self) -> Result<Pattern, Flaw> {
        let token = self.alternation()?;
        let mut trail = if self.cursor.eat("/") { self.alternation()? } else { Hir::empty() };
        if self.cursor.eat("$") || self.at_line_end {
            let line_end = if self.is_flex() { Hir::literal(*b"\n") } else { set::line_break() };
            trail = Hir::concat(vec![trail, line_end]);
        }
        if let Some(stray @ (')' | '/')) = self.cursor.peek() {
            return Err(self.cursor.flaw(self.cursor.at, format!("unexpected `{stray}`")));
        }
        let look = if self.is_flex() { Look::StartLF } else { Look::StartCRLF };
        let anchor = if self.at_line_start { Hir::look(look) } else { Hir::empty() };
        let cut = context::cut(&token, &trail);
        Ok(Pattern { anchor, token, trail, cut })
    }

    fn alternation(&mut self) -> Result<Hir, Flaw> {
        let mut branches = vec![self.sequence()?];
        while !self.sees_shared_action() && self.cursor.eat("|") {
            branches.push(self.sequence()?);
        }
        Ok(Hir::alternation(branches))
    }

    fn sequence(&mut self) -> Result<Hir, Flaw> {
        let mut parts = Vec::new();
        while !self.ends_sequence() {
            let depth = self.depth;
            parts.push(self.term()?);
            self.depth = depth;
        }
        if parts.is_empty() {
            return Err(self.cursor.flaw(self.cursor.at, "expected a pattern"));
        }
        Ok(Hir::concat(parts))
    }

    fn ends_sequence(&mut self) -> bool {
        self.skip_layout();
        match self.cursor.peek() {
            None | Some('|' | ')' | '/' | ' ' | '\t' | '\r' | '\n') => true,
            Some('$') => !self.is_flex() || self.depth == 0 && ends_word(&self.cursor.rest()[1..]),
            Some('{') => !self.is_flex() && !sees_reference(self.cursor, Dialect::JFlex),
            _ => false,
        }
    }

    /// An atom with the operators before and after it.
    fn term(&mut self) -> Result<Hir, Flaw> {
        let start = self.cursor.at;
        self.descend()?;
        if !self.is_flex() && (self.cursor.eat("!") || self.cursor.eat("~")) {
            let is_negation = self.cursor.since(start) == "!";
            self.skip_layout();
            let operand = self.term()?;
            let result =
                if is_negation { complement::of(&operand) } else { complement::up_to(operand) };
            self.spend(complement::LARGEST)?;
            return result
                .ok_or_else(|| self.cursor.flaw(start, "this is too intricate to negate"));
        }
        let mut hir = self.atom()?;
        while let Some((min, max)) = self.counts()? {
            self.descend()?;
            hir = Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(hir) });
        }
        Ok(hir)
    }

    fn counts(&mut self) -> Result<Option<(u32, Option<u32>)>, Flaw> {
        self.skip_layout();
        let (mut ahead, start) = (self.cursor, self.cursor.at);
        let counts = match ahead.next() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            Some('{') if ahead.rest().trim_start().starts_with(|it: char| it.is_ascii_digit()) => {
                let inside = ahead.take_while(|next| matches!(next, '0'..='9' | ',' | ' '));
                ahead.expect("}")?;
                parse_counts(inside)
                    .ok_or_else(|| ahead.flaw(start, "invalid counts of repetition"))?
            }
            _ => return Ok(None),
        };
        self.cursor = ahead;
        Ok(Some(counts))
    }

    fn atom(&mut self) -> Result<Hir, Flaw> {
        let start = self.cursor.at;
        let set = match self.cursor.peek() {
            Some('(') => return self.group(),
            Some('{') => return self.reference(),
            Some('"') => {
                return Ok(Hir::concat(self.quoted()?.into_iter().map(Set::into_hir).collect()));
            }
            _ if !self.is_flex() && self.cursor.eat("\\R") => return Ok(set::line_break()),
            Some('*' | '+' | '?') => {
                return Err(self.cursor.flaw(start, "there is nothing to repeat"));
            }
            Some('[') => self.class()?,
            _ if self.cursor.eat(".") => match self.shared.dialect {
                _ if self.flags.dot_is_any => Set::default().negated(),
                Dialect::Flex => Set::of("\n").negated(),
                Dialect::JFlex => Set::of(set::LINE_BREAKS).negated(),
            },
            _ => self.character()?,
        };
        self.spend(set.size())?;
        Ok(set.into_hir())
    }

    fn group(&mut self) -> Result<Hir, Flaw> {
        let (outer, start) = (self.flags, self.cursor.at);
        if self.is_flex() && self.cursor.sees("(?#") {
            return self.cursor.block("(?#", ")").map(|_| Hir::empty());
        }
        self.cursor.eat("(");
        if self.is_flex() && self.cursor.eat("?") {
            let mut is_on = true;
            for flag in self.cursor.take_while(|next| "isx-".contains(next)).chars() {
                match flag {
                    'i' => self.flags.ignores_case = is_on,
                    's' => self.flags.dot_is_any = is_on,
                    'x' => self.flags.skips_layout = is_on,
                    _ => is_on = false,
                }
            }
            self.cursor.expect(":")?;
        }
        let hir = self.alternation()?;
        self.flags = outer;
        if !self.cursor.eat(")") {
            return Err(self.cursor.flaw(start, "this `(` is never closed"));
        }
        Ok(hir)
    }

    fn reference(&mut self) -> Result<Hir, Flaw> {
        let start = self.cursor.at;
        self.cursor.eat("{");
        let name = self.cursor.take_while(|next| is_name(next) || next == ' ').trim();
        self.cursor.expect("}")?;
        let outer = self.cursor;
        let Some(&value) = self.shared.definitions.get(name) else {
            return Err(outer.flaw(start, format!("`{name}` is not defined")));
        };
        if self.open.contains(&name) {
            return Err(outer.flaw(start, format!("`{name}` is defined by itself")));
        }
        self.open.push(name);
        self.cursor = value;
        // A definition of flex may bring the anchors of the rule that it begins or ends.
        self.at_line_start |= self.is_flex() && start == self.start && self.cursor.eat("^");
        if self.is_flex() && self.depth == 1 && ends_word(outer.rest()) {
            let rest = self.cursor.rest();
            if rest.len() > 1 && rest.ends_with('$') && !rest.ends_with("\\$") {
                let (mut end, start) = (self.cursor, self.cursor.at);
                end.at += rest.len() - 1;
                (self.cursor, self.at_line_end) = (end.part_since(start), true);
            }
        }
        let hir = self.alternation()?;
        self.cursor.skip_layout();
        if self.cursor.peek().is_some() {
            return Err(self.cursor.flaw(self.cursor.at, "expected the end of the definition"));
        }
        self.open.pop();
        self.cursor = outer;
        Ok(hir)
    }

    /// JFlex tells the action `|` from an alternative by the end of the line after it.
    fn sees_shared_action(&self) -> bool {
        let mut ahead = self.cursor;
        !self.is_flex() && self.depth == 0 && ahead.eat("|") && {
            while ahead.skip_blanks() || ahead.skip_comment() {}
            ahead.sees("\n")
        }
    }

    fn skip_layout(&mut self) {
        if self.flags.skips_layout {
            self.cursor.skip_layout();
        }
    }

    fn is_flex(&self) -> bool {
        self.shared.dialect == Dialect::Flex
    }

    fn descend(&mut self) -> Result<(), Flaw> {
        self.depth += 1;
        if self.depth > DEEPEST {
            let message = format!("the pattern is nested deeper than the limit of {DEEPEST}");
            return Err(self.cursor.flaw(self.cursor.at, message));
        }
        self.spend(1)
    }

    fn spend(&mut self, size: usize) -> Result<(), Flaw> {
        self.shared.size += size;
        if self.shared.size > LARGEST {
            let message = format!("the patterns expand to more than the limit of {LARGEST} parts");
            return Err(self.cursor.flaw(self.cursor.at, message));
        }
        Ok(())
    }
}

fn ends_word(rest: &str) -> bool {
    rest.chars().next().is_none_or(char::is_whitespace)
}

fn parse_counts(text: &str) -> Option<(u32, Option<u32>)> {
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let min = min.trim().parse().ok()?;
    match max.trim() {
        "" => Some((min, None)),
        max => Some((min, Some(max.parse().ok().filter(|&max| max >= min)?))),
    }
}
