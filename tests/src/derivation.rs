//! Parse trees as plain data.

use crate::grammar::{PlainGrammar, Symbol};

/// A parse tree. It holds rule numbers, so two rules with the same symbols give two derivations.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Derivation {
    /// A terminal.
    Token(usize),
    /// The number of a rule, and a derivation for each symbol on its right.
    Rule(usize, Vec<Derivation>),
}

impl Derivation {
    /// The tree as `spinney parse --format sexp` prints it.
    pub fn sexp(&self, grammar: &PlainGrammar) -> String {
        let symbol = self.symbol(grammar);
        match self {
            Self::Token(_) => format!("\"{symbol}\""),
            Self::Rule(_, children) => {
                let children = children.iter().map(|child| format!(" {}", child.sexp(grammar)));
                format!("({symbol}{})", children.collect::<String>())
            }
        }
    }

    /// Whether it derives `tokens` from the start symbol by the rules of `grammar`.
    pub fn is_parse_of(&self, grammar: &PlainGrammar, tokens: &[usize]) -> bool {
        self.symbol(grammar) == PlainGrammar::START
            && self.follows_rules(grammar)
            && self.tokens() == tokens
    }

    /// Whether some node has a descendant with the same symbol and the same tokens.
    pub fn has_cycle(&self, grammar: &PlainGrammar) -> bool {
        let key = |node: &Self| (node.symbol(grammar), node.tokens().len());
        let repeats = |node: &Self| node.nodes()[1..].iter().any(|below| key(below) == key(node));
        self.nodes().into_iter().any(repeats)
    }

    /// The leaves, from left to right.
    pub fn tokens(&self) -> Vec<usize> {
        match self {
            Self::Token(terminal) => vec![*terminal],
            Self::Rule(_, children) => children.iter().flat_map(Self::tokens).collect(),
        }
    }

    fn symbol(&self, grammar: &PlainGrammar) -> Symbol {
        match *self {
            Self::Token(terminal) => Symbol::Terminal(terminal),
            Self::Rule(number, _) => Symbol::Nonterminal(grammar.rules[number - 1].lhs),
        }
    }

    fn follows_rules(&self, grammar: &PlainGrammar) -> bool {
        let Self::Rule(number, children) = self else { return true };
        let symbols: Vec<_> = children.iter().map(|child| child.symbol(grammar)).collect();
        symbols == grammar.rules[number - 1].rhs
            && children.iter().all(|child| child.follows_rules(grammar))
    }

    /// This node, then all below it.
    fn nodes(&self) -> Vec<&Self> {
        let mut nodes = vec![self];
        if let Self::Rule(_, children) = self {
            nodes.extend(children.iter().flat_map(Self::nodes));
        }
        nodes
    }
}
