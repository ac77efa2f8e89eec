//! Runs the table that Bison reports.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use spinney::grammar::Grammar;

pub(super) struct BisonTable {
    /// For each state and symbol, the action that Bison takes and then those in conflict with it.
    rows: Vec<HashMap<String, Vec<Action>>>,
}

enum Action {
    Go(usize),
    Reduce { length: usize, lhs: String },
    Accept,
    Error,
}

impl BisonTable {
    /// Only the lengths of the rules are taken from `grammar`.
    pub(super) fn new(path: &Path, kind: &str, grammar: &Grammar) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut bison = Command::new("bison");
        bison.args(["--report=state", "-o", "parser.c", &format!("-Dlr.type={kind}")]).arg(path);
        let output = bison.current_dir(&folder).env("LC_ALL", "C").output().expect("bison runs");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let report = fs::read_to_string(folder.path().join("parser.output")).unwrap();

        let lengths: HashMap<_, _> =
            grammar.rules().map(|it| (it.index(), grammar.rhs(it).len())).collect();
        let mut rows: Vec<HashMap<_, Vec<_>>> = Vec::new();
        for line in report.lines() {
            let words: Vec<_> = line.split_whitespace().collect();
            let action = match words[..] {
                ["State", _] => {
                    rows.push(HashMap::new());
                    continue;
                }
                [.., "go", "to", "state", state] => Action::Go(state.parse().unwrap()),
                [_, "reduce" | "[reduce", "using", "rule", rule, lhs] => Action::Reduce {
                    length: lengths[&rule.parse::<usize>().unwrap()],
                    lhs: lhs.trim_matches(['(', ')', ']']).to_owned(),
                },
                ["$default", "accept"] => Action::Accept,
                [_, "error", "(nonassociative)"] => Action::Error,
                _ => continue,
            };
            rows.last_mut().unwrap().entry(words[0].to_owned()).or_default().push(action);
        }
        Self { rows }
    }

    /// Whether Bison's deterministic parser accepts.
    pub(super) fn accepts(&self, tokens: &[String]) -> bool {
        self.count(tokens, 1) == 1
    }

    /// The number of parses when every action of each conflict is followed.
    pub(super) fn parses(&self, tokens: &[String]) -> usize {
        self.count(tokens, usize::MAX)
    }

    fn count(&self, tokens: &[String], actions_per_cell: usize) -> usize {
        let (mut pending, mut count) = (vec![(vec![0], 0)], 0);
        while let Some((stack, position)) = pending.pop() {
            let row = &self.rows[stack[stack.len() - 1]];
            let cell = row.get(tokens.get(position).map_or("$end", String::as_str));
            for action in cell.or(row.get("$default")).into_iter().flatten().take(actions_per_cell)
            {
                match action {
                    Action::Go(state) => {
                        pending.push(([&stack[..], &[*state]].concat(), position + 1))
                    }
                    Action::Reduce { length, lhs } => {
                        let below = &stack[..stack.len() - length];
                        let Action::Go(state) = self.rows[below[below.len() - 1]][lhs][0] else {
                            panic!("no goto on {lhs}");
                        };
                        pending.push(([below, &[state]].concat(), position));
                    }
                    Action::Accept => count += 1,
                    Action::Error => {}
                }
            }
        }
        count
    }
}
