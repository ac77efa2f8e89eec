//! A grammar as a plain value, which can be drawn, compared, shrunk and printed.

use std::fmt;

use crate::grammar::Grammar;

/// No shape or mutation makes more symbols of one kind than there are letters.
const NONTERMINAL_NAMES: &[u8] = b"SABCDEFGHIJKLMNOPQRTUVWXYZ";

/// A grammar of a few plain rules, perhaps with precedence. It prints as a `.y` file.
///
/// It has a sentence, no useless symbol and no rule twice.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SmallGrammar {
    /// In the order of their left sides. Nonterminal 0 is the start symbol.
    pub(super) rules: Vec<Rule>,
    /// The lowest first.
    pub(super) levels: Vec<Level>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Rule {
    pub(super) lhs: u8,
    pub(super) rhs: Vec<Letter>,
    /// The terminal of its `%prec`.
    pub(super) precedence: Option<u8>,
}

/// A symbol of a [`SmallGrammar`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Letter {
    Terminal(u8),
    Nonterminal(u8),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Level {
    pub(super) directive: &'static str,
    pub(super) terminals: Vec<u8>,
}

impl SmallGrammar {
    /// Reads the text that it prints as.
    pub fn to_grammar(&self) -> Grammar {
        Grammar::read("random.y", &self.to_string()).expect("a small grammar is well formed")
    }

    /// The symbols on both sides of all rules.
    pub(super) fn size(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.rhs.len()).sum()
    }

    /// Each symbol once, in order.
    pub(super) fn letters(&self) -> Vec<Letter> {
        let used = self.rules.iter().flat_map(|rule| rule.rhs.iter().copied());
        let mut letters: Vec<_> = used.chain([Letter::Nonterminal(0)]).collect();
        letters.sort_unstable();
        letters.dedup();
        letters
    }

    /// Restores the invariants, and names the symbols in the order in which they are reached.
    /// `None` if there is no sentence.
    pub(super) fn tidy(mut self) -> Option<Self> {
        self.drop_unproductive_rules();
        let (mut nonterminals, mut terminals) = (vec![0], Vec::new());
        let mut rules: Vec<Rule> = Vec::new();
        let mut lhs = 0;
        while let Some(&old) = nonterminals.get(usize::from(lhs)) {
            for rule in self.rules.iter().filter(|rule| rule.lhs == old) {
                let rename = |letter: &Letter| match *letter {
                    Letter::Terminal(old) => Letter::Terminal(enrol(&mut terminals, old)),
                    Letter::Nonterminal(old) => Letter::Nonterminal(enrol(&mut nonterminals, old)),
                };
                let rhs: Vec<_> = rule.rhs.iter().map(rename).collect();
                if !rules.iter().any(|other| other.lhs == lhs && other.rhs == rhs) {
                    rules.push(Rule { lhs, rhs, ..*rule });
                }
            }
            lhs += 1;
        }
        self.rules = rules;
        self.rename_precedence(&terminals);
        (!self.rules.is_empty()).then_some(self)
    }

    fn drop_unproductive_rules(&mut self) {
        let is_ready = |rule: &Rule, productive: &[u8]| {
            rule.rhs.iter().all(|letter| match letter {
                Letter::Terminal(_) => true,
                Letter::Nonterminal(number) => productive.contains(number),
            })
        };
        let mut productive = Vec::new();
        while let Some(rule) =
            self.rules.iter().find(|it| !productive.contains(&it.lhs) && is_ready(it, &productive))
        {
            productive.push(rule.lhs);
        }
        self.rules.retain(|rule| is_ready(rule, &productive));
    }

    /// `terminals` has the old number of each terminal that is left.
    fn rename_precedence(&mut self, terminals: &[u8]) {
        let renamed = |old: u8| terminals.iter().position(|&it| it == old).map(|new| new as u8);
        for level in &mut self.levels {
            level.terminals = level.terminals.iter().filter_map(|&old| renamed(old)).collect();
        }
        self.levels.retain(|level| !level.terminals.is_empty());
        let is_declared = |new: &u8| self.levels.iter().any(|level| level.terminals.contains(new));
        for rule in &mut self.rules {
            rule.precedence = rule.precedence.and_then(renamed).filter(is_declared);
        }
    }
}

impl Rule {
    pub(super) fn new(lhs: u8, rhs: impl IntoIterator<Item = Letter>) -> Self {
        Self { lhs, rhs: rhs.into_iter().collect(), precedence: None }
    }
}

/// The place of `number` in `seen`, where it is added if it is new.
fn enrol(seen: &mut Vec<u8>, number: u8) -> u8 {
    let place = seen.iter().position(|&it| it == number).unwrap_or_else(|| {
        seen.push(number);
        seen.len() - 1
    });
    place as u8
}

impl fmt::Display for SmallGrammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Level { directive, terminals } in &self.levels {
            out.write_str(directive)?;
            terminals.iter().try_for_each(|&it| write!(out, " {}", Letter::Terminal(it)))?;
            writeln!(out)?;
        }
        writeln!(out, "%%")?;
        for alternatives in self.rules.chunk_by(|left, right| left.lhs == right.lhs) {
            write!(out, "{}:", Letter::Nonterminal(alternatives[0].lhs))?;
            for (place, rule) in alternatives.iter().enumerate() {
                write!(out, "{}{rule}", if place == 0 { "" } else { " |" })?;
            }
            writeln!(out, " ;")?;
        }
        Ok(())
    }
}

/// The file is what one wants to see of a failed test.
impl fmt::Debug for SmallGrammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The right side, with a blank before each word.
impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rhs.is_empty() {
            out.write_str(" %empty")?;
        }
        self.rhs.iter().try_for_each(|letter| write!(out, " {letter}"))?;
        self.precedence.iter().try_for_each(|&it| write!(out, " %prec {}", Letter::Terminal(it)))
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Terminal(number) => write!(out, "'{}'", char::from(b'a' + number)),
            Self::Nonterminal(number) => {
                char::from(NONTERMINAL_NAMES[usize::from(number)]).fmt(out)
            }
        }
    }
}
