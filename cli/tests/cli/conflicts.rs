//! What `spinney check` says of conflicts.

use serde_json::json;

use crate::support::Folder;

const SUMS: &str = "%%\ne: e '+' e\n | e '*' e\n | 'n' ;";

/// A name, the flags, and a grammar.
const CASES: &[(&str, &str, &str)] = &[
    ("sums", "", SUMS),
    ("dangling_else", "", "%token IF ELSE X\n%%\ns: IF s\n | IF s ELSE s\n | X ;"),
    ("expected", "", "%expect 1\n%%\ne: e '+' e | 'n' ;"),
    ("lr1", "", "%token a b c d e\n%%\nS: a A d | b B d | a B e | b A e ;\nA: c ;\nB: c ;"),
    ("lalr", "--table slr", "%%\ns: l '=' r | r ;\nl: '*' r | 'i' ;\nr: l ;"),
    ("slr", "--table lr0", "%%\ne: 'n' '+' e | 'n' ;"),
    ("lr2", "", "%%\ns: a 'x' 'y' | b 'x' 'z' ;\na: 'c' ;\nb: 'c' ;"),
    ("palindromes", "--max-search-steps 500", "%%\ns: 'a' s 'a' | %empty ;"),
    ("cycle", "", "%%\ns: s | 'x' ;"),
    ("ebnf", "", "%%\ns: 'a'* 'a'? ;"),
    ("mid_rule_action", "", "%%\ns: 'a' { one(); } 'b' 'c' | 'a' 'b' 'd' ;"),
    ("error_rule", "", "%%\ns: error 'b' | error c ;\nc: 'b' ;"),
    ("second_start", "", "%start a b\n%%\na: 'x' ;\nb: b b | 'y' ;"),
    ("dprec", "", "%glr-parser\n%%\ns: a %dprec 1 | b %dprec 2 ;\na: 'x' ;\nb: 'x' ;"),
    ("some_precedence", "", "%left '+'\n%%\ne: e '+' e | '-' e | 'n' ;"),
    ("unit_rules", "", "%%\ns: a | 'x' ;\na: b ; b: c ; c: d ; d: e ;\ne: 'x' ;"),
];

#[test]
fn each_kind_of_conflict_reads_well() {
    for (name, flags, grammar) in CASES {
        let run = Folder::new().with("g.y", grammar).run(&format!("check g.y {flags}"), "");
        assert_eq!(run.status, 0, "{name}: {}", run.stderr);
        insta::assert_snapshot!(*name, run.stdout.split_once("\n\n").unwrap().1, grammar);
    }
}

#[test]
fn json_carries_it_all() {
    let summary = Folder::new().run("check - --json", "%%\ne: e '\"' e | \"</script>\" ;").json();
    let (conflict, n) = (&summary["conflicts"][0], "\"</script>\"");
    assert_eq!((&conflict["kind"], &conflict["count"]), (&json!("ambiguous"), &json!(1)));
    assert_eq!(conflict["examples"][1]["tokens"], json!([n, "'\"'", n, "'\"'", n]));
    insta::assert_snapshot!(conflict.to_string());
}

#[test]
fn no_examples_only_counts() {
    let run = |flags| Folder::new().run(&format!("check - --no-examples {flags}"), SUMS);
    assert_eq!(run("").stdout.lines().count(), 3);
    assert_eq!(run("--json").json().get("conflicts"), None);
}

#[test]
fn the_budget_decides_how_much_is_proved() {
    let grammar = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X ; ";
    let grammar =
        format!("{grammar} s: a 'x' p | b 'x' q ; a: ; b: ; p: 'y' | 'z' 'z' ; q: 'w' | 'z' 'z' ;");
    let kinds = |steps| {
        let summary = Folder::new()
            .run(&format!("check - --json --max-search-steps {steps}"), &grammar)
            .json();
        let conflicts = summary["conflicts"].as_array().unwrap().iter();
        conflicts.filter(|it| it["kind"] == "undecided").count()
    };
    assert!(kinds(0) > 0);
    assert_eq!(kinds(1000), 0);
}

/// Bison's `-Wprecedence` finds both precedence and associativity useless for the same two.
#[test]
fn precedence_that_settles_nothing_gets_a_warning() {
    let grammar =
        "%left '+' '('\n%right NEG UNUSED\n%%\ne: e '+' e | '-' e %prec NEG | '(' e ')' | 'n' ;";
    let run = Folder::new().run("check - --json", grammar);
    run.assert_says("the precedence of `'('` settles no conflict");
    let summary = run.json();
    let places = summary["idle_precedence"].as_array().unwrap().iter();
    let places: Vec<_> = places.map(|it| json!([it["line"], it["column"]])).collect();
    assert_eq!((run.status, places), (0, vec![json!([1, 11]), json!([2, 12])]));
    assert!(!Folder::new().run("check - --no-precedence", grammar).stderr.contains("settles"));
}
