//! The layout of a flex file: definitions, `%%`, rules, and perhaps `%%` and code.

use super::code;
use super::cursor::{Cursor, Flaw};
use super::dialect::{Dialect, is_name};
use super::outline::{Outline, Rule};
use super::pattern::Patterns;

pub(super) fn read(text: &str) -> Result<Outline<'_>, Flaw> {
    let (outline, patterns) = (Outline::new(Dialect::Flex), Patterns::new(Dialect::Flex));
    let mut reader = Reader { cursor: Cursor::new(text), outline, patterns };
    reader.definitions()?;
    reader.rules()?;
    reader.outline.finish()
}

struct Reader<'s> {
    cursor: Cursor<'s>,
    outline: Outline<'s>,
    patterns: Patterns<'s>,
}

impl Reader<'_> {
    fn definitions(&mut self) -> Result<(), Flaw> {
        loop {
            let (start, cursor) = (self.cursor.at, &mut self.cursor);
            match cursor.peek() {
                None => return Err(cursor.flaw(start, "expected `%%` and the lexer's rules")),
                _ if cursor.eat("%%") => {
                    self.outline.heading = cursor.span_since(start);
                    cursor.line();
                    return Ok(());
                }
                _ if cursor.sees("%{") => self.outline.code.push(cursor.block("%{", "\n%}")?),
                _ if cursor.eat("%top") => self.outline.code.push(code::up_to(cursor, "}")?),
                _ if cursor.eat("%") => self.directive()?,
                Some('#') => _ = cursor.line(),
                _ if cursor.skip_comment() => {}
                Some(first) if first.is_whitespace() => self.indented_code(),
                _ => self.definition()?,
            }
        }
    }

    /// Takes in the lines that follow it, as a function may span them.
    fn indented_code(&mut self) {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        while cursor.peek().is_some_and(char::is_whitespace) {
            while cursor.skip_blanks() || cursor.skip_comment() {}
            cursor.line();
        }
        self.outline.code.push(cursor.since(start));
    }

    fn directive(&mut self) -> Result<(), Flaw> {
        let name = self.cursor.take_while(char::is_alphabetic);
        if name.starts_with(['s', 'S', 'x', 'X']) {
            self.outline.declare(&mut self.cursor, name.starts_with(['x', 'X']))?;
        }
        for option in self.cursor.line().split_whitespace().filter(|_| name.starts_with("option")) {
            let (is_on, option) =
                option.strip_prefix("no").map_or((true, option), |it| (false, it));
            match option {
                "case-insensitive" | "caseless" => self.patterns.ignores_case = is_on,
                "case-sensitive" | "caseful" => self.patterns.ignores_case = !is_on,
                "default" => self.outline.has_default_rule = is_on,
                _ => {}
            }
        }
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Flaw> {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        let name = cursor.take_while(is_name);
        cursor.skip_blanks();
        let value = cursor.at;
        if cursor.line().is_empty() || name.is_empty() {
            return Err(cursor.flaw(start, "expected a name and the pattern that it stands for"));
        }
        self.patterns.define(name, cursor.part_since(value));
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Flaw> {
        while !self.cursor.eat("%%") && self.cursor.peek().is_some() {
            let (start, cursor) = (self.cursor.at, &mut self.cursor);
            let is_indented = cursor.skip_blanks();
            let code = if cursor.sees("%{") {
                cursor.block("%{", "%}")?
            } else if cursor.eat("\n") || cursor.peek().is_none() {
                continue;
            } else if cursor.skip_comment() || (is_indented && !self.outline.is_in_scope()) {
                cursor.at = start;
                while cursor.skip_blanks() || cursor.skip_comment() {}
                cursor.line()
            } else {
                self.rule()?;
                continue;
            };
            self.outline.code.push(code);
            if self.outline.rules.is_empty() {
                self.outline.preludes.push((code, cursor.span_since(start)));
            }
        }
        self.outline.code.push(self.cursor.rest());
        Ok(())
    }

    fn rule(&mut self) -> Result<(), Flaw> {
        let cursor = &mut self.cursor;
        let Some(conditions) = self.outline.rule_prefix(cursor)? else { return Ok(()) };
        let start = cursor.at;
        let pattern = if cursor.eat("<<EOF>>") { None } else { Some(self.patterns.read(cursor)?) };
        let span = cursor.span_since(start);
        cursor.skip_blanks();
        let action = if cursor.sees("%{") {
            Some(cursor.block("%{", "%}")?)
        } else {
            Some(code::up_to(cursor, "\n")?).filter(|code| !code.starts_with('|'))
        };
        self.outline.rules.push(Rule { conditions, pattern, action, span });
        Ok(())
    }
}
