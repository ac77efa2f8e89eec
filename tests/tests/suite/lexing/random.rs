//! Random rules with random, overlapping patterns, against brute force.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use spinney::build::BuildOptions;
use spinney::grammar::Grammar;
use spinney::{
    Driver, Input, Lexing, Node, ParseErrorKind, Parser, Span, Tables, Token, Tree, Visit,
};
use spinney_tests::{
    Change, Chart, Derivation, PlainGrammar, PlainLexer, Symbol, TokenRule, Tokens, rejection,
};

use crate::support::strategies::{Sample, samples, samples_with_precedence};
use crate::support::{Mode, derivation, for_all, parsers_with, plain_terminal, read};

/// The most trees of one tokenisation that are compared one by one.
const MOST_TREES: usize = 30;

#[derive(Debug)]
struct Case {
    rules: PlainGrammar,
    lexer: PlainLexer,
    texts: Vec<String>,
}

impl Case {
    fn grammar(&self) -> Grammar {
        let text = self.rules.to_string();
        let is_own = |line: &&str| !line.starts_with("%token") && !line.starts_with("%skip");
        let own: Vec<_> = text.lines().filter(is_own).collect();
        read(&format!("{}{}", self.lexer, own.join("\n")))
    }

    fn parsers(&self, lexing: Lexing) -> Vec<(String, Tables, Parser)> {
        parsers_with(&self.grammar(), &BuildOptions::default().lexing(lexing), &Mode::GLR)
    }

    /// `None` if there are too many.
    fn trees(
        &self,
        tokenisations: impl IntoIterator<Item = Tokens>,
    ) -> Option<Vec<(Tokens, Derivation)>> {
        let mut trees = Vec::new();
        for tokens in tokenisations {
            let derivations =
                Chart::new(&self.rules, &terminals(&tokens)).derivations(MOST_TREES)?;
            trees.extend(derivations.into_iter().map(|it| (tokens.clone(), it)));
        }
        Some(sorted(trees))
    }
}

fn token_rules() -> impl Strategy<Value = TokenRule> {
    let words =
        vec(select(&["x", "x", "y", "xx", "xy", " ", " x"][..]).prop_map(String::from), 1..3);
    let modes =
        select(&[[true, true], [true, true], [true, true], [true, false], [false, true]][..]);
    let changes = select(
        &[Change::Push(0), Change::Push(1), Change::Switch(1), Change::Pop, Change::Pop][..],
    );
    (words, prop::bool::weighted(0.2), modes, prop::option::weighted(0.15, changes)).prop_map(
        |(words, repeats, modes, change)| TokenRule {
            terminal: None,
            words,
            repeats,
            modes,
            change,
        },
    )
}

/// Each terminal has a pattern, the first has two, and the other patterns are skipped.
fn cases(samples: impl Strategy<Value = Sample>) -> impl Strategy<Value = Case> {
    let choices = vec(vec(any::<u8>(), 0..6), 3);
    (samples, vec(token_rules(), 8), 0..3_usize, choices, vec("[xxy ]{0,5}", 2)).prop_map(
        |(sample, pool, skips, choices, mut texts)| {
            let rules = sample.reduced();
            let owners = (0..rules.terminal_count).chain([0]).map(Some).chain(vec![None; skips]);
            let patterns = owners.zip(pool.iter().cycle());
            let lexer = PlainLexer(
                patterns.map(|(terminal, it)| TokenRule { terminal, ..it.clone() }).collect(),
            );
            for sentence in choices.iter().map(|choices| rules.sentence(choices)) {
                let text: String =
                    sentence.iter().map(|&it| lexer.0[it].words[0].as_str()).collect();
                let gap = if skips == 0 { "" } else { &lexer.0[lexer.0.len() - 1].words[0] };
                texts.extend([format!("{gap}{text}{gap}"), text]);
            }
            texts.retain(|text| text.len() <= 6 && lexer.tokenisations(text).len() <= 40);
            texts.sort();
            texts.dedup();
            Case { rules, lexer, texts }
        },
    )
}

fn terminals(tokens: &Tokens) -> Vec<usize> {
    tokens.iter().map(|token| token.0).collect()
}

fn leaves(node: Node<'_>) -> Tokens {
    let leaf = |visit| match visit {
        Visit::Token(leaf) => Some((plain_terminal(leaf.name())?, leaf.span().range())),
        _ => None,
    };
    node.walk().filter_map(leaf).collect()
}

fn sorted(mut trees: Vec<(Tokens, Derivation)>) -> Vec<(Tokens, Derivation)> {
    trees.sort_by_cached_key(|tree| format!("{tree:?}"));
    trees
}

/// Also checks that each node spans just its tokens.
fn describe(tree: Tree<'_>) -> (Tokens, Derivation) {
    for visit in tree.root().walk() {
        let Visit::Enter(node) = visit else { continue };
        let tokens = leaves(node);
        match tokens.first().zip(tokens.last()) {
            Some((first, last)) => assert_eq!(node.span().range(), first.1.start..last.1.end),
            None => assert!(node.span().is_empty()),
        }
    }
    (leaves(tree.root()), derivation(tree.root()))
}

