//! What `parse` prints in each format.

use serde_json::json;

use crate::support::Folder;

#[test]
fn count() {
    let folder = Folder::new();
    assert_eq!(folder.run("parse sums.y --format count", "1+2+3+4").answer(), (0, "5\n"));
    assert_eq!(folder.run("parse sums.y --format count", "1+").answer(), (1, "0\n"));
    assert_eq!(folder.run("parse cycle.y --format count", "x").answer(), (0, "infinite\n"));
}

#[test]
fn none() {
    let run = Folder::new().run("parse sums.y --format none", "1+2+3");
    assert_eq!((run.answer(), run.stderr.as_str()), ((0, ""), ""));
    assert_eq!(Folder::new().run("parse sums.y --format none", "+").answer(), (1, ""));
}

#[test]
fn sexp_leaves_are_json_strings() {
    let folder = Folder::new().with("g.y", "%token ANY /(?s).+/\n%%\ns: e ANY ; e: %empty ;");
    let run = folder.run("parse g.y --format sexp", "\"é\\\n\u{1}");
    assert_eq!(run.answer(), (0, concat!(r#"(s (e) "\"é\\\n\u0001")"#, "\n")));
}

#[test]
fn all_prints_each_tree_and_no_warning() {
    let left = r#"(e (e (e "1") "+" (e "2")) "+" (e "3"))"#;
    let right = r#"(e (e "1") "+" (e (e "2") "+" (e "3")))"#;
    let folder = Folder::new();
    assert_eq!(folder.run("parse sums.y --format sexp", "1+2+3").stdout, format!("{left}\n"));
    let run = folder.run("parse sums.y --format sexp --all", "1+2+3");
    assert_eq!((run.stdout, run.stderr), (format!("{left}\n{right}\n"), String::new()));
    assert_eq!(folder.run("parse sums.y --format json --all", "1+2+3").stdout.lines().count(), 2);
    assert!(folder.run("parse sums.y --all", "1+2+3").stdout.contains("==> <stdin>, tree 2 <=="));
}

#[test]
fn tree() {
    let expected = "\
e
├─ e
│  ├─ \"(\"
│  ├─ e › NUMBER \"1\"
│  └─ \")\"
├─ \"+\"
└─ e › NUMBER \"2\"
";
    assert_eq!(Folder::new().run("parse sums.y", "(1) + 2").answer(), (0, expected));
}

#[test]
fn tree_shortens_long_chains() {
    let grammar = "%%\ns: a b e ; a: b ; b: c ; c: d ; d: e ; e: 'x' | '-' f ; f: %empty ;";
    let expected = "\
s
├─ a › … › e › \"x\"
├─ b › c › d › e › \"x\"
└─ e
   ├─ \"-\"
   └─ f (empty)
";
    assert_eq!(Folder::new().with("g.y", grammar).run("parse g.y", "xx-").answer(), (0, expected));
}

#[test]
fn json_for_an_accepted_input() {
    let number = |start: u32, text: &str| {
        let span = [start, start + 1];
        json!({"symbol": "e", "span": span,
               "children": [{"symbol": "NUMBER", "span": span, "text": text}]})
    };
    let plus = json!({"symbol": "'+'", "span": [3, 4], "text": "+"});
    let tree =
        json!({"symbol": "e", "span": [1, 5], "children": [number(1, "1"), plus, number(4, "2")]});
    assert_eq!(
        Folder::new()
            .with("a\".txt", " 1 +2\n")
            .run("parse sums.y a\".txt --format json", "")
            .json(),
        json!({"input": "a\".txt", "accepted": true, "trees": "1", "tree": tree,
               "errors": [], "ambiguities": []})
    );
}

#[test]
fn json_for_an_ambiguous_input() {
    let result = Folder::new().run("parse sums.y --format json", "(1+2+3)").json();
    assert_eq!(result["trees"], "2");
    assert_eq!(
        result["ambiguities"],
        json!([{"symbol": "e", "span": [1, 6], "rules": ["e: e '+' e"]}])
    );
}

#[test]
fn json_for_a_rejected_input() {
    let run = Folder::new().run("parse sums.y --format json --recover none", "1 +\n\u{a0}2 3");
    let error = json!({"offset": 8, "line": 2, "column": 4, "expected": ["$end", "'+'"],
                       "found": "NUMBER", "message": "unexpected NUMBER",
                       "method": null, "advice": null, "edits": []});
    assert_eq!(run.status, 1);
    assert_eq!(
        run.json(),
        json!({"input": "-", "accepted": false, "trees": "0", "tree": null,
               "errors": [error], "ambiguities": []})
    );
}

#[test]
fn deep_trees_print_in_linear_space() {
    const DEPTH: usize = 200_000;
    let text = "(".repeat(DEPTH) + "1" + &")".repeat(DEPTH);
    for format in ["tree", "sexp", "json"] {
        let run = Folder::new().run(&format!("parse sums.y --format {format}"), &text);
        assert_eq!((run.status, run.stdout.matches(r#"")""#).count()), (0, DEPTH), "{format}");
        assert!(run.stdout.len() < 400 * DEPTH, "{format}");
        assert_eq!(run.stdout.contains("\n[+199968] "), format == "tree");
    }
}
