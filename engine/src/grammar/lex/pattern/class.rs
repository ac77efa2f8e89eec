//! Reads the parts of a pattern that stand for one character: escapes, strings' letters, classes.

use super::super::cursor::Flaw;
use super::super::dialect::{Dialect, sees_reference};
use super::Reader;
use super::set::{Set, single_characters};

const JAVA_LETTER: &str = r"\p{L}\p{Nl}\p{Sc}\p{Pc}";
const JAVA_DIGIT: &str = r"\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0e-\x1b\x7f-\x9f";
const OPERATORS: [&str; 4] = ["||", "&&", "--", "~~"];

/// One character as it is written.
#[derive(Clone, Copy)]
struct Code {
    number: u32,
    /// Whether it is given by number in flex, where that means a byte.
    is_byte: bool,
}

impl Reader<'_, '_> {
    /// A character outside classes and strings.
    pub(super) fn character(&mut self) -> Result<Set, Flaw> {
        self.escaped_class()?.map_or_else(|| self.letter(), Ok)
    }

    /// The characters of a string.
    pub(super) fn quoted(&mut self) -> Result<Vec<Set>, Flaw> {
        let mut letters = Vec::new();
        self.cursor.eat("\"");
        while !self.cursor.eat("\"") {
            letters.push(self.letter()?);
        }
        self.spend(letters.len())?;
        Ok(letters)
    }

    pub(super) fn class(&mut self) -> Result<Set, Flaw> {
        if !self.is_flex() {
            return self.jflex_class();
        }
        let mut set = self.flex_class()?;
        loop {
            if self.cursor.eat("{-}") {
                set = set.difference(self.flex_class()?);
            } else if self.cursor.eat("{+}") {
                set = set.union(self.flex_class()?);
            } else {
                return Ok(set);
            }
        }
    }

    fn flex_class(&mut self) -> Result<Set, Flaw> {
        self.cursor.expect("[")?;
        let is_negated = self.cursor.eat("^");
        let mut set = Set::default();
        loop {
            set = set.union(self.named_class()?.map_or_else(|| self.range(), Ok)?);
            if self.cursor.eat("]") {
                let set = self.with_case(set);
                return Ok(if is_negated { set.negated() } else { set });
            }
        }
    }

    fn jflex_class(&mut self) -> Result<Set, Flaw> {
        if let Some(set) = self.named_class()? {
            return Ok(set);
        }
        self.descend()?;
        self.cursor.eat("[");
        let is_negated = self.cursor.eat("^");
        let mut set = self.jflex_members()?;
        while let Some(operator) = OPERATORS.into_iter().find(|it| self.cursor.eat(it)) {
            let other = self.jflex_members()?;
            set = match operator {
                "||" => set.union(other),
                "&&" => set.difference(other.negated()),
                "--" => set.difference(other),
                _ => set.clone().difference(other.clone()).union(other.difference(set)),
            };
        }
        self.cursor.eat("]");
        self.depth -= 1;
        Ok(if is_negated { set.negated() } else { set })
    }

    fn jflex_members(&mut self) -> Result<Set, Flaw> {
        let mut set = Set::default();
        while !self.cursor.sees("]") && !self.sees_operator() {
            let start = self.cursor.at;
            let member = match self.cursor.peek() {
                Some('[') => self.jflex_class()?,
                Some('"') => self.quoted()?.into_iter().fold(Set::default(), Set::union),
                _ if sees_reference(self.cursor, Dialect::JFlex) => {
                    let class = single_characters(&self.reference()?);
                    class
                        .ok_or_else(|| self.cursor.flaw(start, "this macro is not a class"))?
                        .into()
                }
                _ => self.escaped_class()?.map_or_else(|| self.range(), Ok)?,
            };
            self.spend(member.size())?;
            set = set.union(member);
        }
        Ok(set)
    }

    fn sees_operator(&self) -> bool {
        let is_next =
            |it: &str| self.cursor.rest().strip_prefix(it).is_some_and(|it| !it.starts_with(']'));
        !self.is_flex() && OPERATORS.into_iter().any(is_next)
    }

