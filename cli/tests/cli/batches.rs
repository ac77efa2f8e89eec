//! Many inputs at once, and output that nobody reads.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::Folder;

#[test]
fn results_keep_the_order_given() {
    let (mut folder, mut names, mut expected) = (Folder::new(), String::new(), String::new());
    for index in 0..200 {
        // Some inputs are slow, and print more than a job may hold back.
        let depth = if index % 50 == 1 { 200_000 } else { 0 };
        let text = format!("{}{index}{}", "(".repeat(depth), ")".repeat(depth));
        folder = folder.with(&index.to_string(), text);
        names += &format!(" {index}");
        let (open, close) = (r#"(e "(" "#.repeat(depth), r#" ")")"#.repeat(depth));
        expected += &format!("{open}(e \"{index}\"){close}\n");
    }
    for jobs in [1, 4] {
        let run = folder.run(&format!("--jobs {jobs} parse sums.y --format sexp {names}"), "");
        assert!(run.answer() == (0, &expected), "{jobs} jobs: {}", run.stderr);
    }
}

#[test]
fn a_bad_input_does_not_stop_the_rest() {
    let folder = Folder::new().with("good", "1+2+3").with("bad", "1+").with("binary", b"1\xff");
    let run = folder.run("parse sums.y --format count bad good binary - good", "1");
    assert_eq!(run.answer(), (1, "0\n2\n0\n1\n2\n"));
    run.assert_says("not valid UTF-8");
    run.assert_says("binary:1:2");

    let run = folder.run("parse sums.y --format count missing . bad good", "");
    assert_eq!(run.answer(), (2, "0\n2\n"));
    run.assert_says(
        "error: cannot read missing: no such file\nerror: cannot read .: it is a folder\n",
    );
}

#[test]
fn trees_of_several_inputs_have_headings() {
    let run = Folder::new().with("a", "1").with("b", "2").run("parse sums.y a b", "");
    assert_eq!(run.stdout, "==> a <==\ne › NUMBER \"1\"\n==> b <==\ne › NUMBER \"2\"\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_quietly() {
    let folder = Folder::new().with("x", "x");
    let arguments = format!("parse cycle.y --all --format sexp --jobs 3 {}", "x ".repeat(100));
    let mut command = folder.command(&arguments, "");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(first, r#"(s "x")"#);
    assert_eq!(output.status.code(), Some(0));
    assert!(!String::from_utf8_lossy(&output.stderr).contains("error"));
}
