//! Every driver, kind of table and layout against the reference parser, on drawn grammars.
//!
//! The reference knows no precedence. Tables that have some are compared with each other.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use spinney::{
    Driver, Forest, Input, Node, ParseError, ParseErrorKind, Parser, Tables, TerminalId,
};
use spinney_tests::{Chart, Derivation, PlainGrammar, Rejection, Symbol, rejection};

use crate::outcome::{Outcome, agreed_outcome, glr_parsers, outcome};
use crate::{Reach, plain};

const MOST_TREES_LISTED: usize = 20;
const MOST_LOOKAHEAD_STEPS: u64 = 2000;

/// LR, LL and GLR against the reference parser and each other.
pub fn drivers(data: &[u8]) -> Reach {
    let bytes = &mut Unstructured::new(data);
    let Ok(written) = plain::grammar(bytes) else { return Reach::Refused };
    let read = Grammar::read("fuzz.y", &without_patterns(&written));
    assert_eq!(read.is_ok(), written.reduced().is_some(), "{written:?}");
    let (Ok(grammar), Some(mut reduced)) = (read, written.reduced()) else { return Reach::Refused };
    let Ok(inputs) = plain::inputs(bytes, &reduced) else { return Reach::Refused };
    // The reference is compared with tables that ignore precedence, and so `%dprec` too.
    let ranks = reduced.rules.iter_mut().map(|rule| std::mem::take(&mut rule.dynamic_precedence));
    let is_ranked = ranks.max() > Some(0);

    let cases: Vec<_> = inputs.iter().map(|tokens| Case::new(&reduced, &grammar, tokens)).collect();
    let _note = OnPanic(|| eprintln!("the grammar is {written:?}the inputs are {inputs:?}"));
    check_without_precedence(&grammar, &cases);
    if is_ranked || !written.levels.is_empty() {
        check_with_precedence(&grammar, is_ranked, &cases);
    }
    Reach::of_tables(cases.iter().any(|case| case.rejection.is_none()))
}

/// An input, and what the reference says of it.
struct Case<'a> {
    grammar: &'a PlainGrammar,
    tokens: &'a [usize],
    terminals: Vec<TerminalId>,
    /// One byte for each token, for spans to point into.
    text: String,
    rejection: Option<Rejection>,
    count: String,
    preferred: Option<Derivation>,
    derivations: Option<BTreeSet<Derivation>>,
}

pub(crate) struct OnPanic<F: Fn()>(pub(crate) F);

impl<F: Fn()> Drop for OnPanic<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0();
        }
    }
}

