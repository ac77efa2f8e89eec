//! `spinney compile`, and table files in place of grammars.

use std::fs;

use crate::support::Folder;

/// A folder that has `sums.tables` too.
fn compiled() -> Folder {
    let folder = Folder::new();
    assert_eq!(folder.run("compile sums.y -o sums.tables", "").answer(), (0, ""));
    folder
}

#[test]
fn a_table_file_parses_as_its_grammar_does() {
    let folder = compiled();
    for (text, status) in [("1 + 2 + 3", 0), ("1 + )", 1), ("1 ?", 1)] {
        for flags in ["--format json", "--format tree", "--format count --driver lr"] {
            let [grammar, file] = ["sums.y", "sums.tables"]
                .map(|it| folder.run(&format!("parse {it} {flags}"), text));
            assert_eq!(
                (file.answer(), &file.stderr),
                ((status, &*grammar.stdout), &grammar.stderr)
            );
        }
    }
}

#[test]
fn table_flags_are_compiled_in() {
    let folder = Folder::new().with("left.y", "%left '+' %% e: e '+' e | 'n' ;");
    for (flags, count) in [("", "1\n"), ("--no-precedence --layout compact --table lr1", "2\n")] {
        assert_eq!(folder.run(&format!("compile left.y -o out {flags}"), "").status, 0);
        assert_eq!(folder.run("parse out --format count", "n+n+n").answer(), (0, count));
    }
}

#[test]
fn a_table_file_goes_through_pipes() {
    let folder = compiled().with("input", "1 + 2");
    let file = folder.command("compile sums.y -o -", "").output().unwrap().stdout;
    assert_eq!(file, fs::read(folder.path().join("sums.tables")).unwrap());
    assert_eq!(folder.run("parse - input --format count", file).answer(), (0, "1\n"));
}

#[test]
fn a_start_symbol_can_be_chosen() {
    let folder = Folder::new().with("two.y", "%start a b %% a: 'a' c ; b: 'b' ; c: 'c' ;");
    folder.run("compile two.y -o two", "");
    assert_eq!(folder.run("parse two --start b --format sexp", "b").answer(), (0, "(b \"b\")\n"));
    folder.run("parse two --start c", "c").assert_says("`c` is not a start symbol");
}

#[test]
fn wrong_calls_are_refused() {
    let folder = compiled();
    let file = fs::read(folder.path().join("sums.tables")).unwrap();
    let folder = folder.with("cut", &file[..200]);
    for (arguments, cause) in [
        ("check sums.tables", "sums.tables is a table file, and this command needs the grammar"),
        ("compile sums.tables -o again", "needs the grammar"),
        ("parse sums.tables --table lr1", "`--table` cannot apply to sums.tables"),
        ("parse sums.tables --lexer none.l", "`--lexer` cannot apply"),
        ("parse sums.tables --lexing plain", "`--lexing` cannot apply"),
        ("parse sums.tables --max-states 9", "`--max-states` cannot apply"),
        ("parse sums.tables --driver ll", "the grammar is not LL(1)"),
        ("parse cut", "cut: the table file is truncated: it has 200 of"),
        ("compile sums.y -o ./sums.y", "`-o` would overwrite sums.y"),
        ("compile sums.y -o none/out", "cannot write none/out: no such folder"),
        ("compile sums.y -o .", "cannot write .: it is a folder"),
    ] {
        let run = folder.run(arguments, "1");
        assert_eq!(run.answer(), (2, ""), "{arguments}");
        run.assert_says(cause);
    }
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = Folder::new().with("out", "old").with("faulty.y", "%% s: t ;");
    let folder = folder.with("missed.y", "%expect 0 %% e: e e | 'n' ;");
    for (grammar, status) in [("faulty.y", 2), ("missed.y", 1)] {
        assert_eq!(folder.run(&format!("compile {grammar} -o out"), "").status, status);
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"old");
    }
}

#[test]
fn the_old_file_is_replaced_and_not_written_into() {
    let folder = Folder::new().with("out", "old");
    fs::hard_link(folder.path().join("out"), folder.path().join("before")).unwrap();
    assert_eq!(folder.run("compile sums.y -o out", "").status, 0);
    assert_eq!(fs::read(folder.path().join("before")).unwrap(), b"old");
    assert_eq!(folder.run("parse out --format count", "1").answer(), (0, "1\n"));
}

#[test]
fn an_output_that_ends_in_rs_is_rust() {
    let grammar = |action| format!("%language \"rust\" %type <u8> s\n%%\ns: 'x' {{ {action} }} ;");
    let folder = Folder::new().with("good.y", grammar("7")).with("bad.y", grammar("$9"));
    assert_eq!(folder.run("compile good.y -o good.rs", "").answer(), (0, ""));
    assert!(fs::read_to_string(folder.path().join("good.rs")).unwrap().contains("7 // good.y:3"));

    let run = folder.run("compile bad.y -o bad.rs", "");
    run.assert_says("bad.y:3:10");
    assert_eq!((run.status, folder.path().join("bad.rs").exists()), (2, false));
}
