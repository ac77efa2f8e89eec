//! Symbols and rules get the numbers that the installed Bison gives them.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use spinney::Symbol;
use spinney::grammar::Grammar;

use crate::{Dice, read, spell_rules};

/// The useful rules, with each symbol as its rank, so that its spelling does not matter.
fn our_rules(grammar: &Grammar) -> Vec<String> {
    spell_rules(grammar, |symbol| match symbol {
        Symbol::Terminal(terminal) => terminal.index().to_string(),
        Symbol::Nonterminal(other) => (grammar.terminals().len() + other.index()).to_string(),
    })
}

/// The same from Bison's report, or `None` if Bison refuses the grammar.
fn bisons_rules(test: &str, text: &str) -> Option<Vec<String>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("g.y"), text).unwrap();
    let mut bison = Command::new("bison");
    bison.current_dir(&folder).args(["-Wnone", "-d", "--xml=g.xml", "g.y"]);
    if !bison.output().expect("Bison is installed").status.success() {
        return None;
    }
    let report = fs::read_to_string(folder.join("g.xml")).unwrap();
    let report = between(&report, "<grammar>", "</grammar>");
    let is_kept = |element: &&str| !element.contains("useless-in-grammar");

    let mut symbols: Vec<(usize, &str)> = (report.lines().filter(is_kept))
        .filter(|line| line.contains("terminal symbol-number="))
        .map(|it| (between(it, "number=\"", "\"").parse().unwrap(), between(it, "name=\"", "\"")))
        .collect();
    symbols.sort_unstable();
    let ranks: HashMap<_, _> = symbols.iter().map(|&(_, name)| name).zip(0..).collect();

    let rules = report.split("<rule ").skip(1).map(|rule| between(rule, "", "</rule>"));
    let spell = |rule: &str| {
        let rhs =
            rule.split("<symbol>").skip(1).map(|it| format!(" {}", ranks[between(it, "", "<")]));
        format!("{}:{}", ranks[between(rule, "<lhs>", "<")], rhs.collect::<String>())
    };
    Some(rules.filter(is_kept).map(spell).collect())
}

fn between<'t>(text: &'t str, opening: &str, closing: &str) -> &'t str {
    text.split_once(opening).unwrap().1.split_once(closing).unwrap().0
}

#[test]
#[ignore = "needs Bison, Python, apt and a download"]
fn real_grammars_are_numbered_alike() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus");
    let fetched = Command::new(corpus.join("tools/fetch-grammars")).output().unwrap();
    assert!(fetched.status.success(), "{}", String::from_utf8_lossy(&fetched.stderr));
    let folder = PathBuf::from(String::from_utf8(fetched.stdout).unwrap().trim_end());
    let manifest = fs::read_to_string(corpus.join("real-grammars.tsv")).unwrap();
    let rows = manifest.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row[1] == "bison").collect();
    assert!(!rows.is_empty());
    for row in rows {
        let text = fs::read_to_string(folder.join(format!("{}.y", row[0]))).unwrap();
        let grammar = read(&text);
        assert_eq!(grammar.rule_count().to_string(), row[5], "{}", row[0]);
        assert!(Some(our_rules(&grammar)) == bisons_rules("real", &text), "{}", row[0]);
    }
}

#[test]
#[ignore = "needs Bison"]
fn random_grammars_are_numbered_alike() {
    let mut dice = Dice(2);
    let mut compared = 0;
    for _ in 0..200 {
        let text = random_grammar(&mut dice);
        let ours = Grammar::read("g.y", &text).ok().map(|grammar| our_rules(&grammar));
        assert_eq!(ours, bisons_rules("random", &text), "{text}");
        compared += usize::from(ours.is_some());
    }
    assert!(compared > 100, "only {compared} grammars were sound");
}

/// Declarations and rules in any order, since the order decides the numbers.
fn random_grammar(dice: &mut Dice) -> String {
    const SYMBOLS: &[&str] =
        &["a", "b", "c", "A", "B", "C", "'x'", "'y'", "\"b\"", "\"z\"", "error", "{}", "{}"];
    let mut statements = vec!["%token A".to_owned(), "%token B \"b\"".into(), "%left C".into()];
    let optional = [
        "%token C",
        "%token A 'y'",
        "%right 'x' A",
        "%precedence \"b\"",
        "%nterm c b",
        "%destructor {} b \"z\" B",
        "%start c",
        "%start b",
    ];
    statements.extend(optional.into_iter().filter(|_| dice.below(3) == 0).map(str::to_owned));
    for lhs in ["a", "a", "b", "b", "c", "c"] {
        let rhs: Vec<_> = (0..dice.below(5)).map(|_| dice.pick(SYMBOLS)).collect();
        statements.push(format!("{lhs}: {}", rhs.join(" ")));
    }
    let mut text = "%%\n".to_owned();
    while !statements.is_empty() {
        text += &(statements.swap_remove(dice.below(statements.len())) + ";\n");
    }
    text
}
