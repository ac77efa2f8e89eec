//! `--recover`, and its limits.

use serde_json::json;

use crate::support::Folder;

const LIST: &str =
    "%token N /[0-9]+/\n%skip /\\s+/\n%%\nlist: item* ; item: '(' N ')' | error ';' ;";

fn folder() -> Folder {
    Folder::new().with("list.y", LIST)
}

#[test]
fn one_run_gives_every_error_and_a_marked_tree() {
    let text = "(1 (2) (3) ) (4)";
    let run = folder().run("parse list.y --format sexp", text);
    let tree = r#"(list (item "(" "1" ($missing ")")) (item "(" "2" ")") (item "(" "3" ")") ($skipped ")") (item "(" "4" ")"))"#;
    assert_eq!((run.status, run.stdout.trim_end()), (1, tree));
    for said in ["1:4", "help: insert ')'", "1:12", "help: delete ')'"] {
        run.assert_says(said);
    }
    let outline = folder().run("parse list.y", text).stdout;
    assert!(outline.contains("\")\" (missing)\n") && outline.contains("\")\" (skipped)\n"));
    assert_eq!(folder().run("parse list.y --format count", text).answer(), (1, "0\n"));
}

#[test]
fn json_has_flaws_and_fixes() {
    let json = folder().run("parse list.y --format json", "(1").json();
    assert_eq!((&json["accepted"], &json["trees"]), (&json!(false), &json!("0")));
    let missing = json!({"symbol": "')'", "flaw": "missing", "span": [2, 2], "text": ")"});
    assert_eq!(json["tree"]["children"][0]["children"][2], missing);
    let error = &json["errors"][0];
    assert_eq!((&error["method"], &error["advice"]), (&json!("repair"), &json!("insert ')'")));
    assert_eq!(error["edits"], json!([{"edit": "insert", "terminal": "')'", "span": [2, 2]}]));
}

#[test]
fn each_method_is_the_one_that_is_used() {
    for (flags, method, errors) in [
        ("", json!("repair"), 2),
        ("--max-repair-steps 0", json!("panic"), 2),
        ("--recover panic", json!("panic"), 2),
        ("--recover panic --driver ll", json!("panic"), 2),
        ("--recover none", json!(null), 1),
    ] {
        let folder = folder().with("g.y", LIST.replace("| error ';'", ""));
        let run = folder.run(&format!("parse g.y --format json {flags}"), "(1 2) (3) (4) (5 6)");
        let json = run.json();
        assert_eq!((run.status, &json["errors"][0]["method"]), (1, &method), "{flags}");
        assert_eq!(json["errors"].as_array().unwrap().len(), errors, "{flags}");
        assert_eq!(json["tree"].is_null(), method.is_null(), "{flags}");
    }
}

#[test]
fn error_rules_are_followed_and_their_lack_is_a_warning() {
    let run = folder().run("parse list.y --recover error-token", "(1 2; (3)");
    assert!(run.stdout.contains("error (broken)\n"), "{}", run.stdout);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    folder().run("parse sums.y --recover error-token", "1").assert_says("no `error` rule");
}

#[test]
fn too_many_errors_are_printed_up_to_the_limit() {
    let text = "(1 (2) (3) ".repeat(3);
    let run = folder().run("parse list.y --format json --max-errors 2", &text);
    assert_eq!((run.status, run.json()["errors"].as_array().unwrap().len()), (2, 2));
    assert_eq!(run.stderr.matches("error: unexpected").count(), 2);
    let last = run.stderr.lines().last().unwrap();
    assert!(last.contains("limit of 2") && last.contains("--max-errors"), "{last}");
    assert_eq!(folder().run("parse list.y --max-errors 3", &text).status, 1);
}

#[test]
fn expected_terminals_are_exact_under_every_table_and_driver() {
    let start = "%%\ns: '(' e ')' | '[' e ']' ;\n";
    let folder = Folder::new()
        .with("lr.y", format!("{start}e: 'n' | 'n' '!' ;"))
        .with("ll.y", format!("{start}e: 'n' rest ; rest: %empty | '!' ;"));
    for table in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        for driver in ["lr.y --driver lr", "lr.y", "lr.y --no-fast-path", "ll.y --driver ll"] {
            for rest in ["none", "repair", "panic --layout compact"] {
                let command =
                    format!("parse {driver} --table {table} --format json --recover {rest}");
                let json = folder.run(&command, "(n]").json();
                assert_eq!(json["errors"][0]["expected"], json!(["'!'", "')'"]), "{command}");
            }
        }
    }
}
