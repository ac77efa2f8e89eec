//! The grammars of the corpus on raw bytes.

use std::sync::LazyLock;

use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, ParseErrorKind, Parser, Tables};

use crate::Reach;
use crate::outcome::{agreed_outcome, outcome};

pub(crate) const GRAMMARS: [&str; 4] = [
    include_str!("../../../corpus/grammars/c.y"),
    include_str!("../../../corpus/grammars/calculator.y"),
    include_str!("../../../corpus/grammars/english.y"),
    include_str!("../../../corpus/grammars/json.y"),
];

static SUBJECTS: LazyLock<[Subject; 4]> = LazyLock::new(|| GRAMMARS.map(Subject::new));

/// One text under each grammar: all drivers and both layouts agree, and what they say is sane.
pub fn corpus(data: &[u8]) -> Reach {
    let text = String::from_utf8_lossy(data);
    SUBJECTS.iter().map(|subject| subject.check(&text)).fold(Reach::Built, Reach::max)
}

struct Subject {
    dense_lalr: Tables,
    compact_ielr: Tables,
    has_conflicts: bool,
}

impl Subject {
    fn new(text: &str) -> Self {
        let grammar = Grammar::read("corpus.y", text).expect("the corpus is sound");
        let [lalr, ielr] =
            [(TableKind::Lalr, false), (TableKind::Ielr, true)].map(|(kind, compact)| {
                let options = BuildOptions::default().table(kind).compact(compact);
                Automaton::build(&grammar, &options).expect("the corpus is small")
            });
        let conflicts = lalr.conflict_counts();
        Self {
            dense_lalr: lalr.tables().expect("the corpus is small"),
            compact_ielr: ielr.tables().expect("the corpus is small"),
            has_conflicts: conflicts.shift_reduce + conflicts.reduce_reduce > 0,
        }
    }

    fn check(&self, text: &str) -> Reach {
        let run =
            |tables, driver| outcome(&mut Parser::new(tables).driver(driver), text.into(), text);
        let glr = agreed_outcome(&self.dense_lalr, false, text.into(), text);
        assert_eq!(run(&self.compact_ielr, Driver::Glr), glr, "the tables differ on {text:?}");
        if !self.has_conflicts {
            assert_eq!(run(&self.compact_ielr, Driver::Lr), glr, "lr differs on {text:?}");
        }
        let ll = run(&self.dense_lalr, Driver::Ll);
        if !ll.as_ref().is_err_and(|error| error.kind == ParseErrorKind::NotLl1) {
            assert_eq!(ll, glr, "ll differs on {text:?}");
        }
        Reach::of_tables(glr.is_ok())
    }
}
