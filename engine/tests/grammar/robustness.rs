//! No text makes the reader panic or overflow its stack.

use std::fmt::Write;

use spinney::grammar::{Grammar, Severity};

use crate::{Dice, read};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "%token", "%left", "%nterm", "%type", "%start", "%skip", "%prec", "%empty", "%dprec", "%merge",
    "%define", "lr.type", "%language \"rust\"", "%destructor", "%%", "%{", "%}", "%?", "%", "{}",
    "{", "}", "(", ")", "[", "]", "<t>", "<", ">", "|", ";", ":", "=", "*", "+", "?", "/", "/a/",
    "/*", "//", "'", "\"", "\\", "_(\"", "'a'", "\"a\"", "R\"(", "r#", "s", "t", "A", "error",
    "YYEOF", "0", "7", "é", "🌳", "\u{feff}", "\0", "\t", "\r", "\n", " ", " ", " ",
];

const SOUND: &str = r#"%token <t> A 7 "a" /a+/ B _("b") %left '+' B %skip /\s/ %start s t %%
    s[r]: s '+' t { f('}'); } | (A | B {} t)* %prec B ; t: "a"? %dprec 1 | error '\n' ; %% end"#;

#[test]
fn damaged_grammars_are_read_or_refused() {
    let mut dice = Dice(1);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..10_000 {
        let mut text = SOUND.to_owned();
        for _ in 0..=dice.below(3) {
            let bounds: Vec<_> = text.char_indices().map(|(offset, _)| offset).collect();
            let start = dice.below(bounds.len());
            let length = [0, 0, 1, 5, 1000][dice.below(5)];
            let end = bounds.get(start + length).copied().unwrap_or(text.len());
            text.replace_range(bounds[start]..end, dice.pick(PIECES));
        }
        let diagnostics = match Grammar::read("test.y", &text) {
            Ok(grammar) => {
                accepted += 1;
                grammar.warnings().to_vec()
            }
            Err(error) => {
                refused += 1;
                assert_eq!(error.diagnostics()[0].severity(), Severity::Error, "{text}");
                error.diagnostics().to_vec()
            }
        };
        for diagnostic in diagnostics {
            assert!(text.get(diagnostic.span().range()).is_some(), "{text}");
            let place = diagnostic.position();
            let place = format!("test.y:{}:{}\n", place.line, place.column);
            assert!(diagnostic.to_string().contains(&place), "{text:?}\n{place}{diagnostic}");
        }
    }
    assert!(accepted > 100 && refused > 100, "{accepted} accepted, {refused} refused");
}

#[test]
fn a_long_chain_of_rules_needs_no_stack() {
    let mut text = "%%".to_owned();
    (0..100_000).for_each(|link| write!(text, " n{link}: n{} ;", link + 1).unwrap());
    let grammar = read(&(text + " n100000: 'a' | ;"));
    let top = grammar.symbol("n0").unwrap().nonterminal().unwrap();
    assert!(grammar.is_nullable(top));
    assert!(grammar.first(top).map(|terminal| grammar.name(terminal)).eq(["'a'"]));
}

#[test]
fn sets_that_would_fill_the_memory_are_refused() {
    let mut text = "%%".to_owned();
    (0..50_000).for_each(|at| write!(text, " n{at}: \"{at}\" n{} ;", at + 1).unwrap());
    let error = Grammar::read("test.y", &(text + " n50000: ;")).unwrap_err();
    assert!(error.diagnostics()[0].message().starts_with("the grammar is too large"));
}
