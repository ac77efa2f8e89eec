//! `spinney generate`.

use std::process::Stdio;

use crate::support::Folder;

const STARTS: &str = "%token A B %start s t %% s: A | s A ; t: B | t ' ' ;";

#[test]
fn text_parses_and_near_misses_do_not() {
    let folder = Folder::new();
    for (flags, status) in
        [("", 0), ("--random --length 9", 0), ("--cover actions", 0), ("--near-misses", 1)]
    {
        let run = folder.run(&format!("generate sums.y -n 4 {flags}"), "");
        assert_eq!((run.stdout.lines().count(), run.stderr.as_str()), (4, ""), "{flags}");
        for line in run.stdout.lines() {
            assert_eq!(folder.run("parse sums.y --format none", line).status, status, "{line}");
        }
    }
}

#[test]
fn a_seed_repeats_and_another_differs() {
    let output =
        |seed| Folder::new().run(&format!("generate sums.y --random --seed {seed}"), "").stdout;
    assert_eq!(output(1), output(1));
    assert_ne!(output(1), output(2));
}

#[test]
fn without_patterns_names_are_printed_for_the_start_symbol() {
    let folder = Folder::new().with("starts.y", STARTS);
    assert_eq!(folder.run("generate starts.y --max-length 2", "").answer(), (0, "A\nA A\n"));
    assert_eq!(folder.run("generate starts.y -n 2 --start t", "").answer(), (0, "B\nB ' '\n"));
    assert_eq!(folder.run("parse starts.y --tokens --start t", "B ' '").status, 0);
    assert_eq!(folder.run("parse starts.y --tokens", "B ' '").status, 1);
    folder.run("generate starts.y --start u", "").assert_says("the grammar has `s`, `t`");
}

#[test]
fn sentences_without_a_text_are_left_out_with_one_warning() {
    let folder = Folder::new();
    let run = folder.run("generate -", "%token A /a+/ %% s: A | s A ;");
    assert_eq!((run.status, run.stdout.lines().count()), (0, 1));
    assert_eq!(run.stderr.matches("warning").count(), 1);
    run.assert_says("`A` follows `A`");
    assert_eq!(folder.run("generate -", "%token A /a+/ %% s: A A ;").answer(), (2, ""));
}

#[test]
fn line_breaks_are_kept_apart_by_other_formats() {
    let (folder, grammar) = (Folder::new(), r"%% s: 'a' '\n' ;");
    folder.run("generate -", grammar).assert_says("holds a line break");
    assert_eq!(folder.run("generate - --format null", grammar).answer(), (0, "a\n\0"));
    assert_eq!(folder.run("generate - --format json", grammar).json()["text"], "a\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    let folder = Folder::new();
    let mut command = folder.command("generate sums.y --max-length 1000", "");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
