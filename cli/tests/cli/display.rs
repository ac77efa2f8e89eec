//! Where the mark stands, and what may reach a terminal.

use crate::support::{Folder, Run};

const WORDS: &str = "%token W /[^\\s;!?]+/\n%skip /\\s+/\n%%\ns: (W ';')* ;";
const OBEYED: &str = "\u{1}\u{1b}[2J\u{7f}\u{9b}\u{202e}\u{2066}";

#[test]
fn the_mark_stands_under_its_characters() {
    let folder = Folder::new().with("g.y", WORDS);
    // With the cells of a terminal before the mark, and under it.
    for (text, before, width) in [
        ("\ta\tb;", 9, 1),
        ("日本 語語;", 5, 4),
        ("e\u{301}e\u{301} o\u{308};", 3, 1),
        ("🌲; a\u{1} b;", 7, 1),
        ("日本\t?;", 8, 1),
    ] {
        let run = folder.run("parse g.y --recover none", text);
        run.assert_says(&format!("\n  | {}{} expected ';'", " ".repeat(before), "^".repeat(width)));
    }
}

#[test]
fn an_unknown_character_is_an_error_like_any_other() {
    let run = Folder::new().run("parse sums.y --format sexp", "(1 § + 2");
    for said in ["<stdin>:1:4", "|    ^ expected ')' or '+'", "delete the unknown", "insert ')'"] {
        run.assert_says(said);
    }
    assert!(run.stdout.contains(r#"($skipped "§")"#), "{}", run.stdout);
}

/// To read the line again for each error would take this test minutes.
#[test]
fn a_thousand_errors_in_a_line_of_ten_megabytes() {
    let stretch = format!("a; b; {}; c d; ", "x".repeat(9_987));
    let run = Folder::new().with("g.y", WORDS).run("parse g.y --format none", stretch.repeat(1000));
    assert_eq!((run.status, run.stderr.matches("error: ").count()), (1, 1000));
    run.assert_says(&format!("<stdin>:1:{}\n", stretch.len() * 1000 - 2));
    run.assert_says(&format!("| …{}; c d; \n  | {}^ ", "x".repeat(56), " ".repeat(61)));
}

#[test]
fn no_format_lets_a_control_character_through() {
    let grammar =
        format!("%token W /w[^ ]*/\n%skip / /\n%%\ns: W \"<{OBEYED}\" | t \"<{OBEYED}\" ; t: W ;");
    let (name, grammar_name) = (format!("in{OBEYED}"), format!("g{OBEYED}.y"));
    for text in [format!("w{OBEYED} <{OBEYED}"), format!("w{OBEYED}"), format!("w {OBEYED}")] {
        let folder = Folder::new().with(&grammar_name, &grammar).with(&name, text);
        let parse =
            |format| format!("parse {grammar_name} {name} {name} no{name} --format {format}");
        let others = ["classify", "classify --json", "check", "parse --driver ll"];
        let others = others.map(|command| format!("{command} {grammar_name}"));
        for command in ["tree", "sexp", "json"].map(parse).into_iter().chain(others) {
            // Forced colour keeps the command from stripping escape sequences wholesale.
            let run = Run::of(folder.command(&command, "").env("CLICOLOR_FORCE", "1"));
            let all = run.stdout + &run.stderr;
            assert!(!all.contains("Usage"), "{all}");
            for raw in ["\u{1}", "\u{1b}[2J", "\u{7f}", "\u{9b}", "\u{202e}", "\u{2066}"] {
                assert!(!all.contains(raw), "{raw:?} from {command:?} in {all:?}");
            }
        }
    }
}

#[test]
fn escaped_json_means_the_same_text() {
    let run = Folder::new().with("g.y", WORDS).run("parse g.y --format json", format!("{OBEYED};"));
    assert_eq!(run.json()["tree"]["children"][0]["text"], OBEYED);
}
