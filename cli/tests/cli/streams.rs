//! Files and streams that fail give a plain message or a quiet end, in every command.

use crate::support::{Folder, Run};

/// Each takes a grammar next, and prints something for `sums.y` and the input `1`.
const COMMANDS: [&str; 6] =
    ["parse", "check", "classify", "generate", "compile -o -", "fuzz --cases 20"];

fn calls() -> impl Iterator<Item = String> {
    let others = ["fuzz --cases 2", "fuzz --cases 2 --json", "--help", "--version"];
    let others = others.into_iter().chain(["show sums.y states", "completions bash", "man"]);
    COMMANDS.iter().map(|command| format!("{command} sums.y")).chain(others.map(String::from))
}

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    for call in calls() {
        let run = Run::of(Folder::new().command(&call, "1").stdout(closed_pipe()));
        assert!(run.status < 2 && run.stderr.is_empty(), "{call}: {}", run.stderr);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_output_is_reported() {
    for call in calls() {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let run = Run::of(Folder::new().command(&call, "1").stdout(full));
        assert_eq!(run.status, 2, "{call}");
        run.assert_says("cannot write to standard output");
    }
}

#[test]
fn a_closed_standard_error_leaves_the_status_as_it_is() {
    let status =
        |call: &str| Run::of(Folder::new().command(call, "+").stderr(closed_pipe())).status;
    for command in COMMANDS {
        assert_eq!(status(&format!("{command} absent.y")), 2, "{command}");
    }
    assert_eq!([status("parse sums.y"), status("--no-such-flag")], [1, 2]);
}

#[test]
#[cfg(unix)]
fn a_folder_or_a_missing_file_is_named() {
    for (path, cause) in [(".", "it is a folder"), ("absent", "no such file")] {
        for command in COMMANDS.iter().chain(&["parse sums.y", "check sums.y --lexer"]) {
            let run = Folder::new().run(&format!("{command} {path}"), "");
            assert_eq!(run.status, 2, "{command}");
            run.assert_says(&format!("cannot read {path}: {cause}"));
        }
    }
}

#[test]
fn an_output_that_cannot_be_made_is_named() {
    let calls = [
        "compile sums.y -o",
        "fuzz sums.y --cases 20 --save",
        "fuzz sums.y --cases 20 --update-baseline --baseline",
    ];
    for call in calls {
        let run = Folder::new().run(&format!("{call} cycle.y/out"), "");
        assert_eq!(run.status, 2, "{call}");
        run.assert_says("cycle.y/out");
    }
}

#[test]
fn a_bad_grammar_does_not_stop_the_rest() {
    let run = Folder::new().run("classify --json . absent.y sums.y", "");
    assert_eq!((run.status, run.json()["grammar"].as_str()), (2, Some("sums.y")));
}
