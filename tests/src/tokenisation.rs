//! The ways to cut a text into tokens, found by trying every rule on every piece.

use std::cmp::Reverse;
use std::fmt::{self, Display};
use std::ops::Range;

use crate::grammar::Symbol;

/// Token rules in order of priority. They print as declarations of a `.y` file.
#[derive(Clone, Debug)]
pub struct PlainLexer(pub Vec<TokenRule>);

/// A pattern that matches one of some words, or a row of them.
#[derive(Clone, Debug)]
pub struct TokenRule {
    /// `None` for text to skip.
    pub terminal: Option<usize>,
    /// None of them is empty.
    pub words: Vec<String>,
    /// Whether it matches a row of them.
    pub repeats: bool,
    /// Whether it is active in each of the two modes.
    pub modes: [bool; 2],
    /// What a match does to the stack of modes.
    pub change: Option<Change>,
}

/// A step on the stack of modes.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// `%push`.
    Push(usize),
    /// `%switch`.
    Switch(usize),
    /// `%pop`.
    Pop,
}

/// Terminals with their bytes.
pub type Tokens = Vec<(usize, Range<usize>)>;

impl PlainLexer {
    /// The tokens if each is the longest that `fits` after those before it. `None` after an error.
    pub fn scan(&self, text: &str, fits: impl Fn(&Tokens, usize) -> bool) -> Option<Tokens> {
        let (mut tokens, mut start, mut stack) = (Tokens::new(), 0, vec![0]);
        while start < text.len() {
            let mut matches = self.matches(text, start, &stack).into_iter();
            let (rule, end) =
                matches.find(|(rule, _)| rule.terminal.is_none_or(|it| fits(&tokens, it)))?;
            tokens.extend(rule.terminal.map(|terminal| (terminal, start..end)));
            (start, stack) = (end, rule.apply(&stack)?);
        }
        (stack.len() == 1).then_some(tokens)
    }

    /// Every sequence of tokens that ambiguous lexing allows.
    pub fn tokenisations(&self, text: &str) -> Vec<Tokens> {
        self.tokenisations_from(text, 0, &[0])
    }

    fn tokenisations_from(&self, text: &str, start: usize, stack: &[usize]) -> Vec<Tokens> {
        if start == text.len() {
            return if stack.len() == 1 { vec![Tokens::new()] } else { Vec::new() };
        }
        let (mut all, mut seen) = (Vec::new(), Vec::new());
        for (rule, end) in self.matches(text, start, stack) {
            let token = rule.terminal.map(|terminal| (terminal, start..end));
            if let Some(stack) = rule.apply(stack).filter(|_| !seen.contains(&token)) {
                let rests = self.tokenisations_from(text, end, &stack).into_iter();
                all.extend(rests.map(|rest| token.clone().into_iter().chain(rest).collect()));
                seen.push(token);
            }
        }
        all
    }

    /// Each rule with the end of its longest match: the longest first, then the earliest.
    fn matches(&self, text: &str, start: usize, stack: &[usize]) -> Vec<(&TokenRule, usize)> {
        let active = self.0.iter().filter(|rule| rule.modes[stack[stack.len() - 1]]);
        let longest =
            |rule: &TokenRule| (start..=text.len()).rfind(|&end| rule.is_match(&text[start..end]));
        let mut matches: Vec<_> = active.filter_map(|rule| Some((rule, longest(rule)?))).collect();
        matches.sort_by_key(|&(_, end)| Reverse(end));
        matches
    }
}

impl TokenRule {
    fn is_match(&self, text: &str) -> bool {
        let mut rests = self.words.iter().filter_map(|word| text.strip_prefix(word.as_str()));
        rests.any(|rest| rest.is_empty() || (self.repeats && self.is_match(rest)))
    }

    fn apply(&self, stack: &[usize]) -> Option<Vec<usize>> {
        let below = &stack[..stack.len() - 1];
        match self.change {
            None => Some(stack.to_vec()),
            Some(Change::Push(mode)) => Some([stack, &[mode]].concat()),
            Some(Change::Switch(mode)) => Some([below, &[mode]].concat()),
            Some(Change::Pop) => (!below.is_empty()).then(|| below.to_vec()),
        }
    }
}

impl Display for PlainLexer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MODES: [&str; 2] = ["initial", "other"];
        writeln!(out, "%mode other")?;
        for rule in &self.0 {
            write!(out, "%mode")?;
            (0..2).filter(|&it| rule.modes[it]).try_for_each(|it| write!(out, " {}", MODES[it]))?;
            match rule.terminal {
                Some(terminal) => write!(out, " %token {}", Symbol::Terminal(terminal))?,
                None => write!(out, " %skip")?,
            }
            write!(out, " /({}){}/", rule.words.join("|"), if rule.repeats { "+" } else { "" })?;
            match rule.change {
                None => writeln!(out)?,
                Some(Change::Push(mode)) => writeln!(out, " %push {}", MODES[mode])?,
                Some(Change::Switch(mode)) => writeln!(out, " %switch {}", MODES[mode])?,
                Some(Change::Pop) => writeln!(out, " %pop")?,
            }
        }
        Ok(())
    }
}
