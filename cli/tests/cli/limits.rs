//! A limit that is passed gives status 2, and is named with its value and its flag.

use crate::support::Folder;

const NESTED: &str = "%%\ns: (('x')) ;\n";
/// Three nodes for the empty string, and four states for `abc`.
const SMALL: &str = "%token A /abc/\n%%\ns: e A ; e: f f ; f: %empty ;\n";
const COMMANDS: [&str; 6] =
    ["check", "parse", "compile -o tables", "fuzz --cases 5", "generate --near-misses", "classify"];

fn folder() -> Folder {
    Folder::new().with("nested.y", NESTED).with("small.y", SMALL)
}

#[track_caller]
fn assert_refused(call: &str, flag: &str, value: usize, stdin: &str) {
    let run = folder().run(&format!("{call} {flag} {value}"), stdin);
    assert_eq!(run.status, 2, "{call} {flag}: {}", run.stderr);
    run.assert_says(&format!("limit of {value}"));
    run.assert_says(&format!("`{flag}` raises it"));
}

#[track_caller]
fn assert_boundary(call: &str, flag: &str, enough: usize, stdin: &str) {
    let run = folder().run(&format!("{call} {flag} {enough}"), stdin);
    assert_eq!(run.status, 0, "{call} {flag}: {}", run.stderr);
    assert_refused(call, flag, enough - 1, stdin);
}

#[test]
fn every_command_limits_the_grammar() {
    for command in COMMANDS {
        let call = format!("{command} nested.y");
        assert_boundary(&call, "--max-grammar-size", NESTED.len(), "x");
        assert_boundary(&call, "--max-nesting", 2, "x");
        assert_refused(&call, "--max-states", 2, "x");
    }
    assert_refused("fuzz --cases 5", "--max-states", 2, "");
    assert_refused("fuzz --separate lalr1,slr1", "--max-states", 2, "");
}

#[test]
fn every_command_that_packs_tables_limits_them() {
    for command in ["check", "parse", "compile -o tables", "generate --near-misses"] {
        assert_boundary(&format!("{command} small.y"), "--max-dfa-states", 4, "abc");
        assert_boundary(&format!("{command} small.y"), "--max-empty-nodes", 3, "abc");
    }
    assert_refused("fuzz --cases 5 small.y", "--max-empty-nodes", 2, "");
}

#[test]
fn a_parse_is_limited() {
    for length in [1, 64, 65, 1000] {
        assert_boundary("parse sums.y", "--max-input-size", length, &"1".repeat(length));
    }
    assert_boundary("parse sums.y", "--max-tree-nodes", 6, "1+2");
    assert_refused("parse sums.y", "--max-forest-nodes", 20, "1+2+3+4+5");
}

#[test]
fn a_table_file_is_not_held_to_the_size_of_a_grammar() {
    let folder = folder();
    assert_eq!(folder.run("compile nested.y -o tables", "").status, 0);
    assert_eq!(folder.run("parse tables --max-grammar-size 1", "x").status, 0);
}

#[test]
#[cfg(unix)]
fn a_file_too_large_for_offsets_or_without_end_is_refused_and_the_rest_parsed() {
    let folder = folder().with("good", "1");
    std::fs::File::create(folder.path().join("huge")).unwrap().set_len((1 << 32) + 1).unwrap();
    for (input, most) in [("huge", u32::MAX), ("/dev/zero", 1000)] {
        let run = folder
            .run(&format!("parse sums.y {input} good --format count --max-input-size {most}"), "");
        assert_eq!(run.answer(), (2, "1\n"));
        run.assert_says(&format!("{input}: it passes the limit of {most} bytes"));
    }
    folder
        .run("parse sums.y --max-input-size 4G", "")
        .assert_says("offsets allow at most 4294967295");
    assert_refused("check /dev/zero", "--max-grammar-size", 1000, "");
    assert_refused("check nested.y --lexer /dev/zero", "--max-grammar-size", 1000, "");
}
