//! Errors and warnings on standard error.

use crate::support::{Folder, Run};

#[test]
fn a_syntax_error_shows_its_place_and_what_was_expected() {
    let run =
        Folder::new().with("a.txt", "1 +\n(2 34)\n").run("parse sums.y a.txt --format none", "");
    let expected = "\
error: unexpected NUMBER
 --> a.txt:2:4
  |
2 | (2 34)
  |    ^^ expected ')' or '+'
  = help: insert '+'
";
    assert_eq!((run.answer(), run.stderr.as_str()), ((1, ""), expected));
}

#[test]
fn an_early_end_is_marked_whatever_ends_the_last_line() {
    for (text, place) in
        [("", "1:1"), ("(1", "1:3"), ("(1\n", "2:1"), ("(1\r\n", "2:1"), ("(1\r", "2:1")]
    {
        let run = Folder::new().run("parse sums.y", text);
        for said in ["unexpected end of input", place, "^ expected", text.trim_end()] {
            run.assert_says(said);
        }
    }
}

#[test]
fn a_long_line_is_clipped_and_keeps_its_column() {
    let folder = Folder::new().with("g.y", "%token W /é+/\n%token N /7+/\n%%\ns: W ;");
    let run = folder.run("parse g.y", ["é", "7", "é"].map(|each| each.repeat(100_000)).concat());
    run.assert_says("<stdin>:1:100001");
    run.assert_says("é7");
    assert!(run.stderr.len() < 1000, "{}", run.stderr);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let name = "a\u{1b}[2J";
    let folder = Folder::new().with(name, "1 \u{1b}[31m\u{7}\u{9b}\u{202e}\0");
    // Forced colour keeps the command from stripping escape sequences wholesale.
    let run =
        Run::of(folder.command(&format!("parse sums.y {name}"), "").env("CLICOLOR_FORCE", "1"));
    run.assert_says("␛[31m␇");
    for raw in ["\u{1b}[2J", "\u{1b}[31m", "\u{7}", "\u{9b}", "\u{202e}", "\0"] {
        assert!(!run.stderr.contains(raw), "{raw:?} in {:?}", run.stderr);
    }
}

#[test]
fn colour_needs_a_terminal_and_yields_to_no_color() {
    let folder = Folder::new();
    let is_coloured = |variables: &[&str]| {
        let variables = variables.iter().map(|name| (name, "1"));
        Run::of(folder.command("parse sums.y", "+").envs(variables)).stderr.contains('\u{1b}')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn an_ambiguity_is_shown_with_its_span_and_rules() {
    let grammar = concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus/grammars/c.y");
    let folder = Folder::new().with("c.y", std::fs::read(grammar).unwrap());
    let run = folder.run("parse c.y", "void f(void) {\n    a * b;\n}\n");
    assert_eq!(run.status, 0);
    for said in
        ["has 2 trees", "<stdin>:2:5", "2 |     a * b;\n  |     ^^^^^^ ", "block_item: statement"]
    {
        run.assert_says(said);
    }
}

#[test]
fn many_ambiguities_make_a_short_warning() {
    // 60 operands: Catalan's C(59) trees, and an ambiguity for each stretch of three or more.
    let run = Folder::new().run("parse sums.y --format sexp", ["1"; 60].join("+\n"));
    run.assert_says("about 4.05 × 10^32 trees");
    run.assert_says("the first 5 of 1711 ambiguities");
    assert!(run.stderr.lines().count() < 80, "{}", run.stderr);
    Folder::new().run("parse cycle.y", "x").assert_says("infinitely many trees");
}

#[test]
fn an_endless_reduction_is_an_error() {
    let folder = Folder::new().with("g.y", "%start s\n%%\na: a | 'x' ; s: a ;");
    let run = folder.run("parse g.y --driver lr --format count", "x");
    assert_eq!(run.answer(), (1, "0\n"));
    run.assert_says("--driver glr");
}

#[test]
fn a_faulty_grammar_gets_all_its_errors() {
    let folder = Folder::new().with("g.y", "%%\ns: one\n | two ;\n");
    for command in ["parse g.y", "check g.y"] {
        let run = folder.run(command, "");
        assert_eq!(run.answer(), (2, ""));
        run.assert_says("g.y:2:4");
        run.assert_says("g.y:3:4");
    }
}

#[test]
fn a_warning_about_the_grammar_leaves_the_status_alone() {
    let run = Folder::new().run("check -", "%%\ns: 'x' ;\nunused: 'y' ;\n");
    assert_eq!(run.status, 0);
    run.assert_says("warning");
    run.assert_says("unused");
}
