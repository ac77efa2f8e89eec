//! The grammars of the corpus, on its samples and on real input.

use std::process::Command;

use serde_json::Value;
use spinney::{Node, Parser};

use crate::support::{Mode, corpus_files, corpus_path, corpus_text, parsers, read, tables};

/// Each grammar with the extension of its samples.
const GRAMMARS: [(&str, &str); 4] =
    [("c", "c"), ("calculator", "calc"), ("english", "txt"), ("json", "json")];

fn grammar_text(name: &str) -> String {
    corpus_text(&format!("grammars/{name}.y"))
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_sample_parses_alike_under_every_table() {
    let mut unparsed = corpus_files("samples");
    for (name, extension) in GRAMMARS {
        let grammar = read(&grammar_text(name));
        assert!(grammar.warnings().is_empty(), "{name}.y has warnings");
        let mut parsers = parsers(&grammar, &Mode::GLR);
        for path in unparsed.extract_if(.., |path| path.extension() == Some(extension.as_ref())) {
            let text = std::fs::read_to_string(&path).unwrap();
            let mut answers = Vec::new();
            for (label, _, parser) in &mut parsers {
                let forest = parser.parse_forest(&text).unwrap_or_else(|error| {
                    panic!("{path:?} at {:?} ({label}): {error}", error.position())
                });
                answers.push((forest.count().to_string(), forest.preferred_tree().to_string()));
            }
            answers.dedup();
            assert_eq!(answers.len(), 1, "{path:?}");
        }
    }
    assert!(unparsed.is_empty(), "no grammar is listed for {unparsed:?}");
}

#[test]
fn c_yields_both_readings_of_a_name_that_may_be_a_type() {
    let mut parser = Parser::new(&tables(&grammar_text("c")));
    for (body, trees) in [
        ("a * b;", 2),
        ("f(x);", 2),
        ("return (a) - b;", 2),
        ("return sizeof(a);", 2),
        ("a * b; c * d;", 4),
        ("int * b;", 1),
        ("a * 2;", 1),
        ("if (1) if (2) return; else return;", 1),
    ] {
        let count = parser.parse_forest(&format!("void f(void) {{ {body} }}")).unwrap().count();
        assert_eq!(count.to_u64(), Some(trees), "{body}");
    }
}

#[test]
fn c_has_one_reading_where_the_syntax_decides() {
    let mut parser = Parser::new(&tables(&grammar_text("c")));
    for text in [
        &corpus_text("samples/gnu.c"),
        "a * b;",
        "int f(a, b);",
        "int f(char *__attribute__((unused)));",
        "struct s { int a; } __attribute__((packed)) x;",
        "void f(void) { x; T x; unsigned x; T *p = 0; _Atomic(int) x; }",
        "void f(void) { y = (T)x + sizeof(int) * b ? c : d ? e : f(x, y); }",
        "void f(void) { here: __attribute__((unused)); }",
    ] {
        assert_eq!(parser.parse_forest(text).unwrap().count().to_u64(), Some(1), "{text}");
    }
}

#[test]
fn c_rejects_faulty_syntax() {
    let mut parser = Parser::new(&tables(&grammar_text("c")));
    for body in ["int x int y;", "a + b = c;", "whlie (x) {}", "x = 08;", "x = '';", "\n#if 0\n"] {
        assert!(parser.parse_forest(&format!("void f(void) {{ {body} }}")).is_err(), "{body}");
    }
}

#[test]
fn english_attaches_phrases_in_a_catalan_number_of_ways() {
    let mut parser = Parser::new(&tables(&grammar_text("english")));
    for (phrases, trees) in [1, 2, 5, 14, 42].into_iter().enumerate() {
        let text = "I saw the man".to_owned() + &" in the park".repeat(phrases);
        assert_eq!(parser.parse_forest(&text).unwrap().count().to_u64(), Some(trees), "{text}");
    }
}

/// The value that a tree of `json.y` stands for. serde_json decodes only the leaves.
fn json_value(node: Node<'_>) -> Value {
    let named = |name| node.children().filter(move |child| child.name() == name);
    let member = |member: Node<'_>| {
        let key = serde_json::from_str::<String>(member.children().next().unwrap().text());
        (key.unwrap(), json_value(member.children().next_back().unwrap()))
    };
    match node.name() {
        "value" => json_value(node.children().next().unwrap()),
        "array" => named("value").map(json_value).collect(),
        "object" => named("member").map(member).collect(),
        _ => serde_json::from_str(node.text()).unwrap(),
    }
}

fn assert_json_agrees_with_serde(texts: &[&str]) {
    for (label, _, mut parser) in parsers(&read(&grammar_text("json")), &Mode::ALL) {
        for text in texts {
            let value = parser.parse(*text).ok().map(|tree| json_value(tree.root()));
            assert_eq!(value, serde_json::from_str(text).ok(), "{text} ({label})");
        }
    }
}

#[test]
fn json_agrees_with_serde() {
    assert_json_agrees_with_serde(&[&corpus_text("samples/package.json")]);
    assert_json_agrees_with_serde(&["[]", "{}", "-0", "1E+2", r#""\u00e9\/""#, " [[null],{}] "]);
    assert_json_agrees_with_serde(&["", "[1,]", "01", "1.", "+1", "{1:2}", "\"\t\"", r#""\x""#]);
}

#[test]
#[ignore = "needs the registry, for the packages of every platform"]
fn cargo_metadata_parses() {
    let mut cargo = Command::new(env!("CARGO"));
    assert_json_agrees_with_serde(&[&output_of(cargo.args(["metadata", "--format-version=1"]))]);
}

#[test]
#[ignore = "needs gcc and a download"]
fn preprocessed_sqlite_parses() {
    let path = output_of(&mut Command::new(corpus_path("tools/fetch-sqlite")));
    let text = std::fs::read_to_string(path.trim_end()).unwrap();
    assert!(text.len() > 2_000_000, "{path} is not the whole amalgamation");
    let tables = tables(&grammar_text("c"));
    let [on, off] = Mode::GLR.map(|mode| {
        let forest = mode.parser(&tables).parse_forest(&text);
        let forest = forest.unwrap_or_else(|error| panic!("{:?}: {error}", error.position()));
        let tree = forest.preferred_tree();
        assert_eq!(tree.root().text().len(), text.trim().len());
        (forest.count().to_string(), forest.ambiguities().len(), tree.to_string())
    });
    assert!(on == off, "the fast path changes the forest");
}
