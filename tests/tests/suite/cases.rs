//! The cases of `corpus/cases`, whose fields `textbook.toml` describes.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use spinney::analysis::{Classification, SlrK};
use spinney::build::BuildOptions;
use spinney::grammar::{Grammar, TableKind};
use spinney::{Input, NonterminalId, TerminalId};

use crate::support::{Mode, TABLE_KINDS, automaton, corpus_files, parsers_with, read};

/// Up to this count, trees are also enumerated.
const MOST_TREES_LISTED: usize = 5000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseFile {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    pub(crate) name: String,
    #[serde(rename = "shows")]
    _shows: String,
    grammar: String,
    #[serde(default)]
    pub(crate) classes: BTreeMap<String, bool>,
    slr_k: Option<usize>,
    #[serde(default)]
    pub(crate) first: BTreeMap<String, BTreeSet<String>>,
    #[serde(default)]
    pub(crate) follow: BTreeMap<String, BTreeSet<String>>,
    #[serde(default)]
    tables: BTreeMap<String, [usize; 3]>,
    pub(crate) inputs: Vec<CaseInput>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CaseInput {
    pub(crate) tokens: String,
    trees: String,
    yacc_tree: Option<String>,
}

pub(crate) fn cases() -> impl Iterator<Item = (Case, Grammar)> {
    let files = corpus_files("cases").into_iter();
    let texts = files.map(|path| std::fs::read_to_string(path).unwrap());
    texts.flat_map(|text| toml::from_str::<CaseFile>(&text).unwrap().case).map(|case| {
        let grammar = read(&case.grammar);
        (case, grammar)
    })
}

fn bare_rules() -> BuildOptions {
    BuildOptions::default().precedence(false)
}

fn nonterminal(grammar: &Grammar, name: &str) -> NonterminalId {
    grammar.symbol(name).and_then(|symbol| symbol.nonterminal()).unwrap()
}

fn names(grammar: &Grammar, terminals: impl Iterator<Item = TerminalId>) -> BTreeSet<String> {
    terminals.map(|terminal| grammar.name(terminal).to_owned()).collect()
}

#[test]
fn first_and_follow() {
    let mut checked = 0;
    for (case, grammar) in cases() {
        for (name, expected) in &case.first {
            let nonterminal = nonterminal(&grammar, name);
            let mut first = names(&grammar, grammar.first(nonterminal));
            first.extend(grammar.is_nullable(nonterminal).then(|| "%empty".to_owned()));
            assert_eq!(&first, expected, "FIRST({name}) in {}", case.name);
        }
        for (name, expected) in &case.follow {
            let follow = names(&grammar, grammar.follow(nonterminal(&grammar, name)));
            assert_eq!(&follow, expected, "FOLLOW({name}) in {}", case.name);
        }
        checked += case.first.len().min(case.follow.len());
    }
    assert!(checked > 0);
}

#[test]
fn states_and_conflicts() {
    for &kind in TABLE_KINDS {
        let mut checked = 0;
        for (case, grammar) in cases() {
            let Some(expected) = case.tables.get(&kind.to_string()) else { continue };
            let automaton = automaton(&grammar, &bare_rules().table(kind));
            let conflicts = automaton.conflict_counts();
            let figures =
                [automaton.state_count(), conflicts.shift_reduce, conflicts.reduce_reduce];
            assert_eq!(&figures, expected, "{kind} for {}", case.name);
            checked += 1;
        }
        // The cases give no figures for IELR(1).
        assert!(checked > 0 || kind.to_string() == "ielr", "no case has figures for {kind}");
    }
}

#[test]
fn classes_and_least_k() {
    let mut checked = 0;
    for (case, grammar) in cases().filter(|(case, _)| !case.classes.is_empty()) {
        let classes = Classification::new(&grammar, &bare_rules()).unwrap();
        for (name, &holds) in &case.classes {
            assert_eq!(classes.holds(name.parse().unwrap()), holds, "{name} for {}", case.name);
        }
        match (SlrK::new(&grammar, 3, &bare_rules()).unwrap(), case.slr_k) {
            (SlrK::Least(found), Some(k)) if found == k => {}
            (SlrK::Beyond(_), None) => {}
            other => panic!("{other:?} for {}", case.name),
        }
        checked += 1;
    }
    assert!(checked > 0);
}

#[test]
fn tree_counts() {
    for (case, grammar) in cases() {
        for (label, _, mut parser) in parsers_with(&grammar, &bare_rules(), &Mode::GLR) {
            for CaseInput { tokens, trees, .. } in &case.inputs {
                let context = format!("`{tokens}` in {} ({label})", case.name);
                let Ok(forest) = parser.parse_forest(Input::names(tokens)) else {
                    assert_eq!("0", trees, "{context}");
                    continue;
                };
                assert_eq!(&forest.count().to_string(), trees, "{context}");
                if let Ok(count @ ..=MOST_TREES_LISTED) = trees.parse() {
                    let listed: Vec<_> = forest.trees().map(|tree| tree.to_string()).collect();
                    let distinct: BTreeSet<_> = listed.iter().collect();
                    assert_eq!((listed.len(), distinct.len()), (count, count), "{context}");
                }
            }
        }
    }
}

#[test]
fn yacc_trees() {
    for (case, grammar) in cases() {
        let options = BuildOptions::default().table(TableKind::Lalr);
        let mut parser = Mode::Lr.parser(&automaton(&grammar, &options).tables().unwrap());
        for CaseInput { tokens, yacc_tree, .. } in &case.inputs {
            let tree = parser.parse(Input::names(tokens)).ok().map(|tree| tree.to_string());
            assert_eq!(&tree, yacc_tree, "`{tokens}` in {}", case.name);
        }
    }
}
