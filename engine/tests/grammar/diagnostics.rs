//! How faults are found together, placed and shown.

use spinney::grammar::{Grammar, GrammarError, Severity};

use crate::errors;

fn failure(text: &str) -> GrammarError {
    Grammar::read("test.y", text).expect_err(text)
}

#[test]
fn a_diagnostic_shows_its_place_and_an_excerpt() {
    let error = failure("%token NUMBER\n%%\nsum: sum '+' NUMBR | NUMBER ;\n");
    let expected = "\
error: `NUMBR` is not a token and has no rules
 --> test.y:3:14
  |
3 | sum: sum '+' NUMBR | NUMBER ;
  |              ^^^^^
  |
  = help: did you mean `NUMBER`?";
    assert_eq!(error.to_string(), expected);
    assert!(format!("{error:#}").contains("\x1b["));
}

#[test]
fn all_errors_come_at_once_and_none_causes_another() {
    let text = "%tokn A B\n%token C /(/\n%expect x\n%left\n%%\n\
                s: A B @ t u ;\nt C ;\nv: 'a\n | w ] ;";
    assert_eq!(
        errors(text),
        [
            "1:1 unknown directive `%tokn`",
            "2:11 invalid pattern: unclosed group",
            "3:9 expected a number, found `x`",
            "5:1 expected a symbol, found `%%`",
            "6:8 unexpected character '@'",
            "6:12 `u` is not a token and has no rules",
            "7:3 expected `:` after `t`, found `C`",
            "8:4 the line ends before the `'` that closes this",
            "9:4 `w` is not a token and has no rules",
            "9:6 expected a symbol, an action, `|` or `;`, found `]`",
        ]
    );
}

#[test]
fn a_missing_separator_is_one_error() {
    assert_eq!(errors("%token A\ns: A t ;\nt: ;"), ["2:1 expected `%%` before the first rule"]);
}

#[test]
fn only_near_names_are_suggested() {
    let help = |text| failure(text).diagnostics()[0].help().map(str::to_owned);
    assert_eq!(help("%% expr: exrp ;").unwrap(), "did you mean `expr`?");
    assert_eq!(help("%token ID %% s: id ;").unwrap(), "did you mean `ID`?");
    assert_eq!(help("%nonasoc A %% s: ;").unwrap(), "did you mean `%nonassoc`?");
    assert_eq!(help("%% expr: statement ;"), None);
    assert_eq!(help("%% a: b ;"), None);
}

#[test]
fn errors_come_before_warnings() {
    let error = failure("%type <t> unused %% s: missing ;");
    let severities = error.diagnostics().iter().map(|diagnostic| diagnostic.severity());
    assert!(severities.eq([Severity::Error, Severity::Warning]));
}

#[test]
fn lines_and_columns_hold_for_every_kind_of_text() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("\u{feff}// note{end}%%\x0c{end}s: 'é'\tx ;{end}");
        assert_eq!(errors(&text), ["3:8 `x` is not a token and has no rules"]);
        assert!(failure(&text).to_string().contains("test.y:3:8\n"));
    }
    assert_eq!(errors("\u{feff}%% s: x ;"), ["1:7 `x` is not a token and has no rules"]);
}

#[test]
fn control_characters_are_never_shown_raw() {
    let text =
        "%left \"\x1b[2J\u{9b}\u{202e}\" \x07\n%left \"\x1b[2J\u{9b}\u{202e}\" %% s: '\x08\0' ;";
    let error = Grammar::read("a\x1b\n.y", text).unwrap_err();
    let shown = error.to_string();
    assert_eq!(error.diagnostics().len(), 3);
    assert!(!shown.contains(|it: char| it.is_control() && it != '\n' || it == '\u{202e}'));
    assert!(shown.contains("␛[2J"));
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let errors = errors(&format!("%% s: {};", "@ ".repeat(10_000)));
    assert_eq!(errors.len(), 501);
    assert_eq!(errors[500], "1:1007 9500 more are not listed");
}
