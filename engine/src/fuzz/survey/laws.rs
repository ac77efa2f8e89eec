//! What must hold of every grammar, if the engine is right.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use super::SmallGrammar;
use super::breach::Breach;
use super::hierarchy::{Standing, claimed_classes};
use crate::analysis::Class;
use crate::analysis::sentences::Yields;
use crate::build::{Automaton, BuildOptions};
use crate::fuzz::generate::{alphabet, near_miss};
use crate::fuzz::{FindingKind, FuzzError, FuzzOptions, Generator, cross_check};
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{Driver, Input, Parser, TerminalId};

/// The budget of one cross-check.
const CASES: u64 = 32;
/// Many of the grammars are so ambiguous that GLR takes its full cubic time on them.
const LONGEST_INPUT: usize = 10;
/// The `ll` driver gets this many short sentences, as many long ones, and a near miss of each.
const LL_SENTENCES: usize = 8;
const LL_LENGTH: u32 = 16;

/// What was learnt of one grammar.
#[derive(Default)]
pub(super) struct Examination {
    /// `None` if the engine failed before they were known.
    pub(super) classes: Option<Vec<Class>>,
    pub(super) inputs: u64,
    pub(super) breach: Option<Breach>,
}

/// Checks the laws up to the first that is broken. `seed` chooses the inputs and the tables' layout.
pub(super) fn examine(grammar: &SmallGrammar, seed: u64) -> Examination {
    let mut examination = Examination::default();
    let outcome = catch_unwind(AssertUnwindSafe(|| examination.run(&grammar.to_grammar(), seed)));
    let breach = outcome.unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied());
        Err(Breach::new("nothing panics", message.unwrap_or("The engine panicked.")))
    });
    Examination { breach: breach.err(), ..examination }
}

impl Examination {
    fn run(&mut self, grammar: &Grammar, seed: u64) -> Result<(), Breach> {
        let standing = Standing::new(grammar)?;
        self.classes = Some(standing.classes.clone());
        standing.check(&claimed_classes(grammar)?)?;
        self.check_tables(grammar, &standing.clean_tables, seed)?;
        if standing.classes.contains(&Class::Ll1) {
            self.check_ll(grammar, seed)?;
        }
        Ok(())
    }

    /// No table shows an engine fault, and those that are `clean` show nothing at all.
    pub(super) fn check_tables(
        &mut self,
        grammar: &Grammar,
        clean: &[TableKind],
        seed: u64,
    ) -> Result<(), Breach> {
        let layout = BuildOptions::default().compact(seed % 2 == 1);
        let options = FuzzOptions::default().seed(seed).cases(CASES).build_options(layout);
        let options = options.longest_input(LONGEST_INPUT);
        let mut findings_on = |tables: &[TableKind]| {
            let report = cross_check(grammar, &options.clone().tables(tables.iter().copied()))?;
            self.inputs += report.sentences;
            Ok::<_, Breach>(report.findings)
        };
        let mut findings = findings_on(TableKind::ALL)?;
        if findings.iter().all(|finding| finding.kind != FindingKind::EngineFault) {
            // The tables with conflicts may be to blame for these.
            findings = if findings.is_empty() || clean.is_empty() {
                Vec::new()
            } else {
                findings_on(clean)?
            };
        }
        findings.into_iter().next().map_or(Ok(()), |gravest| Err(Breach::of_finding(gravest)))
    }

    /// The `ll` driver gives the tree or the error that `lr` gives on canonical LR(1).
    pub(super) fn check_ll(&mut self, grammar: &Grammar, seed: u64) -> Result<(), Breach> {
        let options = BuildOptions::default().table(TableKind::Lr1);
        let tables = Automaton::build(grammar, &options)?.tables()?;
        let mut parsers = [Driver::Ll, Driver::Lr].map(|it| Parser::new(&tables).driver(it));
        for tokens in ll_inputs(grammar, seed)? {
            self.inputs += 1;
            let [ll, lr] =
                parsers.each_mut().map(|parser| match parser.parse(Input::terminals(&tokens)) {
                    Ok(tree) => tree.to_string(),
                    Err(error) => format!("after {} tokens: {error}", error.span().start),
                });
            if ll != lr {
                let tokens = tokens.iter().map(|&it| grammar.name(it).to_owned()).collect();
                let explanation = format!("ll | {ll}\nlr | {lr}");
                return Err(Breach { tokens, ..Breach::new("ll agrees with lr", explanation) });
            }
        }
        Ok(())
    }
}

fn ll_inputs(grammar: &Grammar, seed: u64) -> Result<Vec<Vec<TerminalId>>, FuzzError> {
    let generator = Generator::new(grammar, None)?;
    let mut inputs: Vec<_> = generator.by_length().take(LL_SENTENCES).collect();
    inputs.extend(generator.random(LL_LENGTH, seed).take(LL_SENTENCES));
    let alphabet = alphabet(&Yields::new(grammar, None).ok_or(FuzzError::NoStartSymbol)?);
    let (mut misses, mut random) = (inputs.clone(), Rng::with_seed(seed));
    misses.iter_mut().for_each(|tokens| near_miss::damage(tokens, &alphabet, &mut random));
    inputs.append(&mut misses);
    Ok(inputs)
}
