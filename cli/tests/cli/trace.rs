//! `parse --trace`.

use insta::assert_snapshot;

use crate::support::{Folder, Run};

const SUM: &str = "%token n %% E: E '+' n | n ;";
const FLAT: &str = "%token n %% E: E '+' E | n ;";
const PARENS: &str = "%% S: '(' S ')' S | %empty ;";
const ELSE: &str = "%token IF ELSE x %% S: IF S | IF S ELSE S | x ;";
const STATEMENTS: &str = "%token x %% L: L S | S ; S: x '=' x ';' | error ';' ;";
const BLOCK: &str = "%token x %% B: '{' (x '=' V ';')* '}' ; V: x | '[' V ']' ;";

fn run(grammar: &str, flags: &str, input: &str) -> Run {
    Folder::new().with("g.y", grammar).run(&format!("parse g.y {flags}"), input)
}

fn table(grammar: &str, flags: &str, tokens: &str) -> String {
    run(grammar, &format!("--trace --tokens --format none {flags}"), tokens).stdout
}

fn field(run: &Run, list: &str, field: &str) -> String {
    let json = run.json();
    let values =
        json["trace"][list].as_array().unwrap().iter().map(|it| it[field].as_str().unwrap());
    values.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_sum_takes_the_steps_of_the_textbook_under_every_table() {
    for kind in ["lr0", "slr", "lalr", "ielr", "lr1"] {
        let run = run(SUM, &format!("--trace --tokens --format json --table {kind}"), "n + n + n");
        let expected = "shift reduce shift shift reduce shift shift reduce accept";
        assert_eq!(field(&run, "steps", "action"), expected);
        assert_eq!(run.json()["trees"], "1");
    }
}

#[test]
fn each_driver_has_its_table() {
    assert_snapshot!("sum", run(SUM, "--trace --tokens", "n + n + n").stdout);
    assert_snapshot!("flat_glr", table(FLAT, "", "n + n + n"));
    assert_snapshot!("dangling_else_lr", table(ELSE, "--driver lr", "IF IF x ELSE x"));
    assert_snapshot!("dangling_else_glr", table(ELSE, "", "IF IF x ELSE x"));
    assert_snapshot!("parens_ll", table(PARENS, "--driver ll", "( ) ( )"));
}

#[test]
fn each_method_of_recovery_has_its_steps() {
    for method in ["repair", "panic", "error-token", "none"] {
        let flags = format!("--recover {method}");
        assert_snapshot!(
            format!("recover_{method}"),
            table(STATEMENTS, &flags, "x = = x ; x = x ;")
        );
    }
    assert_snapshot!(
        "recover_ll",
        table(BLOCK, "--driver ll --recover panic", "{ x = = ; x x ; }")
    );
}

#[test]
fn tokens_stay_text() {
    let grammar = r#"%token ANY /[\x1b\n]/ %% s: "</script>" '"' '|' "=1+1" ANY ANY ;"#;
    let input = "</script>\"|=1+1\x1b\n";
    for style in ["text", "markdown", "csv"] {
        let flags = format!("--trace={style} --format none");
        assert_snapshot!(format!("escaped_{style}"), run(grammar, &flags, input).stdout);
    }
    let run = run(grammar, "--trace --format json", input);
    assert_eq!(field(&run, "tokens", "terminal"), r#""</script>" '"' '|' "=1+1" ANY ANY $end"#);
}

#[test]
fn contextual_lexing_gives_the_tokens_that_the_parser_gets() {
    let grammar = r#"%token NAME /[a-z]+/ %skip / +/ %% s: "if" NAME ;"#;
    let run = run(grammar, "--trace --format json --lexing contextual", "if if");
    assert_eq!(field(&run, "tokens", "terminal"), r#""if" NAME $end"#);
    assert_eq!(field(&run, "steps", "action"), "shift shift reduce accept");
}

#[test]
fn lines_do_not_grow_with_the_input() {
    let input = "( ".repeat(500) + &") ".repeat(500);
    for driver in ["lr", "ll"] {
        let table = table(PARENS, &format!("--driver {driver}"), &input);
        // A header, 1,000 tokens, 1,001 rules and the end.
        assert_eq!(table.lines().count(), 2003);
        assert!(table.lines().all(|line| line.chars().count() < 130));
    }
}

#[test]
fn what_cannot_be_traced_is_said() {
    let folder = Folder::new().with("pair.y", "%% s: '(' 'x' ')' ;");
    assert_eq!(folder.run("compile sums.y -o sums.tables", "").status, 0);
    for (arguments, input, status, text) in [
        ("sums.tables", "1", 2, "needs the grammar itself"),
        ("sums.y --lexing ambiguous", "1", 2, "ambiguous lexing gives several"),
        ("sums.y --max-trace-steps 3", "1+2+3", 2, "`--max-trace-steps` raises it"),
        ("pair.y --driver ll --recover error-token", "()", 1, "the stack of the LR table"),
    ] {
        let run = folder.run(&format!("parse --trace {arguments}"), input);
        assert_eq!(run.status, status, "{arguments}");
        run.assert_says(text);
    }
}
