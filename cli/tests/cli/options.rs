//! The options of `parse`, and wrong calls.

use crate::support::Folder;

#[test]
fn the_driver_decides_how_many_trees_there_are() {
    let folder = Folder::new();
    for (options, count) in [
        ("--driver auto", "2\n"),
        ("--driver glr", "2\n"),
        ("--driver glr --no-fast-path", "2\n"),
        ("--driver lr", "1\n"),
    ] {
        let run = folder.run(&format!("parse sums.y --format count {options}"), "1+2+3");
        assert_eq!(run.answer(), (0, count), "{options}");
    }
}

#[test]
fn the_table_and_precedence_decide_what_is_accepted() {
    let grammar = "%token k n m y\n%left n\n%%\ns: k t n | m t y ; t: n | n n ;";
    let folder = Folder::new().with("g.y", grammar);
    for (options, status) in [("", 1), ("--table lr1", 0), ("--no-precedence", 0)] {
        let run = folder.run(&format!("parse g.y --tokens {options}"), "m n n y");
        assert_eq!(run.status, status, "{options}");
    }
}

#[test]
fn tokens_are_names_and_literals_with_or_without_quotes() {
    let run = Folder::new().run("parse sums.y --tokens --format sexp", "'(' NUMBER\n)");
    assert_eq!(run.answer(), (0, "(e \"(\" (e \"NUMBER\") \")\")\n"));
}

#[test]
fn text_for_a_grammar_without_patterns_suggests_tokens() {
    let run =
        Folder::new().with("g.y", "%token n\n%%\ns: n ;").run("parse g.y --format count", "n");
    assert_eq!(run.answer(), (2, ""));
    run.assert_says("--tokens");
}

#[test]
fn a_terminals_name_where_no_token_matches_suggests_tokens() {
    let folder = Folder::new();
    folder.run("parse sums.y", "1 + NUMBER").assert_says("--tokens");
    assert!(!folder.run("parse sums.y", "1 + other").stderr.contains("--tokens"));
}

#[test]
fn a_wrong_call_gives_status_2_and_names_its_fault() {
    for (arguments, fault) in [
        ("", "Usage"),
        ("parse", "GRAMMAR"),
        ("parse missing.y", "cannot read missing.y"),
        ("check .", "it is a folder"),
        ("parse sums.y --table best", "lalr"),
        ("parse sums.y --format yaml", "sexp"),
        ("parse sums.y --jobs 0", "--jobs"),
        ("parse -", "only once"),
        ("parse sums.y - -", "only once"),
        ("parse sums.y --lexer -", "only once"),
        ("bench sums.y - --lexer -", "only once"),
    ] {
        let run = Folder::new().run(arguments, "1");
        assert_eq!(run.answer(), (2, ""), "{arguments}");
        run.assert_says(fault);
    }
}

#[test]
fn the_lexing_decides_which_tokens_are_parsed() {
    let folder = Folder::new().with("k.y", r#"%% s: "k" "k" "k" | "k" "kk" ;"#);
    for (options, answer) in
        [("", (1, "0\n")), ("--lexing contextual", (0, "1\n")), ("--lexing ambiguous", (0, "2\n"))]
    {
        let run = folder.run(&format!("parse k.y --format count {options}"), "kkk");
        assert_eq!(run.answer(), answer, "{options}");
    }
    let run = folder.run("parse k.y --lexing ambiguous --driver lr", "kkk");
    assert_eq!(run.status, 2);
    run.assert_says("ambiguous lexing needs the glr driver");
}
