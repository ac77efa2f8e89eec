//! Which lines make up which rule, and where its alternatives and its comments begin.
//!
//! A rule goes on in a line that begins with `|` or an arrow, that follows a `|` or an arrow, or
//! that is indented further than its left side.

use super::words::{Kind, Line, Nonterminals, Word};
use crate::grammar::reporter::Reporter;
use crate::grammar::stream::{is_blank, line_length};
use crate::runtime::Span;

/// What begins a line that is all comment. Backquotes fence code in Markdown.
const COMMENT_MARKS: [&str; 4] = ["#", "//", "--", "```"];

pub(super) struct Layout<'s> {
    pub(super) nonterminals: Nonterminals,
    pub(super) rules: Vec<Rule<'s>>,
}

pub(super) struct Rule<'s> {
    pub(super) lhs: Word<'s>,
    /// Never empty.
    pub(super) alternatives: Vec<Sequence<'s>>,
    arrow: &'static str,
    indent: usize,
}

pub(super) struct Sequence<'s> {
    pub(super) words: Vec<Word<'s>>,
    /// Where it stands, if it has no words.
    pub(super) start: u32,
}

impl<'s> Layout<'s> {
    pub(super) fn of(text: &'s str, reporter: &mut Reporter) -> Self {
        let lines = lines(text);
        let heads: Vec<_> = (0..lines.len()).map(|at| head(&lines[at..])).collect();
        let nonterminals = heads.iter().flatten().map(|head| head.lhs.key()).collect();
        let mut layout = Self { nonterminals, rules: Vec::new() };
        for (&(line, indent), head) in lines.iter().zip(heads) {
            let rest = match head {
                Some(Head { lhs, arrow, rest }) => {
                    let alternatives = vec![Sequence { words: Vec::new(), start: rest.start }];
                    layout.rules.push(Rule { lhs, alternatives, arrow, indent });
                    Some(rest)
                }
                None => layout.continuation(line, indent),
            };
            match rest {
                Some(rest) => layout.append(rest, reporter),
                None => {
                    let span = Span::new(line.start, line.start + line.text.len() as u32);
                    let help = "a rule is `A -> b c | d`, and a comment begins with `#`";
                    reporter.error(span, "expected a rule, or `|` and an alternative").advise(help);
                }
            }
        }
        layout
    }

    /// What a line without a left side adds to the latest rule, if it belongs to it.
    fn continuation(&mut self, line: Line<'s>, indent: usize) -> Option<Line<'s>> {
        let rule = self.rules.last_mut()?;
        let is_open = rule.alternatives.last()?.words.is_empty();
        let (mut rest, mut ahead) = (unnumbered(line), unnumbered(line));
        if rest.take_arrow().is_some() {
            if !is_open {
                rule.alternatives.push(Sequence { words: Vec::new(), start: rest.start });
            }
            return Some(rest);
        }
        if ahead.take_word(|_| false).is_some_and(|word| word.kind == Kind::Bar) {
            // A bar at the end of a line and one at the start of the next are the same bar.
            return Some(if is_open && rule.alternatives.len() > 1 { ahead } else { rest });
        }
        (is_open || indent > rule.indent).then_some(line)
    }

    fn append(&mut self, mut line: Line<'s>, reporter: &mut Reporter) {
        let (nonterminals, Some(rule)) = (&self.nonterminals, self.rules.last_mut()) else {
            return;
        };
        let words: Vec<_> =
            std::iter::from_fn(|| line.take_word(|it| it.is_in(nonterminals))).collect();
        for &word in &words[..comment_start(&words, nonterminals)] {
            if word.text == rule.arrow {
                let message = format!("this `{}` is taken for a terminal", word.text);
                let help = "quote it if it is one; a new rule needs a line of its own";
                reporter.warning(word.span(), message).advise(help);
            }
            match rule.alternatives.last_mut() {
                Some(last) if word.kind != Kind::Bar => last.words.push(word),
                _ => rule.alternatives.push(Sequence { words: Vec::new(), start: word.start }),
            }
        }
    }
}

pub(super) fn has_rule(text: &str) -> bool {
    let lines = lines(text);
    (0..lines.len()).any(|at| head(&lines[at..]).is_some())
}

struct Head<'s> {
    lhs: Word<'s>,
    arrow: &'static str,
    rest: Line<'s>,
}