    /// `[:alpha:]` and its like.
    fn named_class(&mut self) -> Result<Option<Set>, Flaw> {
        let (mut ahead, start) = (self.cursor, self.cursor.at);
        let is_opened = ahead.eat("[:");
        let name =
            ahead.take_while(|next| next.is_ascii_alphabetic() || next == '^').to_lowercase();
        if !is_opened || name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        self.cursor = ahead;
        let members = match name.as_str() {
            _ if self.is_flex() && is_posix(name.trim_start_matches('^')) => format!("[:{name}:]"),
            "jletter" => JAVA_LETTER.to_owned(),
            "jletterdigit" => [JAVA_LETTER, JAVA_DIGIT].concat(),
            "letter" => r"\p{L}".to_owned(),
            "digit" => r"\p{Nd}".to_owned(),
            "uppercase" | "lowercase" => format!(r"\p{{{name}}}"),
            _ => return Err(ahead.flaw(start, format!("there is no class `{name}`"))),
        };
        Ok(Set::parse(&format!("[{members}]")))
    }

    /// JFlex's `\d`, `\s`, `\w` and `\p{...}`, and their opposites.
    fn escaped_class(&mut self) -> Result<Option<Set>, Flaw> {
        let (mut ahead, start) = (self.cursor, self.cursor.at);
        match (self.is_flex(), ahead.next(), ahead.next()) {
            (false, Some('\\'), Some('d' | 'D' | 's' | 'S' | 'w' | 'W')) => {}
            (false, Some('\\'), Some('p' | 'P')) if ahead.sees("{") => _ = ahead.block("{", "}")?,
            _ => return Ok(None),
        }
        self.cursor = ahead;
        let set = Set::parse(ahead.since(start));
        set.map(Some).ok_or_else(|| ahead.flaw(start, "this Unicode property is not known"))
    }

    fn range(&mut self) -> Result<Set, Flaw> {
        let start = self.cursor.at;
        let first = self.code()?;
        let is_range = !self.cursor.sees("-]") && !self.sees_operator() && self.cursor.eat("-");
        let last = if is_range { self.code()? } else { first };
        if last.number < first.number {
            return Err(self.cursor.flaw(start, "this range runs backwards"));
        }
        Ok(between(first, last))
    }

    fn letter(&mut self) -> Result<Set, Flaw> {
        let code = self.code()?;
        Ok(self.with_case(between(code, code)))
    }

    fn with_case(&self, set: Set) -> Set {
        if self.flags.ignores_case { set.in_both_cases(self.is_flex()) } else { set }
    }

    fn code(&mut self) -> Result<Code, Flaw> {
        let start = self.cursor.at;
        let is_escaped = self.cursor.eat("\\");
        if is_escaped && let Some(number) = self.number() {
            let is_byte = self.is_flex();
            if number > if is_byte { 255 } else { char::MAX.into() } {
                return Err(self.cursor.flaw(start, "no character has this number"));
            }
            return Ok(Code { number, is_byte });
        }
        let character = match self.cursor.next() {
            None | Some('\n') => {
                return Err(self.cursor.flaw(start, "the line ends inside a string or a class"));
            }
            Some(plain) if !is_escaped => plain,
            Some('a') if self.is_flex() => '\x07',
            Some('v') if self.is_flex() => '\x0b',
            Some('b') => '\x08',
            Some('f') => '\x0c',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(other) => other,
        };
        Ok(Code { number: character.into(), is_byte: false })
    }

    /// The number after a backslash, if there is one.
    fn number(&mut self) -> Option<u32> {
        let mut ahead = self.cursor;
        let (radix, most, end) = match self.is_flex() {
            _ if ahead.eat("x") => (16, 2, ""),
            false if ahead.eat("u{") => (16, 6, "}"),
            false if ahead.eat("u") => (16, 4, ""),
            false if ahead.eat("U") => (16, 6, ""),
            _ => (8, 3, ""),
        };
        let length = ahead.rest().chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let number = u32::from_str_radix(&ahead.rest()[..length], radix).ok()?;
        ahead.at += length;
        ahead.eat(end).then(|| self.cursor = ahead).map(|()| number)
    }
}

fn between(first: Code, last: Code) -> Set {
    let range = if last.is_byte { Set::bytes } else { Set::code_points };
    range(first.number, last.number)
}

fn is_posix(name: &str) -> bool {
    "alnum alpha blank cntrl digit graph lower print punct space upper xdigit"
        .split(' ')
        .any(|it| it == name)
}
