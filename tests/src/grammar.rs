//! A grammar as plain data, which prints as a `.y` file.

use std::fmt::{self, Display};

/// A grammar of at most 26 terminals and 26 nonterminals. Nonterminal 0 is the start.
///
/// Terminals are named `a`, `b` and so on, and match their names; blanks are skipped. Nonterminals
/// are named `A`, `B` and so on.
#[derive(Clone, PartialEq, Eq)]
pub struct PlainGrammar {
    /// How many terminals are declared, whether or not a rule uses them.
    pub terminal_count: usize,
    /// The rules. The one at index `i` has the number `i + 1`, once useless ones are gone.
    pub rules: Vec<Rule>,
    /// Precedence declarations, the loosest first. The references ignore them.
    pub levels: Vec<Level>,
}

/// A rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The nonterminal on the left.
    pub lhs: usize,
    /// The symbols on the right.
    pub rhs: Vec<Symbol>,
    /// The terminal that its `%prec` names.
    pub precedence: Option<usize>,
    /// Its `%dprec`, or 0.
    pub dynamic_precedence: u32,
}

/// A symbol, numbered from 0 among its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// A terminal.
    Terminal(usize),
    /// A nonterminal.
    Nonterminal(usize),
}

/// One precedence declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// What a tie means.
    pub associativity: Associativity,
    /// The terminals that it names.
    pub terminals: Vec<usize>,
}

/// The keyword of a precedence declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`.
    Left,
    /// `%right`.
    Right,
    /// `%nonassoc`.
    Nonassociative,
    /// `%precedence`.
    Undeclared,
}

impl PlainGrammar {
    /// The start symbol.
    pub const START: Symbol = Symbol::Nonterminal(0);

    /// The same grammar without the rules that no sentence uses, or `None` if it has no sentence.
    pub fn reduced(&self) -> Option<Self> {
        let grounded = self.grounded_rules();
        let is_productive = |rule: &Rule| rule.is_grounded_by(&grounded);
        let mut reachable = vec![0];
        let mut visited = 0;
        while let Some(&lhs) = reachable.get(visited) {
            visited += 1;
            let rules = self.rules_of(lhs).filter(|(_, rule)| is_productive(rule));
            for nonterminal in rules.flat_map(|(_, rule)| rule.nonterminals()) {
                if !reachable.contains(&nonterminal) {
                    reachable.push(nonterminal);
                }
            }
        }
        let mut reduced = self.clone();
        reduced.rules.retain(|rule| is_productive(rule) && reachable.contains(&rule.lhs));
        (!reduced.rules.is_empty()).then_some(reduced)
    }

    /// The rules of a nonterminal, with their numbers.
    pub fn rules_of(&self, lhs: usize) -> impl Iterator<Item = (usize, &Rule)> {
        (1..).zip(&self.rules).filter(move |(_, rule)| rule.lhs == lhs)
    }

    /// A sentence of a reduced grammar. Each choice picks the next rule of a leftmost derivation;
    /// when they run out, the derivation heads for its end.
    pub fn sentence(&self, choices: &[u8]) -> Vec<usize> {
        let grounded = self.grounded_rules();
        let mut choices = choices.iter();
        let mut sentence = Vec::new();
        let mut pending = vec![Self::START];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(lhs) => {
                    let rules: Vec<_> = self.rules_of(lhs).map(|(_, rule)| rule).collect();
                    let chosen = choices.next().map(|&each| rules[usize::from(each) % rules.len()]);
                    let way_out = grounded.iter().copied().find(|rule| rule.lhs == lhs);
                    let rule = chosen.or(way_out).expect("the grammar is reduced");
                    pending.extend(rule.rhs.iter().rev());
                }
            }
        }
        sentence
    }

    /// One rule for each nonterminal that derives a sentence. Each uses only those before it.
    fn grounded_rules(&self) -> Vec<&Rule> {
        let mut grounded: Vec<&Rule> = Vec::new();
        while let Some(rule) = self.rules.iter().find(|rule| {
            rule.is_grounded_by(&grounded) && grounded.iter().all(|known| known.lhs != rule.lhs)
        }) {
            grounded.push(rule);
        }
        grounded
    }
}

impl Rule {
    /// A rule with no `%prec` and no `%dprec`.
    pub fn new(lhs: usize, rhs: Vec<Symbol>) -> Self {
        Self { lhs, rhs, precedence: None, dynamic_precedence: 0 }
    }

    fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.rhs.iter().filter_map(|symbol| match *symbol {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
        })
    }

    fn is_grounded_by(&self, grounded: &[&Rule]) -> bool {
        self.nonterminals().all(|nonterminal| grounded.iter().any(|rule| rule.lhs == nonterminal))
    }
}

impl Display for PlainGrammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for terminal in (0..self.terminal_count).map(Symbol::Terminal) {
            writeln!(out, "%token {terminal} /{terminal}/")?;
        }
        for level in &self.levels {
            writeln!(out, "{level}")?;
        }
        writeln!(out, "%skip /[ ]+/\n%start {}\n%%", Self::START)?;
        self.rules.iter().try_for_each(|rule| writeln!(out, "{rule}"))
    }
}

/// The `.y` text, so that a failing case can be pasted into a file.
impl fmt::Debug for PlainGrammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\n{self}")
    }
}

impl Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:", Symbol::Nonterminal(self.lhs))?;
        if self.rhs.is_empty() {
            write!(out, " %empty")?;
        }
        self.rhs.iter().try_for_each(|symbol| write!(out, " {symbol}"))?;
        if let Some(terminal) = self.precedence {
            write!(out, " %prec {}", Symbol::Terminal(terminal))?;
        }
        if self.dynamic_precedence > 0 {
            write!(out, " %dprec {}", self.dynamic_precedence)?;
        }
        write!(out, " ;")
    }
}

impl Display for Level {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassociative => "%nonassoc",
            Associativity::Undeclared => "%precedence",
        })?;
        self.terminals.iter().try_for_each(|&each| write!(out, " {}", Symbol::Terminal(each)))
    }
}

impl Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match *self {
            Self::Terminal(index) => ('a'..='z').nth(index),
            Self::Nonterminal(index) => ('A'..='Z').nth(index),
        };
        write!(out, "{}", name.expect("there are at most 26 symbols of a kind"))
    }
}
