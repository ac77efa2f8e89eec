//! Generated sentences, against the naive reference, and their text, against the scanner.

use std::collections::BTreeSet;

use spinney::build::BuildOptions;
use spinney::fuzz::{Generator, TextErrorKind, TextWriter};
use spinney::grammar::Grammar;
use spinney::{Driver, Input, Parser, Symbol, Tables, TerminalId};
use spinney_tests::Chart;

use crate::support::strategies::samples;
use crate::support::{automaton, corpus_text, for_all, plain_terminal, read};

type Sentence = Vec<TerminalId>;

const CORPUS: [&str; 4] = ["c", "calculator", "english", "json"];

fn plain(grammar: &Grammar, sentence: &[TerminalId]) -> Vec<usize> {
    sentence.iter().map(|&it| plain_terminal(grammar.name(it)).unwrap()).collect()
}

fn names(grammar: &Grammar, sentences: impl Iterator<Item = Sentence>) -> Vec<String> {
    sentences.map(|it| it.iter().map(|&it| grammar.name(it)).collect()).collect()
}

fn terminals(grammar: &Grammar, names: &str) -> Sentence {
    names.split(' ').map(|it| grammar.symbol(it).and_then(Symbol::terminal).unwrap()).collect()
}

#[track_caller]
fn assert_scans_back(grammar: &Grammar, sentences: impl Iterator<Item = Sentence>) {
    let (writer, tables) = (TextWriter::new(grammar).unwrap(), Tables::build(grammar).unwrap());
    for (seed, sentence) in (0..).zip(sentences) {
        let text = writer.write(&sentence, seed).unwrap_or_else(|error| panic!("{error}"));
        let scanned: Sentence = tables.scan(&text).map(|it| it.unwrap().terminal).collect();
        assert_eq!(scanned, sentence, "{text:?}");
    }
}

#[test]
fn by_length_lists_what_brute_force_finds() {
    for_all(150, samples(), |sample| {
        let (grammar, reference) = (read(&sample.written.to_string()), sample.reduced());
        let generator = Generator::new(&grammar, None).unwrap();
        let short = generator.by_length().take_while(|it| it.len() <= 4);
        let mut listed: Vec<_> = short.map(|it| plain(&grammar, &it)).collect();
        assert!(listed.is_sorted_by_key(Vec::len));
        listed.sort();
        let string =
            |length, number: usize| (0..length).map(|at| number / 3usize.pow(at) % 3).collect();
        let strings =
            (0..=4).flat_map(|length| (0..3usize.pow(length)).map(move |it| string(length, it)));
        let expected: BTreeSet<Vec<_>> =
            strings.filter(|it: &Vec<_>| Chart::new(&reference, it).accepts()).collect();
        assert_eq!(listed, Vec::from_iter(expected));
    });
}

#[test]
fn the_reference_accepts_sentences_and_rejects_near_misses() {
    for_all(60, samples(), |sample| {
        let (grammar, reference) = (read(&sample.written.to_string()), sample.reduced());
        let (generator, table) = (
            Generator::new(&grammar, None).unwrap(),
            automaton(&grammar, &BuildOptions::default()),
        );
        let accepts = |it: &Sentence| Chart::new(&reference, &plain(&grammar, it)).accepts();
        let covers = generator.covering_rules().chain(generator.covering_actions(&table).unwrap());
        let sentences: Vec<_> =
            generator.random(7, 1).take(5).chain(covers).filter(|it| it.len() < 10).collect();
        assert!(sentences.iter().all(accepts));
        assert!(!generator.near_misses(sentences, 1).unwrap().any(|it| accepts(&it)));
    });
}

#[test]
fn random_sentences_come_near_their_size() {
    for name in CORPUS {
        let grammar = read(&corpus_text(&format!("grammars/{name}.y")));
        let generator = Generator::new(&grammar, None).unwrap();
        let lengths: Vec<_> = generator.random(200, 1).take(30).map(|it| it.len()).collect();
        assert!(lengths.iter().all(|length| (160..=200).contains(length)), "{name}: {lengths:?}");
    }
}

#[test]
fn both_covers_use_every_rule_that_a_tree_can_show() {
    for name in ["calculator", "json"] {
        let grammar = read(&corpus_text(&format!("grammars/{name}.y")));
        let (generator, table) = (
            Generator::new(&grammar, None).unwrap(),
            automaton(&grammar, &BuildOptions::default()),
        );
        let mut parser = Parser::new(&table.tables().unwrap()).driver(Driver::Lr);
        let mut rules_of = |sentences: Vec<Sentence>| {
            let mut rules = BTreeSet::new();
            for sentence in &sentences {
                let tree = parser.parse(Input::terminals(sentence)).unwrap();
                let mut nodes = vec![tree.root()];
                while let Some(node) = nodes.pop() {
                    rules.extend(node.rule());
                    nodes.extend(node.children());
                }
            }
            rules
        };
        let is_named = |name: &str| name.chars().all(|it| it.is_alphanumeric() || it == '_');
        let has_error = |&rule: &_| grammar.rhs(rule).iter().any(|&it| grammar.name(it) == "error");
        let rules =
            grammar.rules().filter(|it| is_named(grammar.name(grammar.lhs(*it))) && !has_error(it));
        let rules: BTreeSet<_> = rules.collect();
        assert_eq!(rules_of(generator.covering_rules().collect()), rules, "{name}");
        assert_eq!(
            rules_of(generator.covering_actions(&table).unwrap().collect()),
            rules,
            "{name}"
        );
    }
}

