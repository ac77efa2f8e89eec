//! Tables do not depend on the number of threads that built them.

use rayon::{ThreadPool, ThreadPoolBuilder};
use spinney::build::BuildOptions;

use crate::support::strategies::samples_with_precedence;
use crate::support::{TABLE_KINDS, automaton, corpus_files, for_all, read};

fn pools() -> [ThreadPool; 2] {
    [1, 4].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap())
}

fn assert_same_tables(pools: &[ThreadPool; 2], text: &str) {
    for &kind in TABLE_KINDS {
        let build =
            || automaton(&read(text), &BuildOptions::default().table(kind)).tables().unwrap();
        assert!(pools[0].install(build) == pools[1].install(build), "{kind} for\n{text}");
    }
}

#[test]
fn corpus_grammars() {
    let pools = pools();
    for path in corpus_files("grammars") {
        assert_same_tables(&pools, &std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn random_grammars() {
    let pools = pools();
    for_all(100, samples_with_precedence(), |sample| {
        assert_same_tables(&pools, &sample.written.to_string());
    });
}
