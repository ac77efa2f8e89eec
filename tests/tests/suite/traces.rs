//! Traces against the drivers whose steps they tell, on random grammars.

use std::collections::BTreeMap;

use proptest::strategy::Strategy;
use serde_json::Value;
use spinney::analysis::Obstacle;
use spinney::build::BuildOptions;
use spinney::report::{TextFormat, Tracer};
use spinney::{Driver, Edit, Node, ParseErrorKind, Parser, Recovery, Visit};

use crate::support::strategies::{Sample, ranked_samples, samples, samples_with_precedence};
use crate::support::{TABLE_KINDS, automaton, for_all, read, spell};

/// One input, and a parser for it.
struct Case<'a> {
    tracer: &'a Tracer,
    parser: &'a mut Parser,
    text: String,
    context: String,
}

impl Case<'_> {
    fn trace(&mut self, recovery: Option<Recovery<'_>>) -> Value {
        let trace = self.tracer.trace(self.parser, &self.text, recovery).unwrap();
        self.context = format!("{}\n{}", self.context, trace.display(TextFormat::Text));
        serde_json::from_str(&trace.display(TextFormat::Json).to_string()).unwrap()
    }
}

/// Each grammar gets one kind of table, which its text picks. Its last `c` may become `error`.
fn for_all_cases(
    cases: u32,
    samples: impl Strategy<Value = Sample>,
    with_error: bool,
    check: impl Fn(&mut Case<'_>, Driver),
) {
    for_all(cases, samples, |sample| {
        let mut text = sample.written.to_string();
        if let Some(place) = text.rfind("'c'").filter(|&it| with_error && text[..it].contains("%%"))
        {
            text.replace_range(place..place + 3, "error");
        }
        let (grammar, kind) = (read(&text), TABLE_KINDS[text.len() % TABLE_KINDS.len()]);
        let automaton = automaton(&grammar, &BuildOptions::default().table(kind));
        let (tables, tracer) = (automaton.tables().unwrap(), Tracer::new(&automaton).unwrap());
        let ll = Obstacle::for_ll1(&grammar).is_none().then_some(Driver::Ll);
        for driver in [Driver::Lr, Driver::Glr].into_iter().chain(ll) {
            let parser = &mut Parser::new(&tables).driver(driver);
            for tokens in sample.inputs.iter().filter(|tokens| tokens.len() <= 5) {
                let context = format!("{text}\n`{}` by {driver:?} on {kind}", spell(tokens));
                check(&mut Case { tracer: &tracer, parser, text: spell(tokens), context }, driver);
            }
        }
    });
}

fn steps<'t>(trace: &'t Value, action: &'t str) -> impl Iterator<Item = &'t Value> {
    trace["steps"].as_array().unwrap().iter().filter(move |step| step["action"] == action)
}

fn last_step(trace: &Value) -> &Value {
    trace["steps"].as_array().unwrap().last().unwrap()
}

fn start_of(trace: &Value, step: &Value) -> u64 {
    trace["tokens"][step["token"].as_u64().unwrap() as usize]["span"][0].as_u64().unwrap()
}

/// The rules of a tree as they are predicted, or else as they are reduced.
fn rules_of(root: Node<'_>, top_down: bool) -> Vec<u64> {
    let rules = root.walk().filter_map(|visit| match visit {
        Visit::Enter(node) if top_down => node.rule(),
        Visit::Leave(node) if !top_down => node.rule(),
        _ => None,
    });
    rules.map(|rule| rule.index() as u64).collect()
}

/// The trees of the forest that the reductions of a trace build. `None` is infinitely many.
fn count_trees(trace: &Value) -> Option<u128> {
    type Families = BTreeMap<u64, Vec<Vec<u64>>>;
    fn count(
        families: &Families,
        node: u64,
        known: &mut BTreeMap<u64, Option<u128>>,
    ) -> Option<u128> {
        let Some(own) = families.get(&node) else { return Some(1) };
        if let Some(&count) = known.get(&node) {
            return count;
        }
        known.insert(node, None);
        let mut product = |children: &Vec<u64>| -> Option<u128> {
            children.iter().map(|&child| count(families, child, known)).product()
        };
        let sum = own.iter().map(&mut product).sum();
        known.insert(node, sum);
        sum
    }
    let mut families = Families::new();
    for step in steps(trace, "reduce").filter(|step| step["outranked"] == false) {
        let children = serde_json::from_value(step["children"].clone()).unwrap();
        families.entry(step["node"].as_u64().unwrap()).or_default().push(children);
    }
    let root = steps(trace, "reduce").find(|step| step["vertex"] == last_step(trace)["head"]);
    count(&families, root.unwrap()["node"].as_u64().unwrap(), &mut BTreeMap::new())
}

fn agrees_with_the_driver(case: &mut Case<'_>, driver: Driver) {
    let trace = case.trace(None);
    let (last, context) = (last_step(&trace), &case.context);
    let forest = match case.parser.parse_forest(&case.text) {
        Ok(forest) => forest,
        Err(error) => {
            let action =
                if error.kind() == ParseErrorKind::EndlessReduction { "endless" } else { "error" };
            assert_eq!(last["action"], action, "{context}");
            return assert_eq!(start_of(&trace, last), u64::from(error.span().start), "{context}");
        }
    };
    assert_eq!(last["action"], "accept", "{context}");
    if driver == Driver::Glr {
        let count = count_trees(&trace).map_or("infinite".into(), |count| count.to_string());
        assert_eq!(count, forest.count().to_string(), "{context}");
    }
    if steps(&trace, "fork").next().is_none() {
        let action = if driver == Driver::Ll { "predict" } else { "reduce" };
        let rules: Vec<_> =
            steps(&trace, action).map(|step| step["rule"].as_u64().unwrap()).collect();
        assert_eq!(
            rules,
            rules_of(forest.preferred_tree().root(), driver == Driver::Ll),
            "{context}"
        );
    }
}

#[test]
fn verdicts_reductions_and_counts_are_those_of_the_drivers() {
    for_all_cases(100, samples(), false, agrees_with_the_driver);
}

#[test]
fn also_with_precedence() {
    for_all_cases(50, samples_with_precedence(), false, agrees_with_the_driver);
    for_all_cases(50, ranked_samples(), false, agrees_with_the_driver);
}

#[test]
fn each_method_of_recovery_is_told_to_its_end() {
    let check = |case: &mut Case<'_>, _| {
        for recovery in [Recovery::repair, Recovery::panic, Recovery::error_token] {
            let trace = case.trace(Some(recovery().max_steps(2000)));
            let recovered = case.parser.recover(&case.text, recovery().max_steps(2000));
            let context = &case.context;
            assert_eq!(
                last_step(&trace)["action"] == "accept",
                recovered.value.is_some(),
                "{context}"
            );
            if recovered.value.is_none() {
                continue;
            }
            let reported =
                steps(&trace, "error").filter(|it| !it["text"].to_string().contains("too soon"));
            let places = recovered.errors.iter().map(|error| u64::from(error.span().start));
            assert!(reported.map(|step| start_of(&trace, step)).eq(places), "{context}");
            let edits = || recovered.errors.iter().flat_map(|error| error.fix().unwrap().edits());
            let insertions = edits().filter(|edit| matches!(edit, Edit::Insert(_))).count();
            let told = [steps(&trace, "insert").count(), steps(&trace, "discard").count()];
            assert_eq!(told, [insertions, edits().count() - insertions], "{context}");
        }
    };
    for_all_cases(25, samples(), false, check);
    for_all_cases(25, samples(), true, check);
}
