//! Every method on random grammars and random tokens, against the reference parser.

use proptest::collection::vec;
use proptest::prelude::*;
use spinney::{
    Driver, Edit, Flaw, Forest, Method, ParseError, ParseErrorKind, Parser, Recovered, Recovery,
    Tree, Visit,
};
use spinney_tests::{Chart, PlainGrammar, rejection};

use super::METHODS;
use crate::support::strategies::{Sample, samples, samples_with_precedence};
use crate::support::{Mode, for_all, parsers, plain_terminal, read, spell, tables};

/// With inputs that have many errors, too.
fn noisy(samples: impl Strategy<Value = Sample>) -> impl Strategy<Value = Sample> {
    (samples, vec(vec(0..3usize, 0..8), 4)).prop_map(|(mut sample, noise)| {
        sample.inputs = sample.inputs.into_iter().take(6).chain(noise).collect();
        sample
    })
}

/// The tokens of a tree that have one of these flaws.
fn leaves(tree: &Tree<'_>, flaws: [Option<Flaw>; 2]) -> Vec<usize> {
    let leaves = tree.root().walk().filter_map(|visit| match visit {
        Visit::Token(node) if flaws.contains(&node.flaw()) => plain_terminal(node.name()),
        _ => None,
    });
    leaves.collect()
}

/// Nothing of the input is lost, and each node lies within its parent and after its elder siblings.
fn check_tree(tree: &Tree<'_>, tokens: &[usize], context: &str) {
    assert_eq!(leaves(tree, [None, Some(Flaw::Skipped)]), tokens, "{context}: {tree}");
    let mut reached = 0;
    for visit in tree.root().walk() {
        let (from, to) = match visit {
            Visit::Enter(node) => (node.span().start, node.span().start),
            Visit::Token(node) => (node.span().start, node.span().end),
            Visit::Leave(node) => (node.span().end, node.span().end),
        };
        assert!(reached <= from, "{context}: {visit:?} is out of place in {tree}");
        reached = to;
    }
}

fn check(parser: &mut Parser, recovery: Recovery<'_>, tokens: &[usize], context: &str) {
    let text = spell(tokens);
    let plain = parser.parse_forest(&text).map(|forest| forest.preferred_tree().to_string());
    let Recovered { value, errors, .. } = parser.recover(&text, recovery);
    let facts = |error: &ParseError| (error.span(), error.position(), error.expected().to_vec());
    assert_eq!(errors.first().map(facts), plain.as_ref().err().map(facts), "{context}");
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{context}");
    let Some(forest) = value else {
        let last = errors.last().map(ParseError::kind);
        return assert_eq!(last, Some(ParseErrorKind::EndlessReduction), "{context}");
    };
    forest.trees().take(3).for_each(|tree| check_tree(&tree, tokens, context));
    if let Ok(tree) = plain {
        assert_eq!(forest.preferred_tree().to_string(), tree, "{context}");
    }
}

#[test]
fn every_method_ends_with_a_tree_that_holds_the_input() {
    for_all(150, noisy(samples_with_precedence()), |sample| {
        for (label, _, mut parser) in parsers(&read(&sample.written.to_string()), &Mode::ALL) {
            for (tokens, method) in sample.inputs.iter().flat_map(|it| METHODS.map(|by| (it, by))) {
                let context = format!("{tokens:?} ({label}, {:?})", method());
                check(&mut parser, method().max_steps(500), tokens, &context);
            }
        }
    });
}

#[test]
fn the_predictive_driver_ends_with_a_tree_that_holds_the_input() {
    let parser =
        |sample: &Sample| Parser::new(&tables(&sample.written.to_string())).driver(Driver::Ll);
    let is_ll1 = move |sample: &Sample| {
        !parser(sample).parse("").is_err_and(|error| error.kind() == ParseErrorKind::NotLl1)
    };
    for_all(200, noisy(samples().prop_filter("not LL(1)", is_ll1)), |sample| {
        for tokens in &sample.inputs {
            check(&mut parser(&sample), Recovery::panic(), tokens, &format!("{tokens:?}"));
        }
    });
}

/// Whether at most `cost` edits from token `at` on lead to three shifts in a row, or to acceptance.
fn can_be_repaired(grammar: &PlainGrammar, tokens: &[usize], at: usize, cost: usize) -> bool {
    let Some(fault) = rejection(grammar, tokens) else { return true };
    if fault.index >= at + 3 {
        return true;
    }
    cost > 0
        && (at..=fault.index).any(|place| {
            let (head, tail) = tokens.split_at(place);
            let with = |terminal| [head, &[terminal], tail].concat();
            let without = tail.get(1..).map(|rest| [head, rest].concat());
            (0..grammar.terminal_count)
                .any(|terminal| can_be_repaired(grammar, &with(terminal), place + 1, cost - 1))
                || without.is_some_and(|tokens| can_be_repaired(grammar, &tokens, place, cost - 1))
        })
}

fn edits(error: &ParseError) -> Option<&[Edit]> {
    error.fix().filter(|fix| fix.method() == Method::Repair).map(|fix| fix.edits())
}

fn check_repaired(grammar: &PlainGrammar, forest: &Forest<'_>, context: &str) {
    let mended = leaves(&forest.preferred_tree(), [None, Some(Flaw::Missing)]);
    let count = Chart::new(grammar, &mended).count().to_string();
    assert_eq!(forest.count().to_string(), count, "{context} became {mended:?}");
}

#[test]
fn a_repair_gives_the_forest_of_a_sentence_and_none_is_cheaper() {
    for_all(150, noisy(samples()), |sample| {
        let (grammar, tables) = (sample.reduced(), tables(&sample.written.to_string()));
        let hides_recursion = grammar.rules.iter().any(|rule| rule.rhs.is_empty());
        for (tokens, mode) in sample.inputs.iter().flat_map(|it| Mode::GLR.map(|by| (it, by))) {
            let (text, context) = (spell(tokens), format!("{tokens:?} ({mode:?})"));
            let recovered =
                mode.parser(&tables).recover(&text, Recovery::repair().max_steps(20_000));
            if recovered.errors.iter().all(|error| edits(error).is_some()) {
                check_repaired(&grammar, recovered.value.as_ref().unwrap(), &context);
            }
            // The search leaves out some stacks of a grammar with hidden left recursion.
            let Some(fault) = rejection(&grammar, tokens).filter(|_| !hides_recursion) else {
                continue;
            };
            let cost = edits(&recovered.errors[0]).map(<[_]>::len).filter(|&cost| cost <= 2);
            let least = (1..=2).find(|&cost| can_be_repaired(&grammar, tokens, fault.index, cost));
            assert_eq!(cost, least, "{context}");
        }
    });
}
