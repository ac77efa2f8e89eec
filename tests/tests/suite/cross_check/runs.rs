//! Threads, shards and replays change nothing that they should not.

use std::sync::{Arc, Mutex};

use spinney::TerminalId;
use spinney::fuzz::{FuzzOptions, cross_check};
use spinney::grammar::Grammar;

use super::check;
use crate::support::{corpus_text, read};

const SUMS: &str = "%token n %nonassoc '<' %% e: e '+' e | e '<' e | '(' e ')' | n ;";

fn inputs(grammar: &Grammar, options: FuzzOptions) -> Vec<Vec<TerminalId>> {
    let inputs = Arc::new(Mutex::new(Vec::new()));
    let noted = Arc::clone(&inputs);
    let options = options.on_input(move |input| noted.lock().unwrap().push(input.to_vec()));
    cross_check(grammar, &options).unwrap();
    let mut inputs = inputs.lock().unwrap().clone();
    inputs.sort();
    inputs
}

#[test]
fn the_report_does_not_depend_on_the_threads() {
    let grammar = read(&corpus_text("grammars/c.y"));
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| check(&grammar, 20_000))
    });
    assert!(!one.findings.is_empty());
    assert_eq!(one, four);
}

#[test]
fn shards_together_run_each_case_once() {
    let (grammar, options) = (read(SUMS), FuzzOptions::default().seed(7).cases(900));
    let shards = [0, 1, 2].map(|index| inputs(&grammar, options.clone().shard(index, 3)));
    assert!(shards.iter().all(|shard| (250..=300).contains(&shard.len())));
    let mut together = shards.concat();
    together.sort();
    assert!(together == inputs(&grammar, options));
}

#[test]
fn a_replay_needs_no_budget() {
    let grammar = read(SUMS);
    let terminal = |name| grammar.symbol(name).unwrap().terminal().unwrap();
    let input = ["n", "'<'", "n", "'<'", "n"];
    let options = FuzzOptions::default().cases(0).replay(input.map(terminal).to_vec());
    let report = cross_check(&grammar, &options).unwrap();
    assert_eq!((report.sentences, report.findings.len()), (1, 1));
    assert_eq!(report.findings[0].tokens, input);
}
