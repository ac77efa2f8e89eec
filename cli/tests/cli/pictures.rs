//! The formats `dot` and `svg`.

use std::path::Path;

use crate::support::{Folder, Run};

/// Runs each command in the manual that writes a picture, as `[echo 'INPUT' |] spinney ... > FILE`.
#[test]
fn the_pictures_in_the_manual_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |path: &str| std::fs::read_to_string(root.join(path)).unwrap();
    let manual = read("README.md") + &read("docs/pictures.md");
    let lines = manual.lines().filter(|line| line.contains("> docs/pictures/"));
    let commands: Vec<_> = lines.filter_map(|line| line.split_once(" > ")).collect();
    assert_eq!(commands.len(), manual.matches(".svg)").count());
    for (command, file) in commands {
        let (before, arguments) = command.split_once("spinney ").unwrap();
        let input = before.split('\'').nth(1).unwrap_or_default();
        let folder = Folder::new();
        let run = Run::of(folder.command(arguments, input).current_dir(&root));
        assert!(run.stdout == read(file), "out of date; run: {command} > {file}\n{}", run.stderr);
    }
}

#[test]
fn an_ambiguous_input_is_one_forest_or_with_all_its_trees() {
    let folder = Folder::new();
    let run = folder.run("parse sums.y --format dot", "1+2+3+4");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert!(run.stdout.contains("Forest of 5 trees"));
    let run = folder.run("parse sums.y --format dot --all", "1+2+3+4");
    assert_eq!(run.stdout.matches("Tree of e").count(), 5);
}

#[test]
fn a_faulty_input_has_a_picture_and_an_error() {
    let run = Folder::new().run("parse sums.y --format svg", "(1+2");
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains(">missing<"));
    run.assert_says("error");
}

#[test]
fn a_refusal_says_what_to_do() {
    let folder = Folder::new();
    assert_eq!(folder.run("compile sums.y -o sums.tables", "").status, 0);
    for (arguments, message) in [
        ("parse sums.y --format svg --max-picture-nodes 3", "`--max-picture-nodes N` raises"),
        ("parse sums.y --format svg --all", "one picture"),
        ("parse sums.y --stack-at 1", "`--format dot` or `svg`"),
        ("parse sums.y --format dot --stack-at 9", "tokens 1 to 4"),
        (
            "parse sums.y --format dot --stack-at 4 --max-trace-steps 1",
            "`--max-trace-steps` raises",
        ),
        ("parse sums.tables --format dot --stack-at 1", "needs the grammar"),
        ("show sums.y automaton --format svg --max-picture-nodes 3", "`--state N`"),
        ("show sums.y automaton --format svg --state 99", "no state 99"),
        ("show sums.y automaton --format svg --state 1,2", "one `--state`"),
        ("show sums.y automaton --state 1 --radius 2", "`--radius` applies only"),
        ("show sums.y sets --format dot", "only `automaton`"),
    ] {
        let run = folder.run(arguments, "1+2");
        assert_eq!(run.answer(), (2, ""), "{arguments}");
        run.assert_says(message);
    }
}
