//! Draws small grammars.
//!
//! Rules made of random symbols are nearly always either SLR(1) or ambiguous. So a grammar begins as
//! one of several shapes, each of which leans to a part of the hierarchy, and is then mutated.

use fastrand::Rng;

use super::small_grammar::Letter::{self, Nonterminal, Terminal};
use super::small_grammar::{Level, Rule, SmallGrammar};

/// Shapes and mutations draw symbols with numbers below these.
const TERMINALS: u8 = 6;
const NONTERMINALS: u8 = 9;
const MOST_MUTATIONS: u8 = 3;
const DIRECTIVES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

type Shape = fn(&mut Rng) -> Vec<Rule>;

/// Each shape, and in how many of four grammars it gets precedence.
const SHAPES: [(Shape, u8); 6] =
    [(loose, 1), (hollow, 1), (keyworded, 0), (operators, 3), (twins, 1), (twins, 0)];

impl SmallGrammar {
    /// The grammar of this seed.
    pub fn random(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let (shape, precedence_odds) = SHAPES[usize::from(random.u8(..SHAPES.len() as u8))];
        loop {
            let mut grammar = Self { rules: shape(random), levels: Vec::new() };
            for _ in 0..random.u8(..=MOST_MUTATIONS) {
                mutate(&mut grammar, random);
            }
            if random.u8(..4) < precedence_odds {
                declare_precedence(&mut grammar, random);
            }
            if let Some(grammar) = grammar.tidy() {
                return grammar;
            }
        }
    }
}

/// Any symbols in any order.
fn loose(random: &mut Rng) -> Vec<Rule> {
    let alphabet = Alphabet::new(random, 5);
    alphabet.rules(random, |random, _| alphabet.word(random, 4))
}

/// Short rules with few terminals: empty rules, cycles and hidden recursion.
fn hollow(random: &mut Rng) -> Vec<Rule> {
    let alphabet = Alphabet::new(random, 3);
    alphabet.rules(random, |random, _| alphabet.word(random, 3))
}

/// Each alternative is empty or begins with a terminal of its own, which is often LL(1).
fn keyworded(random: &mut Rng) -> Vec<Rule> {
    let alphabet = Alphabet::new(random, 4);
    alphabet.rules(random, |random, place| {
        if place == 0 && random.bool() {
            return Vec::new();
        }
        [vec![Terminal(place)], alphabet.word(random, 3)].concat()
    })
}

/// Expressions in one or two layers, with infix, prefix, postfix and dangling operators.
fn operators(random: &mut Rng) -> Vec<Rule> {
    let layers = random.u8(1..=2);
    let mut rules = vec![Rule::new(layers, [Terminal(0)])];
    for lhs in 0..layers {
        rules.push(Rule::new(lhs, [Nonterminal(lhs + 1)]));
        for _ in 0..random.u8(1..=3) {
            let [left, right] = [(); 2].map(|()| Nonterminal(lhs + u8::from(random.u8(..3) == 0)));
            let [first, second] = [(); 2].map(|()| Terminal(random.u8(1..TERMINALS)));
            let rhs = match random.u8(..7) {
                0 => vec![first, right],
                1 => vec![left, first],
                2 => vec![first, Nonterminal(0), second],
                3 => vec![first, left, second, right],
                _ => vec![left, first, right],
            };
            rules.push(Rule::new(lhs, rhs));
        }
    }
    rules
}

/// Two nonterminals with one body, which only the next terminal tells apart, in several contexts.
///
/// SLR(1) fails if one terminal follows both anywhere, and LALR(1) if it does in contexts that share
/// a state. If the body is empty and each context has a nonterminal of its own, LL(1) can still hold.
fn twins(random: &mut Rng) -> Vec<Rule> {
    const TWINS: [u8; 2] = [1, 2];
    const BODY: u8 = 3;
    const FIRST_CONTEXT: u8 = 4;
    const FIRST_FOLLOWER: u8 = 3;

    let filling = random.bool().then(|| Terminal(random.u8(..TERMINALS)));
    let body = if random.u8(..3) == 0 { filling } else { Some(Nonterminal(BODY)) };
    let mut rules = Vec::from(TWINS.map(|twin| Rule::new(twin, body)));
    rules.push(Rule::new(BODY, filling));
    let is_factored = random.bool();
    for context in 0..random.u8(2..=3) {
        let (opener, own) = (Terminal(context), FIRST_CONTEXT + context);
        if is_factored {
            rules.push(Rule::new(0, [opener, Nonterminal(own)]));
        }
        let mut followers = Vec::from_iter((FIRST_FOLLOWER..TERMINALS).map(Terminal));
        for twin in TWINS {
            let follower = followers.swap_remove(index(random, followers.len()));
            let inner = if random.u8(..5) == 0 { body } else { Some(Nonterminal(twin)) };
            let (lhs, opener) = if is_factored { (own, None) } else { (0, Some(opener)) };
            rules.push(Rule::new(lhs, [opener, inner, Some(follower)].into_iter().flatten()));
        }
    }
    rules
}

