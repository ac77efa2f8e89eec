//! The Bison grammars of `corpus/real-grammars.tsv`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use spinney::fuzz::{Cause, Finding, FindingKind};
use spinney::grammar::Grammar;

use super::bison_table::BisonTable;
use super::check;
use crate::real_grammars::fetch;
use crate::support::{corpus_path, corpus_text, read};

/// Enough for the short sentences, the conflicts and the rules of the largest grammar.
const CASES: u64 = 60_000;

fn path(name: &str) -> PathBuf {
    static FOLDER: std::sync::OnceLock<PathBuf> = std::sync::OnceLock::new();
    FOLDER.get_or_init(|| fetch(&corpus_path(""))).join(format!("{name}.y"))
}

fn text(name: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(path(name)).unwrap()).into_owned()
}

/// A named nonterminal that lies under as many rules without `error` as any.
fn deepest(grammar: &Grammar) -> &str {
    let mut level = vec![grammar.lhs(grammar.rules().next().unwrap())];
    let (mut seen, mut deepest) = (BTreeSet::from([level[0]]), "");
    while !level.is_empty() {
        let mut names = level.iter().map(|&symbol| grammar.name(symbol));
        deepest = names.find(|name| !name.contains('@')).unwrap_or(deepest);
        let rules = grammar.rules().filter(|&rule| level.contains(&grammar.lhs(rule)));
        let sides = rules.map(|rule| grammar.rhs(rule));
        let symbols = sides.filter(|side| side.iter().all(|&it| grammar.name(it) != "error"));
        let below = symbols.flatten().filter_map(|symbol| symbol.nonterminal());
        level = below.filter(|&symbol| seen.insert(symbol)).collect();
    }
    deepest
}

#[test]
#[ignore = "needs Python, apt and a download"]
fn a_planted_silent_loss_is_found() {
    for name in ["php", "yosys-verilog", "postgresql"] {
        let text = text(name);
        let host = deepest(&read(&text)).to_owned();
        let end = text.match_indices("\n%%").nth(1).map_or(text.len(), |(offset, _)| offset);
        let (rules, epilogue) = text.split_at(end);
        let planted = format!(
            "%token K_ M_ Y_\n%left N_\n{rules}
             {host}: K_ t_ N_ | M_ t_ Y_ ; t_: N_ | N_ N_ ;{epilogue}"
        );
        let report = check(&read(&planted), 2000);
        let is_planted = |finding: &Finding| {
            finding.cause == Some(Cause::StateMerge)
                && finding.tokens.join(" ").contains("M_ N_ N_ Y_")
        };
        assert!(report.findings.iter().any(is_planted), "{name}, under {host}:\n{report}");
    }
}

#[test]
#[ignore = "needs Python, apt and a download"]
fn every_rule_is_covered_without_an_engine_fault() {
    let manifest = corpus_text("real-grammars.tsv");
    let names: Vec<_> = manifest.lines().filter_map(|line| line.split_once("\tbison\t")).collect();
    assert_eq!(names.len(), 12);
    for (name, _) in names {
        let report = check(&read(&text(name)), CASES);
        assert!(report.findings.iter().all(|it| it.kind != FindingKind::EngineFault), "{report}");
        assert_eq!(report.rules.covered, report.rules.total, "{name}");
        let unintended = report.findings.iter().filter(|it| !it.is_intended()).count();
        assert!(unintended < 100, "{name} has {unintended} findings");
    }
}

#[test]
#[ignore = "needs Bison, Python, apt and a download"]
fn bison_confirms_the_findings_in_gawk() {
    let grammar = read(&text("gawk"));
    let (report, table) =
        (check(&grammar, CASES), BisonTable::new(&path("gawk"), "lalr", &grammar));
    for finding @ Finding { tokens, .. } in &report.findings {
        let is_confirmed = match (finding.kind, finding.cause) {
            (FindingKind::Ambiguous, _) => table.parses(tokens) > 1,
            (_, Some(Cause::DefaultResolution)) => {
                !table.accepts(tokens) && table.parses(tokens) > 0
            }
            (_, Some(Cause::Precedence)) => table.parses(tokens) == 0,
            _ => false,
        };
        assert!(is_confirmed, "{finding}");
    }
    assert!(report.findings.iter().any(|it| it.tokens.join(" ") == "NAME '/' REGEXP NEWLINE"));
}

#[test]
#[ignore = "needs Bison, Python, apt and a download"]
fn bison_confirms_what_the_split_state_of_postgresql_loses() {
    let grammar = read(&text("postgresql"));
    let report = check(&grammar, 2000);
    let found: Vec<_> = report.findings.iter().filter(|it| !it.is_intended()).collect();
    let [finding] = found[..] else { panic!("{report}") };
    assert_eq!(finding.tokens, ["DELETE_P", "FROM", "IDENT", "SET"]);
    let table = |kind| BisonTable::new(&path("postgresql"), kind, &grammar);
    let (lalr, ielr) = rayon::join(|| table("lalr"), || table("ielr"));
    assert!(!lalr.accepts(&finding.tokens) && ielr.accepts(&finding.tokens));
}
