//! Turns a builder's calls into a draft, and writes the text that the draft's spans point into.

use std::borrow::Cow;
use std::panic::Location;

use super::Statement;
use super::expression::Word;
use crate::grammar::draft::{
    Alternative, DEEPEST_NESTING, Declaration, Definition, Draft, Element, Fact, Name, NameKind,
    Pattern, Repetition, Term,
};
use crate::grammar::model::{Associativity, Precedence};
use crate::grammar::reporter::Reporter;
use crate::runtime::Span;

#[derive(Default)]
pub(super) struct Listing<'b> {
    text: String,
    draft: Draft<'b>,
    faults: Vec<(Span, String)>,
    precedence_level: u32,
}

impl<'b> Listing<'b> {
    pub(super) fn add(&mut self, statement: &'b Statement, caller: &Location<'_>) {
        match statement {
            Statement::Token { name, pattern } => {
                self.write("%token");
                let name = self.name(name);
                if let Some(regex) = pattern {
                    self.pattern(regex, Some(name.clone()));
                }
                self.draft.declarations.push(Declaration { name, fact: Fact::Terminal });
            }
            Statement::Skip(regex) => {
                self.write("%skip");
                self.pattern(regex, None);
            }
            Statement::Precedence(associativity, terminals) => {
                self.precedence(*associativity, &terminals.words);
            }
            Statement::Start(name) => {
                self.write("%start");
                let name = self.name(name);
                self.draft.starts.push(name);
            }
            Statement::Rule(lhs, rhs) => self.rule(lhs, &rhs.words),
        }
        self.text += &format!(" // {}:{}\n", caller.file(), caller.line());
    }

    pub(super) fn finish(self, name: &str) -> (Draft<'b>, Reporter) {
        let mut reporter = Reporter::new(name, &self.text);
        for (span, message) in self.faults {
            reporter.error(span, message);
        }
        (self.draft, reporter)
    }

    fn pattern(&mut self, regex: &'b str, terminal: Option<Name<'b>>) {
        let Span { start, end } = self.write(&format!("/{regex}/"));
        let (regex, span) = (Cow::Borrowed(regex), Span::new(start + 1, end - 1));
        self.draft.patterns.push(Pattern { regex, terminal, span });
    }