fn mutate(grammar: &mut SmallGrammar, random: &mut Rng) {
    let letters = grammar.letters();
    let letter = letters[index(random, letters.len())];
    let rules = &mut grammar.rules;
    let chosen = index(random, rules.len());
    let Rule { lhs, rhs, .. } = &mut rules[chosen];
    let (lhs, place) = (*lhs, index(random, rhs.len() + 1));
    match random.u8(..7) {
        0 if place < rhs.len() => rhs[place] = letter,
        1 if place < rhs.len() => drop(rhs.remove(place)),
        2 => {
            let helper = random.u8(NONTERMINALS - 2..NONTERMINALS);
            let tail = rhs.split_off(place);
            rhs.push(Nonterminal(helper));
            rules.push(Rule::new(helper, tail));
        }
        3 => {
            let beginning = rhs[..place].to_vec();
            rules.push(Rule::new(lhs, beginning));
        }
        4 => rules.push(Rule::new(lhs, [Nonterminal(lhs), letter])),
        5 => rules.push(Rule::new(lhs, [Terminal(random.u8(..TERMINALS)), letter])),
        _ => rhs.insert(place, letter),
    }
}

/// Gives most terminals a level, and a few rules a `%prec`.
fn declare_precedence(grammar: &mut SmallGrammar, random: &mut Rng) {
    for _ in 0..random.u8(1..=3) {
        let directive = DIRECTIVES[index(random, DIRECTIVES.len())];
        grammar.levels.push(Level { directive, terminals: Vec::new() });
    }
    for terminal in 0..TERMINALS {
        let level = index(random, grammar.levels.len());
        grammar.levels[level].terminals.extend((random.u8(..4) > 0).then_some(terminal));
    }
    for rule in &mut grammar.rules {
        rule.precedence = (random.u8(..6) == 0).then(|| random.u8(..TERMINALS));
    }
}

/// Draws alike whatever the width of `usize`.
fn index(random: &mut Rng, length: usize) -> usize {
    random.u32(..length as u32) as usize
}

/// The symbols of one grammar.
struct Alphabet {
    terminals: u8,
    nonterminals: u8,
    /// How many of ten symbols are terminals.
    terminal_odds: u8,
}

impl Alphabet {
    fn new(random: &mut Rng, terminal_odds: u8) -> Self {
        Self { terminals: random.u8(2..=TERMINALS), nonterminals: random.u8(2..=5), terminal_odds }
    }

    /// A few rules for each nonterminal. `rhs` is told the place of a rule among its alternatives.
    fn rules(&self, random: &mut Rng, rhs: impl Fn(&mut Rng, u8) -> Vec<Letter>) -> Vec<Rule> {
        let mut rules = Vec::new();
        for lhs in 0..self.nonterminals {
            let count = random.u8(if lhs == 0 { 2..=3 } else { 1..=3 });
            rules.extend((0..count).map(|place| Rule::new(lhs, rhs(random, place))));
        }
        rules
    }

    fn word(&self, random: &mut Rng, longest: u8) -> Vec<Letter> {
        (0..random.u8(..=longest)).map(|_| self.letter(random)).collect()
    }

    fn letter(&self, random: &mut Rng) -> Letter {
        if random.u8(..10) < self.terminal_odds {
            Terminal(random.u8(..self.terminals))
        } else {
            Nonterminal(random.u8(..self.nonterminals))
        }
    }
}