fn check_without_precedence(grammar: &Grammar, cases: &[Case<'_>]) {
    let bare = BuildOptions::default().precedence(false);
    for (&kind, compact) in TableKind::ALL.iter().flat_map(|kind| [(kind, false), (kind, true)]) {
        let _note = OnPanic(|| eprintln!("the table is {kind}, compact: {compact}"));
        let automaton = automaton(grammar, &bare.clone().table(kind).compact(compact));
        let (tables, conflicts) = (tables(&automaton), automaton.conflict_counts());
        let mut exact = Vec::from(glr_parsers(&tables));
        let mut lr = Parser::new(&tables).driver(Driver::Lr);
        if conflicts.shift_reduce + conflicts.reduce_reduce == 0 {
            exact.push(lr);
        } else {
            cases.iter().for_each(|case| case.check_sound(&mut lr));
        }
        let mut ll = Parser::new(&tables).driver(Driver::Ll);
        if !ll
            .parse(Input::terminals(&[]))
            .is_err_and(|error| error.kind() == ParseErrorKind::NotLl1)
        {
            exact.push(ll);
        }
        for parser in &mut exact {
            cases.iter().for_each(|case| case.check_exact(parser, &tables));
        }
    }
    let further = bare.lookahead(3).max_lookahead_steps(MOST_LOOKAHEAD_STEPS);
    if let Ok(tables) = Automaton::build(grammar, &further).and_then(|built| built.tables()) {
        let mut parser = Parser::new(&tables).driver(Driver::Lr);
        cases.iter().for_each(|case| case.check_exact(&mut parser, &tables));
    }
}

fn check_with_precedence(grammar: &Grammar, is_ranked: bool, cases: &[Case<'_>]) {
    let [_, ielr, canonical] = [TableKind::Lalr, TableKind::Ielr, TableKind::Lr1].map(|kind| {
        let _note = OnPanic(|| eprintln!("the table is {kind}, with precedence"));
        let options = |compact| BuildOptions::default().table(kind).compact(compact);
        let layouts = [false, true].map(|compact| tables(&automaton(grammar, &options(compact))));
        let mut parsers = layouts.each_ref().map(|each| Parser::new(each).driver(Driver::Lr));
        let mut accepted = Vec::new();
        for case in cases {
            let [dense, compact] =
                layouts.each_ref().map(|each| case.agreed_outcome(each, is_ranked));
            assert_eq!(dense, compact, "the layouts differ under glr on {:?}", case.text);
            case.check_sound(&mut parsers[0]);
            let [dense, compact] = parsers.each_mut().map(|each| case.outcome(each).ok());
            assert_eq!(dense, compact, "the layouts differ under lr on {:?}", case.text);
            accepted.push(dense);
        }
        accepted
    });
    assert_eq!(ielr, canonical, "IELR does not parse as canonical LR(1) does");
}

impl<'a> Case<'a> {
    fn new(grammar: &'a PlainGrammar, read: &Grammar, tokens: &'a [usize]) -> Self {
        let names = tokens.iter().map(|&token| Symbol::Terminal(token).to_string());
        let terminal = |name: String| read.symbol(&name)?.terminal();
        let chart = Chart::new(grammar, tokens);
        Self {
            grammar,
            tokens,
            terminals: names.clone().map(|name| terminal(name).expect("it is declared")).collect(),
            text: names.collect(),
            rejection: rejection(grammar, tokens),
            count: chart.count().to_string(),
            preferred: chart.accepts().then(|| chart.preferred()).flatten(),
            derivations: chart.accepts().then(|| chart.derivations(MOST_TREES_LISTED)).flatten(),
        }
    }

    fn input(&self) -> Input<'_> {
        Input::terminals(&self.terminals)
    }

    fn outcome(&self, parser: &mut Parser) -> Outcome {
        outcome(parser, self.input(), &self.text)
    }

    fn agreed_outcome(&self, tables: &Tables, is_ranked: bool) -> Outcome {
        agreed_outcome(tables, is_ranked, self.input(), &self.text)
    }

    /// The parser may lose a sentence, but any tree that it gives is right.
    fn check_sound(&self, parser: &mut Parser) {
        if let Ok(tree) = parser.parse(self.input()) {
            let tree = derivation(tree.root());
            assert!(tree.is_parse_of(self.grammar, self.tokens), "{tree:?} for {:?}", self.text);
        }
    }

    fn check_exact(&self, parser: &mut Parser, tables: &Tables) {
        match (parser.parse_forest(self.input()), &self.rejection) {
            (Ok(forest), None) => self.check_forest(&forest),
            (Err(error), Some(rejection)) => self.check_error(&error, rejection, tables),
            (_, expected) => panic!("the reference says {expected:?} of {:?}", self.text),
        }
    }

    fn check_forest(&self, forest: &Forest<'_>) {
        let (text, preferred) = (&self.text, derivation(forest.preferred_tree().root()));
        assert_eq!(forest.count().to_string(), self.count, "{text:?}");
        assert!(preferred.is_parse_of(self.grammar, self.tokens), "{preferred:?} for {text:?}");
        if let Some(expected) = &self.preferred {
            assert_eq!(&preferred, expected, "{text:?}");
        }
        if let Some(expected) = &self.derivations {
            let trees = forest.trees().take(MOST_TREES_LISTED + 1);
            let mut listed: Vec<_> = trees.map(|tree| derivation(tree.root())).collect();
            listed.sort();
            assert!(listed.iter().eq(expected), "{listed:?} for {text:?}");
        }
    }

    fn check_error(&self, error: &ParseError, rejection: &Rejection, tables: &Tables) {
        let expected = error.expected().iter().map(|&each| plain_terminal(tables.name(each)));
        let found = Rejection { index: error.span().start as usize, expected: expected.collect() };
        assert_eq!((error.kind(), &found), (ParseErrorKind::Syntax, rejection), "{:?}", self.text);
    }
}

/// A scanner would take longer to build than all the rest.
fn without_patterns(grammar: &PlainGrammar) -> String {
    let text = grammar.to_string();
    let lines = text.lines().filter(|line| !line.starts_with("%skip"));
    lines.flat_map(|line| [line.split_once('/').map_or(line, |(head, _)| head), "\n"]).collect()
}

fn automaton<'g>(grammar: &'g Grammar, options: &BuildOptions) -> Automaton<'g> {
    Automaton::build(grammar, options).expect("the grammar is small")
}

fn tables(automaton: &Automaton<'_>) -> Tables {
    automaton.tables().expect("the grammar is small")
}

/// `None` for `$end`.
fn plain_terminal(name: &str) -> Option<usize> {
    ('a'..='z').position(|letter| name.chars().eq([letter]))
}

fn derivation(node: Node<'_>) -> Derivation {
    match node.rule() {
        Some(rule) => Derivation::Rule(rule.index(), node.children().map(derivation).collect()),
        None => Derivation::Token(plain_terminal(node.name()).expect("a leaf is a letter")),
    }
}
