//! The views of `spinney::report`, read as JSON, against the corpus, the dragon book and Bison.

use std::cell::Cell;
use std::collections::BTreeSet;

use serde_json::{Value, json};
use spinney::build::BuildOptions;
use spinney::grammar::{Grammar, TableKind};
use spinney::report::{ShowOptions, TextFormat, View};

use crate::bison::{KINDS, bison, for_bison};
use crate::cases::cases;
use crate::support::strategies::larger_samples_with_precedence;
use crate::support::{for_all, read};

fn show(grammar: &Grammar, view: View, build: BuildOptions) -> Value {
    let options = ShowOptions::default().format(TextFormat::Json).build_options(build);
    serde_json::from_str(&options.show(grammar, view).unwrap().to_string()).unwrap()
}

fn bare(kind: TableKind) -> BuildOptions {
    BuildOptions::default().table(kind).precedence(false)
}

fn each(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

fn set(array: &Value) -> BTreeSet<String> {
    each(array).map(text).collect()
}

#[test]
fn sets_and_ll1_conflicts_are_those_of_the_corpus() {
    let mut checked = 0;
    for (case, grammar) in cases() {
        let sets = show(&grammar, View::Sets, BuildOptions::default());
        for row in each(&sets["sets"]).filter(|_| !case.first.is_empty()) {
            let (name, mut first) = (text(&row["nonterminal"]), set(&row["first"]));
            first.extend((row["nullable"] == true).then(|| "%empty".to_owned()));
            assert_eq!(first, case.first[&name], "FIRST({name}) in {}", case.name);
            assert_eq!(set(&row["follow"]), case.follow[&name], "FOLLOW({name}) in {}", case.name);
            checked += 1;
        }
        if let Some(&is_ll1) = case.classes.get("ll1") {
            let table = show(&grammar, View::Ll1Table, BuildOptions::default());
            assert_eq!(table["conflicts"] == 0, is_ll1, "{}", case.name);
        }
    }
    assert!(checked > 50, "{checked}");
}

/// Example 4.64 of the second edition. Its `I3` is state 5 here, and so on.
#[test]
fn propagation_is_the_dragon_books() {
    const BOOK: [usize; 10] = [0, 3, 4, 5, 2, 1, 9, 7, 6, 10];
    let grammar = read("%token id %% S: L '=' R | R ; L: '*' R | id ; R: L ;");
    let view = show(&grammar, View::Lookaheads, bare(TableKind::Lalr));
    let book = |state: &Value| BOOK.iter().position(|&ours| state == ours).unwrap();
    let (mut propagated, mut spontaneous, mut with_equals) = (Vec::new(), Vec::new(), Vec::new());
    for item in each(&view["items"]) {
        let to = book(&item["state"]);
        with_equals.extend(set(&item["lookaheads"]).contains("'='").then_some(to));
        assert!(set(&item["lookaheads"]).contains("$end"));
        for origin in each(&item["origins"]) {
            for from in each(&origin["from_states"]).map(book) {
                match origin["how"].as_str() {
                    Some("propagated") => propagated.push(format!("{from}>{to}")),
                    _ => spontaneous.push((from, to, origin["lookaheads"].clone())),
                }
            }
        }
    }
    propagated.sort();
    with_equals.sort_unstable();
    assert_eq!(propagated.join(" "), "0>1 0>2 0>2 0>3 0>4 0>5 2>6 4>4 4>5 4>7 4>8 6>4 6>5 6>8 6>9");
    assert_eq!(spontaneous, [(0, 5, json!(["'='"])), (0, 4, json!(["'='"]))]);
    assert_eq!(with_equals, [4, 5, 7, 8]);
}

/// The table's lookaheads come from DeRemer and Pennello's relations, and the items' do not.
#[test]
fn the_views_agree_on_lookaheads() {
    let merged = Cell::new(0);
    for_all(40, larger_samples_with_precedence(), |sample| {
        let grammar = read(&sample.reduced().to_string());
        for kind in [TableKind::Slr, TableKind::Lalr, TableKind::Ielr, TableKind::Lr1] {
            let states = show(&grammar, View::States, bare(kind));
            each(&states["states"]).for_each(|state| assert_reduces_on_lookaheads(&states, state));
            for item in each(&show(&grammar, View::Lookaheads, bare(kind))["items"]) {
                let parts = each(&item["origins"]).flat_map(|origin| set(&origin["lookaheads"]));
                assert_eq!(parts.collect::<BTreeSet<_>>(), set(&item["lookaheads"]), "{kind}");
            }
            if matches!(kind, TableKind::Lalr | TableKind::Ielr) {
                let merges = show(&grammar, View::Merges, bare(kind));
                for (state, merges) in each(&states["states"]).zip(each(&merges["states"])) {
                    assert_unites(state, &merges["canonical"]);
                    merged.set(merged.get() + usize::from(each(&merges["canonical"]).count() > 1));
                }
            }
        }
    });
    assert!(merged.get() > 50, "{}", merged.get());
}

fn assert_reduces_on_lookaheads(view: &Value, state: &Value) {
    let length =
        |rule: &Value| each(&view["rules"][rule.as_u64().unwrap() as usize]["rhs"]).count();
    let items = each(&state["kernel"]).chain(each(&state["closure"]));
    for item in items.filter(|item| item["dot"] == length(&item["rule"])) {
        let cells = state["actions"].as_object().unwrap().iter();
        let cells = cells.filter(|(_, cell)| each(&cell["reduce"]).any(|it| *it == item["rule"]));
        assert_eq!(set(&item["lookaheads"]), cells.map(|(name, _)| name.clone()).collect());
    }
}

fn assert_unites(state: &Value, members: &Value) {
    for (index, item) in each(&state["kernel"]).enumerate() {
        assert!(each(members).all(|member| member["kernel"][index]["text"] == item["text"]));
        let parts = each(members).flat_map(|member| set(&member["kernel"][index]["lookaheads"]));
        assert_eq!(parts.collect::<BTreeSet<_>>(), set(&item["lookaheads"]));
    }
}

#[test]
#[ignore = "needs Bison"]
fn items_actions_and_decisions_are_bisons() {
    let decisions = Cell::new(0);
    for_all(100, larger_samples_with_precedence(), |sample| {
        let text = for_bison(&sample.reduced());
        for (kind, name) in KINDS {
            let kind_flag = format!("-Dlr.type={name}");
            let flags = ["--report=itemset,solved", "-Dlr.default-reduction=accepting", &kind_flag];
            let report = bison(&text, &flags).1.unwrap();
            let sections = report.split("\nState ").skip(1);
            let sections = sections.filter(|it| !it.lines().next().unwrap().contains("conflicts"));
            let theirs: Vec<_> = sections.map(bisons_facts).collect();
            let view = show(&read(&text), View::States, BuildOptions::default().table(kind));
            let ours: Vec<_> = each(&view["states"]).map(facts).collect();
            let comparable = |all| if kind == TableKind::Lr1 { unnumbered(all) } else { all };
            assert_eq!(comparable(ours), comparable(theirs), "{kind}\n{text}");
            decisions.set(decisions.get() + report.matches("resolved as").count());
        }
    });
    assert!(decisions.get() > 100, "{}", decisions.get());
}

/// Bison makes canonical states by splitting those of LR(0), and so numbers them otherwise.
fn unnumbered(states: Vec<BTreeSet<String>>) -> Vec<BTreeSet<String>> {
    let without_target = |fact: &String| fact.split(" to ").next().unwrap().to_owned();
    let mut states: Vec<_> =
        states.iter().map(|it| it.iter().map(without_target).collect()).collect();
    states.sort();
    states
}

fn facts(state: &Value) -> BTreeSet<String> {
    let items = each(&state["kernel"]).chain(each(&state["closure"]));
    let mut facts: BTreeSet<_> =
        items.map(|it| format!("item {} {}", it["rule"], it["dot"])).collect();
    for (name, cell) in state["actions"].as_object().unwrap() {
        facts.extend(cell.get("shift").map(|target| format!("{name} to {target}")));
        facts.extend(each(&cell["reduce"]).map(|rule| format!("{name} reduces {rule}")));
        let decided = |it: &Value| format!("{name} meets {}: {}", it["rule"], text(&it["choice"]));
        facts.extend(each(&cell["precedence"]).map(decided));
    }
    let gotos = state["gotos"].as_object().unwrap();
    facts.extend(gotos.iter().map(|(name, target)| format!("{name} to {target}")));
    facts.extend((state["accepts"] == true).then(|| "accept".to_owned()));
    facts
}

fn bisons_facts(section: &str) -> BTreeSet<String> {
    let lines = section.lines().skip(1).map(|line| line.split_whitespace().collect::<Vec<_>>());
    let lines: Vec<_> = lines.collect();
    // Bison lists the reductions that `%nonassoc` has overridden too.
    let is_error = |name| lines.iter().any(|words| words.starts_with(&[name, "error"]));
    let facts = lines.iter().filter_map(|words| match words[..] {
        ["Conflict", _, _, rule, _, _, name, _, _, "an", ..] => {
            Some(format!("{name} meets {rule}: error"))
        }
        ["Conflict", _, _, rule, _, _, name, _, _, choice, ..] => {
            Some(format!("{name} meets {rule}: {choice}"))
        }
        [name, .., "state", target] => Some(format!("{name} to {target}")),
        [name, "reduce" | "[reduce", _, _, rule, ..] => {
            (!is_error(name)).then(|| format!("{name} reduces {rule}"))
        }
        [_, "accept"] => Some("accept".to_owned()),
        [rule, _, ref body @ ..] => {
            let body = body.iter().filter(|&&word| word != "%empty");
            body.into_iter().position(|&word| word == ".").map(|dot| format!("item {rule} {dot}"))
        }
        _ => None,
    });
    facts.collect()
}
