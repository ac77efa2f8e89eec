//! States and conflicts on random grammars with precedence, against the installed Bison.

use std::cell::Cell;
use std::fs;
use std::process::{Command, Output};

use spinney::build::BuildOptions;
use spinney::grammar::TableKind;
use spinney_tests::PlainGrammar;

use crate::support::strategies::larger_samples_with_precedence;
use crate::support::{automaton, for_all, read};

pub(crate) const KINDS: [(TableKind, &str); 3] =
    [(TableKind::Lalr, "lalr"), (TableKind::Ielr, "ielr"), (TableKind::Lr1, "canonical-lr")];

/// The grammar without its patterns.
pub(crate) fn for_bison(grammar: &PlainGrammar) -> String {
    let text = grammar.to_string();
    let lines = text.lines().filter(|line| !line.starts_with("%skip"));
    lines.map(|line| format!("{}\n", line.split('/').next().unwrap())).collect()
}

/// Runs Bison, and gives its report too. `true` stands in for m4, as no parser is wanted.
pub(crate) fn bison(text: &str, arguments: &[&str]) -> (Output, Option<String>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.y"), text).unwrap();
    let mut command = Command::new("bison");
    command.args(["--report=state", "g.y"]).args(arguments).env("M4", "true").env("LC_ALL", "C");
    let output = command.current_dir(&folder).output().expect("bison is not installed");
    (output, fs::read_to_string(folder.path().join("g.output")).ok())
}

/// States, shift/reduce and reduce/reduce conflicts.
fn bison_figures(text: &str, kind: &str) -> [usize; 3] {
    let (output, report) = bison(text, &[&format!("-Dlr.type={kind}")]);
    let report = report.unwrap_or_else(|| panic!("bison wrote no report: {output:?}"));
    let headings = report.lines().filter(|line| line.starts_with("State "));
    let (summaries, states): (Vec<_>, Vec<_>) =
        headings.partition(|line| line.contains("conflicts:"));
    let words: Vec<_> = summaries.iter().flat_map(|line| line.split([' ', ','])).collect();
    let total = |kind| {
        let counts = words.windows(2).filter(|pair| pair[1] == kind);
        counts.map(|pair| pair[0].parse::<usize>().unwrap()).sum()
    };
    [states.len(), total("shift/reduce"), total("reduce/reduce")]
}

#[test]
#[ignore = "needs Bison"]
fn states_and_conflicts_are_bisons() {
    let splits = Cell::new(0);
    for_all(600, larger_samples_with_precedence(), |sample| {
        // Useless rules make Bison 3.8.2 lose lookaheads under IELR and canonical LR(1): it finds no
        // conflict in `A: E; B: %empty; D: D | a; E: D; F: %empty;`.
        let text = for_bison(&sample.reduced());
        let grammar = read(&text);
        let [lalr, ielr, _] = KINDS.map(|(kind, name)| {
            let automaton = automaton(&grammar, &BuildOptions::default().table(kind));
            let conflicts = automaton.conflict_counts();
            let ours = [automaton.state_count(), conflicts.shift_reduce, conflicts.reduce_reduce];
            assert_eq!(ours, bison_figures(&text, name), "{kind}");
            ours
        });
        splits.set(splits.get() + usize::from(lalr != ielr));
    });
    assert!(splits.get() >= 50, "IELR differed from LALR on only {} grammars", splits.get());
}

#[test]
#[ignore = "needs Bison"]
fn the_conflicts_of_single_rules_are_bisons() {
    // Bison writes -1 for a kind of conflict that the rule does not mention.
    let figures = |messages: &str| -> Vec<String> {
        let lines = messages.lines().filter(|line| line.contains(" found, "));
        let figures = lines.map(|line| line.rsplit(": ").next().unwrap().replace("-1", "0"));
        figures.collect()
    };
    let missed = Cell::new(0);
    for_all(100, larger_samples_with_precedence(), |sample| {
        let rules = for_bison(&sample.reduced()).replace(" ;", " %expect 1 ;");
        let text = format!("%glr-parser\n{rules}");
        let ours = automaton(&read(&text), &BuildOptions::default()).missed_expectations();
        let ours: Vec<_> = ours.iter().map(|missed| missed.message().to_owned()).collect();
        let theirs = String::from_utf8(bison(&text, &[]).0.stderr).unwrap();
        assert_eq!(figures(&ours.join("\n")), figures(&theirs));
        missed.set(missed.get() + ours.len());
    });
    assert!(missed.get() > 100);
}
