//! `spinney show`: each view as a reader sees it, and names that would be markup.

use crate::support::{Folder, Run};

const VIEWS: [&str; 7] =
    ["sets", "states", "lookaheads", "merges", "table", "table --driver ll", "automaton"];

/// LALR(1), but not SLR(1).
const LVALUE: &str = "%token a %% S: L '=' R | R ; L: '*' R | a ; R: L ;";
/// Every verdict of precedence, and a conflict that it leaves.
const OPERATORS: &str =
    "%token n %nonassoc '<' %left '+' %right '^' %% E: E '<' E | E '+' E | E '^' E | E '!' | n ;";
/// The dragon book's example 4.33: the dangling else as a conflict of LL(1).
const DANGLING: &str = "%token i t a e b %% S: i E t S R | a ; R: e S | %empty ; E: b ;";
const LIST: &str = "%token n %% list: '[' n (',' n)* ']' ;";
const AWKWARD: &str = r#"%% s: "</script>" s '"' | '|' | "=1+1" | "名前" | "a,b" ;"#;

fn folder() -> Folder {
    let grammars = [
        ("lvalue.y", LVALUE),
        ("operators.y", OPERATORS),
        ("dangling.y", DANGLING),
        ("list.y", LIST),
        ("awkward.y", AWKWARD),
    ];
    grammars.into_iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text))
}

fn show(arguments: &str) -> String {
    let run = folder().run(&format!("show {arguments}"), "");
    assert_eq!((run.status, &*run.stderr), (0, ""), "{arguments}");
    run.stdout
}

fn transcript(calls: &[&str]) -> String {
    calls.iter().map(|call| format!("$ spinney show {call}\n{}\n", show(call))).collect()
}

#[test]
fn each_view_of_an_lalr_grammar() {
    let calls = VIEWS.map(|view| format!("lvalue.y {view}"));
    insta::assert_snapshot!("lvalue", transcript(&calls.each_ref().map(String::as_str)));
}

#[test]
fn conflicts_and_precedence() {
    let calls = [
        "operators.y table",
        "operators.y states --state 8 --kernel --format markdown",
        "lvalue.y table --table slr --format csv",
        "lvalue.y lookaheads --table slr --state 4",
        "lvalue.y lookaheads --table lr0 --state 4 --format csv",
        "dangling.y table --driver ll",
        "list.y table --driver ll --format csv",
    ];
    insta::assert_snapshot!("conflicts", transcript(&calls));
}

#[test]
fn awkward_names_stay_text() {
    for view in VIEWS {
        let json = show(&format!("awkward.y {view} --format json"));
        let value: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert!(!json.contains('<') && value.to_string().contains(r#"\"</script>\""#), "{view}");

        let csv = show(&format!("awkward.y {view} --format csv"));
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
        let records: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert!(records.iter().flatten().any(|field| field.contains("\"=1+1\"")), "{view}");

        let markdown = show(&format!("awkward.y {view} --format markdown")).replace("\\|", "");
        assert!(markdown.contains(r"\</script>") && !markdown.contains("\"</script>"), "{view}");
        for block in markdown.split("\n\n") {
            let bars: Vec<_> = block.lines().map(|line| line.matches('|').count()).collect();
            assert!(bars.iter().all(|&count| count == bars[0]), "{block}");
        }
    }
    insta::assert_snapshot!("awkward", transcript(&["awkward.y table --state 0,1"]));
}

#[test]
fn no_control_character_is_printed() {
    let folder = Folder::new().with("g.y", "%% s: t { mid(); } \"\u{1b}[2J\" ; t: 'x' ;");
    for view in VIEWS {
        for format in ["text", "markdown", "csv", "json"] {
            let run = folder.run(&format!("show g.y {view} --format {format}"), "");
            assert!(run.status == 0 && !run.stdout.contains('\u{1b}'), "{view} {format}");
        }
    }
}

#[test]
fn a_flag_without_meaning_is_refused() {
    let calls = [
        ("states --state 3,11", "there is no state 11: the states are 0 to 10"),
        ("sets --state 0", "this view has no states"),
        ("states --driver ll", "the ll driver has only"),
        ("table --kernel", "applies only to `states`"),
        ("table --lookahead 2", "shown for one token"),
    ];
    for (call, cause) in calls {
        let run = folder().run(&format!("show lvalue.y {call}"), "");
        assert_eq!(run.answer(), (2, ""), "{call}");
        run.assert_says(cause);
    }
}

#[test]
fn only_merges_need_the_canonical_automaton() {
    for view in VIEWS {
        let run = folder().run(&format!("show lvalue.y {view} --max-states 12"), "");
        assert_eq!(run.status, if view == "merges" { 2 } else { 0 }, "{view}");
    }
    assert!(!show("lvalue.y states --max-states 12").contains("It merges"));
}

#[test]
fn a_pipe_that_closes_in_the_middle_is_a_quiet_end() {
    let folder = Folder::new().with("c.y", include_str!("../../../corpus/grammars/c.y"));
    for format in ["text", "csv", "json"] {
        let mut command = folder.command(&format!("show c.y states --format {format}"), "");
        let closed = std::io::pipe().unwrap().1;
        let run = Run::of(command.stdout(closed));
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}
