//! Every table that is built passes the checks of a load, and then parses as it did.

use spinney::build::{Automaton, BuildOptions};
use spinney::fuzz::{Generator, TextWriter};
use spinney::grammar::Grammar;
use spinney::{Driver, Input, Parser, Tables};

use crate::cases::cases;
use crate::real_grammars::fetch;
use crate::support::{
    TABLE_KINDS, automaton, corpus_files, corpus_path, for_all, read, strategies,
};

fn reloaded(built: &Tables) -> Tables {
    let file = built.to_bytes();
    let loaded = Tables::from_bytes(&file).unwrap_or_else(|error| panic!("{error}"));
    assert!(loaded == *built && loaded.to_bytes() == file);
    loaded
}

/// Each kind and layout of table, and those options that change what a table holds.
fn all_tables(grammar: &Grammar) -> impl Iterator<Item = Tables> {
    let plain = BuildOptions::default;
    let kinds = TABLE_KINDS.iter().map(move |&kind| plain().table(kind));
    let options = kinds.chain([plain().precedence(false), plain().unit_nodes(false)]);
    let options = options.flat_map(|options| [false, true].map(|it| options.clone().compact(it)));
    let deeper = automaton(grammar, &plain().lookahead(3).max_lookahead_steps(10_000)).tables();
    options.map(|options| automaton(grammar, &options).tables().unwrap()).chain(deeper)
}

fn assert_parse_alike(built: &Tables, inputs: &[Input<'_>]) {
    let loaded = reloaded(built);
    for driver in [Driver::Lr, Driver::Glr, Driver::Ll] {
        let mut parsers = [built, &loaded].map(|tables| Parser::new(tables).driver(driver));
        for &input in inputs {
            let [before, after] = parsers.each_mut().map(|parser| {
                let forest = parser.parse_forest(input)?;
                Ok::<_, spinney::ParseError>((forest.count(), forest.preferred_tree().to_string()))
            });
            assert_eq!(before, after, "{input:?} under {driver:?}");
        }
    }
}

#[test]
fn corpus_grammars_on_samples_and_generated_text() {
    let text_of = |path| std::fs::read_to_string(path).unwrap();
    for grammar in corpus_files("grammars").into_iter().map(|path| read(&text_of(path))) {
        let mut texts: Vec<_> = corpus_files("samples").into_iter().map(text_of).collect();
        let (generator, writer) = (Generator::new(&grammar, None), TextWriter::new(&grammar));
        let (generator, writer) = (generator.unwrap(), writer.unwrap());
        texts.extend(generator.random(20, 1).take(20).map(|it| writer.write(&it, 1).unwrap()));
        let inputs: Vec<_> = texts.iter().map(Input::from).collect();
        for compact in [false, true] {
            let options = BuildOptions::default().compact(compact);
            assert_parse_alike(&automaton(&grammar, &options).tables().unwrap(), &inputs);
        }
    }
}

#[test]
fn corpus_cases_on_their_inputs_and_generated_sentences() {
    for (case, grammar) in cases() {
        let sentences: Vec<_> =
            Generator::new(&grammar, None).unwrap().by_length().take(3).collect();
        let given = case.inputs.iter().map(|input| Input::names(&input.tokens));
        let generated = sentences.iter().map(|sentence| Input::terminals(sentence));
        let inputs: Vec<_> = given.chain(generated).collect();
        assert_parse_alike(&Tables::build(&grammar).unwrap(), &inputs);
        all_tables(&grammar).for_each(|tables| drop(reloaded(&tables)));
    }
}

#[test]
fn random_grammars() {
    for_all(100, strategies::samples_with_precedence(), |sample| {
        all_tables(&read(&sample.written.to_string())).for_each(|tables| drop(reloaded(&tables)));
    });
}

#[test]
#[ignore = "needs Python, apt and a download"]
fn real_grammars() {
    let mut checked = 0;
    for entry in std::fs::read_dir(fetch(&corpus_path(""))).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "y" || extension == "cup") {
            let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
            let grammar = Grammar::read(&path.to_string_lossy(), &text).unwrap();
            for compact in [false, true] {
                let automaton =
                    Automaton::build(&grammar, &BuildOptions::default().compact(compact));
                reloaded(&automaton.unwrap().tables().unwrap());
            }
            checked += 1;
        }
    }
    assert!(checked >= 14, "only {checked} grammars");
}
