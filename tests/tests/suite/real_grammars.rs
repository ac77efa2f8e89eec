//! The grammars of real projects load unchanged, and have the figures that their own generators
//! give them in `corpus/real-grammars.tsv`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};

type Row<'m> = BTreeMap<&'m str, &'m str>;

#[test]
#[ignore = "needs Python, apt and a download"]
fn every_figure_holds() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus");
    let folder = fetch(&corpus);
    let manifest = fs::read_to_string(corpus.join("real-grammars.tsv")).unwrap();
    let mut lines = manifest.lines().map(|line| line.split('\t'));
    let columns = lines.next().unwrap();
    let rows: Vec<Row<'_>> = lines.map(|fields| columns.clone().zip(fields).collect()).collect();
    assert_eq!(rows.len(), 14);
    rows.iter().for_each(|row| check(row, &folder));
}

/// The folder that holds the grammars.
pub(crate) fn fetch(corpus: &Path) -> PathBuf {
    let script = corpus.join("tools/fetch-grammars");
    let output = Command::new("python3").arg(script).output().expect("python3 should run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim_end().into()
}

fn check(row: &Row<'_>, folder: &Path) {
    let name = format!("{}.{}", row["name"], if row["format"] == "cup" { "cup" } else { "y" });
    let bytes = fs::read(folder.join(&name)).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let grammar = Grammar::read(&name, &text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(grammar.rule_count().to_string(), row["rules"], "{name}");
    let unnamed = Grammar::read("<stdin>", &text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(unnamed.rule_count(), grammar.rule_count(), "{name}, told by its text");

    for kind in [TableKind::Lalr, TableKind::Ielr, TableKind::Lr1] {
        let expected = ["states", "sr", "rr"].map(|figure| row[&*format!("{kind}_{figure}")]);
        if expected != ["-"; 3] {
            let automaton =
                Automaton::build(&grammar, &BuildOptions::default().table(kind)).unwrap();
            let conflicts = automaton.conflict_counts();
            let found = [automaton.state_count(), conflicts.shift_reduce, conflicts.reduce_reduce];
            assert_eq!(found.map(|figure| figure.to_string()), expected, "{name}, {kind}");
        }
    }
}
