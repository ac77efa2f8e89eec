//! The layout of a JFlex file: code, `%%`, options and macros, `%%`, and rules.

use super::code;
use super::cursor::{Cursor, Flaw};
use super::dialect::Dialect;
use super::outline::{Outline, Rule};
use super::pattern::Patterns;

pub(super) fn read(text: &str) -> Result<Outline<'_>, Flaw> {
    let (outline, patterns) = (Outline::new(Dialect::JFlex), Patterns::new(Dialect::JFlex));
    let mut reader = Reader { cursor: Cursor::new(text), outline, patterns, ending: None };
    while reader.cursor.peek().is_some() && !reader.cursor.line().trim_start().starts_with("%%") {}
    reader.declarations()?;
    reader.rules()?;
    let mut outline = reader.outline.finish()?;
    outline.rules.extend(reader.ending);
    Ok(outline)
}

struct Reader<'s> {
    cursor: Cursor<'s>,
    outline: Outline<'s>,
    patterns: Patterns<'s>,
    /// `%eofval`, which gives way to any `<<EOF>>`.
    ending: Option<Rule<'s>>,
}

impl Reader<'_> {
    fn declarations(&mut self) -> Result<(), Flaw> {
        loop {
            self.cursor.skip_layout();
            let (start, cursor) = (self.cursor.at, &mut self.cursor);
            if cursor.peek().is_none() {
                return Err(cursor.flaw(start, "expected `%%` and the lexer's rules"));
            } else if cursor.eat("%%") {
                self.outline.heading = cursor.span_since(start);
                return Ok(());
            } else if cursor.sees("%") {
                self.option()?;
            } else {
                self.definition()?;
            }
        }
    }

    fn option(&mut self) -> Result<(), Flaw> {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        cursor.eat("%");
        let name = cursor.take_while(code::is_word);
        let span = cursor.span_since(start);
        if cursor.sees("{") {
            let code = cursor.block("{", &format!("%{name}}}"))?;
            let action = Some(code);
            match name {
                "eofval" => {
                    self.ending = Some(Rule { conditions: vec![], pattern: None, action, span })
                }
                "init" => self.outline.preludes.push((code, span)),
                _ => self.outline.code.push(code),
            }
            return Ok(());
        }
        match name {
            "s" | "state" | "states" => self.outline.declare(cursor, false)?,
            "x" | "xstate" | "xstates" => self.outline.declare(cursor, true)?,
            "caseless" | "ignorecase" => self.patterns.ignores_case = true,
            "standalone" => self.outline.has_default_rule = true,
            "include" => return Err(cursor.flaw(start, INCLUDE)),
            _ => {}
        }
        while !cursor.skip_comment() && cursor.next().is_some_and(|next| next != '\n') {}
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Flaw> {
        let cursor = &mut self.cursor;
        let name = cursor.take_while(code::is_word);
        cursor.skip_layout();
        cursor.expect("=")?;
        let start = cursor.at;
        skip_definition(cursor);
        self.patterns.define(name, cursor.part_since(start));
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Flaw> {
        let cursor = &mut self.cursor;
        loop {
            cursor.skip_layout();
            if cursor.peek().is_none() {
                return Ok(());
            } else if cursor.sees("%include") {
                return Err(cursor.flaw(cursor.at, INCLUDE));
            }
            let Some(conditions) = self.outline.rule_prefix(cursor)? else { continue };
            let start = cursor.at;
            let pattern =
                if cursor.eat("<<EOF>>") { None } else { Some(self.patterns.read(cursor)?) };
            let span = cursor.part_since(start).span_of_rest();
            cursor.skip_layout();
            let action = match cursor.peek() {
                Some('{') => Some(code::up_to(cursor, "}")?),
                _ if cursor.eat("|") => None,
                _ => return Err(cursor.flaw(cursor.at, "expected an action in braces")),
            };
            self.outline.rules.push(Rule { conditions, pattern, action, span });
        }
    }
}

const INCLUDE: &str = "`%include` is not followed: put the other file's text in its place";

/// A macro ends with its line, unless a bracket is open or a `|` stands beside the break.
fn skip_definition(cursor: &mut Cursor<'_>) {
    let (mut groups, mut classes, mut is_quoted, mut last) = (0, 0, false, '|');
    loop {
        if !is_quoted && classes == 0 {
            let start = *cursor;
            cursor.skip_layout();
            let goes_on = groups > 0 || last == '|' || cursor.sees("|");
            if cursor.since(start.at).contains('\n') && !goes_on {
                return *cursor = start;
            }
        }
        let Some(next) = cursor.next().filter(|&next| next != '\n') else { return };
        match next {
            '\\' => _ = cursor.next(),
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '[' => classes += 1,
            ']' if classes > 0 => classes -= 1,
            '(' if classes == 0 => groups += 1,
            ')' if classes == 0 => groups -= 1,
            _ => {}
        }
        last = next;
    }
}
