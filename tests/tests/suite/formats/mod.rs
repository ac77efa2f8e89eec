//! The readers for CUP, Happy and textbook notation, and the choice among the formats.

mod cup;
mod happy;
mod textbook;

use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Format, Grammar, ReadOptions};

const SAMPLES: [(Format, &str); 5] = [
    (Format::Bison, "/* a -> b */\n%token n\n%%\ne: e n | n ;\n"),
    (Format::Cup, "// %%\nterminal A<B> n;\nnon terminal e;\ne ::= e:é n {: :} | n %prec n;\n"),
    (Format::Happy, "{- é -}\n%name p\n%token n { '}' }\n%%\ne :: {T} : e n { \"\\\"\" } | n {}\n"),
    (Format::Happy, "Prose é.\n\n> { }\n> %token n { N }\n> %%\n\nMore.\n\n> e : e n {} | n {}\n"),
    (Format::Textbook, "# é\n(1) e → e n /* ⟨a⟩ ‘b’ */\n  | 'n' // the end\n"),
];

fn read(format: Format, text: &str) -> Grammar {
    ReadOptions::default()
        .format(format)
        .read("test", text)
        .unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Each rule as `lhs: rhs`, but for those of `$accept`.
fn rules(grammar: &Grammar) -> Vec<String> {
    let spell = |rule| {
        let rhs = grammar.rhs(rule).iter().map(|&symbol| format!(" {}", grammar.name(symbol)));
        format!("{}:{}", grammar.name(grammar.lhs(rule)), rhs.collect::<String>())
    };
    grammar.rules().map(spell).filter(|rule| !rule.starts_with("$accept")).collect()
}

/// The first error, as `line:column message`.
fn error(format: Format, text: &str) -> String {
    let error = ReadOptions::default().format(format).read("test", text).expect_err(text);
    let first = &error.diagnostics()[0];
    format!("{}:{} {}", first.position().line, first.position().column, first.message())
}

fn shift_reduce(grammar: &Grammar) -> usize {
    Automaton::build(grammar, &BuildOptions::default()).unwrap().conflict_counts().shift_reduce
}

#[test]
fn the_text_tells_the_format_however_it_was_saved() {
    for (format, text) in SAMPLES {
        assert_eq!(format.to_string().parse(), Ok(format));
        let saved =
            [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")];
        for (text, name) in saved.iter().zip(["<stdin>", "notes.txt", "a.grammar"]) {
            let grammar = Grammar::read(name, text).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(rules(&grammar), ["e: e n", "e: n"], "{text}");
        }
    }
}

#[test]
fn a_damaged_file_gives_a_grammar_or_a_printable_error() {
    for (_, text) in SAMPLES {
        for (at, character) in text.char_indices() {
            let without = [&text[..at], &text[at + character.len_utf8()..]].concat();
            for damaged in [&text[..at], &text[at..], &without] {
                for &format in Format::ALL {
                    match ReadOptions::default().format(format).read("test", damaged) {
                        Ok(grammar) => assert!(grammar.rule_count() > 1),
                        Err(error) => assert!(error.to_string().contains("test:"), "{error}"),
                    }
                }
            }
        }
    }
}
