//! Puts a witness into words.

use super::outline::outlines;
use super::panel::{Member, Panel};
use super::shrink::Witness;
use super::symptom::{Blame, Key, Site, Symptom};
use super::{Cause, Culprit, Finding, FindingKind, Outcome};
use crate::build::items::Item;
use crate::fuzz::runner::{Engine, Verdict};
use crate::fuzz::walker::Choice;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{Input, RuleId, TerminalId, Tree};

/// How many of the items that shift a terminal are shown.
const MOST_SHIFT_ITEMS: usize = 3;

pub(super) fn describe(panel: &Panel<'_>, witness: &Witness) -> Finding {
    let Symptom { key, tables, blame, .. } = witness.symptom;
    let describer = Describer { panel, grammar: panel.yields.grammar, witness };
    let state = blame.map(|blame| describer.state(&blame));
    Finding {
        kind: key.kind,
        cause: key.cause,
        id: describer.id(key),
        tokens: witness
            .tokens
            .iter()
            .map(|&token| describer.grammar.name(token).to_owned())
            .collect(),
        table: tables[0],
        state: state.filter(|_| blame.is_some_and(|blame| blame.table == tables[0])),
        explanation: describer.explanation(),
        rules: blame.map(|blame| describer.culprits(&blame)).unwrap_or_default(),
        outcomes: describer.outcomes().into(),
        remedy: remedy(key, tables[0]).to_owned(),
    }
}

fn remedy(key: Key, table: TableKind) -> &'static str {
    match (key.kind, key.cause) {
        (FindingKind::EngineFault, _) => {
            "this is a bug in Spinney: please report it with the grammar"
        }
        (FindingKind::Ambiguous, _) => {
            "choose a reading with precedence declarations, or rewrite the rules"
        }
        (_, Some(Cause::Precedence)) => {
            "none if that is meant; else change the declarations, or give the rule a `%prec`"
        }
        (_, Some(Cause::DefaultResolution)) => {
            "parse with GLR (`%glr-parser`), or rewrite the rules so that one token decides"
        }
        _ if table < TableKind::Lalr => "use a stronger table, such as `%define lr.type ielr`",
        _ => "add `%define lr.type ielr`",
    }
}

struct Describer<'a> {
    panel: &'a Panel<'a>,
    grammar: &'a Grammar,
    witness: &'a Witness,
}

impl<'a> Describer<'a> {
    fn id(&self, key: Key) -> String {
        let action = |choice: Choice| choice.map_or("shift".into(), |rule| self.rule_text(rule));
        let level = |level: u32| {
            let terminals = self.grammar.terminals.iter();
            let names = terminals.filter(|it| it.precedence.is_some_and(|it| it.level == level));
            names.map(|terminal| terminal.name.clone()).min().unwrap_or_default()
        };
        let parts = match key.site {
            Site::Actions(actions) => {
                let mut actions = actions.map(action);
                actions.sort_unstable();
                actions
            }
            Site::Levels(levels) => levels.map(level),
            Site::Parsers(parsers) => parsers.map(String::from),
            Site::Unknown => ["?", "?"].map(String::from),
        };
        let cause = key.cause.map(|cause| format!(" {cause}")).unwrap_or_default();
        format!("{}{cause} [{}] [{}]", key.kind, parts[0], parts[1])
    }

    fn explanation(&self) -> String {
        let Symptom { key, blame, .. } = self.witness.symptom;
        let Some(blame) = blame else {
            return match key.site {
                Site::Parsers([left, right]) => {
                    format!("{left} and {right} contradict one another.")
                }
                _ => "No single step could be blamed.".into(),
            };
        };
        let next = match blame.position < self.witness.tokens.len() {
            true => {
                format!("token {}, {}", blame.position + 1, self.grammar.name(blame.other.terminal))
            }
            false => "the end".into(),
        };
        let place = format!("At {next}, state {} of the {} table", self.state(&blame), blame.table);
        let (taken, other) = (blame.taken.map(|it| self.verb(it)), self.verb(blame.other.reduces));
        let taken = taken.unwrap_or("report an error".into());
        let by = match blame.ruled_by {
            None => String::new(),
            rule if Some(rule) == blame.taken || rule == blame.other.reduces => {
                " by precedence".into()
            }
            Some(rule) => format!(" by the precedence of `{}`", self.rule_text(rule)),
        };
        match (key.kind, key.cause) {
            (FindingKind::Ambiguous, _) => {
                format!("{place} can {taken} or {other}, and both lead to a tree.")
            }
            (_, Some(Cause::Precedence | Cause::DefaultResolution)) => {
                format!("{place} has to {taken}{by}, but the sentence needs it to {other}.")
            }
            _ => format!(
                "{place} has to {taken}{by}, for a lookahead from another context. Here it should {other}."
            ),
        }
    }

