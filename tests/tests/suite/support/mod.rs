//! What the themes share: the configurations to try, and bridges from the engine to the references.

pub(crate) mod strategies;

use std::fmt::Debug;
use std::path::{Path, PathBuf};

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, Node, Parser, Tables};
use spinney_tests::{Derivation, Symbol};

/// Every test that holds for any kind of table runs under these.
pub(crate) const TABLE_KINDS: &[TableKind] = TableKind::ALL;

/// A way to run a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Lr,
    Glr,
    GlrWithoutFastPath,
}

impl Mode {
    pub(crate) const ALL: [Self; 3] = [Self::Lr, Self::Glr, Self::GlrWithoutFastPath];
    pub(crate) const GLR: [Self; 2] = [Self::Glr, Self::GlrWithoutFastPath];

    pub(crate) fn parser(self, tables: &Tables) -> Parser {
        let driver = if self == Self::Lr { Driver::Lr } else { Driver::Glr };
        Parser::new(tables).driver(driver).fast_path(self != Self::GlrWithoutFastPath)
    }
}

/// A parser for each kind and layout of table in each of `modes`, with a label for failure messages.
pub(crate) fn parsers(grammar: &Grammar, modes: &[Mode]) -> Vec<(String, Tables, Parser)> {
    parsers_with(grammar, &BuildOptions::default(), modes)
}

pub(crate) fn parsers_with(
    grammar: &Grammar,
    options: &BuildOptions,
    modes: &[Mode],
) -> Vec<(String, Tables, Parser)> {
    let mut parsers = Vec::new();
    for &kind in TABLE_KINDS {
        for (layout, compact) in [("dense", false), ("compact", true)] {
            let options = options.clone().table(kind).compact(compact);
            let tables = automaton(grammar, &options).tables().unwrap();
            let label = |mode| format!("{kind}, {layout}, {mode:?}");
            parsers.extend(
                modes.iter().map(|&mode| (label(mode), tables.clone(), mode.parser(&tables))),
            );
        }
    }
    parsers
}

pub(crate) fn read(text: &str) -> Grammar {
    Grammar::read("test.y", text).unwrap_or_else(|error| panic!("{error}"))
}

pub(crate) fn automaton<'g>(grammar: &'g Grammar, options: &BuildOptions) -> Automaton<'g> {
    Automaton::build(grammar, options).unwrap()
}

pub(crate) fn tables(text: &str) -> Tables {
    Tables::build(&read(text)).unwrap()
}

pub(crate) fn corpus_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus").join(path)
}

pub(crate) fn corpus_text(path: &str) -> String {
    std::fs::read_to_string(corpus_path(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The files in a folder of the corpus, in order of name.
pub(crate) fn corpus_files(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(corpus_path(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty(), "corpus/{folder} is empty");
    files
}

/// Runs `test` on `cases` values from a fixed seed, and shrinks the first on which it panics.
///
/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for a longer or another run.
pub(crate) fn for_all<T: Debug>(cases: u32, strategy: impl Strategy<Value = T>, test: impl Fn(T)) {
    let mut config =
        Config { failure_persistence: None, max_shrink_iters: 4096, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// The tokens of a plain grammar as text. Token `i` is the byte at `2 * i + 1`, between blanks.
pub(crate) fn spell(tokens: &[usize]) -> String {
    tokens.iter().map(|&token| format!(" {}", Symbol::Terminal(token))).collect::<String>() + " "
}

/// The number of a plain grammar's terminal, or `None` for `$end`.
pub(crate) fn plain_terminal(name: &str) -> Option<usize> {
    let number = ('a'..='z').position(|letter| name.chars().eq([letter]));
    assert!(number.is_some() || name == "$end", "{name} is no terminal of a plain grammar");
    number
}

/// A tree of a plain grammar, as the references write it.
pub(crate) fn derivation(node: Node<'_>) -> Derivation {
    match node.rule() {
        Some(rule) => Derivation::Rule(rule.index(), node.children().map(derivation).collect()),
        None => Derivation::Token(plain_terminal(node.name()).unwrap()),
    }
}