#[test]
fn an_action_cover_reduces_a_rule_before_each_lookahead() {
    let grammar = read("%token a b c x %% s: t a | t b | t c ; t: x | x x ;");
    let (generator, table) =
        (Generator::new(&grammar, None).unwrap(), automaton(&grammar, &BuildOptions::default()));
    let mut cover = names(&grammar, generator.covering_actions(&table).unwrap());
    cover.sort();
    assert_eq!(cover, ["xa", "xb", "xc", "xxa", "xxb", "xxc"]);
}

#[test]
fn every_list_ends_on_awkward_grammars() {
    let doubling: String = (0..80).map(|it| format!("n{it}: n{0} n{0} ;", it + 1)).collect();
    for (rules, expected) in [
        ("s: s | s s2 | a ; s2: %empty ;".to_owned(), &["a"][..]),
        ("s: error | s error a ;".to_owned(), &[]),
        ("s: a | b b | error a ;".to_owned(), &["a", "bb"]),
        ("s: b | a END | l END b ; l: l a | a ;".to_owned(), &["a", "b"]),
        ("s: END a | b b b ;".to_owned(), &["bbb"]),
        (format!("s: n0 ; {doubling} n80: a ;"), &[]),
        (format!("s: n0 b ; {doubling} n80: %empty ;"), &["b"]),
    ] {
        let grammar = read(&format!("%token a b %token END 0 %% {rules}"));
        let (generator, table) = (
            Generator::new(&grammar, None).unwrap(),
            automaton(&grammar, &BuildOptions::default()),
        );
        assert_eq!(names(&grammar, generator.by_length()), expected, "{rules}");
        assert_eq!(generator.random(9, 0).take(3).count(), 3 * expected.len().min(1), "{rules}");
        let others =
            names(&grammar, generator.random(9, 0).take(3).chain(generator.covering_rules()));
        assert!(others.iter().all(|it| expected.contains(&it.as_str())), "{rules}: {others:?}");
        // Any parse of the last takes 2^80 steps.
        if !rules.contains("n80: %empty") {
            let cover = names(&grammar, generator.covering_actions(&table).unwrap());
            assert!(cover.iter().all(|it| expected.contains(&it.as_str())), "{rules}: {cover:?}");
        }
    }
}

#[test]
fn near_misses_end_where_every_string_is_a_sentence() {
    let grammar = read("%token a b %% s: %empty | s a | s b ;");
    let generator = Generator::new(&grammar, None).unwrap();
    assert_eq!(generator.near_misses(generator.by_length(), 0).unwrap().count(), 0);
}

#[test]
fn the_corpus_scans_back() {
    for name in CORPUS {
        let grammar = read(&corpus_text(&format!("grammars/{name}.y")));
        let generator = Generator::new(&grammar, None).unwrap();
        assert_scans_back(
            &grammar,
            generator.covering_rules().chain(generator.random(60, 1).take(30)),
        );
    }
}

#[test]
fn neighbours_are_kept_apart_without_blanks() {
    for declarations in [
        r"%token A /[a-z]+/ %token B /[a-z]*0/ %skip /#[^\n]*\n/",
        r"%token A /[a-c][bc]*/ %token B /\p{Greek}/",
        r#"%token A "<" %token B "<<" %skip /\n/"#,
    ] {
        let grammar = read(&format!("{declarations} %% s: %empty | s A | s B ;"));
        assert_scans_back(&grammar, Generator::new(&grammar, None).unwrap().by_length().take(63));
    }
}

#[test]
fn modes_anchors_and_context_are_followed() {
    let lexer = "%x STR\n%%\n\\\" BEGIN(STR);\n<STR>[a-z]+ return PART;\n<STR>\\\" BEGIN(INITIAL);\n\
        ^#[a-z] return LINE;\n[a-z]+/\"(\" return CALL;\n[a-z]+ return NAME;\n\"(\" return '(';\n[ \\n] ;\n";
    let grammar = read(
        "%token PART LINE CALL NAME %% s: %empty | s t ; t: PART | LINE | CALL '(' | NAME | '(' ;",
    );
    let grammar = grammar.with_lexer("test.l", lexer).unwrap();
    assert_scans_back(&grammar, Generator::new(&grammar, None).unwrap().by_length().take(300));
}

#[test]
fn an_error_names_the_terminals_without_a_text() {
    let grammar = read(
        "%token WORD /[a-z]+/ %token HIDDEN /ab/ %token BARE %% s: WORD | HIDDEN | BARE | '+' ;",
    );
    let writer = TextWriter::new(&grammar).unwrap();
    for (names, kind, index, words) in [
        ("WORD BARE", TextErrorKind::NoPattern, 1, "`BARE`"),
        ("HIDDEN", TextErrorKind::Shadowed, 0, "`HIDDEN`"),
        ("WORD '+' WORD WORD '+'", TextErrorKind::Misplaced, 3, "`WORD` follows `WORD`"),
    ] {
        let error = writer.write(&terminals(&grammar, names), 0).unwrap_err();
        assert_eq!((error.kind(), error.index()), (kind, index), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_failing_sentence_shrinks_through_sentences_to_a_shortest() {
    use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

    let grammar = read("%token l r x y %% s: l s s r | x | y ;");
    let (generator, tables) =
        (Generator::new(&grammar, None).unwrap(), Tables::build(&grammar).unwrap());
    let pair = terminals(&grammar, "y y");
    for seed in 0..10 {
        let config = Config {
            failure_persistence: None,
            rng_seed: RngSeed::Fixed(seed),
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(
            &spinney::fuzz::strategy::sentences(&generator, 60),
            |sentence| {
                Parser::new(&tables).parse(Input::terminals(&sentence)).unwrap();
                proptest::prop_assert!(!sentence.windows(2).any(|it| it == pair));
                Ok(())
            },
        );
        let Err(TestError::Fail(_, shrunk)) = outcome else { panic!("{outcome:?}") };
        assert_eq!(shrunk, terminals(&grammar, "l y y r"));
    }
}