    fn precedence(&mut self, associativity: Associativity, terminals: &'b [Word]) {
        let directive = self.write(match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassociative => "%nonassoc",
            Associativity::Undeclared | Associativity::Yielding => "%precedence",
        });
        self.precedence_level += 1;
        let precedence = Precedence { level: self.precedence_level, associativity };
        for word in terminals {
            let Some(name) = self.symbol(word) else {
                return self.fault(directive, "only names and literals can have a precedence");
            };
            self.draft.declarations.push(Declaration { name, fact: Fact::Precedence(precedence) });
        }
    }

    fn rule(&mut self, lhs: &'b str, mut words: &'b [Word]) {
        let lhs = self.name(lhs);
        self.text.insert(lhs.span.end as usize, ':');
        let alternatives = vec![self.alternative(&mut words, 0)];
        self.write(";");
        self.draft.definitions.push(Definition { lhs, binding: None, alternatives });
    }

    /// Takes words up to the end of an alternative that stands within `depth` groups.
    fn alternative(&mut self, words: &mut &'b [Word], depth: usize) -> Alternative<'b> {
        let (start, mut alternative) = (self.offset(), Alternative::default());
        while !matches!(words, [] | [Word::Alternative | Word::Close(_), ..]) {
            let Some(word) = words.split_off_first() else { break };
            match *word {
                Word::Prec(length) => {
                    let terminal = words.split_off(..length).unwrap_or_default();
                    self.rule_precedence(terminal, &mut alternative);
                }
                Word::Dprec(rank) => self.rank(rank, &mut alternative),
                Word::Open => alternative.elements.extend(self.group(words, depth)),
                _ => alternative.elements.extend(self.symbol(word).map(|name| Element {
                    span: name.span,
                    term: Term::Symbol(name),
                    repetition: None,
                    binding: None,
                })),
            }
        }
        if start == self.offset() {
            self.write("%empty");
        }
        Alternative { span: Span::new(start, self.offset() - 1), ..alternative }
    }

    fn group(&mut self, words: &mut &'b [Word], depth: usize) -> Option<Element<'b>> {
        let opening = self.write("(");
        if depth == DEEPEST_NESTING {
            self.fault(opening, &format!("groups nest deeper than the limit of {DEEPEST_NESTING}"));
            *words = &[];
            return None;
        }
        let mut alternatives = Vec::new();
        let repetition = loop {
            match words.split_off_first()? {
                Word::Close(repetition) => break *repetition,
                _ if alternatives.is_empty() => {}
                _ => _ = self.write("|"),
            }
            alternatives.push(self.alternative(words, depth + 1));
        };
        let closing = self.write(match repetition {
            None => ")",
            Some(Repetition::Optional) => ")?",
            Some(Repetition::ZeroOrMore) => ")*",
            Some(Repetition::OneOrMore) => ")+",
        });
        let span = Span::new(opening.start, closing.end);
        if alternatives.is_empty() {
            self.fault(span, "a choice needs at least one alternative");
        }
        Some(Element { term: Term::Group(alternatives), repetition, binding: None, span })
    }

    fn rule_precedence(&mut self, terminal: &'b [Word], alternative: &mut Alternative<'b>) {
        let directive = self.write("%prec");
        let name = if let [word] = terminal { self.symbol(word) } else { None };
        if name.is_none() {
            self.fault(directive, "`%prec` takes one name or literal");
        } else if std::mem::replace(&mut alternative.precedence, name).is_some() {
            self.fault(directive, "a rule can have only one `%prec`");
        }
    }

    fn rank(&mut self, rank: u32, alternative: &mut Alternative<'b>) {
        let span = self.write(&format!("%dprec {rank}"));
        if rank == 0 {
            self.fault(span, "`%dprec` counts from 1");
        } else if std::mem::replace(&mut alternative.dynamic_precedence, rank) != 0 {
            self.fault(span, "a rule can have only one `%dprec`");
        }
    }

    fn symbol(&mut self, word: &'b Word) -> Option<Name<'b>> {
        match word {
            Word::Name(name) => Some(self.name(name)),
            Word::Literal(text) => Some(self.literal(text)),
            _ => None,
        }
    }

    fn name(&mut self, name: &'b str) -> Name<'b> {
        let span = self.write(name);
        let is_plain = |it: char| it.is_alphanumeric() || "_.-".contains(it);
        if !name.starts_with(|it: char| it.is_alphabetic() || it == '_')
            || !name.chars().all(is_plain)
        {
            self.fault(
                span,
                &format!("`{name}` is no name; for a literal, use a `char` or `literal`"),
            );
        }
        Name { spelling: name.into(), kind: NameKind::Identifier, span }
    }

    fn literal(&mut self, text: &'b str) -> Name<'b> {
        let (spelling, kind) = match text.parse::<char>() {
            Ok(character) => (format!("{character:?}"), NameKind::Character(character)),
            Err(_) => (format!("{text:?}"), NameKind::String(text.into())),
        };
        let span = self.write(&spelling);
        if text.is_empty() {
            self.fault(span, "a literal needs at least one character");
        }
        Name { spelling: spelling.into(), kind, span }
    }

    /// Writes `word` and a blank.
    fn write(&mut self, word: &str) -> Span {
        let start = self.offset();
        self.text.extend([word, " "]);
        Span::new(start, self.offset() - 1)
    }

    fn offset(&self) -> u32 {
        self.text.len() as u32
    }

    fn fault(&mut self, span: Span, message: &str) {
        self.faults.push((span, message.to_owned()));
    }
}