fn all_trees(parser: &mut Parser, text: &str) -> Vec<(Tokens, Derivation)> {
    assert_eq!(parser.parse_with(text, &mut ()).is_ok(), parser.parse_forest(text).is_ok());
    let Ok(forest) = parser.parse_forest(text) else { return Vec::new() };
    let trees: Vec<_> = forest.trees().map(describe).collect();
    assert_eq!(forest.count().to_u64(), Some(trees.len() as u64));
    sorted(trees)
}

/// Gives the number of texts for which `is_telling` holds of their trees.
fn compare(
    lexing: Lexing,
    tokenisations: impl Fn(&Case, &str) -> Vec<Tokens>,
    is_telling: impl Fn(&Case, &str, &[(Tokens, Derivation)]) -> bool,
) -> usize {
    let telling = Cell::new(0);
    for_all(60, cases(samples()), |case| {
        let mut parsers = case.parsers(lexing);
        for text in &case.texts {
            let Some(trees) = case.trees(tokenisations(&case, text)) else { continue };
            telling.set(telling.get() + usize::from(is_telling(&case, text, &trees)));
            let mut errors = Vec::new();
            for (label, _, parser) in &mut parsers {
                assert_eq!(all_trees(parser, text), trees, "{text:?}, {label}\n{}", case.lexer);
                errors
                    .extend(parser.parse_forest(text).err().map(|it| (it.span(), it.to_string())));
            }
            errors.dedup();
            assert!(errors.len() <= 1, "{text:?}: {errors:?}");
        }
    });
    telling.get()
}

#[test]
fn plain_lexing_follows_the_modes() {
    let scan = |case: &Case, text: &str| Vec::from_iter(case.lexer.scan(text, |_, _| true));
    assert!(compare(Lexing::Plain, scan, |_, _, trees| !trees.is_empty()) > 10);
}

#[test]
fn contextual_lexing_takes_the_longest_token_that_a_sentence_can_have() {
    let scan = |case: &Case, text: &str| {
        Vec::from_iter(case.lexer.scan(text, |before, next| {
            let prefix = [terminals(before), vec![next]].concat();
            rejection(&case.rules, &prefix).is_none_or(|it| it.index == prefix.len())
        }))
    };
    let differs = |case: &Case, text: &str, trees: &[(Tokens, Derivation)]| {
        trees.first().is_some_and(|it| Some(&it.0) != case.lexer.scan(text, |_, _| true).as_ref())
    };
    assert!(compare(Lexing::Contextual, scan, differs) > 10);
}

#[test]
fn ambiguous_lexing_gives_each_tree_of_each_tokenisation_once() {
    let forks = |_: &Case, _: &str, trees: &[(Tokens, Derivation)]| {
        trees.windows(2).any(|pair| pair[0].0 != pair[1].0)
    };
    assert!(compare(Lexing::Ambiguous, |case, text| case.lexer.tokenisations(text), forks) > 10);
}

#[test]
fn precedence_holds_within_each_tokenisation() {
    for_all(40, cases(samples_with_precedence()), |case| {
        for (label, tables, mut parser) in case.parsers(Lexing::Ambiguous) {
            let token = |(terminal, bytes): (usize, std::ops::Range<usize>)| {
                let terminal = tables.terminal(&Symbol::Terminal(terminal).to_string()).unwrap();
                Token::new(terminal, Span::new(bytes.start as u32, bytes.end as u32))
            };
            let mut count = |input: Input<'_>| {
                parser.parse_forest(input).map_or(Some(0), |it| it.count().to_u64())
            };
            for text in &case.texts {
                let each = case.lexer.tokenisations(text).into_iter().map(|tokens| {
                    count(Input::tokens(text, &tokens.into_iter().map(token).collect::<Vec<_>>()))
                });
                let sum: Option<u64> = each.sum();
                assert_eq!(count(text.into()), sum, "{text:?}, {label}\n{}", case.lexer);
            }
        }
    });
}

#[test]
fn the_ll_driver_lexes_in_context_as_the_others_do() {
    let compared = Cell::new(0);
    for_all(100, cases(samples()), |case| {
        let (grammar, options) =
            (case.grammar(), BuildOptions::default().lexing(Lexing::Contextual));
        let tables = crate::support::automaton(&grammar, &options).tables().unwrap();
        for text in &case.texts {
            let parse = |driver| Parser::new(&tables).driver(driver).parse(text).map(describe);
            let predicted = parse(Driver::Ll);
            if !predicted.as_ref().is_err_and(|error| error.kind() == ParseErrorKind::NotLl1) {
                assert_eq!((&predicted, &predicted), (&parse(Driver::Lr), &parse(Driver::Glr)));
                compared.set(compared.get() + 1);
            }
        }
    });
    assert!(compared.get() > 30);
}
