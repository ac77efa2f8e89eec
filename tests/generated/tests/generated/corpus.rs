//! Generated parsers against the same grammars loaded at run time, on all of the corpus.

use spinney::fuzz::Generator;
use spinney::grammar::Grammar;
use spinney::{Forest, Input, Node, ParseError, ParseErrorKind, Parser, Span, Tables, Token};

struct Subject {
    name: &'static str,
    text: &'static str,
    /// The grammar whose actions print its trees.
    printing: &'static str,
    /// As names of terminals.
    inputs: &'static [&'static str],
    forest: for<'i> fn(Input<'i>) -> Result<Forest<'i>, ParseError>,
    /// The flag asks for the preferred reading.
    print: fn(Input<'_>, bool) -> Result<String, ParseError>,
}

include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

/// Each grammar with the extension of its samples.
const SAMPLES: [(&str, &str); 4] =
    [("c.y", "c"), ("calculator.y", "calc"), ("english.y", "txt"), ("json.y", "json")];

fn node(name: &str, children: &[&str]) -> String {
    format!("({name} {})", children.join(" "))
}

fn print(tree: Node<'_>) -> String {
    if tree.symbol().terminal().is_some() {
        return tree.text().to_owned();
    }
    let children: Vec<_> = tree.children().map(print).collect();
    node(tree.name(), &children.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Calls `check` with a run-time parser for `text` on the subject's own inputs, on sentences and on
/// near misses.
fn for_inputs(subject: &Subject, text: &str, check: impl Fn(&mut Parser, Input<'_>)) {
    let grammar = Grammar::read("corpus.y", text).unwrap();
    let mut parser = Parser::new(&Tables::build(&grammar).unwrap());
    let generator = Generator::new(&grammar, None).unwrap();
    let mut sentences: Vec<_> = generator.covering_rules().take(40).collect();
    sentences.extend(generator.random(10, 1).take(15));
    assert!(!sentences.is_empty(), "{}", subject.name);
    sentences
        .extend(generator.near_misses(sentences.clone(), 1).unwrap().take(15).collect::<Vec<_>>());
    for sentence in &sentences {
        check(&mut parser, Input::terminals(sentence));
        // Only tokens with a text of their own go through coded states.
        let token = |(&terminal, at)| Token::new(terminal, Span::new(at, at + 1));
        let tokens: Vec<_> = sentence.iter().zip(0..).map(token).collect();
        let text: String = ('a'..='z').cycle().take(tokens.len()).collect();
        check(&mut parser, Input::tokens(&text, &tokens));
    }
    subject.inputs.iter().for_each(|names| check(&mut parser, Input::names(names)));

    let Some((_, extension)) = SAMPLES.iter().find(|(name, _)| *name == subject.name) else {
        return assert!(!subject.inputs.is_empty(), "{} has no input", subject.name);
    };
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../corpus/samples"));
    let paths = folder.unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension() == Some(extension.as_ref())) {
        check(&mut parser, Input::from(&std::fs::read_to_string(path).unwrap()));
    }
}

#[test]
fn forests_and_errors_are_the_same() {
    let describe = |outcome: Result<Forest<'_>, ParseError>| {
        outcome.map(|forest| (forest.count().to_string(), forest.preferred_tree().to_string()))
    };
    assert!(SUBJECTS.len() > SAMPLES.len());
    for subject in SUBJECTS {
        for_inputs(subject, subject.text, |parser, input| {
            let (found, expected) = ((subject.forest)(input), parser.parse_forest(input));
            assert_eq!(describe(found), describe(expected), "{}: {input:?}", subject.name);
        });
    }
}

#[test]
fn actions_see_the_tree() {
    for subject in SUBJECTS {
        for_inputs(subject, subject.printing, |parser, input| {
            let expected = parser.parse_forest(input).map(|it| print(it.preferred_tree().root()));
            let [found, expected] =
                [(subject.print)(input, true), expected].map(|it| it.map_err(|it| it.to_string()));
            assert_eq!(found, expected, "{}: {input:?}", subject.name);

            let found = (subject.print)(input, false).map_err(|error| error.kind());
            let expected = parser.parse(input).map(|it| print(it.root())).map_err(|it| it.kind());
            // Actions stop at the first ambiguity, even if a syntax error lies beyond it.
            let stops_early = found == Err(ParseErrorKind::Ambiguous) && expected.is_err();
            assert!(found == expected || stops_early, "{}: {input:?}: {found:?}", subject.name);
        });
    }
}