/// The beginning of a rule in the first of `lines`. Its arrow may be in the second.
fn head<'s>(lines: &[(Line<'s>, usize)]) -> Option<Head<'s>> {
    let mut rest = unnumbered(lines.first()?.0);
    let lhs = rest.take_word(|_| true).filter(|it| matches!(it.kind, Kind::Name | Kind::Angled))?;
    let arrow = match rest.trimmed().text {
        "" => lines.get(1).map(|&(next, _)| next)?.take_arrow()?,
        _ => rest.take_arrow()?,
    };
    Some(Head { lhs, arrow, rest })
}

/// The line without a label such as `1.`, `(2)`, `3` or a bullet.
fn unnumbered(line: Line<'_>) -> Line<'_> {
    let digits = line.text.trim_start_matches(['(', '[']);
    let after = digits.trim_start_matches(|it: char| it.is_ascii_digit());
    let rest = match line.text.strip_prefix(['•', '*', '-']) {
        Some(rest) if rest.starts_with(is_blank) => rest,
        _ if after.len() < digits.len() => after.trim_start_matches([')', ']', '.', ':']),
        _ => line.text,
    };
    line.after(line.text.len() - rest.len())
}

/// The lines that are not blank or comment, each trimmed and with its indentation. A `/* */`
/// comment that a blank precedes cuts its line in two, and the second part continues the first.
fn lines(text: &str) -> Vec<(Line<'_>, usize)> {
    let last_close = text.rfind("*/").unwrap_or(0);
    let (mut lines, mut rest, mut is_cut) = (Vec::new(), Line { text, start: 0 }, false);
    let mut line_end = 0;
    while !rest.text.is_empty() {
        let start = rest.start as usize;
        if line_end <= start {
            line_end = start + line_length(rest.text);
        }
        let whole = Line { text: &text[start..line_end], ..rest };
        let is_comment = is_comment(whole.trimmed());
        let opener = (whole.text.match_indices("/*").map(|(at, _)| at))
            .find(|&at| whole.text[..at].chars().next_back().is_none_or(is_blank))
            .filter(|&at| !is_comment && start + at + 2 <= last_close);
        let part = Line { text: &whole.text[..opener.unwrap_or(whole.text.len())], ..whole };
        let has_words = !is_comment && !part.trimmed().text.is_empty();
        if has_words {
            let indent = part.text.chars().take_while(|&it| is_blank(it));
            let indent = if is_cut { usize::MAX } else { indent.map(width).sum() };
            lines.push((part.trimmed(), indent));
        }
        is_cut = opener.is_some() && (is_cut || has_words);
        rest = rest.after(match opener {
            Some(at) => at + 4 + rest.text[at + 2..].find("*/").unwrap_or_default(),
            None => rest.text.len().min(whole.text.len() + 1),
        });
    }
    lines
}

fn is_comment(mut line: Line<'_>) -> bool {
    COMMENT_MARKS.iter().any(|mark| line.text.starts_with(mark)) && line.take_arrow().is_none()
}

fn width(blank: char) -> usize {
    if blank == '\t' { 8 } else { usize::from(blank.is_whitespace()) }
}

/// `#` and `//` may be terminals, as in `S -> A # B`. They begin a comment if they stand apart and
/// prose follows in the same alternative: a word of several letters that is no nonterminal.
fn comment_start(words: &[Word<'_>], nonterminals: &Nonterminals) -> usize {
    let mut mark = None;
    for (at, word) in words.iter().enumerate() {
        let stands_apart = at == 0 || words[at - 1].span().end < word.start;
        let is_long = word.text.chars().filter(|it| it.is_alphabetic()).count() > 1;
        match (word.kind, mark) {
            (Kind::Bar, _) => mark = None,
            _ if stands_apart && matches!(word.text, "#" | "//") => mark = Some(at),
            (Kind::Name, Some(mark)) if is_long && !word.is_in(nonterminals) => return mark,
            _ => {}
        }
    }
    words.len()
}