    fn verb(&self, choice: Choice) -> String {
        choice.map_or("shift".into(), |rule| format!("reduce `{}`", self.rule_text(rule)))
    }

    fn rule_text(&self, rule: RuleId) -> String {
        self.panel.own.lr.tables.rule_text(rule).to_string()
    }

    fn member(&self, kind: TableKind) -> &'a Member<'a> {
        let mut members = self.panel.tested.iter().chain([&self.panel.own]);
        members.find(|member| member.automaton.kind() == kind).unwrap_or(&self.panel.exact)
    }

    /// The number that users see.
    fn state(&self, blame: &Blame) -> usize {
        self.member(blame.table)
            .automaton
            .kept
            .partition_point(|&state| (state as usize) < blame.other.state)
    }

    fn culprits(&self, blame: &Blame) -> Vec<Culprit> {
        let (automaton, items) = (self.member(blame.table).automaton, &self.panel.yields.items);
        let choices = [blame.taken.unwrap_or(blame.ruled_by), blame.other.reduces];
        let rules = choices.into_iter().chain([blame.ruled_by]).flatten();
        let complete = |rule| Item::new(items.first(rule).index() + self.grammar.rhs(rule).len());
        let mut found: Vec<Item> = rules.map(complete).collect();
        if choices.contains(&None) {
            let target = automaton.target(blame.other.state, blame.other.terminal.into());
            let kernel = automaton.lr0.kernels[automaton.states.core(target)].iter();
            found.extend(kernel.take(MOST_SHIFT_ITEMS).map(|item| item.retreated()));
        }
        found.sort_unstable();
        found.dedup();
        found.into_iter().map(|item| self.culprit(item)).collect()
    }

    fn culprit(&self, item: Item) -> Culprit {
        let (rule, (head, tail)) =
            (self.panel.yields.items.rule(item), self.panel.yields.split(item));
        let [head, tail] =
            [head, tail].map(|part| part.iter().map(|&symbol| self.grammar.name(symbol)));
        let symbols: Vec<_> = head.chain(["•"]).chain(tail).collect();
        let item = format!("{}: {}", self.grammar.name(self.grammar.lhs(rule)), symbols.join(" "));
        Culprit {
            rule,
            item,
            file: self.grammar.file_name().to_owned(),
            line: self.grammar.line(rule),
        }
    }

    fn outcomes(&self) -> [Outcome; 2] {
        let Symptom { key, tables: [first, second], verdicts, .. } = self.witness.symptom;
        if let (Site::Parsers(parsers), Some(verdicts)) = (key.site, verdicts) {
            let outcome = |side: usize| Outcome {
                parser: parsers[side].into(),
                result: verdict_text(verdicts[side]),
            };
            return [outcome(0), outcome(1)];
        }
        let lr = |kind| (format!("{kind}, lr"), self.parse(&self.member(kind).lr, 0));
        let sides = match (key.kind, key.cause) {
            (FindingKind::Ambiguous, _) => [0, 1].map(|index| {
                (format!("reading {}", index + 1), self.parse(&self.panel.own.glr, index))
            }),
            (_, Some(Cause::DefaultResolution)) => {
                [lr(first), (format!("{second}, glr"), self.parse(&self.panel.exact.glr, 0))]
            }
            (_, Some(Cause::Precedence)) => {
                [lr(first), ("no precedence".into(), self.parse(&self.panel.bare.glr, 0))]
            }
            _ => [lr(first), lr(second)],
        };
        let roots: Vec<_> = sides.iter().flat_map(|(_, tree)| tree).map(Tree::root).collect();
        let place = self.witness.symptom.blame.map(|blame| blame.position);
        let mut outlines = outlines(&roots, place).into_iter();
        sides.map(|(parser, tree)| Outcome {
            parser,
            result: tree.err().or_else(|| outlines.next()).unwrap_or_default(),
        })
    }

    /// The tree of this index, or the error.
    fn parse(&self, engine: &Engine, index: usize) -> Result<Tree<'a>, String> {
        let forest = engine.parser().parse_forest(Input::terminals(&self.witness.tokens));
        let forest = forest.map_err(|error| match error.found() {
            None | Some(TerminalId::END) => "rejected at the end".into(),
            Some(found) => {
                format!(
                    "rejected at token {}, {}",
                    error.span().start + 1,
                    self.grammar.name(found)
                )
            }
        })?;
        forest.trees().nth(index).ok_or_else(|| "another tree".into())
    }
}

fn verdict_text(verdict: Verdict) -> String {
    match verdict {
        Verdict::Accepted(hash) => format!("one tree, with the hash {hash:016x}"),
        Verdict::Ambiguous(_) => "accepted".into(),
        Verdict::Rejected(index) => format!("rejected at token {}", index + 1),
        Verdict::Endless(index) => format!("reduces for ever at token {}", index + 1),
        Verdict::TooLarge => "the forest is too large".into(),
        Verdict::Panicked => "panicked".into(),
    }
}
