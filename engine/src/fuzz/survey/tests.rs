//! That the laws hold, that each check can fail, and that the search finds what exists.

use super::hierarchy::Standing;
use super::*;
use crate::analysis::Class::{self, Lalr1, Ll1, Lr0, Lr0Strict, Lr1, Slr1};
use crate::grammar::{Grammar, TableKind};

fn read(rules: &str) -> Grammar {
    Grammar::read("test.y", &format!("%% {rules}")).unwrap()
}

fn classes(grammar: &SmallGrammar) -> Vec<Class> {
    Standing::new(&grammar.to_grammar()).unwrap().classes
}

#[test]
fn the_laws_hold() {
    let survey = survey(&SurveyOptions::default().cases(300));
    assert!(survey.violations.is_empty(), "{survey}");
    assert_eq!(survey.distribution().map(|(_, count)| count).sum::<u64>(), 300);
}

#[test]
fn every_region_of_the_hierarchy_is_drawn() {
    let drawn = (0..3000).map(|seed| classes(&SmallGrammar::random(seed)));
    // Five least LR classes, each with and without LL(1), and the grammars in no class. But what is
    // LR(0) and not strictly so has a left-recursive start symbol, and is never LL(1).
    assert_eq!(std::collections::BTreeSet::from_iter(drawn).len(), 10);
}

#[test]
fn the_reader_finds_no_useless_rule() {
    for grammar in (0..300).map(SmallGrammar::random) {
        assert_eq!(grammar.to_grammar().rule_count(), grammar.rules.len() + 1, "{grammar}");
    }
}

#[test]
fn threads_change_nothing_and_shards_add_up() {
    let options = SurveyOptions::default().seed(5).cases(40);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| (survey(&options), separate(Slr1, Lr0, &options)))
    });
    assert_eq!(one, three);
    let [even, odd] = [0, 1].map(|index| survey(&options.clone().shard(index, 2)));
    assert_eq!(even.sentences + odd.sentences, one.0.sentences);
}

#[test]
fn every_pair_of_classes_is_separated_or_ruled_out() {
    let chain = [Lr0Strict, Lr0, Slr1, Lalr1, Lr1];
    let mut possible = Vec::from(chain.map(|class| (class, Ll1)));
    possible.extend(chain[..4].iter().map(|&class| (Ll1, class)));
    possible.extend((0..5).flat_map(|high| (0..high).map(move |low| (chain[high], chain[low]))));
    for (&inside, &outside) in
        Class::ALL.iter().flat_map(|a| Class::ALL.iter().map(move |b| (a, b)))
    {
        let answer = separate(inside, outside, &SurveyOptions::default());
        if !possible.contains(&(inside, outside)) {
            assert_eq!(answer, Separation::Impossible, "{inside},{outside}");
            continue;
        }
        let Separation::Found(grammar) = answer else { panic!("{inside},{outside}: {answer:?}") };
        let separates = |grammar: &SmallGrammar| {
            let classes = classes(grammar);
            classes.contains(&inside) && !classes.contains(&outside)
        };
        assert!(separates(&grammar) && grammar.levels.is_empty(), "{inside},{outside}: {grammar}");
        assert_eq!(grammar.simpler().into_iter().find(separates), None);
    }
}

#[test]
fn a_wrong_standing_is_caught() {
    let law = |classes: &[Class], clean_tables: &[TableKind], claimed: &[Class]| {
        let standing = Standing { classes: classes.to_vec(), clean_tables: clean_tables.to_vec() };
        standing.check(claimed).err().unwrap().law
    };
    assert_eq!(law(&[Slr1, Lr1], &[], &[Slr1, Lr1]), "slr1 is within lalr1");
    assert_eq!(law(&[Ll1], &[], &[Ll1]), "ll1 is within lr1");
    assert_eq!(law(&[Lr1], &[], &[Lalr1, Lr1]), "classify decides lalr1");
    assert_eq!(law(&[Lr1], &[TableKind::Lr1], &[Lr1]), "ielr is as strong as lr1");
}

#[test]
fn a_grammar_that_is_passed_off_as_in_a_class_is_caught() {
    let (mut examination, palindromes) = (Examination::default(), read("s: 'a' s 'a' | %empty ;"));
    let breach = examination.check_tables(&palindromes, &[TableKind::Lalr], 0).err().unwrap();
    assert_eq!(breach.tokens, ["'a'", "'a'"]);
    let breach = examination.check_ll(&read("s: s 'a' | 'a' ;"), 0).err().unwrap();
    assert_eq!(breach.law, "ll agrees with lr");
}

#[test]
fn a_violation_is_reported_once_and_shrunk() {
    let survey = run(&SurveyOptions::default().cases(50), |grammar, _| {
        let breach =
            grammar.to_string().contains("'b'").then(|| Breach::new("one is enough", "Two."));
        Examination { breach, ..Examination::default() }
    });
    let [violation] = &survey.violations[..] else { panic!("{survey}") };
    assert!(violation.grammar.size() <= 4, "{violation}");
    assert!(survey.to_string().starts_with("engine-fault: it should hold that one is enough\n"));
}
